#!/usr/bin/env node
import { Command } from "commander";
import { addMetricsCommand } from "./metrics.js";
import { addPlotCommand } from "./plot.js";
import { addRunCommand } from "./run.js";
import { addStudyCommand } from "./study.js";
import { addWorkerCommand } from "./worker.js";

const program = new Command("amopso").description("Multi-objective optimization with clustered particle swarms");
addRunCommand(program);
addStudyCommand(program);
addMetricsCommand(program);
addPlotCommand(program);
addWorkerCommand(program);

try {
  await program.parseAsync();
} catch (error) {
  console.error(`error: ${error instanceof Error ? error.message : String(error)}`);
  process.exitCode = 1;
}
