import { membersByGroup } from "../../core/structures/arrays";
import { counted, listed, printable, quoted } from "../../scenario/words";
import { formatAmount } from "../format";
import type { Result } from "../result";
import type { Exported, Exporter, ExportOutcome } from "./contract";
import { objectionToSize } from "./size-limit";

const MOST_RUNNERS_NAMED = 16;
export const CLASS_NAMES =
  'The lists hold class or suite names, which pytest and Jest do not accept. For those, list the files with "makespan split --tests".';

export const testLists: Exporter = {
  id: "test-lists",
  summary: "One list of tests for each runner",
  extension: "txt",
  takesSteps: false,
  objection: objectionToSize,
  export: exportLists,
};

function exportLists({ scenario, runs: [run] }: Result): ExportOutcome {
  const { jobs, machines, imports, unit } = scenario;
  const lists = membersByGroup(run.after, machines.length).map((members) =>
    Array.from(members, (job) => jobs.nameOf(job)),
  );
  const error = objectionToEntries(lists.flat());
  if (error) return { error: `${error} Rename it, or add "group file" to its import.` };

  const folder = listFolder(lists);
  const contents = folder.files
    .slice(0, MOST_RUNNERS_NAMED)
    .map(
      ({ name }, runner) =>
        `${name} is for ${quoted(machines[runner].name)}: ${counted(lists[runner].length, "test")}.`,
    );
  const notes = [
    `${counted(jobs.count, "test")} in ${counted(lists.length, "list")}; the last runner ends after ${formatAmount(run.makespan, unit)}.`,
    ...contents,
    machines.length > MOST_RUNNERS_NAMED && "The other lists follow the order of the machines too.",
    describeEmptyLists(lists),
    imports.some(({ data }) => data.entries === "cases") &&
      'Test runners do not accept the names of JUnit cases. Add "group file" or "group class" to the import.',
    imports.some(({ data }) => data.entries === "classes") && CLASS_NAMES,
    'A test that this scenario does not know is in no list. "makespan split --tests" places new tests too.',
  ];
  return { ...folder, notes: notes.filter((note) => typeof note === "string") };
}

/** Files are numbered rather than named after machines, so no name can lead out of the folder or clash in it. */
export function listFolder(lists: readonly (readonly string[])[]): Omit<Exported, "notes"> {
  const files = lists.map((list, runner) => ({ name: `runner-${runner + 1}.txt`, text: list.map(lineOf).join("") }));
  return { files, isFolder: true, replaces: /^runner-\d+\.txt$/ };
}

/** A test runner would take a leading hyphen for an option. */
function lineOf(entry: string): string {
  return entry.startsWith("-") ? `./${entry}\n` : `${entry}\n`;
}

/** A list has no escapes: written in any other way, such a name would select no test, and that test would be lost. */
export function objectionToEntries(entries: readonly string[]): string | undefined {
  const unfit = entries.find((entry) => {
    const text = entry.replaceAll("\t", " ");
    return text.trim() === "" || printable(text) !== text;
  });
  if (unfit === undefined) return undefined;
  return `A list cannot hold ${quoted(unfit)}: the name is blank, or has a line break or a control character.`;
}

export function describeEmptyLists(lists: readonly (readonly string[])[]): string | undefined {
  const empty = lists.flatMap((list, runner) => (list.length === 0 ? String(runner + 1) : []));
  if (empty.length === 0) return undefined;
  const hidden = empty.length - MOST_RUNNERS_NAMED;
  const named = hidden > 0 ? [...empty.slice(0, MOST_RUNNERS_NAMED), counted(hidden, "other")] : empty;
  const subject = empty.length === 1 ? `Runner ${empty[0]} is` : `Runners ${listed(named, "and")} are`;
  return `${subject} left empty. Skip the test command there: given no tests, most test runners run them all.`;
}
