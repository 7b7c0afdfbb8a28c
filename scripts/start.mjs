// From a fresh clone to the first example: in the terminal, then in VS Code with the extension loaded.
import { join } from "node:path";
import { requirePackages } from "./editor/prerequisites.mjs";
import { startServer } from "./editor/server.mjs";
import { installDependencies, root, runAsScript, runNode } from "./lib/project.mjs";
import { canUseDesktop, findOnPath, isExecutable, run } from "./lib/system.mjs";

const example = "examples/01-first-scenario.sched";

void runAsScript(import.meta.url, async () => {
  await installDependencies();
  const { build } = await import("./build.mjs");
  await build(["cli", "library", "extension", "webview"]);
  console.log(`\n$ makespan run ${example}\n`);
  await runNode(["dist/cli.js", "run", example]);
  console.log();
  if (!(await openOnDesktop())) await serve();
});

async function openOnDesktop() {
  const macCode = "/Applications/Visual Studio Code.app/Contents/Resources/app/bin/code";
  const names = ["code", "code-insiders", "codium"].map((name) =>
    process.platform === "win32" ? `${name}.cmd` : name,
  );
  const code = findOnPath(...names) ?? [macCode].find(isExecutable);
  if (!code || !canUseDesktop()) return false;
  try {
    await run(code, [
      "--new-window",
      `--extensionDevelopmentPath=${root}`,
      join(root, "examples"),
      join(root, example),
    ]);
  } catch (error) {
    console.log(`${error.message} Using the browser-served VS Code instead.`);
    return false;
  }
  console.log('Opened the examples in VS Code. Press F1 there and run "Makespan: Show Report".');
  return true;
}

async function serve() {
  await requirePackages("ripgrep").catch((error) => {
    console.log(`${error.message}\nUntil then, the editor cannot search for files or check all scenarios.\n`);
  });
  const server = await startServer();
  const address = server.address(join(root, "examples"), {
    extensionDevelopmentPath: server.uri(root),
    openFile: server.uri(join(root, example)),
  });
  // From here on, a signal is the ordinary way to finish.
  for (const signal of ["SIGINT", "SIGTERM"]) process.prependListener(signal, () => process.exit(0));
  console.log(`VS Code is ready. Open this address in a browser:\n\n${address}\n`);
  console.log('Press F1 there and run "Makespan: Show Report". Ctrl+C here stops the editor.');
  await server.ended;
  throw new Error("The VS Code server stopped unexpectedly.");
}
