// Runs mocha inside an extension host, Node or web. scripts/testing/suites.mjs bundles it with the test files.
import * as mochaModule from "mocha";
import * as vscode from "vscode";

interface SuiteOptions {
  grep?: string;
  web: boolean;
  /** The `file:` URI at which the caller expects mocha's counts. */
  countsUri: string;
}

export async function runSuite(loaders: (() => void)[], { grep, web, countsUri }: SuiteOptions): Promise<void> {
  if (web !== "WorkerGlobalScope" in globalThis) throw new Error("The tests started in the wrong extension host.");
  // The web host reaches the disk only through the workspace's scheme.
  const counts = vscode.workspace.workspaceFolders![0].uri.with({ path: vscode.Uri.parse(countsUri).path });
  // Mocha's browser build exports nothing and sets a global.
  const Framework = web ? globalThis.Mocha : mochaModule.default;
  const mocha = new Framework({ ui: "bdd", reporter: "spec", timeout: 120_000, color: false, grep });
  mocha.suite.emit("pre-require", globalThis, "", mocha);
  // scripts/editor/launcher.mjs waits for this line.
  console.log(`VS Code ${vscode.version}, ${web ? "web" : "Node"} extension host`);
  for (const load of loaders) load();

  const { stats } = await new Promise<mochaModule.Runner>((resolve) => {
    const runner = mocha.run(() => resolve(runner));
  });
  await vscode.workspace.fs.writeFile(counts, new TextEncoder().encode(JSON.stringify(stats)));
  if (stats.failures > 0) throw new Error(`${stats.failures} of the tests failed.`);
}
