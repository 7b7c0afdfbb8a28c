import { nameToSource, stringToSource } from "../syntax/tokens";
import { counted } from "../words";
import { sizeColumnsOf } from "./columns";
import type { DataFile, ImportedJobs } from "./contract";
import { importJobs } from "./import-jobs";
import type { Importer } from "./importer";
import { IMPORTERS } from "./registry";

export type Starter = { text: string } | { sizeColumns: string[] } | { error: string };

const TEMPLATES: Record<Importer["subject"], (importLine: string, jobs: ImportedJobs) => string[]> = {
  tests: (importLine) => [
    "# Splits tests over CI runners so that the last one finishes early.",
    '# For runners of different speeds, write "speeds 1 1 2" instead.',
    "machine runner count 4",
    "",
    '# Without "group file", each test in the data is a job of its own.',
    `${importLine} group file`,
    "",
    "# The best split, beside handing each job in turn to the runner that would finish it first.",
    "algorithm optimal",
    "algorithm greedy",
  ],
  cluster: (importLine, { format, machines }) => [
    `# Rebalances ${counted(machines.length, format === "kafka-log-dirs" ? "broker" : "node")} with few moves. Two copies of the same data never share one.`,
    importLine,
    "",
    '# Declare a new, empty one as "machine NAME", and one to be emptied as "machine NAME drain".',
    "",
    "# Starts from today's placement and makes at most 10 moves.",
    "algorithm given budget 10",
  ],
  stream: (importLine) => [
    "# Places each job as it arrives, and moves a few at the end.",
    '# For machines of different speeds, write "speeds 1 2 4" instead.',
    "machines 4",
    "",
    importLine,
    "",
    "# The algorithm of Englert, Mezlaf and Westermann within its own bound on moves, beside no moves at all.",
    "algorithm emw budget auto",
    "algorithm greedy",
  ],
};

/** A scenario that imports `file.path` and runs as it is, or the columns from which the user must choose a `size`. */
export function starterScenario(file: DataFile, { size }: { size?: string }): Starter {
  const outcome = importJobs([file], { size });
  if ("error" in outcome) {
    const sizeColumns = size === undefined ? sizeColumnsOf(file) : [];
    return sizeColumns.length > 1 ? { sizeColumns } : outcome;
  }
  const { jobs } = outcome;
  if (jobs.sizes.length === 0) return { error: `${stringToSource(file.path)} holds no jobs. Choose another file.` };
  const subject = IMPORTERS.find(({ id }) => id === jobs.format)?.subject ?? "stream";
  const importLine = `import ${stringToSource(file.path)}${size === undefined ? "" : ` size ${nameToSource(size)}`}`;
  return { text: `${TEMPLATES[subject](importLine, jobs).join("\n")}\n` };
}
