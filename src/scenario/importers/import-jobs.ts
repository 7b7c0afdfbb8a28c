import type { DataFile, ImportOptions, ImportOutcome } from "./contract";

export function importJobs(files: readonly DataFile[], options: ImportOptions): ImportOutcome {
  return { error: `No importer reads ${files[0].path} as ${options.format ?? "any format"}.` };
}
