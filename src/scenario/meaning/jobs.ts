import { NONE } from "../../core/instance";
import { AmountsBuilder, type Amounts } from "../../core/numbers/amounts";
import { toNumber, type Rational } from "../../core/numbers/rational";
import { diagnostic, wholeLine, type Diagnostic, type Report, type Span } from "../diagnostics";
import { generateSizes, samplerOf, type Generation } from "../distributions";
import type { ImportedJobs } from "../importers/contract";
import { JobTable } from "../job-table";
import { MAX_JOBS } from "../limits";
import type { ScenarioImport } from "../scenario";
import type { Named } from "../syntax/cursor";
import type { Quantity } from "../syntax/numbers";
import type { JobSyntax } from "../syntax/statements";
import { nameKey } from "../syntax/tokens";
import { withThousands } from "../words";
import { tooManyApart, tooManyDenominators } from "./faults";
import { JobNames } from "./job-names";
import type { MachineList } from "./machines";

interface PlacedJobs {
  readonly first: number;
  readonly count: number;
  readonly on?: Named;
  readonly pinned: boolean;
  readonly apart?: string;
}

export interface JobColumns {
  readonly sizes: Amounts;
  readonly placement?: Int32Array;
  readonly pinnedTo?: Int32Array;
  readonly apart?: Int32Array;
  readonly apartLabels: string[];
}

/** Collects the jobs of a scenario. Repeated and generated ones take no memory until the whole file has passed. */
export class JobList {
  readonly table = new JobTable();
  readonly imports: ScenarioImport[] = [];
  private readonly sizes = new AmountsBuilder();
  private readonly deferred: { at: number; count: number; fill: () => void }[] = [];
  private readonly placed: PlacedJobs[] = [];
  private readonly names: JobNames;
  private isFull = false;

  constructor(private readonly report: Report) {
    this.names = new JobNames(report);
  }

  declare({ name, size, count, on, pinned, apart }: JobSyntax): void {
    const number = count ? toNumber(count.value) : 1;
    this.names.declare(name, count && number);
    if (!this.hasRoomFor(number, count ?? name) || !this.admits(size.value, size)) return;
    if (on || apart)
      this.placed.push({ first: this.table.count, count: number, on, pinned: !!pinned, apart: apart?.name });
    this.table.add(number, name.line, count ? { stem: name.name } : name.name);
    this.sizes.push(size.value);
    if (number > 1) this.defer(number - 1, () => this.sizes.push(size.value, number - 1));
  }

  declareUnnamed(size: Quantity): void {
    if (!this.hasRoomFor(1, size) || !this.admits(size.value, size)) return;
    this.table.add(1, size.line);
    this.sizes.push(size.value);
  }

  generate(generation: Generation, span: Span): void {
    const sampler = samplerOf(generation);
    if (!this.hasRoomFor(generation.count, span) || !this.admits(sampler.step, span)) return;
    this.sizes.addScale(sampler.step);
    this.table.add(generation.count, span.line);
    this.defer(generation.count, () => generateSizes(sampler, generation.count, this.sizes));
  }

  import(data: ImportedJobs, span: Span): void {
    if (!this.hasRoomFor(data.sizes.length, span)) return;
    this.imports.push({ span, firstJob: this.table.count, data });
    this.table.add(data.sizes.length, span.line, data.names);
    for (const size of data.sizes) {
      if (!this.admits(size, span)) return;
      this.sizes.push(size);
    }
  }

  /** Reports the faults that only the whole file shows. `mayBeMachine` knows the words of lines that were not read. */
  check(machines: MachineList, mayBeMachine: (name: string) => boolean): void {
    this.names.checkMadeNames(this.table);
    for (const { on } of this.placed) {
      if (on && machines.indexOf(on.name) === undefined && !mayBeMachine(on.name)) machines.reportUnknown(on);
    }
  }

  /** Finds a label with more jobs than machines before a `count` of millions is spelled out. */
  checkApart(openMachines: number): void {
    const counts = new Map<string, number>();
    for (const { first, count, apart } of this.placed) {
      if (apart === undefined) continue;
      const total = (counts.get(nameKey(apart)) ?? 0) + count;
      counts.set(nameKey(apart), total);
      if (total <= openMachines) continue;
      return this.report(tooManyApart(wholeLine(this.table.lineOf(first)), total, apart, openMachines));
    }
  }

  build(machines: MachineList): JobColumns {
    if (this.deferred.length > 0) this.sizes.insert(this.deferred);
    const columns: { placement?: Int32Array; pinnedTo?: Int32Array; apart?: Int32Array } = {};
    const labels = new Map<string, number>();
    const fill = (column: keyof typeof columns, value: number, first: number, count: number): void => {
      (columns[column] ??= new Int32Array(this.table.count).fill(NONE)).fill(value, first, first + count);
    };
    const place = (first: number, count: number, on?: string, pinned?: boolean, apart?: string): void => {
      const machine = on === undefined ? undefined : machines.indexOf(on);
      if (machine !== undefined) fill("placement", machine, first, count);
      if (machine !== undefined && pinned) fill("pinnedTo", machine, first, count);
      if (apart === undefined) return;
      const label = labels.get(nameKey(apart)) ?? labels.size;
      labels.set(nameKey(apart), label);
      fill("apart", label, first, count);
    };
    for (const { first, count, on, pinned, apart } of this.placed) place(first, count, on?.name, pinned, apart);
    for (const { firstJob, data } of this.imports) {
      data.sizes.forEach((_, i) => place(firstJob + i, 1, data.on?.[i], data.pinned?.[i], data.apart?.[i]));
    }
    return { sizes: this.sizes.build(), ...columns, apartLabels: [...labels.keys()] };
  }

  private defer(count: number, fill: () => void): void {
    this.deferred.push({ at: this.sizes.length, count, fill });
  }

  private admits(size: Rational, span: Span): boolean {
    return this.sizes.admits(size) || this.refuse(tooManyDenominators(span));
  }

  private hasRoomFor(count: number, span: Span): boolean {
    if (this.table.count + count <= MAX_JOBS) return true;
    const message = `This passes the limit of ${withThousands(MAX_JOBS)} jobs. Declare fewer.`;
    return this.refuse(diagnostic("limit-exceeded", span, message));
  }

  /** A limit is reported only where it is first passed. */
  private refuse(fault: Diagnostic): false {
    if (!this.isFull) this.report(fault);
    this.isFull = true;
    return false;
  }
}
