import assert from "node:assert/strict";
import { folderWith, runCli } from "../../support/cli";

describe("makespan check", () => {
  const cwd = folderWith({
    "all/fine.sched": "machines 1\nsizes 1",
    "all/deep/violated.sched": "machines 1\nsizes 2\nexpect makespan <= 1",
    "all/node_modules/bad.sched": "speeds 0",
    "all/.hidden/bad.sched": "speeds 0",
    "notes/readme.txt": "",
    "bad.sched": "machines 1\n  sizes -1",
  });
  const check = (...paths) => runCli(["check", ...paths], { cwd });

  it("prints file:line:column: severity: message [code]", () => {
    assert.deepEqual(check("bad.sched"), {
      status: 2,
      stdout: 'bad.sched:2:9: error: "-1" is negative: a size must be 0 or more. [out-of-range]\n',
      stderr: "Checked 1 scenario: 1 with errors.\n",
    });
  });

  it("searches folders, except hidden ones and node_modules, and checks each file once", () => {
    const { status, stderr } = check("all", "./all/fine.sched");
    assert.deepEqual([status, stderr], [1, "Checked 2 scenarios: 1 with errors.\n"]);
  });

  it("exits with the worst status, and goes on past a file that is missing", () => {
    assert.equal(check("all/fine.sched").status, 0);
    const { status, stdout } = check("absent.sched", "all");
    assert.equal(status, 2);
    assert.match(stdout, /\[unreadable-file\][^]*\[makespan-exceeded\]/);
  });

  it("does not pass a folder without scenarios", () => {
    const { status, stderr } = check("notes");
    assert.deepEqual([status, stderr.includes("holds no .sched file")], [2, true]);
  });
});
