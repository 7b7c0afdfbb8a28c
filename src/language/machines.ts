import { MachineList } from "../scenario/meaning/machines";
import type { Scenario } from "../scenario/scenario";
import type { Named } from "../scenario/syntax/cursor";
import { readLine, type MachineSyntax } from "../scenario/syntax/statements";
import { forEachLine } from "../scenario/syntax/tokens";

/** A scenario's text, and what only its data files can tell. */
export interface Source {
  readonly text: string;
  /** The machines that the data files name, each at its import's path. Absent while they are not known. */
  readonly importedMachines?: readonly Named[];
}

export interface Machines {
  readonly list: MachineList;
  /** For each machine that the text declares, its statement. */
  readonly declarations: readonly MachineSyntax[];
}

/** The machines of a text that may have errors elsewhere. It reads no job, so it is quick on any file. */
export function machinesOf({ text, importedMachines = [] }: Source): Machines {
  const ignore = (): void => {};
  const list = new MachineList(ignore);
  const declarations: MachineSyntax[] = [];
  const machine = (syntax: MachineSyntax): void => {
    list.declare(syntax);
    while (declarations.length < list.machines.length) declarations.push(syntax);
  };
  forEachLine(text, (lineText, line) => {
    if (/^[\s\u200b]*(machine|speeds)/i.test(lineText)) readLine(lineText, line, { machine }, ignore);
  });
  for (const named of importedMachines) list.declareIfNew(named.name, named);
  return { list, declarations };
}

export function importedMachinesOf({ imports }: Scenario): Named[] {
  return imports.flatMap(({ span, data }) => data.machines.map((name) => ({ ...span, name })));
}
