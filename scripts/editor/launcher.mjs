#!/usr/bin/env node
// Stands in for the VS Code executable: it takes the arguments that @vscode/test-electron passes, runs the tests in
// the browser-served editor, and exits with their status.
import { join } from "node:path";
import { format, parseArgs } from "node:util";
import { readJson, runAsScript } from "../lib/project.mjs";
import { within } from "../lib/system.mjs";
import { openBrowser } from "./browser.mjs";
import { startServer } from "./server.mjs";

void runAsScript(import.meta.url, async (args) => {
  const { values, positionals } = parseArgs({ args, strict: false });
  const { page } = await openBrowser();
  // In a browser VS Code ignores this argument, but a setting does the same.
  const kind = values.extensionDevelopmentKind;
  const { publisher, name } = readJson(join(values.extensionDevelopmentPath, "package.json"));
  const settings = kind ? { "remote.extensionKind": { [`${publisher}.${name}`]: [kind] } } : {};
  const server = await startServer({ settings, automated: true });

  let markStarted, markFinished;
  const started = new Promise((resolve) => (markStarted = resolve));
  const finished = new Promise((resolve) => (markFinished = resolve));
  // The editor's start-up log is shown only if the suite never announces itself.
  let startupLog = [];
  process.on("exit", () => startupLog && console.error(startupLog.join("\n")));
  await page.exposeFunction("codeAutomationLog", (_level, parts) => {
    const line = format(...parts);
    if (/^VS Code .* extension host/.test(line)) {
      startupLog = undefined;
      markStarted();
    }
    if (startupLog) startupLog.push(line);
    else if (!line.includes("additional builtin extensions")) console.log(line);
  });
  await page.exposeFunction("codeAutomationExit", markFinished);
  for (const event of ["crash", "close"]) page.on(event, () => markFinished(1));

  await page.goto(
    server.address(positionals[0], {
      extensionDevelopmentPath: server.uri(values.extensionDevelopmentPath),
      extensionTestsPath: server.uri(values.extensionTestsPath),
    }),
  );
  await within(180, "The tests did not start in the editor.", Promise.race([started, finished]));
  const status = await within(1800, "The tests did not finish in the editor.", finished);
  await page.context().browser().close();
  process.exit(status);
});
