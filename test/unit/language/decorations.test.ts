import assert from "node:assert/strict";
import { inlayHintsFor } from "../../../src/language/inlay-hints";
import { outlineOf } from "../../../src/language/outline";
import { summaryOf } from "../../../src/language/summaries";
import { resultOf } from "./marked";

describe("inlay hints", () => {
  const hints = (text, first = 1) =>
    inlayHintsFor(resultOf(text), text.split("\n").slice(first - 1), first).map(
      ({ line, column, text: hint }) => `${line}:${column} ${hint}`,
    );

  it("say where jobs end and when machines finish, before any comment", () => {
    const text = "machine a # old\nmachine b speed 2\njob x size 8\nsizes 3 1 1\nalgorithm greedy";
    assert.deepEqual(hints(text), ["1:10 done at 4", "2:18 done at 4.5, the makespan", "3:13 → b", "4:12 → a, b"]);
    assert.deepEqual(hints(text, 4), ["4:12 → a, b"]);
  });

  it("mark only the moves where the text already says where jobs are", () => {
    const text = "machines 2\njob x size 2 on M0 pinned\njob y size 1 on M0\nalgorithm given budget 1";
    assert.deepEqual(hints(text), ["1:11 done at 1 to 2", "3:19 moves M0 → M1"]);
  });
});

describe("a run's summary", () => {
  it("has makespan, ratio and moves, and says optimal only of an optimum", () => {
    const result = resultOf("machines 2\nsizes 1 1 2\nalgorithm greedy\nalgorithm greedy budget 2");
    assert.deepEqual(
      result.runs.map((run) => summaryOf(result, run).lens),
      ["makespan 3 · ratio 1.5 · 0 moves", "makespan 2 · optimal · 1 move of 2 allowed"],
    );
  });
});

describe("the outline", () => {
  it("lists each statement by its name", () => {
    const text = '# c\nMachine "big box" speed 4 # c\nsizes 1 2\nalgorithm emw b 4\nexpect ratio <= 2\nconstructor x';
    assert.deepEqual(
      outlineOf(text).map(({ kind, name, detail }) => [kind, name, detail]),
      [
        ["machine", "big box", "speed 4"],
        ["job", "sizes", "1 2"],
        ["algorithm", "emw", "b 4"],
        ["expectation", "expect", "ratio <= 2"],
      ],
    );
  });

  it("still reaches the algorithm after very many jobs", () => {
    const outline = outlineOf(`${"job x size 1\n".repeat(5000)}algorithm lpt`);
    assert.deepEqual([outline.length, outline.at(-1).name], [1001, "lpt"]);
  });
});
