import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { chmodSync, cpSync, readFileSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { cliPath, folderWith } from "../../support/cli";

/** The code blocks of one language in a page under docs. */
export function blocksOf(page, language) {
  const blocks = readFileSync(join("docs", page), "utf8").matchAll(/^```(\w+)\n([^]*?)^```/gm);
  return [...blocks].filter((block) => block[1] === language).map((block) => block[2]);
}

/** Runs a script, with makespan and mocha on the path, and returns all that it printed. */
export function runShell(script, cwd, variables = {}) {
  const bin = folderWith({ makespan: `#!/bin/sh\nexec "${process.execPath}" "${cliPath()}" "$@"\n` });
  chmodSync(join(bin, "makespan"), 0o755);
  const PATH = [bin, resolve("node_modules/.bin"), process.env.PATH].join(delimiter);
  const env = { ...process.env, ...variables, PATH };
  const { status, stdout, stderr } = spawnSync("sh", ["-c", script], { cwd, env, encoding: "utf8", timeout: 100_000 });
  assert.equal(status, 0, stdout + stderr);
  return stdout + stderr;
}

/** Runs a page's `$` commands in a copy of the examples, which it returns. Each must print the lines shown under it. */
export function runTranscripts(page) {
  const folder = folderWith();
  cpSync("examples", folder, { recursive: true });
  for (const transcript of blocksOf(page, "console").join("").split(/^\$ /m).slice(1)) {
    const [command, ...shown] = transcript.trim().split("\n");
    const printed = runShell(command, folder).split("\n");
    for (const line of shown.filter((line) => line !== "..."))
      assert.ok(printed.includes(line), `${line}\nis not in\n${printed.join("\n")}`);
  }
  return folder;
}
