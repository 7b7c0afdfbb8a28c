import { withRoom } from "../structures/arrays";

/** Each placement and move made while jobs arrive, in order: `jobs[i]` goes to `machines[i]`. */
export interface Journal {
  readonly jobs: Int32Array;
  readonly machines: Int32Array;
  /** The entries that job j's arrival caused are those from `starts[j]` up to `starts[j + 1]`. */
  readonly starts: Int32Array;
}

export class JournalWriter {
  private jobs: Int32Array = new Int32Array(16);
  private machines: Int32Array = new Int32Array(16);
  private starts: Int32Array = new Int32Array(16);
  private entries = 0;
  private arrivals = 0;

  write(job: number, machine: number): void {
    this.jobs = withRoom(this.jobs, this.entries + 1);
    this.machines = withRoom(this.machines, this.entries + 1);
    this.jobs[this.entries] = job;
    this.machines[this.entries++] = machine;
  }

  endArrival(): void {
    this.starts = withRoom(this.starts, ++this.arrivals + 1);
    this.starts[this.arrivals] = this.entries;
  }

  /** Up to the end of the last arrival. */
  read(): Journal {
    const end = this.starts[this.arrivals];
    const starts = this.starts.subarray(0, this.arrivals + 1);
    return { jobs: this.jobs.subarray(0, end), machines: this.machines.subarray(0, end), starts };
  }
}
