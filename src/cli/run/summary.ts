import type { Result, Solution, StopReason } from "../../index.js";
import { type Layout, namesOf } from "../../io/layout.js";
import { counted, elapsed, grouped, short } from "../text.js";
import { rangeOf, terminalPlot } from "./terminal-plot.js";

const sampleSize = 5;
const listingEnds = 20;
const lineWidth = 80;

const endings: Readonly<Partial<Record<StopReason, string>>> = {
  maxTimeMs: "Stopped at the time limit.",
  stagnation: "Stopped because the front no longer improved.",
  aborted: "Interrupted; this is the front so far.",
  exhausted: "Stopped because no new candidate is left to try.",
  finished: "Stopped at the algorithm's own limit.",
};

/** A run in a few lines: what it did, a plot of the front, and some of its solutions. */
export function summary(title: string, layout: Layout, result: Result, elapsedMs: number): string[] {
  const { front, evaluations, failures, seed, backend, stopReason, leastViolating } = result;
  const failed = failures > 0 ? ` (${grouped(failures)} failed)` : "";
  const work = `${counted(evaluations, "evaluation")}${failed} in ${elapsed(elapsedMs)}`;
  const lines = [`${title}, seed ${seed}, ${backend} back end`, `${counted(front.length, "solution")} from ${work}`];
  if (endings[stopReason]) lines.push(endings[stopReason]);
  if (leastViolating)
    lines.push("", "Nothing feasible was found. The nearest miss:", ...abridged(listing(layout, leastViolating)));
  if (front.length === 1) lines.push("", ...abridged(listing(layout, front[0])));
  if (front.length > 1) lines.push("", ...picture(layout, front), "", ...sampleTable(layout, front));
  return lines;
}

/** One solution in full, with a line for each value. Variables keep every digit, so that they can be copied. */
export function listing(layout: Layout, { variables, objectives, constraints, equalities = [] }: Solution): string[] {
  const names = [...layout.variables, ...headings(layout), ...namesOf(constraints, "g"), ...namesOf(equalities, "h")];
  const values = [
    ...Object.values(variables).map(String),
    ...[...Object.values(objectives), ...constraints, ...equalities].map(short),
  ];
  const width = names.reduce((widest, name) => Math.max(widest, name.length), 0);
  return names.map((name, i) => `  ${name.padEnd(width)}  ${values[i]}`);
}

/** Leaves out the middle of a long listing. */
function abridged(lines: string[]): string[] {
  if (lines.length <= 2 * listingEnds + 1) return lines;
  return [...lines.slice(0, listingEnds), `  … ${lines.length - 2 * listingEnds} more`, ...lines.slice(-listingEnds)];
}

/** A candidate on one line, at full precision but cut short if it is long. */
export function inBrief(candidate: object): string {
  const text = JSON.stringify(candidate);
  return text.length > 200 ? `${text.slice(0, 200)}…` : text;
}

/** Each objective's name with its direction. */
function headings({ objectives }: Layout): string[] {
  return objectives.map(({ name, direction }) => `${name} (${direction}imize)`);
}

/** A plot of the first two objectives, and the range of each of the others. */
function picture(layout: Layout, front: readonly Solution[]): string[] {
  const points = front.map(({ objectives }) => Object.values(objectives));
  const [x, y, ...others] = headings(layout).map((label, k) => ({ label, values: points.map((point) => point[k]) }));
  const ranges = others.map(({ label, values }) => `  ${label} from ${rangeOf(values).map(short).join(" to ")}`);
  return [...terminalPlot(x, y), ...ranges];
}

/** Evenly spaced solutions, from one end of the front to the other, with as many columns as fit. */
function sampleTable(layout: Layout, front: readonly Solution[]): string[] {
  const count = Math.min(sampleSize, front.length);
  const sample = Array.from({ length: count }, (_, i) => front[Math.round((i * (front.length - 1)) / (count - 1))]);
  const rows = [
    [...headings(layout), ...layout.variables],
    ...sample.map(({ objectives, variables }) =>
      [...Object.values(objectives), ...Object.values(variables)].map((value) =>
        typeof value === "number" ? short(value) : String(value),
      ),
    ),
  ];
  let lines = rows.map(() => "");
  for (let column = 0; column < rows[0].length; column++) {
    const width = Math.max(...rows.map((row) => row[column].length)) + 2;
    if (column > 0 && lines[0].length + width > lineWidth - 3) return lines.map((line) => `${line}  …`);
    lines = lines.map((line, i) => line + rows[i][column].padStart(width));
  }
  return lines;
}
