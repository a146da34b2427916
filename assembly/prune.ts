// Thins leaders with two objectives to a limit, keeping the front's ends and its spread:
//   1. link each leader to its neighbours along the front
//   2. until few enough are left, unlink the one whose neighbours are closest together
//   3. remove the unlinked ones
import { removeLeader } from "./dominance";
import { Leaders, Spread } from "./state";

const END = f64.MAX_VALUE;

/** Writes the leaders in the order of their first objective, by counting those below each. */
function sort(work: Spread, leaders: Leaders): void {
  const size = leaders.size[0];
  const firsts = leaders.columns;
  for (let unused = size; (unused & 7) !== 0; unused++) firsts[unused] = Infinity;
  for (let leader = 0; leader < size; leader++) work.order[firsts.countBelow(firsts[leader], size)] = leader;
}

function measure(work: Spread, size: i32, rank: i32): void {
  const left = work.lefts[rank];
  const right = work.rights[rank];
  work.gaps[rank] = left < 0 || right === size ? END : work.scaled[right] - work.scaled[left];
}

function narrowest(work: Spread, size: i32): i32 {
  let least = f64x2.splat(Infinity);
  let block = 0;
  do {
    const gaps = work.gaps.from(block);
    least = f64x2.pmin(
      least,
      f64x2.pmin(f64x2.pmin(gaps.pair(0), gaps.pair(2)), f64x2.pmin(gaps.pair(4), gaps.pair(6))),
    );
    block += 8;
  } while (block < size);
  return work.gaps.indexOf(min(f64x2.extract_lane(least, 0), f64x2.extract_lane(least, 1)), size);
}

export function pruneCurve(work: Spread, leaders: Leaders, limit: i32): void {
  const size = leaders.size[0];
  if (size <= limit) return;
  sort(work, leaders);
  const order = work.order;
  for (let rank = 0; rank < size; rank++) {
    work.scaled[rank] = 0;
    work.lefts[rank] = rank - 1;
    work.rights[rank] = rank + 1;
  }
  // How far along the front each leader is. Halves, because the difference of two finite values can overflow.
  for (let k = 0; k < 2; k++) {
    const column = leaders.columns.from(k * leaders.capacity);
    const start = 0.5 * column[order[0]];
    const range = 0.5 * column[order[size - 1]] - start;
    if (range === 0) continue;
    for (let rank = 0; rank < size; rank++) work.scaled[rank] += (0.5 * column[order[rank]] - start) / range;
  }
  for (let rank = 0; rank < size; rank++) measure(work, size, rank);
  for (let unused = size; (unused & 7) !== 0; unused++) work.gaps[unused] = Infinity;

  for (let left = size; left > limit; left--) {
    const rank = narrowest(work, size);
    const before = work.lefts[rank];
    const after = work.rights[rank];
    work.gaps[rank] = Infinity;
    if (before >= 0) {
      work.rights[before] = after;
      measure(work, size, before);
    }
    if (after < size) {
      work.lefts[after] = before;
      measure(work, size, after);
    }
  }
  for (let rank = 0; rank < size; rank++) work.scaled[order[rank]] = work.gaps[rank];
  for (let leader = size - 1; leader >= 0; leader--)
    if (work.scaled[leader] === Infinity) removeLeader(leaders, leader);
}
