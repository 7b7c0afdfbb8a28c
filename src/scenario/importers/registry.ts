import { catShards } from "./formats/cat-shards";
import { csv } from "./formats/csv";
import { junit } from "./formats/junit";
import { kafkaLogDirs } from "./formats/kafka-log-dirs";
import { knapsack } from "./formats/knapsack";
import { ninja } from "./formats/ninja";
import { pytestSplit } from "./formats/pytest-split";
import { sacct } from "./formats/sacct";
import { swf } from "./formats/swf";
import type { Importer } from "./importer";

/** A file has the first format that recognises it. */
export const IMPORTERS: readonly Importer[] = [
  junit,
  ninja,
  kafkaLogDirs,
  catShards,
  pytestSplit,
  knapsack,
  sacct,
  swf,
  csv,
];

export function recognise(text: string): Importer | undefined {
  return IMPORTERS.find((importer) => importer.recognises(text));
}
