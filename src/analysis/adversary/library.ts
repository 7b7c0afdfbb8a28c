export { compareAlgorithms, type CompareOptions, type Comparison } from "./compare";
export type { OwnAlgorithm, OwnMove, OwnScheduler } from "./own-algorithm";
export { playAdversary, type AdversaryOptions } from "./play";
export type { WorstCase } from "./worst-case";
