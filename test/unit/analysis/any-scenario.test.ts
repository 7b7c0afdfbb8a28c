import assert from "node:assert/strict";
import fc from "fast-check";
import { Analysis } from "../../../src/analysis/analysis";
import { resultToJson } from "../../../src/analysis/json";
import { formatSummary } from "../../../src/cli/summary";
import { ALGORITHMS } from "../../../src/core/algorithms/registry";
import { movesBetween } from "../../../src/core/instance";
import { compare } from "../../../src/core/numbers/rational";
import { bruteForceOptimum, checkProperty } from "../../support/oracles";

const sometimes = (...texts) => fc.oneof({ arbitrary: fc.constant(""), weight: 5 }, fc.constantFrom(...texts));
const speed = fc.oneof(
  { arbitrary: fc.constant("1"), weight: 2 },
  fc.constantFrom("2", "4/3", "0.1", "1e-100", "1e100"),
);
const size = fc.constantFrom("0", "1", "2", "7", "0.1", "0.2", "1/3", "9007199254740993", "1e-100", "1e100");
const machine = fc.tuple(speed, sometimes("drain"));
const job = fc.tuple(size, fc.nat(1), sometimes("pinned", "apart x", "apart x"));
const algorithm = fc.tuple(
  fc.constantFrom(...ALGORITHMS.map(({ id }) => id), "given budget 3", "optimal"),
  sometimes("budget 1", "budget auto", "volume 2", "budget 1e30"),
);

const scenarios = fc
  .tuple(fc.array(machine, { minLength: 2, maxLength: 3 }), fc.array(job, { maxLength: 5 }), algorithm)
  .map(([machines, jobs, choice]) =>
    [
      ...machines.map(([speed, drain], i) => `machine m${i} speed ${speed} ${drain}`),
      ...jobs.map(([size, on, constraint], i) => `job j${i} size ${size} on m${on} ${constraint}`),
      `algorithm ${choice.join(" ")}`,
    ].join("\n"),
  );

describe("any small scenario, however extreme its numbers", () => {
  it("gives an error or a true result that can be shown", () => {
    let results = 0;
    checkProperty(
      scenarios,
      (text) => {
        const analysis = new Analysis(text);
        analysis.searchFor(0.05);
        analysis.addAdvice();
        analysis.addBaseline();
        const { result, diagnostics } = analysis;
        assert.equal(
          !result,
          diagnostics.some(({ severity }) => severity === "error"),
          JSON.stringify(diagnostics),
        );
        if (!result) return;
        results++;
        const best = bruteForceOptimum(result.scenario.instance);
        assert.ok(compare(result.optimum.lower, best) <= 0 && compare(best, result.optimum.upper) <= 0);
        const [{ before, after, moves }] = result.runs;
        assert.deepEqual(
          moves.toSorted((a, b) => a.job - b.job),
          movesBetween(before, after),
        );
        const json = resultToJson(analysis, false, (jobs) => [...jobs]);
        assert.deepEqual(JSON.parse(JSON.stringify(json)), json);
        assert.doesNotMatch(formatSummary(result), /NaN|Infinity|undefined/);
      },
      600,
    );
    assert.ok(results > 100);
  });
});
