import assert from "node:assert/strict";
import fc from "fast-check";
import { findAlgorithm } from "../../src/core/algorithms/registry";
import { runAlgorithm } from "../../src/core/algorithms/run";
import { instanceOf } from "./oracles";

/** Runs a registered algorithm with its history recorded. `options` may hold `budget` and `volume`. */
export function runOn(id, sizes, speeds, { budget, volume, ...options } = {}, constraints = {}) {
  const choice = { algorithm: findAlgorithm(id), options, budget, volume };
  const outcome = runAlgorithm(choice, instanceOf(sizes, speeds, constraints), { record: true });
  assert.ok(outcome.run);
  return outcome.run;
}

export function loadsOf(assignment, sizes, machineCount) {
  const loads = new Array(machineCount).fill(0);
  assignment.forEach((machine, job) => (loads[machine] += sizes[job]));
  return loads;
}

export const speedLists = (maxLength) =>
  fc.array(fc.constantFrom(1, 1, 1.5, 2, 3, 4, 10), { minLength: 1, maxLength, size: "max" });

export const sizeLists = (maxLength) =>
  fc.array(fc.oneof(fc.nat(4), fc.nat(30), fc.nat(1000)), { maxLength, size: "max" });
