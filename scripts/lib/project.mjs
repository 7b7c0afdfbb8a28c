// What every script needs. It imports no package, since it runs before any is installed.
import { spawn } from "node:child_process";
import { accessSync, constants, existsSync, readFileSync, realpathSync, statSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url)).replace(/[\\/]$/, "");

export const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));

/** Runs `main` if the module at `url` is the one Node was started with. A failure prints its message alone. */
export async function runAsScript(url, main) {
  if (!process.argv[1] || !existsSync(process.argv[1])) return;
  if (realpathSync(process.argv[1]) !== fileURLToPath(url)) return;
  try {
    await main(process.argv.slice(2));
  } catch (error) {
    console.error(error.message);
    process.exit(1);
  }
}

/** Resolves when the command succeeds. It runs in the project's root and shares the terminal unless told otherwise. */
export function run(command, args, options = {}) {
  return new Promise((resolve, reject) => {
    spawn(command, args, { cwd: root, stdio: "inherit", ...options })
      .on("error", reject)
      .on("close", (code, signal) => {
        if (code === 0) resolve();
        else reject(new Error(`"${[command, ...args].join(" ")}" ended with ${signal ?? `status ${code}`}.`));
      });
  });
}

/** On Windows npm is a batch file, which only a shell can start. */
export const npm = (args, options) => run("npm", args, { shell: process.platform === "win32", ...options });

export function findOnPath(...names) {
  const folders = (process.env.PATH ?? "").split(delimiter).filter(Boolean);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(isExecutable);
}

function isExecutable(path) {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** Installs the locked packages unless they are all there already. */
export async function installDependencies() {
  const isCurrent = ([path, { version, optional }]) => {
    const manifest = join(root, path, "package.json");
    return existsSync(manifest) ? readJson(manifest).version === version : optional;
  };
  const locked = Object.entries(readJson(join(root, "package-lock.json")).packages).filter(([path]) => path !== "");
  if (locked.every(isCurrent)) return;
  await npm(["ci", "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund"]);
}
