import { Worker } from "node:worker_threads";
import type * as vscode from "vscode";
import { activateWith } from "./activate";

export function activate(context: vscode.ExtensionContext): void {
  activateWith(context, (onReply, onCrash) => {
    const worker = new Worker(context.asAbsolutePath("dist/worker.js"));
    worker.on("message", onReply).on("error", (error) => onCrash(error.message));
    return { post: (call) => worker.postMessage(call), terminate: () => void worker.terminate() };
  });
}
