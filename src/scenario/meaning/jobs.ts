import { AmountsBuilder, type Amounts } from "../../core/numbers/amounts";
import { toNumber, type Rational } from "../../core/numbers/rational";
import { diagnostic, type Diagnostic, type Report, type Span } from "../diagnostics";
import { generateSizes, samplerOf, type Generation } from "../distributions";
import type { ImportedJobs } from "../importers/contract";
import { JobTable } from "../job-table";
import { MAX_JOBS } from "../limits";
import type { ScenarioImport } from "../scenario";
import type { Quantity } from "../syntax/numbers";
import type { JobSyntax } from "../syntax/statements";
import { withThousands } from "../words";
import { tooManyDenominators } from "./faults";
import { JobNames } from "./job-names";
import { Placements } from "./placements";

/** Collects the jobs of a scenario. Repeated and generated ones take no memory until the whole file has passed. */
export class JobList {
  readonly table = new JobTable();
  readonly imports: ScenarioImport[] = [];
  readonly placements = new Placements();
  private readonly sizes = new AmountsBuilder();
  private readonly deferred: { at: number; count: number; fill: () => void }[] = [];
  private readonly names: JobNames;
  private isFull = false;

  constructor(private readonly report: Report) {
    this.names = new JobNames(report);
  }

  declare({ name, size, count, on, pinned, apart }: JobSyntax): void {
    const number = count ? toNumber(count.value) : 1;
    this.names.declare(name, count && number);
    if (!this.hasRoomFor(number, count ?? name) || !this.admits(size.value, size)) return;
    const first = this.table.count;
    this.placements.add({ first, count: number, span: on ?? name, on: on?.name, pinned: !!pinned, apart: apart?.name });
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
    const firstJob = this.table.count;
    this.imports.push({ span, firstJob, data });
    this.table.add(data.sizes.length, span.line, data.names);
    for (const [i, size] of data.sizes.entries()) {
      if (!this.admits(size, span)) return;
      this.sizes.push(size);
      this.placements.add({
        first: firstJob + i,
        count: 1,
        span,
        on: data.on?.[i],
        pinned: data.pinned?.[i],
        apart: data.apart?.[i],
      });
    }
  }

  checkNames(): void {
    this.names.checkMadeNames(this.table);
  }

  buildSizes(): Amounts {
    if (this.deferred.length > 0) this.sizes.insert(this.deferred);
    return this.sizes.build();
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
