import { existsSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";

/** Other people's files, which are not part of the project. Tests and benchmarks run from the project's root. */
const folder = resolve(process.env.MAKESPAN_DATA ?? "../shared/data");

/** The path of an external file or folder; undefined, with a note on the terminal, where it is absent. */
export function externalData(name) {
  const path = join(folder, name);
  if (existsSync(path)) return path;
  console.log(`Skipped: the external data "${name}" is absent. Set MAKESPAN_DATA to the folder that holds it.`);
  return undefined;
}

/** The benchmark instances: name, family, speeds, sizes and optimum (null where unknown). */
export function externalInstances() {
  const path = externalData("instances.jsonl");
  if (!path) return undefined;
  const lines = readFileSync(path, "utf8").trim().split("\n");
  return lines.map((line) => JSON.parse(line));
}
