import type { Algorithm } from "./contract";
import { emw } from "./emw";
import { given } from "./given";
import { greedy } from "./greedy";
import { lpt } from "./lpt";
import { optimal } from "./optimal";

export const ALGORITHMS: readonly Algorithm[] = [emw, greedy, lpt, given, optimal];

export function findAlgorithm(id: string): Algorithm | undefined {
  return ALGORITHMS.find((algorithm) => algorithm.id === id.toLowerCase());
}
