import type { Evaluated } from "../../kernels/state.js";
import { dominance } from "./solutions.js";

/**
 * Non-dominated sorting of the solutions from `from` on: the first layer, then the one that only it dominates, and so
 * on, each by rising first objective. This is the efficient non-dominated sort of Zhang et al. (2015).
 */
export function layers(solutions: Evaluated, from: number): number[][] {
  const { objectives, values, violations } = solutions;
  const order: number[] = [];
  for (let i = from; i < violations.length; i++) order.push(i);
  // In this order, no solution dominates an earlier one.
  order.sort((a, b) => {
    if (violations[a] !== violations[b]) return violations[a] < violations[b] ? -1 : 1;
    let k = 0;
    while (k < objectives - 1 && values[a * objectives + k] === values[b * objectives + k]) k++;
    return values[a * objectives + k] - values[b * objectives + k] || a - b;
  });

  function dominatedBy(layer: number[], solution: number): boolean {
    // With two objectives, the latest member is the best in the second, so it alone decides.
    const earliest = objectives <= 2 ? layer.length - 1 : 0;
    for (let i = layer.length - 1; i >= earliest; i--) {
      if (dominance(solutions, layer[i], solutions, solution) < 0) return true;
    }
    return false;
  }

  const found: number[][] = [];
  for (const solution of order) {
    let [low, high] = [0, found.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (dominatedBy(found[middle], solution)) low = middle + 1;
      else high = middle;
    }
    if (low === found.length) found.push([solution]);
    else found[low].push(solution);
  }
  return found;
}
