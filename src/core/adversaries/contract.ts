import type { Run } from "../algorithms/run";
import type { Rational } from "../numbers/rational";
import type { Opponent } from "./opponent";

/** One row of the registry. The command, the editor and the library all read it. */
export interface Adversary {
  readonly id: string;
  readonly title: string;
  /** One plain sentence on what it does. */
  readonly summary: string;
  /** Where the construction comes from, as a sentence. */
  readonly source: string;
  readonly defaultMachines: number;
  readonly leastMachines: number;
  readonly mostMachines: number;
  /** Whether it aims at a ratio that the user chooses. */
  readonly takesRatio: boolean;
  /** Whether it searches: it then takes a seed, and plays on any speeds. */
  readonly searches: boolean;
  /** The machines that it plays on, or a sentence on why it cannot and what to change. */
  speeds(machineCount: number, settings: GameSettings): Rational[] | string;
  play(opponent: Opponent, settings: GameSettings): Game;
}

export interface GameSettings {
  readonly ratio?: number;
  readonly seed?: number;
  /** It may throw to cancel. */
  readonly onProgress?: (activity: string, share?: number) => void;
}

/** Equal jobs that arrive one after another. */
export interface Batch {
  readonly name: string;
  readonly size: Rational;
  readonly count: number;
  /** What the adversary saw before it sent them, or why it did. */
  readonly reason?: string;
}

export interface Game {
  readonly batches: readonly Batch[];
  readonly run: Run;
  /** Exact: known by construction, or proved by the solver. */
  readonly optimum: Rational;
  readonly ratio: Rational;
  /** Why the input ends where it does, and what the game shows. */
  readonly remarks: readonly string[];
}
