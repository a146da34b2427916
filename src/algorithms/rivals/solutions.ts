// Solutions as the rivals hold them: in the kernels' `Evaluated` records, one row each.
import type { Evaluated } from "../../kernels/state.js";
import type { SavedState } from "../algorithm.js";
import { isInCube, restoreArray, savedPart } from "../saved.js";

export type Random = () => number;

export const randomIndex = (count: number, random: Random): number => Math.floor(random() * count);

export const clampToCube = (coordinate: number): number => Math.min(1, Math.max(0, coordinate));

/**
 * Negative if solution `i` of `a` dominates solution `j` of `b`, positive if that dominates it, and otherwise 0.
 * Less violation wins; equal violation leaves it to the objectives.
 */
export function dominance(a: Evaluated, i: number, b: Evaluated, j: number): number {
  if (a.violations[i] !== b.violations[j]) return a.violations[i] < b.violations[j] ? -1 : 1;
  const { objectives } = a;
  let verdict = 0;
  for (let k = 0; k < objectives; k++) {
    const own = a.values[i * objectives + k];
    const other = b.values[j * objectives + k];
    if (own === other) continue;
    const here = own < other ? -1 : 1;
    if (here === -verdict) return 0;
    verdict = here;
  }
  return verdict;
}

export function copyRow(target: Float64Array, to: number, source: Float64Array, from: number, width: number): void {
  for (let k = 0; k < width; k++) target[to * width + k] = source[from * width + k];
}

export function copySolution(target: Evaluated, to: number, source: Evaluated, from: number): void {
  copyRow(target.positions, to, source.positions, from, source.dimensions);
  copyRow(target.values, to, source.values, from, source.objectives);
  target.violations[to] = source.violations[from];
}

/** Marks all solutions as failed, so that any evaluated one is at least as good. */
export function asFailed(solutions: Evaluated): Evaluated {
  solutions.values.fill(Infinity);
  solutions.violations.fill(Infinity);
  return solutions;
}

export function saveSolutions({ positions, values, violations }: Evaluated): SavedState {
  return { positions, values, violations };
}

export function restoreSolutions(saved: SavedState, name: string, target: Evaluated): void {
  const part = savedPart(saved, name);
  restoreArray(part, "positions", target.positions, isInCube);
  restoreArray(part, "values", target.values);
  restoreArray(part, "violations", target.violations);
}
