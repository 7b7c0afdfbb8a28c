import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import * as library from "../../../src/index";
import { SEVERITIES } from "../../../src/scenario/diagnostics";
import { STATEMENTS } from "../../../src/scenario/syntax/statements";
import { scenarioOf } from "../../support/scenarios";

const blocksOf = (page, language) =>
  Array.from(page.matchAll(new RegExp(`\`\`\`${language}\\n([^]*?)\`\`\``, "g")), ([, code]) => code);

describe("docs/language.md", () => {
  const page = readFileSync("docs/language.md", "utf8");

  it("lists every diagnostic code with its severity, and no other", () => {
    const rows = page.matchAll(/^\| `([a-z-]+)` +\| (error|warning|information|hint) /gm);
    assert.deepEqual(Object.fromEntries(Array.from(rows, (row) => row.slice(1))), SEVERITIES);
  });

  it("gives the form of every statement, and an example that reads", () => {
    for (const { usage } of STATEMENTS) assert.ok(page.includes(`\`${usage.replaceAll("|", "\\|")}\``), usage);
    assert.equal(scenarioOf(blocksOf(page, "sched")[0]).jobs.count, 508);
  });
});

describe("docs/library.md", () => {
  const page = readFileSync("docs/library.md", "utf8");

  it("names every export", () => {
    for (const name of Object.keys(library)) assert.ok(page.includes(`\`${name}\``), name);
  });

  it("has examples that give the values in their comments", () => {
    const examples = blocksOf(page, "js");
    assert.equal(examples.length, 4);
    for (const code of examples) {
      const asserting = code.replace(/^(.*); \/\/ (.*)$/gm, "assert.deepEqual($1, $2);");
      assert.notEqual(asserting, code);
      new Function("require", "assert", asserting)(() => library, assert);
    }
  });
});
