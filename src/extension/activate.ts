import type * as vscode from "vscode";
import { registerCommands } from "./commands";
import { DataFiles } from "./data-files";
import { examplesFolder } from "./commands/open-example";
import { Problems } from "./problems";
import { registerProviders } from "./providers";
import { ReportPanel } from "./report-panel";
import { Sessions } from "./sessions";
import { showStatus } from "./status-bar";
import type { StartThread } from "./worker/protocol";

export function activateWith(extension: vscode.ExtensionContext, startThread: StartThread): void {
  const dataFiles = new DataFiles(examplesFolder(extension));
  const sessions = new Sessions(startThread, dataFiles);
  const problems = new Problems(sessions);
  const report = new ReportPanel(extension.extensionUri, sessions);
  extension.subscriptions.push(
    sessions,
    problems,
    report,
    showStatus(sessions),
    ...registerProviders(sessions, dataFiles),
    ...registerCommands({ extension, startThread, dataFiles, sessions, problems, report }),
  );
}
