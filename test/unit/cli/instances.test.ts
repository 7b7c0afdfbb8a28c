import assert from "node:assert/strict";
import { runCli } from "../../support/cli";
import { externalInstances } from "../../support/external-data";
import { loadsOf } from "../../support/runs";

describe("the benchmark instances through makespan run", () => {
  it("keep every known optimum within its interval, and emw within its guarantee", function () {
    const instances = externalInstances() ?? this.skip();
    this.timeout(600_000);
    for (const { name, speeds, sizes, optimum: known } of instances) {
      const input = `speeds ${speeds.join(" ")}\nsizes ${sizes.join(" ")}\nalgorithm emw\n`;
      const { status, stdout } = runCli(["run", "-", "--json", "--time-limit", "0.02"], { input });
      assert.equal(status, 0, name);
      const { optimum, runs } = JSON.parse(stdout);
      const [{ after, migrations, guarantee }] = runs;
      const assertAtMost = (a, b) => assert.ok(a <= b * (1 + 1e-12), `${name}: ${a} is above ${b}`);
      const makespanOf = ({ assignment }) =>
        Math.max(...loadsOf(assignment, sizes, speeds.length).map((load, machine) => load / speeds[machine]));
      assertAtMost(optimum.lower, known ?? optimum.upper);
      assertAtMost(known ?? optimum.lower, optimum.upper);
      assertAtMost(makespanOf(optimum), optimum.upper);
      assertAtMost(makespanOf(after), guarantee.ratio * (known ?? optimum.lower));
      assertAtMost(migrations.length, guarantee.migrations);
    }
  });
});
