import type { Evaluated } from "../../kernels/state.js";

/**
 * Shrinks a layer to `size` by dropping its most crowded member one at a time, and updates the neighbours' crowding
 * distances after each (Kukkonen and Deb, 2006). Dropping all at once would tear a gap wherever several are close.
 * `orders` lists the layer by rising value of each objective, and `distances` starts as its crowding distances.
 */
export function prune(solutions: Evaluated, orders: number[][], distances: Float64Array, size: number): number[] {
  const { objectives, values } = solutions;
  const half = (solution: number, k: number): number => values[solution * objectives + k] / 2;
  const ranges = orders.map((order, k) => half(order[order.length - 1], k) - half(order[0], k));
  const before = new Int32Array(values.length);
  const after = new Int32Array(values.length);
  for (const [k, order] of orders.entries()) {
    for (let rank = 0; rank < order.length; rank++) {
      before[order[rank] * objectives + k] = rank > 0 ? order[rank - 1] : -1;
      after[order[rank] * objectives + k] = rank < order.length - 1 ? order[rank + 1] : -1;
    }
  }

  /** Each neighbour's gap grows by the stretch on the far side of the solution that leaves. */
  function unlink(solution: number, k: number): void {
    const low = before[solution * objectives + k];
    const high = after[solution * objectives + k];
    if (low >= 0) after[low * objectives + k] = high;
    if (high >= 0) before[high * objectives + k] = low;
    if (!(ranges[k] > 0)) return;
    if (low >= 0) distances[low] += high < 0 ? Infinity : (half(high, k) - half(solution, k)) / ranges[k];
    if (high >= 0) distances[high] += low < 0 ? Infinity : (half(solution, k) - half(low, k)) / ranges[k];
  }

  // A sorted array is a heap. Distances only grow, so a stale key can wait until it reaches the top.
  const keys = distances.slice();
  const heap = orders[0].toSorted((a, b) => keys[a] - keys[b] || a - b);
  while (heap.length > size) {
    if (keys[heap[0]] < distances[heap[0]]) keys[heap[0]] = distances[heap[0]];
    else {
      for (let k = 0; k < objectives; k++) unlink(heap[0], k);
      heap[0] = heap.pop() as number;
    }
    sink(heap, keys);
  }
  return heap;
}

/** Moves the top of a binary heap down to its place. */
function sink(heap: number[], keys: Float64Array): void {
  const item = heap[0];
  let at = 0;
  for (let child = 1; child < heap.length; child = 2 * at + 1) {
    if (child + 1 < heap.length && keys[heap[child + 1]] < keys[heap[child]]) child++;
    if (keys[heap[child]] >= keys[item]) break;
    heap[at] = heap[child];
    at = child;
  }
  heap[at] = item;
}
