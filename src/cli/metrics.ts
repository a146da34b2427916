import { type Command, InvalidArgumentError, Option } from "commander";
import { toNumber } from "./flags.js";
import { addInputFlags, itemsOf } from "./fronts/flags.js";
import type { MetricsFlags } from "./fronts/scores.js";

/** Adds `amopso metrics`. */
export function addMetricsCommand(program: Command): void {
  addInputFlags(program.command("metrics").description("score fronts by hypervolume, IGD+ and other metrics"))
    .option("--reference-point <list>", "the hypervolume's reference point, in the objectives' own units", numberList)
    .option("--no-scale", "measure in the objectives' own units, without scaling them to [0, 1]")
    .option("--metrics <list>", "compute only these, such as hypervolume,igdPlus", itemsOf)
    .addOption(
      new Option("--format <format>", "how to print the scores").choices(["table", "csv", "json"]).default("table"),
    )
    .action(async (files: string[], flags: MetricsFlags) => {
      const { printScores } = await import("./fronts/scores.js");
      await printScores(files, flags);
    });
}

function numberList(text: string): number[] {
  const numbers = itemsOf(text).map(toNumber);
  if (numbers.every(Number.isFinite)) return numbers;
  throw new InvalidArgumentError("It must be a list of numbers, such as 1.1,1.1.");
}
