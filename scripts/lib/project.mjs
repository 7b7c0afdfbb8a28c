// The project's folder and its packages. It imports none of them, since it runs before they are installed.
import { existsSync, readFileSync, realpathSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { run } from "./system.mjs";

export const root = resolve(fileURLToPath(new URL("../..", import.meta.url)));

export const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));

export const runNode = (args, options) => run(process.execPath, args, { cwd: root, ...options });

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

/** Installs the locked packages unless they are all there already. */
export async function installDependencies() {
  const isCurrent = ([path, { version, optional }]) => {
    const manifest = join(root, path, "package.json");
    return existsSync(manifest) ? readJson(manifest).version === version : optional;
  };
  const locked = Object.entries(readJson(join(root, "package-lock.json")).packages).filter(([path]) => path !== "");
  if (locked.every(isCurrent)) return;
  console.log("Installing the project's packages.");
  await run("npm", ["ci", "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund"], { cwd: root });
}
