// Deb's crowding distance: the sum, over the objectives, of the scaled gap between a solution's two neighbours.
import type { Leaders } from "../../kernels/state.js";

/** Adds one objective's part. `order` lists solutions by rising value, and `i` has `values[first + i * stride]`. */
export function addCrowding(
  distances: Float64Array,
  order: readonly number[],
  values: Float64Array,
  first: number,
  stride: number,
): void {
  const last = order.length - 1;
  // Halves, because the difference of two finite values can overflow.
  const half = (rank: number): number => values[first + order[rank] * stride] / 2;
  const range = half(last) - half(0);
  if (last > 1 && !(range > 0)) return;
  distances[order[0]] = Infinity;
  distances[order[last]] = Infinity;
  for (let rank = 1; rank < last; rank++) distances[order[rank]] += (half(rank + 1) - half(rank - 1)) / range;
}

/** The crowding distances of an archive that changes little between calls, in linear time. */
export class ArchiveCrowding {
  /** The leaders' order in each objective at the last call. Ids break ties, so it does not depend on earlier calls. */
  private readonly orders: number[][] = [];
  private distances = new Float64Array(0);

  measure({ size, objectives, capacity, columns, ids }: Leaders): Float64Array {
    const count = size[0];
    if (this.distances.length < count) this.distances = new Float64Array(capacity);
    this.distances.fill(0, 0, count);
    for (let k = 0; k < objectives; k++) {
      const known = this.orders[k] ?? [];
      const order = known.length > count ? known.filter((leader) => leader < count) : known;
      while (order.length < count) order.push(order.length);
      resort(order, columns, k * capacity, ids);
      addCrowding(this.distances, order, columns, k * capacity, 1);
      this.orders[k] = order;
    }
    return this.distances;
  }
}

/** Insertion sort, which hands over to the built-in sort if `order` turns out to be far from sorted. */
function resort(order: number[], values: Float64Array, first: number, ids: Float64Array): void {
  const compare = (a: number, b: number): number => values[first + a] - values[first + b] || ids[a] - ids[b];
  let movesLeft = 8 * order.length;
  for (let i = 1; i < order.length && movesLeft >= 0; i++) {
    const leader = order[i];
    let at = i;
    for (; at > 0 && compare(order[at - 1], leader) > 0; at--) order[at] = order[at - 1];
    order[at] = leader;
    movesLeft -= i - at;
  }
  if (movesLeft < 0) order.sort(compare);
}
