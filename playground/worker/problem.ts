import { createOptimizer, OptimizationError, type Problem } from "amopso";
import { problemByName } from "amopso/problems";
import type { Outline, Setup } from "../protocol.js";

/** The name that the user's module has in stack traces. */
const FILE = "your-problem.js";

export async function loadProblem(source: Setup["problem"]): Promise<Problem> {
  if ("name" in source) return problemByName(source.name);
  const url = `data:text/javascript;charset=utf-8,${encodeURIComponent(`${source.code}\n//# sourceURL=${FILE}`)}`;
  const { default: problem } = await import(url);
  if (problem === undefined) throw new TypeError('the code must give its problem as "export default { … }"');
  return problem;
}

/** Checks a problem, and describes it to the page. */
export function outlineOf(problem: Problem): Outline {
  const optimizer = createOptimizer(problem);
  const { directions } = optimizer.result();
  optimizer.dispose();
  if (directions.length < 2) throw new RangeError("the playground draws fronts, so it needs at least 2 objectives");
  const { variables, objectives } = problem;
  return { variables, objectives, directions, trueFront: problem.referenceFront?.() ?? [] };
}

/** An error as one line, with its place in the user's code and the candidate that caused it. */
export function explain(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  const inRun = error instanceof OptimizationError;
  const line = lineOf(inRun ? error.cause : error);
  const candidate =
    inRun && error.candidate ? ` The candidate was ${JSON.stringify(error.candidate).slice(0, 200)}.` : "";
  return `${line ? `Line ${line}` : "Error"}: ${message.replace(/\.$/, "")}.${candidate}`;
}

function lineOf(error: unknown): number | undefined {
  if (!(error instanceof Error)) return undefined;
  const traced = error.stack?.split(`${FILE}:`)[1];
  if (traced) return Number.parseInt(traced, 10);
  if (!(error instanceof SyntaxError)) return undefined;
  // A syntax error has no stack. Its line shows only in the event that reports it, which is dispatched at once.
  let line: number | undefined;
  const note = (event: ErrorEvent) => {
    event.preventDefault();
    if (event.filename.startsWith("data:") || event.filename === FILE) line = event.lineno;
  };
  addEventListener("error", note, { once: true });
  reportError(error);
  return line;
}
