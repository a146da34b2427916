// Thins a sorted front of two objectives to a limit, keeping its ends and its spread:
//   1. link each point to its neighbours
//   2. until few enough are left, unlink the one whose neighbours are closest together
import { Doubles } from "./arrays";
import { Curve } from "./state";

/** More than any other gap, since the whole front has a length of 2. */
const END: f32 = 4;

/** Adds one objective's share to how far along the front each point is. */
function addDistances(curve: Curve, values: Doubles, size: i32): void {
  // Halves, because the difference of two finite values can overflow.
  const start = 0.5 * values[curve.order[0]];
  const range = 0.5 * values[curve.order[size - 1]] - start;
  if (range === 0) return;
  for (let rank = 0; rank < size; rank++) curve.along[rank] += (0.5 * values[curve.order[rank]] - start) / range;
}

function measure(curve: Curve, size: i32, rank: i32): void {
  const left = curve.lefts[rank];
  const right = curve.rights[rank];
  curve.gaps[rank] = left < 0 || right === size ? END : f32(curve.along[right] - curve.along[left]);
}

/** Shortens `curve.order` from `size` entries to at most `limit`, and returns how many are left. */
export function prune(curve: Curve, size: i32, limit: i32): i32 {
  if (size <= limit) return size;
  const gaps = curve.gaps;
  for (let rank = 0; rank < size; rank++) {
    curve.along[rank] = 0;
    curve.lefts[rank] = rank - 1;
    curve.rights[rank] = rank + 1;
  }
  addDistances(curve, curve.firsts, size);
  addDistances(curve, curve.seconds, size);
  for (let rank = 0; rank < size; rank++) measure(curve, size, rank);
  for (let unused = size; (unused & 7) !== 0; unused++) gaps[unused] = Infinity;

  for (let left = size; left > limit; left--) {
    const rank = gaps.indexOfLeast(size);
    const before = curve.lefts[rank];
    const after = curve.rights[rank];
    gaps[rank] = Infinity;
    if (before >= 0) {
      curve.rights[before] = after;
      measure(curve, size, before);
    }
    if (after < size) {
      curve.lefts[after] = before;
      measure(curve, size, after);
    }
  }
  for (let rank = 0, kept = 0; rank < size; rank++) {
    curve.order[kept] = curve.order[rank];
    kept += i32(gaps[rank] < Infinity);
  }
  return limit;
}
