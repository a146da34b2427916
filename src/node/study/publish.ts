import { join } from "node:path";
import { toHtml } from "../../report/html.js";
import { toLatex } from "../../report/latex.js";
import { toMarkdown } from "../../report/markdown.js";
import { compare } from "../../study/comparison.js";
import { standardFigures } from "../../study/figures.js";
import type { Manifest } from "../../study/manifest.js";
import { paperFigures, paperReport } from "../../study/paper/sections.js";
import type { Outline } from "../../study/plan.js";
import { type Findings, studyReport } from "../../study/sections.js";
import { sheets } from "../../study/sheets.js";
import type { FailedRun, StudyResult } from "../../study/types.js";
import { packageVersion } from "../version.js";
import { type Crew, inParallel } from "./crew.js";
import { type RunFiles, writeDerived } from "./folder.js";
import type { StudyOptions } from "./options.js";

/** A study whose runs have all ended. */
export interface Ended {
  readonly outline: Outline;
  readonly manifest: Manifest;
  readonly finished: readonly RunFiles[];
  readonly failed: FailedRun[];
}

/** Scores the saved runs, and writes the fronts, the CSV files, the figures, the tables and the report. */
export async function publish(ended: Ended, crew: Crew, { out, signal }: StudyOptions): Promise<StudyResult> {
  const { outline, manifest, finished, failed } = ended;
  const grid = outline.problems.map(() => outline.algorithms.map((): RunFiles[] => []));
  for (const files of finished) grid[files.key.problem][files.key.algorithm].push(files);
  const figuresOf = outline.paper ? paperFigures : standardFigures;
  const problems = await inParallel(grid, crew.size, async (files, problem) => {
    const scores = await crew.call({ task: "score", inputs: [problem, files] }, signal);
    const orders =
      scores.footing && files.flat().length > 0 ? figuresOf(problem, manifest.problems[problem].folder) : [];
    const figures = await inParallel(orders, crew.size, (order) =>
      crew.call({ task: "draw", inputs: [order, scores] }, signal),
    );
    return { ...scores, figures };
  });

  const runs = problems.map((problem) => problem.runs);
  const result = { runs: runs.flat(2), failed, ...compare(outline, runs) };
  const findings: Findings = { ...result, outline, problems, version: packageVersion() };
  const report = (outline.paper ? paperReport : studyReport)(findings);
  const files = {
    ...sheets(findings),
    ...Object.fromEntries(problems.flatMap(({ figures }) => figures.map(({ file, svg }) => [file, svg]))),
    "tables.md": toMarkdown(report),
    "tables.tex": toLatex(report),
    "report.html": toHtml(report),
  };
  for (const [file, text] of Object.entries(files)) writeDerived(join(out, file), text);
  return result;
}
