// Thins leaders with two objectives to a limit, keeping the front's ends and its spread:
//   1. link each leader to its neighbours along the front
//   2. until few enough are left, unlink the one whose neighbours are closest together
//   3. remove the unlinked ones
import type { Leaders, Spread } from "../state.js";
import { removeLeader } from "./dominance.js";

const END = Number.MAX_VALUE;

function sort({ order }: Spread, { size, columns }: Leaders): void {
  for (let leader = 0; leader < size[0]; leader++) order[leader] = leader;
  order.subarray(0, size[0]).sort((a, b) => columns[a] - columns[b]);
}

function measure({ lefts, rights, gaps, scaled }: Spread, size: number, rank: number): void {
  gaps[rank] = lefts[rank] < 0 || rights[rank] === size ? END : scaled[rights[rank]] - scaled[lefts[rank]];
}

function narrowest({ gaps }: Spread, size: number): number {
  let best = 0;
  let least = Infinity;
  for (let rank = 0; rank < size; rank++) {
    if (gaps[rank] >= least) continue;
    least = gaps[rank];
    best = rank;
  }
  return best;
}

export function pruneCurve(work: Spread, leaders: Leaders, limit: number): void {
  const { order, lefts, rights, gaps, scaled } = work;
  const { columns, capacity } = leaders;
  const size = leaders.size[0];
  if (size <= limit) return;
  sort(work, leaders);
  for (let rank = 0; rank < size; rank++) {
    scaled[rank] = 0;
    lefts[rank] = rank - 1;
    rights[rank] = rank + 1;
  }
  // How far along the front each leader is. Halves, because the difference of two finite values can overflow.
  for (let column = 0; column <= capacity; column += capacity) {
    const start = 0.5 * columns[column + order[0]];
    const range = 0.5 * columns[column + order[size - 1]] - start;
    if (range === 0) continue;
    for (let rank = 0; rank < size; rank++) scaled[rank] += (0.5 * columns[column + order[rank]] - start) / range;
  }
  for (let rank = 0; rank < size; rank++) measure(work, size, rank);

  for (let left = size; left > limit; left--) {
    const rank = narrowest(work, size);
    const before = lefts[rank];
    const after = rights[rank];
    gaps[rank] = Infinity;
    if (before >= 0) {
      rights[before] = after;
      measure(work, size, before);
    }
    if (after < size) {
      lefts[after] = before;
      measure(work, size, after);
    }
  }
  for (let rank = 0; rank < size; rank++) scaled[order[rank]] = gaps[rank];
  for (let leader = size - 1; leader >= 0; leader--) if (scaled[leader] === Infinity) removeLeader(leaders, leader);
}
