// Turns a problem's variables and objectives into the axes of plots.
import type { Variable } from "amopso";
import { scaleLinear, scaleLog } from "d3-scale";
import type { Outline } from "../protocol.js";

export type Value = number | string | boolean;

/** Places values from 0 to 1 along one side of a plot. */
export interface Axis {
  readonly title: string;
  share(value: Value): number;
  ticks(count: number): { value: Value; label: string }[];
}

/** The names that the CSV file has, too. */
function namesOf(declared: object | number, prefix: string): string[] {
  if (typeof declared === "object" && !Array.isArray(declared)) return Object.keys(declared);
  return Array.from({ length: Array.isArray(declared) ? declared.length : declared }, (_, i) => `${prefix}${i + 1}`);
}

export const variableNames = ({ variables }: Outline): string[] => namesOf(variables, "x");
export const objectiveNames = ({ objectives }: Outline): string[] => namesOf(objectives, "f");

export function numberAxis(title: string, low: number, high: number, { log = false, format = "" } = {}): Axis {
  const margin = low < high ? 0 : Math.abs(low) / 10 || 1;
  const scale = (log ? scaleLog() : scaleLinear()).domain([low - margin, high + margin]);
  const largest = Math.max(Math.abs(low), Math.abs(high));
  const specifier = log ? "~g" : format || (largest >= 1e6 || (largest < 1e-3 && largest > 0) ? "~e" : undefined);
  return {
    title,
    share: (value) => scale(Number(value)),
    ticks(count) {
      const label = scale.tickFormat(count, specifier);
      return scale
        .ticks(count)
        .map((value) => ({ value, label: label(value) }))
        .filter(({ label }) => label);
    },
  };
}

export function choiceAxis(title: string, choices: readonly Value[]): Axis {
  return {
    title,
    share: (value) => (choices.indexOf(value) + 0.5) / choices.length,
    ticks: (count) =>
      choices
        .filter((_, i) => i % Math.ceil(choices.length / count / 2) === 0)
        .map((value) => ({ value, label: String(value).slice(0, 8) })),
  };
}

/** Round limits around the values, with `margin` of their range to spare. Being round, they seldom move. */
export function limitsAround(values: number[], margin = 0): [number, number] {
  if (values.length === 0) return [0, 1];
  const low = values.reduce((a, b) => Math.min(a, b));
  const high = values.reduce((a, b) => Math.max(a, b));
  const spare = margin * (high - low);
  return scaleLinear([low - spare, high + spare], [0, 1])
    .nice()
    .domain() as [number, number];
}

/** An axis over a variable's whole range or, if `focus` has values that differ, around those. */
export function variableAxis(title: string, variable: Variable, focus: Value[]): Axis {
  if ("choices" in variable) return choiceAxis(title, variable.choices);
  const { min, max, log } = "min" in variable ? variable : { min: variable[0], max: variable[1], log: false };
  const [low, high] = limitsAround(focus.map(Number), 0.3);
  if (log || focus.length === 0 || low === high) return numberAxis(title, min, max, { log });
  return numberAxis(title, Math.max(min, low), Math.min(max, high));
}
