import type { Command } from "commander";

export function addAdversaryCommand(program: Command): void {
  void program;
}
