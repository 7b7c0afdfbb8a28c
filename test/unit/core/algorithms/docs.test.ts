import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { ALGORITHMS } from "../../../../src/core/algorithms/registry";

const rows = readFileSync("docs/algorithms.md", "utf8")
  .split("\n")
  .filter((line) => line.startsWith("| `"))
  .map((line) =>
    line
      .split("|")
      .slice(1, -1)
      .map((cell) => cell.trim()),
  );

describe("docs/algorithms.md", () => {
  it("has the registry's algorithms, sources and options, and no others", () => {
    assert.deepEqual(rows, [
      ...ALGORITHMS.map(({ id, summary, model, suits, promise }) => [
        `\`${id}\``,
        summary,
        model,
        suits.description,
        promise,
      ]),
      ...ALGORITHMS.flatMap(({ id, options }) =>
        options.map(({ name, example, summary }) => [`\`${id} ${name} ${example}\``, summary]),
      ),
      ...ALGORITHMS.map(({ id, source, provenance }) => [`\`${id}\``, source, provenance]),
    ]);
  });
});
