// The system packages that the browser-served editor needs.
import { spawnSync } from "node:child_process";
import { findOnPath, isExecutable, run } from "../lib/system.mjs";

export function findChromium() {
  const macChrome = "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome";
  return (
    process.env.MAKESPAN_CHROMIUM ||
    (findOnPath("chromium", "chromium-browser", "google-chrome") ?? [macChrome].find(isExecutable))
  );
}

const hasFont = () => process.platform !== "linux" || Boolean(spawnSync("fc-list", { encoding: "utf8" }).stdout);

/** By Debian package name: whether that package, or something as good, is present. */
const isPresent = {
  chromium: findChromium,
  fontconfig: hasFont,
  "fonts-dejavu-core": hasFont,
  ripgrep: () => findOnPath("rg"),
  python3: () => findOnPath("python3"),
  make: () => findOnPath("make"),
  "g++": () => findOnPath("g++", "c++"),
};

/** Installs what is missing when running as root or in CI. Anywhere else it changes nothing and names it. */
export async function requirePackages(...names) {
  const missing = names.filter((name) => !isPresent[name]());
  if (missing.length === 0) return;
  const isRoot = process.getuid?.() === 0;
  const isCi = !["", "0", "false"].includes(process.env.CI ?? "");
  if (!(isRoot || isCi) || !findOnPath("apt-get")) {
    throw new Error(
      `Missing system packages: ${missing.join(", ")}. On Debian: sudo apt-get install ${missing.join(" ")}`,
    );
  }
  const [command, ...prefix] = [...(isRoot ? [] : ["sudo", "-n"]), "env", "DEBIAN_FRONTEND=noninteractive", "apt-get"];
  await run(command, [...prefix, "update", "-qq"]);
  await run(command, [...prefix, "install", "-y", "-qq", "--no-install-recommends", ...missing]);
}

export const requireBrowserPackages = () => requirePackages("chromium", "fontconfig", "fonts-dejavu-core", "ripgrep");
