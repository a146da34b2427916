import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import Papa from "papaparse";

/**
 * A small study module. `change` is spliced into the study, `onEvaluate` into its own problem, and `onStart` into its
 * own algorithm.
 */
export function studyFile({ change = "", onEvaluate = "", onStart = "", offset = "1" } = {}) {
  return `import { existsSync, writeFileSync } from "node:fs";
import { amopso } from "amopso";
const beside = (name) => new URL(name, import.meta.url);
const hang = () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
const offset = ${offset};
const random = {
  name: "random",
  start({ dimensions, maxEvaluations, random }) {
    ${onStart}
    return { ask: () => Array.from({ length: 20 * dimensions }, random), tell() {} };
  },
};
const beam = {
  name: "beam",
  variables: { x: [0, 1], y: [0, 1], steel: { choices: ["a", "b"] } },
  objectives: { mass: "min", life: "max" },
  evaluate({ x, y, steel }) {
    ${onEvaluate}
    return { mass: x + y + offset, life: Math.sqrt(x) - (steel === "a" ? 0.1 : 0), constraints: [0.1 - x] };
  },
};
export default {
  algorithms: [amopso(), random],
  problems: ["zdt1_n4", beam],
  seeds: 5,
  maxEvaluations: 400,
  metrics: ["igdPlus", "hypervolume"],
  ${change}
};
`;
}

/** The text of every file under a folder, by its path. */
export function filesIn(folder: string): Record<string, string> {
  if (!existsSync(folder)) return {};
  const files = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const paths = files.map((entry) => join(entry.parentPath, entry.name)).sort();
  return Object.fromEntries(
    paths.map((path) => [relative(folder, path).replaceAll("\\", "/"), readFileSync(path, "utf8")]),
  );
}

/** The files that hold no times, and so are the same on every rerun. */
export function timelessFiles(folder: string): Record<string, string> {
  const timeless = /^(fronts\/|figures\/|(metrics|tests|ranks|scaling)\.csv|study\.json$)/;
  return Object.fromEntries(Object.entries(filesIn(folder)).filter(([path]) => timeless.test(path)));
}

export function parseCsv(text: string) {
  return Papa.parse<Record<string, string>>(text, { header: true, skipEmptyLines: true }).data;
}
