// Picks a front from points given as flat rows of finite, minimised objective values.
import { type Backend, bindKernels, frontKernels } from "../kernels/index.js";
import { createEvaluated, createLeaders, createSpread, type Leaders } from "../kernels/state.js";

function indexes(count: number): Int32Array {
  const all = new Int32Array(count);
  for (let index = 0; index < count; index++) all[index] = index;
  return all;
}

function sortedIds(leaders: Leaders): Int32Array {
  return new Int32Array(leaders.ids.subarray(0, leaders.size[0])).sort();
}

/** The indexes of points with two objectives, by the first and then the second. */
export function sortPairs(points: Float64Array): Int32Array {
  return indexes(points.length / 2).sort(
    (a, b) => points[2 * a] - points[2 * b] || points[2 * a + 1] - points[2 * b + 1] || a - b,
  );
}

/** The indexes, ascending, of the non-dominated rows of `points`. Of equal rows, the first stands. */
export function nondominated(points: Float64Array, objectives: number, backend: Backend): Int32Array {
  if (objectives === 2) {
    let best = Infinity;
    const improves = (index: number): boolean => {
      if (points[2 * index + 1] >= best) return false;
      best = points[2 * index + 1];
      return true;
    };
    return sortPairs(points).filter(improves).sort();
  }
  const count = points.length / objectives;
  const tree = { batch: createEvaluated(0, objectives, count), leaders: createLeaders(0, objectives, count) };
  tree.batch.values.set(points);
  const kernels = bindKernels(backend, tree, frontKernels);
  kernels.offer(tree.leaders, tree.batch, 0, count);
  const chosen = sortedIds(tree.leaders);
  kernels.dispose();
  return chosen;
}

/** A front of two objectives is a curve: walk along it with the longest step that still visits `limit` points. */
function thinCurve(points: Float64Array, limit: number): Int32Array {
  const order = sortPairs(points);
  const last = order.length - 1;
  if (limit === 1) return order.slice(0, 1);
  // Halves, because the difference of two finite values can overflow.
  const change = (rank: number, k: number): number =>
    0.5 * points[2 * order[rank] + k] - 0.5 * points[2 * order[0] + k];
  const along = Float64Array.from(
    order,
    (_, rank) => change(rank, 0) / change(last, 0) + change(rank, 1) / change(last, 1),
  );

  const walk = (step: number): number[] => {
    const visited = [order[0]];
    for (let rank = 1, from = 0; rank < last && visited.length < limit - 1; rank++) {
      if (along[rank] - from < step || along[last] - along[rank] < step) continue;
      visited.push(order[rank]);
      from = along[rank];
    }
    visited.push(order[last]);
    return visited;
  };
  let step = 0;
  for (let raise = 2 / limit; raise > 1e-6 / limit; raise /= 2) if (walk(step + raise).length === limit) step += raise;
  return Int32Array.from(walk(step)).sort();
}

/** The indexes, ascending, of at most `limit` non-dominated rows that keep the front's ends and its spread. */
export function thin(points: Float64Array, objectives: number, limit: number, backend: Backend): Int32Array {
  const count = points.length / objectives;
  if (count <= limit) return indexes(count);
  if (objectives === 2) return thinCurve(points, limit);
  const tree = { leaders: createLeaders(0, objectives, count), work: createSpread(objectives, count) };
  const { leaders } = tree;
  leaders.size[0] = count;
  for (let index = 0; index < count; index++) {
    leaders.ids[index] = index;
    for (let k = 0; k < objectives; k++) leaders.columns[k * leaders.capacity + index] = points[index * objectives + k];
  }
  const kernels = bindKernels(backend, tree, frontKernels);
  kernels.spreadOut(tree.work, leaders, limit);
  const chosen = sortedIds(leaders);
  kernels.dispose();
  return chosen;
}
