// The archive for two objectives, and for one with a second that is always 0. Sorted by the first objective, the
// leaders form a staircase, and each one is worth the area of its step: its share of the hypervolume.
import { Evaluated } from "../state";
import { dropLeader, FILLING, leastWorthy, putLeader } from "./archive";
import { Archive } from "./state";

/** Up to this many leaders, comparing with all of them at once is quicker than a binary search. */
const SCANNED = 160;

/** The number of leaders whose first objective is below `first`. */
export function rankOf(archive: Archive, first: f64): i32 {
  const firsts = archive.columns;
  let count = archive.size[0];
  if (count <= SCANNED) return firsts.countBelow(first, count);
  const order = archive.order;
  let rank = 0;
  do {
    const half = count >> 1;
    rank += half & -i32(firsts[order[rank + half - 1]] < first);
    count -= half;
  } while (count > 1);
  return rank + i32(firsts[order[rank]] < first);
}

function area(archive: Archive, width: f64, height: f64): f32 {
  const scaled = width * archive.scale[0] * (height * archive.scale[1]);
  return scaled < 1e30 ? f32(scaled) : f32(1e30);
}

function appraise(archive: Archive, rank: i32): void {
  const order = archive.order;
  const size = archive.size[0];
  if (rank < 0 || rank >= size) return;
  const leader = order[rank];
  const firsts = archive.columns;
  const seconds = firsts.from(archive.capacity);
  archive.worth[leader] =
    rank === 0 || rank === size - 1
      ? Infinity
      : area(archive, firsts[order[rank + 1]] - firsts[leader], seconds[order[rank - 1]] - seconds[leader]);
  archive.leastWorth[0] = min(archive.leastWorth[0], archive.worth[leader]);
}

export function appraiseCurve(archive: Archive): void {
  for (let rank = 0; rank < archive.size[0]; rank++) appraise(archive, rank);
}

function removeRank(archive: Archive, rank: i32): void {
  const order = archive.order;
  const last = archive.size[0] - 1;
  const leader = order[rank];
  order[rankOf(archive, archive.columns[last])] = leader;
  order.copyWithin(rank, rank + 1, last + 1);
  dropLeader(archive, leader);
}

/**
 * Whether a newcomer to the inside of a full front would be the least worthy of all, or worth nothing. Most are one or
 * the other, so a single branch on this is seldom mispredicted.
 */
function addsTooLittle(archive: Archive, rank: i32, first: f64, second: f64): bool {
  const order = archive.order;
  const firsts = archive.columns;
  const seconds = firsts.from(archive.capacity);
  if (archive.size[0] < archive.limit || rank < 2 || rank + 2 > archive.limit) return false;
  const left = order[rank - 1];
  const right = order[rank];
  const own = area(archive, firsts[right] - first, seconds[left] - second);
  const leftArea = area(archive, first - firsts[left], seconds[order[rank - 2]] - seconds[left]);
  const rightArea = area(archive, firsts[order[rank + 1]] - firsts[right], second - seconds[right]);
  return (i32(own <= archive.leastWorth[0]) & i32(own <= leftArea) & i32(own < rightArea)) !== 0;
}

/** Drops the least worthy leader and returns its index. */
function evict(archive: Archive): i32 {
  const loser = leastWorthy(archive);
  const rank = rankOf(archive, archive.columns[loser]);
  removeRank(archive, rank);
  appraise(archive, rank - 1);
  appraise(archive, rank);
  archive.leastWorth[0] = archive.worth[leastWorthy(archive)];
  return loser;
}

/** Makes a point of the batch a leader if it deserves to be one. Returns what the front has gained. */
export function offerToCurve(archive: Archive, batch: Evaluated, index: i32, swarm: i32): f64 {
  const order = archive.order;
  const firsts = archive.columns;
  const seconds = firsts.from(archive.capacity);
  const first = batch.values[index * batch.objectives];
  const second = batch.objectives === 2 ? batch.values[2 * index + 1] : 0;
  const size = archive.size[0];
  const rank = rankOf(archive, first);
  if (addsTooLittle(archive, rank, first, second)) return 0;
  if (rank > 0 && seconds[order[rank - 1]] <= second) return 0;
  if (rank < size && firsts[order[rank]] === first && seconds[order[rank]] <= second) return 0;

  // The leaders that it dominates follow in a row. `lead` is by how much the nearest leader falls short of it.
  let lead: f64 = rank > 0 ? (seconds[order[rank - 1]] - second) * archive.scale[1] : Infinity;
  let advance: f64 = 0;
  let end = rank;
  for (; end < size; end++) {
    const rise = seconds[order[end]] - second;
    const shortfall = (firsts[order[end]] - first) * archive.scale[0] + (rise > 0 ? rise * archive.scale[1] : 0);
    if (shortfall < lead) lead = shortfall;
    if (rise < 0) break;
    if (shortfall > advance) advance = shortfall;
  }

  // One that has landed between two leaders of another swarm joins that.
  const around = archive.swarmOf[order[rank > 0 ? rank - 1 : 0]];
  const joins = rank > 0 && end < size && archive.swarmOf[order[end]] === around;
  if (end > rank) {
    // It takes the place of the first leader that it dominates.
    for (let beaten = end - 1; beaten > rank; beaten--) removeRank(archive, beaten);
    archive.latest[0] = order[rank];
  } else {
    order.copyWithin(rank + 1, rank, size);
    order[rank] = size;
  }
  const added = order[rank];
  putLeader(archive, added, batch, index, joins ? around : swarm);
  for (let near = rank - 1; near <= rank + 1; near++) appraise(archive, near);
  if (added === archive.limit && evict(archive) === added) return 0;
  return advance + FILLING * lead;
}
