// Child processes and temporary folders that do not outlive this process. It imports no package.
import { spawn } from "node:child_process";
import { accessSync, constants, mkdirSync, mkdtempSync, realpathSync, rmSync, statSync } from "node:fs";
import { constants as osConstants, tmpdir } from "node:os";
import { delimiter, join } from "node:path";

const cleanups = new Set();
const parent = process.ppid;
let isListening = false;

/** Runs `action` once: when the returned function is called, or else on exit, newest first. */
export function cleanUpOnExit(action) {
  if (!isListening) listenForExit();
  const cleanUp = () => void (cleanups.delete(cleanUp) && action());
  cleanups.add(cleanUp);
  return cleanUp;
}

function listenForExit() {
  isListening = true;
  process.on("exit", () => [...cleanups].reverse().forEach((cleanUp) => cleanUp()));
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) {
    process.on(signal, () => process.exit(128 + osConstants.signals[signal]));
  }
  // npm passes a signal to the shell that runs the script, and some shells die without passing it on.
  if (process.env.npm_lifecycle_event) {
    setInterval(() => process.ppid !== parent && process.kill(process.pid, "SIGTERM"), 200).unref();
  }
}

export function temporaryFolder(inside = tmpdir()) {
  mkdirSync(inside, { recursive: true });
  const path = realpathSync(mkdtempSync(join(inside, "makespan-")));
  return { path, remove: cleanUpOnExit(() => rmSync(path, { recursive: true, force: true, maxRetries: 5 })) };
}

/** Resolves when the command succeeds. It shares the terminal unless told otherwise. */
export function run(command, args, options = {}) {
  // On Windows npm and code are batch files, which only a shell can start.
  const shell = process.platform === "win32" && (command === "npm" || command.endsWith(".cmd"));
  const quote = (word) => (shell && word.includes(" ") ? `"${word}"` : word);
  const child = spawn(quote(command), args.map(quote), { stdio: "inherit", shell, ...options });
  return new Promise((resolve, reject) => {
    child.on("error", reject).on("close", (code, signal) => {
      if (code === 0) resolve();
      else reject(new Error(`"${[command, ...args].join(" ")}" ended with ${signal ?? `status ${code}`}.`));
    });
  }).finally(cleanUpOnExit(() => child.kill()));
}

export function findOnPath(...names) {
  const folders = (process.env.PATH ?? "").split(delimiter).filter(Boolean);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(isExecutable);
}

export function isExecutable(path) {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** Whether a desktop VS Code can open a window, and is wanted. */
export function canUseDesktop() {
  if (process.env.MAKESPAN_EDITOR === "browser") return false;
  return process.platform !== "linux" || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);
}

/** Settles as `promise` does, or fails with `message` after `seconds`. */
export function within(seconds, message, promise) {
  let timer;
  const late = new Promise((_, reject) => (timer = setTimeout(() => reject(new Error(message)), seconds * 1000)));
  return Promise.race([promise, late]).finally(() => clearTimeout(timer));
}
