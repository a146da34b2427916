// The archive for two objectives, and for one with a second that is always 0. Sorted by the first objective, the
// leaders form a staircase, and each one is worth the area of its step: its share of the hypervolume.
import type { Archive } from "../../colony.js";
import type { Evaluated } from "../../state.js";
import { dropLeader, FILLING, leastWorthy, putLeader } from "./archive.js";

/** The number of leaders whose first objective is below `first`. The search has no branch to mispredict. */
export function rankOf({ order, columns, size }: Archive, first: number): number {
  let count = size[0];
  if (count === 0) return 0;
  let rank = 0;
  while (count > 1) {
    const half = count >> 1;
    rank += half & -(columns[order[rank + half - 1]] < first);
    count -= half;
  }
  return rank + +(columns[order[rank]] < first);
}

function area({ scale }: Archive, width: number, height: number): number {
  const scaled = width * scale[0] * (height * scale[1]);
  // biome-ignore lint/complexity/useMathMinMax: min would let a NaN from overflowing values through
  return Math.fround(scaled < 1e30 ? scaled : 1e30);
}

function appraise(archive: Archive, rank: number): void {
  const { order, columns, capacity } = archive;
  const size = archive.size[0];
  if (rank < 0 || rank >= size) return;
  const leader = order[rank];
  if (rank === 0 || rank === size - 1) {
    archive.worth[leader] = Infinity;
    return;
  }
  const height = columns[capacity + order[rank - 1]] - columns[capacity + leader];
  archive.worth[leader] = area(archive, columns[order[rank + 1]] - columns[leader], height);
  archive.leastWorth[0] = Math.min(archive.leastWorth[0], archive.worth[leader]);
}

export function appraiseCurve(archive: Archive): void {
  for (let rank = 0; rank < archive.size[0]; rank++) appraise(archive, rank);
}

function removeRank(archive: Archive, rank: number): void {
  const { order } = archive;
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
function addsTooLittle(archive: Archive, rank: number, first: number, second: number): boolean {
  const { order, columns, capacity, limit } = archive;
  if (archive.size[0] < limit || rank < 2 || rank + 2 > limit) return false;
  const left = order[rank - 1];
  const right = order[rank];
  const above = columns[capacity + left];
  const own = area(archive, columns[right] - first, above - second);
  return (
    own <= archive.leastWorth[0] &&
    own <= area(archive, first - columns[left], columns[capacity + order[rank - 2]] - above) &&
    own < area(archive, columns[order[rank + 1]] - columns[right], second - columns[capacity + right])
  );
}

/** Drops the least worthy leader and returns its index. */
function evict(archive: Archive): number {
  const loser = leastWorthy(archive);
  const rank = rankOf(archive, archive.columns[loser]);
  removeRank(archive, rank);
  appraise(archive, rank - 1);
  appraise(archive, rank);
  archive.leastWorth[0] = archive.worth[leastWorthy(archive)];
  return loser;
}

/** Makes a point of the batch a leader if it deserves to be one. Returns what the front has gained. */
export function offerToCurve(archive: Archive, batch: Evaluated, index: number, swarm: number): number {
  const { order, columns, capacity, scale } = archive;
  const first = batch.values[index * batch.objectives];
  const second = batch.objectives === 2 ? batch.values[2 * index + 1] : 0;
  const size = archive.size[0];
  const rank = rankOf(archive, first);
  if (addsTooLittle(archive, rank, first, second)) return 0;
  if (rank > 0 && columns[capacity + order[rank - 1]] <= second) return 0;
  if (rank < size && columns[order[rank]] === first && columns[capacity + order[rank]] <= second) return 0;

  // The leaders that it dominates follow in a row. `lead` is by how much the nearest leader falls short of it.
  let lead = rank > 0 ? (columns[capacity + order[rank - 1]] - second) * scale[1] : Infinity;
  let advance = 0;
  let end = rank;
  for (; end < size; end++) {
    const rise = columns[capacity + order[end]] - second;
    const shortfall = (columns[order[end]] - first) * scale[0] + (rise > 0 ? rise * scale[1] : 0);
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
