// What the two kinds of archive, the curve and the surface, have in common.
import { type Archive, UNKNOWN_SCALE } from "../../colony.js";
import type { Evaluated } from "../../state.js";
import { copy, indexOfLeast } from "../arrays.js";
import { removeLeader } from "../dominance.js";

/** Filling a gap in the front earns this much of what advancing it by the same distance does. */
export const FILLING = 0.03;

/** Writes a point of the batch over a leader, or just past the last one. */
export function putLeader(archive: Archive, leader: number, batch: Evaluated, index: number, swarm: number): void {
  const { dimensions, objectives, values } = batch;
  copy(archive.positions, leader * dimensions, batch.positions, index * dimensions, dimensions);
  for (let k = 0; k < objectives; k++) archive.columns[k * archive.capacity + leader] = values[index * objectives + k];
  archive.ids[leader] = batch.firstId[0] + index;
  archive.swarmOf[leader] = swarm;
  if (leader === archive.size[0]) archive.size[0]++;
}

/** The last leader takes the place of the dropped one. */
export function dropLeader(archive: Archive, leader: number): void {
  const { swarmOf, worth, latest } = archive;
  const last = archive.size[0] - 1;
  swarmOf[leader] = swarmOf[last];
  worth[leader] = worth[last];
  worth[last] = Infinity;
  if (latest[0] === last) latest[0] = leader < last ? leader : 0;
  removeLeader(archive, leader);
  archive.columns[last] = Infinity;
}

export function clear(archive: Archive, violation: number): void {
  archive.worth.fill(Infinity, 0, archive.size[0]);
  archive.columns.fill(Infinity, 0, archive.size[0]);
  archive.size[0] = 0;
  archive.latest[0] = 0;
  archive.violation[0] = violation;
}

export function leastWorthy(archive: Archive): number {
  return indexOfLeast(archive.worth, archive.size[0]);
}

/** Follows the range of objective `k` loosely, since every change means appraising all leaders anew. */
function followRange(archive: Archive, k: number, low: number, high: number): boolean {
  // Halves, because the difference of two finite values can overflow.
  const scale = 0.5 / (0.5 * high - 0.5 * low);
  if (!(scale > 0 && scale < UNKNOWN_SCALE)) {
    if (archive.scale[k] !== UNKNOWN_SCALE || low === archive.origin[k] || low === Infinity) return false;
    archive.origin[k] = low;
    return true;
  }
  const drift = Math.abs(0.5 * low - 0.5 * archive.origin[k]) * scale;
  if (drift < 0.5 && scale < 1.2 * archive.scale[k] && archive.scale[k] < 1.2 * scale) return false;
  archive.origin[k] = low;
  archive.scale[k] = scale;
  return true;
}

/** Finds the front's ends and the range of each objective. Returns whether the scaling has changed. */
export function rescale(archive: Archive, batch: Evaluated): boolean {
  const { columns, order, ends } = archive;
  const size = archive.size[0];
  let changed = false;
  for (let k = 0; k < batch.objectives; k++) {
    const column = k * archive.capacity;
    let low = Infinity;
    let high = -Infinity;
    if (archive.objectives === 2 && size > 0) {
      ends[k] = order[k * (size - 1)];
      low = columns[column + ends[k]];
      high = columns[column + order[(1 - k) * (size - 1)]];
    } else if (size > 0) {
      // The end seldom changes, so starting from it leaves the branch predictable.
      if (ends[k] >= size) ends[k] = 0;
      low = columns[column + ends[k]];
      for (let leader = 0; leader < size; leader++) {
        const value = columns[column + leader];
        if (value > high) high = value;
        if (value >= low) continue;
        low = value;
        ends[k] = leader;
      }
    }
    // Where the leaders have no extent, the batch lends its own.
    if (size < 2 || (low === high && archive.scale[k] === UNKNOWN_SCALE)) {
      for (let index = 0; index < batch.size[0]; index++) {
        const value = batch.values[index * batch.objectives + k];
        if (value < low) low = value;
        if (value > high && value < Infinity) high = value;
      }
    }
    if (followRange(archive, k, low, high)) changed = true;
  }
  return changed;
}
