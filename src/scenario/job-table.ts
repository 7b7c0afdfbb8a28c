/** How the jobs of one block are named: by position, `NAME`, `NAME-1` and so on, or from a list. */
export type Naming = undefined | string | { readonly stem: string } | readonly string[];

/** The names and lines of all jobs, kept by statement so that an unnamed job costs nothing. */
export class JobTable {
  count = 0;
  private readonly firstJobs: number[] = [];
  private readonly lines: number[] = [];
  private readonly namings: Naming[] = [];

  add(count: number, line: number, naming?: Naming): void {
    const continues = naming === undefined && this.lines.at(-1) === line;
    if (count > 0 && !continues) {
      this.firstJobs.push(this.count);
      this.lines.push(line);
      this.namings.push(naming);
    }
    this.count += count;
  }

  nameOf(job: number): string {
    const block = lastAtMost(this.firstJobs, job);
    const naming = this.namings[block];
    const offset = job - this.firstJobs[block];
    if (naming === undefined) return `J${job + 1}`;
    if (typeof naming === "string") return naming;
    return "stem" in naming ? `${naming.stem}-${offset + 1}` : naming[offset];
  }

  isUnnamed(job: number): boolean {
    return this.namings[lastAtMost(this.firstJobs, job)] === undefined;
  }

  lineOf(job: number): number {
    return this.lines[lastAtMost(this.firstJobs, job)];
  }

  /** The jobs that a line declares. */
  onLine(line: number): { first: number; count: number } | undefined {
    const block = lastAtMost(this.lines, line);
    if (this.lines[block] !== line) return undefined;
    const first = this.firstJobs[block];
    return { first, count: (this.firstJobs[block + 1] ?? this.count) - first };
  }
}

function lastAtMost(rising: readonly number[], value: number): number {
  let low = 0;
  for (let high = rising.length - 1; low < high;) {
    const middle = (low + high + 1) >> 1;
    if (rising[middle] <= value) low = middle;
    else high = middle - 1;
  }
  return low;
}
