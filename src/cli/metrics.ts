import type { Command } from "commander";

export function addMetricsCommand(program: Command): void {
  program.command("metrics");
}
