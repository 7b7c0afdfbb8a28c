import assert from "node:assert/strict";
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { folderWith, runCli } from "../../support/cli";
import { blocksOf, runShell, runTranscripts } from "./guides";

const report = (times) =>
  `<testsuite>${Object.entries(times)
    .map(([file, time]) => `<testcase file="${file}" classname="c" name="one" time="${time}"/>`)
    .join("")}</testsuite>`;
const REPORTS = { "r/1.xml": report({ "a.js": 8, "b.js": 3 }), "r/2.xml": report({ "c.js": 3, "d.js": 2 }) };
const split = (cwd, line, input) => runCli(["split", ...line.split(" ")], { cwd, input });
const read = (...path) => readFileSync(join(...path), "utf8");
const withShell = process.platform === "win32" ? it.skip : it;

describe("makespan split", () => {
  it("prints only the list on standard output, the same for a glob and for files in any order", () => {
    const cwd = folderWith(REPORTS);
    const first = split(cwd, "r/*.xml --runners 2 --index 2");
    assert.deepEqual([first.status, first.stdout], [0, "b.js\nc.js\nd.js\n"]);
    assert.match(first.stderr, /Finish time 8 s, which is optimal[^]*11 s; this saves 27%[^]*"a.js" alone/);
    assert.deepEqual(split(cwd, "r/2.xml ./r/1.xml r/2.xml --runners 2 --index 2"), first);
  });

  it("takes unequal runners, and today's tests as Windows saves them", () => {
    const list = Buffer.from("\ufeff.\\a.js\r\n\r\nb.js\r\nnew.js\r\nb.js\r\n", "utf16le");
    const { stdout, stderr } = split(folderWith(REPORTS), "r/*.xml --speeds 1,4.5 --index 2 --tests -", list);
    assert.equal(stdout, ".\\a.js\nnew.js\n");
    assert.match(stderr, /Finish time 3 s[^]*1 new test[^]*Dropped 2 timings/);
  });

  it("reads the chosen columns of a table", () => {
    const cwd = folderWith({ "t.csv": "owner,test,runs,secs\nx,a,1,9\nx,b,9,1\nx,b,1,1\n" });
    assert.match(split(cwd, "t.csv --runners 2").stderr, /as in: --size-column/);
    assert.equal(split(cwd, "t.csv --runners 2 --index 2 --name-column test --size-column secs").stdout, "b\n");
  });

  it("takes the median over tables as over reports, and groups their tests", () => {
    const table = (time) => `test,time\na.py::x,${time}\na.py::y,1\n`;
    const cwd = folderWith({ "1.csv": table(2), "2.csv": table(4), "3.csv": table(90) });
    const { stdout, stderr } = split(cwd, "*.csv --runners 1 --index 1 --group file");
    assert.equal(stdout, "a.py\n");
    assert.match(stderr, /median time of 2 tests[^]*Finish time 5 s/);
  });

  it("says when the lists hold class names, and when it guessed an encoding", () => {
    const cwd = folderWith({ "r.xml": '<testsuite><testcase classname="t.test_a" name="x" time="1"/></testsuite>' });
    assert.match(split(cwd, "r.xml --runners 1").stderr, /class or suite names, which pytest/);
    const { stdout, stderr } = split(cwd, "--runners 1 --index 1 --tests -", Buffer.from("café.js\n", "latin1"));
    assert.equal(stdout, "café.js\n");
    assert.match(stderr, /Windows-1252/);
  });

  it("replaces the lists of an earlier run, and nothing else", () => {
    const cwd = folderWith({ ...REPORTS, "out/runner-3.txt": "old", "out/notes.txt": "mine", "outside.txt": "mine" });
    symlinkSync("../outside.txt", join(cwd, "out/runner-1.txt"));
    const { status, stdout, stderr } = split(cwd, "r/*.xml --runners 2 --out out");
    assert.deepEqual([status, stdout], [0, ""]);
    assert.match(stderr, /Removed 1 file/);
    assert.deepEqual(readdirSync(join(cwd, "out")), ["notes.txt", "runner-1.txt", "runner-2.txt"]);
    assert.deepEqual([read(cwd, "out/runner-1.txt"), read(cwd, "outside.txt")], ["a.js\n", "mine"]);
  });

  for (const [line, message] of [
    ["r/1.xml", /--runners 4, or --speeds/],
    ["r/1.xml --runners 2 --speeds 1,2", /cannot be used with/],
    ["r/1.xml --runners 2 --index 0", /counts from 1 to 2.*add 1/],
    ["r/1.xml --runners 2 --index 3", /counts from 1 to 2/],
    ["r/1.xml --speeds 1,0", /speed above 0/],
    ["r/1.xml --runners 2 --size-column t", /--size-column is for csv, .* Remove it\.$/m],
    ["r/1.xml --runners 2 --out -", /use --index/],
    ["--runners 2", /Name a file of timings/],
    ["none/*.xml --runners 2", /no timings yet/],
    ["shards.txt --runners 2", /bytes, not times/],
    ["escape.json --runners 1 --index 1", /cannot hold "a\\u001b/],
    ["r/1.xml --runners 1 --tests out/runner-2.txt --out out", /is an input/],
    ["r/1.xml --runners 1 --out shards.txt", /Name a folder/],
  ]) {
    it(`refuses ${line}`, () => {
      const files = {
        "shards.txt": "i 0 p STARTED 1 1gb 10.0.0.1 a\n",
        "escape.json": '{"a\\u001b[2J":1}',
        "out/runner-2.txt": "a.js\n",
      };
      const cwd = folderWith({ ...REPORTS, ...files });
      const { status, stdout, stderr } = split(cwd, line);
      assert.deepEqual([status, stdout], [2, ""]);
      assert.match(stderr, message);
      assert.deepEqual(readdirSync(join(cwd, "out")), ["runner-2.txt"]);
    });
  }
});

describe("the guide to splitting tests", () => {
  withShell("shows what its commands print", () => {
    const folder = runTranscripts("split-tests.md");
    assert.match(read(folder, "mine.txt"), /^(test\/\S+\.test\.js\n)+$/);
    const entries = [1, 2, 3].flatMap((runner) => read(folder, `lists/runner-${runner}.txt`).trim().split("\n"));
    assert.equal(new Set(entries).size, 12);
  });

  withShell("has a pipeline in which mocha runs each test once, first by count and then by its own reports", () => {
    const source = (name) =>
      `for (const n of [1, 2]) it("${name} " + n, (done) => {
        require("fs").appendFileSync("ran.log", "${name} " + n + "\\n");
        setTimeout(done, 5);
      });`;
    const names = ["a", "b", "with space", "deep/a", "gone"];
    const cwd = folderWith(Object.fromEntries(names.map((name) => [`test/${name}.test.js`, source(name)])));
    const runAll = (script, total, expected) => {
      writeFileSync(join(cwd, "ran.log"), "");
      const logs = Array.from({ length: total }, (_, index) =>
        runShell(script, cwd, { TOTAL: total, INDEX: index + 1 }),
      );
      const cases = expected.flatMap((name) => [`${name} 1`, `${name} 2`]);
      assert.deepEqual(read(cwd, "ran.log").trim().split("\n").sort(), cases.sort());
      assert.equal(new Set(logs.map((log) => /Fingerprint \w+/.exec(log)[0])).size, 1);
      return logs[0];
    };
    const [script] = blocksOf("split-tests.md", "sh");
    mkdirSync(join(cwd, "reports"));
    assert.match(runAll(script.replace("'timings/*.xml'", ""), 2, names), /split by count/);

    renameSync(join(cwd, "reports"), join(cwd, "timings"));
    rmSync(join(cwd, "test/gone.test.js"));
    writeFileSync(join(cwd, "test/new.test.js"), source("new"));
    assert.match(runAll(script, 3, names.with(4, "new")), /1 new test \("test\/new.test.js"\)[^]*Dropped 2 timings/);
  });
});
