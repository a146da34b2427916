import { type Command, Option } from "commander";
import type { PlotFlags } from "./fronts/figure.js";
import { addInputFlags } from "./fronts/flags.js";

/** Adds `amopso plot`. */
export function addPlotCommand(program: Command): void {
  const kind = new Option("--kind <kind>", "the default is scatter for 2 objectives, pairwise for 3, else parallel");
  addInputFlags(program.command("plot").description("draw fronts as an SVG figure"))
    .addOption(kind.choices(["scatter", "pairwise", "parallel"]))
    .option("--title <text>", "the figure's title")
    .option("--out <file.svg>", "where to save it (default: a new file named after the first one)")
    .action(async (files: string[], flags: PlotFlags) => {
      const { saveFigure } = await import("./fronts/figure.js");
      await saveFigure(files, flags);
    });
}
