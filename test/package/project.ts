// Commands and folders for testing the packages as a user receives them.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { cpSync, existsSync } from "node:fs";
import { join } from "node:path";
import { temporaryFolder } from "../../scripts/lib/system.mjs";

export const root = process.cwd();

/** Runs a command that must succeed, and returns what it printed. */
export function output(cwd: string, command: string, ...args: string[]): string {
  // A shell has none of the npm_ variables that describe this project to `npm test`.
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|config_local_prefix)/.test(name)),
  );
  const { status, stdout, stderr, error } = spawnSync(command, args, { cwd, env, encoding: "utf8", timeout: 540_000 });
  assert.equal(status, 0, `${command} ${args.join(" ")}\n${error ?? ""}${stdout}${stderr}`);
  return stdout;
}

/** A new repository of the working tree as it stands, committed or not, with nothing built or installed. */
export function freshRepository(): string {
  const folder = temporaryFolder().path;
  const files = output(root, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard").split("\0");
  for (const file of files) if (file && existsSync(file)) cpSync(file, join(folder, file));
  const settings = ["user.name=test", "user.email=test@localhost", "commit.gpgsign=false"].flatMap((pair) => [
    "-c",
    pair,
  ]);
  output(folder, "git", "init", "--quiet");
  output(folder, "git", "add", "--all");
  output(folder, "git", ...settings, "commit", "--quiet", "--no-verify", "--message", "Snapshot");
  return folder;
}
