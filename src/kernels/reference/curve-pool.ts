// Step 7's pooling for two objectives. The front is then a curve, so sorting does the work of comparing all pairs:
//   1. list the objectives of the least violating swarms' leaders, and sort them by the first
//   2. keep each one that improves on the second
//   3. prune those to the limit
//   4. only now copy their positions to the pool

import type { Curve, Flock, Leaders } from "../state.js";
import { append } from "./dominance.js";
import { prune } from "./prune.js";

function listLeaders(curve: Curve, flock: Flock): number {
  let least = Infinity;
  let count = 0;
  for (let swarm = 0; swarm < flock.swarmCount; swarm++) {
    const leaders = flock.swarms[swarm];
    const size = leaders.size[0];
    if (size === 0 || leaders.violation[0] > least) continue;
    if (leaders.violation[0] < least) count = 0;
    least = leaders.violation[0];
    for (let leader = 0; leader < size; leader++) {
      curve.firsts[count] = leaders.columns[leader];
      curve.seconds[count] = leaders.columns[leaders.capacity + leader];
      curve.swarmOf[count] = swarm;
      curve.leaderOf[count++] = leader;
    }
  }
  return count;
}

/** A stable bucket sort, with as many buckets as entries. It is linear unless a few buckets get most of them. */
function sort(curve: Curve, count: number): void {
  const firsts = curve.firsts;
  const order = curve.order;
  // Pruning does not need these two yet.
  const bucketOf = curve.lefts;
  const ends = curve.rights;
  let low = firsts[0];
  let high = low;
  for (let entry = 0; entry < count; entry++) {
    if (firsts[entry] < low) low = firsts[entry];
    if (firsts[entry] > high) high = firsts[entry];
    ends[entry] = 0;
  }
  // Halves, because the difference of two finite values can overflow.
  const scale = (count - 1) / Math.max(0.5 * high - 0.5 * low, 1e-300);
  for (let entry = 0; entry < count; entry++) {
    const bucket = ((0.5 * firsts[entry] - 0.5 * low) * scale) | 0;
    bucketOf[entry] = bucket;
    ends[bucket] += 1;
  }
  for (let bucket = 1, total = ends[0]; bucket < count; bucket++) {
    total += ends[bucket];
    ends[bucket] = total;
  }
  for (let entry = count - 1; entry >= 0; entry--) {
    const rank = ends[bucketOf[entry]] - 1;
    ends[bucketOf[entry]] = rank;
    order[rank] = entry;
  }
  for (let next = 1; next < count; next++) {
    const entry = order[next];
    let rank = next;
    for (; rank > 0 && firsts[order[rank - 1]] > firsts[entry]; rank--) order[rank] = order[rank - 1];
    order[rank] = entry;
  }
}

/** Leaves the non-dominated entries in `order`, and returns how many they are. Of equal ones, the first stands. */
function dropDominated(curve: Curve, count: number): number {
  const order = curve.order;
  let size = 1;
  let last = order[0];
  for (let rank = 1; rank < count; rank++) {
    const entry = order[rank];
    if (curve.seconds[entry] >= curve.seconds[last]) continue;
    if (curve.firsts[entry] > curve.firsts[last]) size++;
    last = entry;
    order[size - 1] = last;
  }
  return size;
}

export function poolCurve(curve: Curve, flock: Flock, pool: Leaders, limit: number): void {
  pool.size[0] = 0;
  const count = listLeaders(curve, flock);
  if (count === 0) return;
  sort(curve, count);
  const size = prune(curve, dropDominated(curve, count), limit);
  for (let rank = 0; rank < size; rank++) {
    const entry = curve.order[rank];
    append(pool, flock.swarms[curve.swarmOf[entry]], curve.leaderOf[entry]);
  }
}
