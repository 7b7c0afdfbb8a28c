import { medianOf } from "../../core/numbers/median";
import { add, type Rational } from "../../core/numbers/rational";
import { counted } from "../words";
import type { Job } from "./importer";
import { information, warning, type Notes } from "./notes";

export interface Test extends Job {
  /** The names of the jobs that `group file` and `group class` put it in. */
  readonly groups: { readonly file: string; readonly class: string };
  readonly skipped?: boolean;
}

const PARTS = information(
  (count) => `Added the time of ${counted(count, "record")} to an earlier one with the same name in the same file.`,
);
const REPEATS = information((count) => `Took the median time of ${counted(count, "test")} found in several files.`);
export const NEGATIVE_TIMES = warning((count) => `Counted ${counted(count, "negative time")} as 0.`);

/**
 * One job for each test, or for each group of tests. A file is one measurement of the tests that it names: equal names
 * in it are parts and add up, and equal names in several files are repeats and give the median.
 */
export function mergeTests(
  files: readonly { readonly jobs: readonly Test[] }[],
  group: "file" | "class" | undefined,
  notes: Notes,
): Job[] {
  const measurements = new Map<string, Test[]>();
  for (const { jobs } of files) {
    const tests = addParts(jobs);
    notes.add(PARTS, jobs.length - tests.size);
    for (const test of tests.values()) {
      const known = measurements.get(test.name);
      if (known) known.push(test);
      else measurements.set(test.name, [test]);
    }
  }
  const sizes = new Map<string, Rational>();
  for (const repeats of measurements.values()) {
    if (repeats.length > 1) notes.add(REPEATS);
    const name = group ? repeats[0].groups[group] : repeats[0].name;
    const size = typicalTime(repeats);
    const before = sizes.get(name);
    sizes.set(name, before ? add(before, size) : size);
  }
  return Array.from(sizes, ([name, size]) => ({ name, size }));
}

function addParts(records: readonly Test[]): Map<string, Test> {
  const tests = new Map<string, Test>();
  for (const part of records) {
    const known = tests.get(part.name);
    const test = known ? { ...known, size: add(known.size, part.size), skipped: known.skipped && part.skipped } : part;
    tests.set(part.name, test);
  }
  return tests;
}

/** A runner may list the other runners' tests as skipped; such a record says nothing of how long the test takes. */
function typicalTime(repeats: readonly Test[]): Rational {
  if (repeats.length === 1) return repeats[0].size;
  const ran = repeats.filter((test) => !test.skipped);
  return medianOf((ran.length > 0 ? ran : repeats).map((test) => test.size));
}
