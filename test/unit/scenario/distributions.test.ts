import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { jobsOf, scenarioOf } from "../../support/scenarios";

const generated = (source) => scenarioOf(`machines 1\ngenerate 10000 ${source}`);

describe("generate", () => {
  // Users' scenarios rest on these values. If one of them fails, mend the code; never change the value.
  const FROZEN = [
    ["uniform 1 100", "46.88 35.2 80.99 55.43", "8ead4b45cd31"],
    ["uniform 1 100 seed 1", "46.88 35.2 80.99 55.43", "8ead4b45cd31"],
    ["uniform 0 1 seed 7", "0.695 0.354 0.421 0.877", "0e17586a9853"],
    ["exponential 30", "23.07 31.89 6.4 17.95", "8bbb09bcf095"],
    ["lognormal 3 1 seed 2", "24.49 11.68 12.45 11.47", "0c1c7fe3fc5d"],
    ["pareto 1.5 seed 4294967297", "1.781 1.34 1.569 2.201", "373616f5fe06"],
    ["pareto 0.1", "2189.734 41340.176 8.44 396.548", "bd2257499e6f"],
  ];
  for (const [source, first, digest] of FROZEN) {
    it(`gives the jobs that it has always given for ${source}`, () => {
      const jobs = jobsOf(generated(source));
      const sizes = jobs.slice(0, 4).map((job) => job.split(" ")[1]);
      assert.equal(sizes.join(" "), first);
      assert.equal(createHash("sha256").update(jobs.join()).digest("hex").slice(0, 12), digest);
    });
  }

  it("has the quantiles of each distribution", () => {
    const quantiles = {
      "uniform 10 30": (share) => 10 + 20 * share,
      "uniform 1min 1h": (share) => 60 + 3540 * share,
      "exponential 2GB": (share) => -2e9 * Math.log(1 - share),
      "lognormal -2 0.5": (share) => Math.exp(-2 + 0.5 * { 0.25: -0.6745, 0.5: 0, 0.75: 0.6745 }[share]),
      "pareto 2": (share) => (1 - share) ** -0.5,
    };
    for (const [source, quantile] of Object.entries(quantiles)) {
      const sizes = generated(source).instance.sizes.values.toSorted();
      for (const share of [0.25, 0.5, 0.75]) {
        assert.ok(Math.abs(sizes[share * sizes.length] / quantile(share) - 1) < 0.06, `${source} at ${share}`);
      }
    }
  });

  it("keeps uniform sizes within their bounds, however close those are", () => {
    for (const [low, high] of [
      ["0", "0"],
      ["1/3", "2/3"],
      ["1e15", "1000000000000001"],
    ]) {
      const [least, most] = scenarioOf(`machines 1\nsizes ${low} ${high}`).instance.sizes.values;
      assert.ok(
        generated(`uniform ${low} ${high}`).instance.sizes.values.every((size) => size >= least && size <= most),
      );
    }
  });
});
