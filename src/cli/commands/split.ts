import type { Command } from "commander";

export function addSplitCommand(program: Command): void {
  void program;
}
