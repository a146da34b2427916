import type { Command } from "commander";

export function addPlotCommand(program: Command): void {
  program.command("plot");
}
