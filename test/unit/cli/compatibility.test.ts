// What a release made public must keep working. Add to these lists; never change or remove an entry.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import * as library from "../../../src/index";
import { SEVERITIES } from "../../../src/scenario/diagnostics";
import { runCli } from "../../support/cli";

const FIXTURE = "test/fixtures/compatibility/every-statement";

const CODES = `unreadable-file encoding-guessed unknown-statement unexpected-word missing-value repeated-option
  invalid-name invalid-number ambiguous-number out-of-range mixed-units limit-exceeded duplicate-name no-machine
  unknown-machine unknown-algorithm unsuitable-algorithm missing-placement impossible-constraints budget-too-small
  import-failed import-warning import-note invalid-usage internal-error ratio-exceeded makespan-exceeded
  migrations-exceeded guarantee-violated ratio-undecided move-cycle no-auto-budget migration-count algorithm-note
  better-plan`;

const FLAGS = {
  run: "--json --summary --time-limit",
  check: "--time-limit",
  adversary: "--against --machines --ratio",
  split: "--runners --speeds --index --tests --group --out",
  export: "--format --out --batch --undo",
};

/** By the path of an object, where the entries of a list share its path. */
const FIELDS = {
  "": "formatVersion unit machines jobCount jobs optimum runs diagnostics",
  ".machines": "name speed drain",
  ".jobs": "name size",
  ".optimum": "lower upper proved assignment",
  ".runs":
    "algorithm label parameters guarantee before after migrations volumeMoved ratio plan mostHeld movesAlongTheWay",
  ".runs.parameters": "r b weights",
  ".runs.guarantee": "ratio migrations buffer",
  ".runs.before": "makespan assignment",
  ".runs.after": "makespan assignment",
  ".runs.migrations": "job from to",
  ".runs.ratio": "lower upper",
  ".runs.plan": "budget lower proved curve cycles",
  ".runs.plan.curve": "budget moves makespan lower proved",
  ".runs.plan.cycles": "jobs parkedJob parkOn",
  ".diagnostics": "code severity line column endColumn message",
};

function assertKept(released: string, present: string[]) {
  assert.deepEqual(
    released.split(/\s+/).filter((name) => !present.includes(name)),
    [],
  );
}

function pathsOf(value, path = "") {
  if (Array.isArray(value)) return value.flatMap((entry) => pathsOf(entry, path));
  if (typeof value !== "object" || value === null) return [];
  return Object.entries(value).flatMap(([key, field]) => [`${path}.${key}`, ...pathsOf(field, `${path}.${key}`)]);
}

describe("release 0.1", () => {
  it("has a scenario of every statement that still opens with the same machines and jobs", () => {
    const { status, stdout } = runCli(["run", `${FIXTURE}.sched`, "--json"]);
    const { unit, machines, jobs, optimum, runs } = JSON.parse(stdout);
    const opened = {
      status,
      unit,
      machines,
      jobs,
      optimum: optimum.upper,
      algorithms: runs.map((run) => run.algorithm),
    };
    assert.deepEqual(opened, JSON.parse(readFileSync(`${FIXTURE}.json`, "utf8")));
  });

  it("keeps its JSON fields, which the docs all name", () => {
    const scenarios = [
      "machines 2\nmachine old drain\nsizes 3 2 1\nalgorithm emw\nalgorithm emw-buffer\nalgorithm sss",
      "speeds 1 2\njob a size 9 on M0 apart x\njob b size 1 on M1 apart x\nalgorithm given budget 2",
    ];
    const paths = pathsOf(scenarios.map((text) => library.runScenario(text)));
    const docs = readFileSync("docs/command-line.md", "utf8");
    for (const [path, fields] of Object.entries(FIELDS)) {
      assertKept(fields.replace(/\S+/g, `${path}.$&`), paths);
      assertKept(fields, docs.split("`"));
    }
  });

  it("keeps its diagnostic codes and functions", () => {
    assertKept(CODES, Object.keys(SEVERITIES));
    assertKept(
      "createScheduler runScenario solveOptimum planMoves playAdversary compareAlgorithms",
      Object.keys(library),
    );
  });

  it("keeps its commands and flags", () => {
    for (const [command, flags] of Object.entries(FLAGS)) {
      assertKept(flags, runCli([command, "--help"]).stdout.split(/\s+/));
    }
  });
});
