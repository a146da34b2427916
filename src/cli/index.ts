#!/usr/bin/env node
import { Command } from "commander";
import { messageOf } from "../node/errors.js";
import { packageVersion } from "../node/version.js";
import { addMetricsCommand } from "./metrics.js";
import { addPlotCommand } from "./plot.js";
import { addRunCommand } from "./run.js";
import { addStudyCommand } from "./study.js";
import { forTerminal } from "./text.js";
import { addWorkerCommand } from "./worker.js";

const program = new Command("amopso")
  .description("Multi-objective optimization with clustered particle swarms")
  .version(packageVersion())
  .configureOutput({ outputError: (text, write) => write(forTerminal(text.replace(/\n(?=\(Did you mean)/, " "))) })
  .addHelpText("after", '\nTry "amopso run kita", or "amopso run --help".');
addRunCommand(program);
addStudyCommand(program);
addMetricsCommand(program);
addPlotCommand(program);
addWorkerCommand(program);

// A reader that has seen enough, such as `head`, is no reason to abandon the work.
for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") throw error;
  });
}

try {
  await program.parseAsync();
} catch (error) {
  console.error(`error: ${forTerminal(messageOf(error))}`);
  process.exitCode = 1;
}

// A timer or socket that a user's module has left open must not keep the command from ending.
process.stdout.write("", () => process.stderr.write("", () => process.exit()));
