// The archive for three objectives and more. With objectives scaled to the front, the shortfall of b against a is
//   s(a, b) = Σ max(0, b[k] - a[k]) = Σ max(a[k], b[k]) - Σ a[k],
// which is 0 if b dominates a. Each b presses on a with 1 / s², and a leader's worth is minus the pressure on it. So
// leaders are worth little where they crowd or lag behind. Single precision is enough, and doubles the SIMD lanes.
import type { Archive } from "../../colony.js";
import type { Evaluated } from "../../state.js";
import { dropLeader, FILLING, leastWorthy, putLeader } from "./archive.js";

const { fround } = Math;

/** Scaled values are cut off here, so that one huge value cannot swallow the others in a sum. */
const FAR = 256;
/** Keeps the pressure between near twins finite. */
const SOFTENING = 1 / 1024;

export function place(archive: Archive, leader: number): void {
  const { columns, origin, scale, scaled } = archive;
  let sum = 0;
  for (let k = 0; k < archive.objectives; k++) {
    const at = k * archive.capacity + leader;
    const value = (0.5 * columns[at] - 0.5 * origin[k]) * scale[k] * 2;
    scaled[at] = Math.min(Math.max(value, -FAR), FAR);
    sum = fround(sum + scaled[at]);
  }
  archive.sums[leader] = sum;
}

/** Sets `joint` to Σ max(leader[k], other[k]) for the first `count` others. */
function join({ scaled, joint, capacity, objectives }: Archive, leader: number, count: number): void {
  // A branch here would be mispredicted half of the time, so the greater value is picked by its index.
  const end = objectives * capacity;
  for (let other = 0; other < count; other++) {
    let sum = 0;
    for (let column = 0; column < end; column += capacity) {
      const toLeader = -(scaled[column + other] < scaled[column + leader]) & (leader - other);
      sum = fround(sum + scaled[column + other + toLeader]);
    }
    joint[other] = sum;
  }
}

function pressure(joint: number, sum: number): number {
  const softened = fround(fround(joint - sum) + SOFTENING);
  return fround(1 / fround(softened * softened));
}

/** The four partial sums that the SIMD lanes keep. */
const lanes = new Float32Array(4);

/**
 * For a leader that has just been joined with all before it, writes to `pressed` what it and they are worth together.
 * Returns the least worth among the others.
 */
function press({ joint, sums, worth }: Archive, leader: number, pressed: Float32Array): number {
  const own = sums[leader];
  let least = Infinity;
  lanes.fill(0);
  for (let other = 0; other < leader; other++) {
    const left = fround(worth[other] - pressure(joint[other], sums[other]));
    lanes[other & 3] += pressure(joint[other], own);
    if (left < least) least = left;
    pressed[other] = left;
  }
  pressed[leader] = -(fround(fround(lanes[0] + lanes[1]) + lanes[2]) + lanes[3]);
  return least;
}

function remove(archive: Archive, leader: number): void {
  const { joint, sums, worth, scaled, capacity } = archive;
  const size = archive.size[0];
  join(archive, leader, size);
  for (let other = 0; other < size; other++) worth[other] += pressure(joint[other], sums[other]);
  for (let column = 0; column < archive.objectives * capacity; column += capacity) {
    scaled[column + leader] = scaled[column + size - 1];
  }
  sums[leader] = sums[size - 1];
  dropLeader(archive, leader);
}

export function appraiseSurface(archive: Archive): void {
  for (let leader = 0; leader < archive.size[0]; leader++) {
    place(archive, leader);
    join(archive, leader, leader);
    press(archive, leader, archive.worth);
  }
}

/** Removes the leaders that the last one dominates, and returns the greatest shortfall among them. */
function removeBeaten(archive: Archive): number {
  const { joint, sums, order: beaten } = archive;
  const newcomer = archive.size[0] - 1;
  let count = 0;
  let advance = 0;
  for (let other = 0; other < newcomer; other++) {
    if (joint[other] !== sums[other]) continue;
    beaten[count++] = other;
    advance = Math.max(advance, fround(sums[other] - sums[newcomer]));
  }
  archive.latest[0] = newcomer;
  while (count > 0) remove(archive, beaten[--count]);
  return advance;
}

/** Makes a point of the batch a leader if it deserves to be one. Returns what the front has gained. */
export function offerToSurface(archive: Archive, batch: Evaluated, index: number, swarm: number): number {
  const { joint, sums } = archive;
  const size = archive.size[0];
  for (let k = 0; k < batch.objectives; k++) {
    archive.columns[k * archive.capacity + size] = batch.values[index * batch.objectives + k];
  }
  place(archive, size);
  join(archive, size, size);
  let nearest = Infinity;
  let beats = false;
  for (let other = 0; other < size; other++) {
    if (joint[other] < nearest) nearest = joint[other];
    if (joint[other] === sums[other]) beats = true;
  }
  const lead = fround(nearest - sums[size]);
  if (lead === 0) return 0;

  const pressed = archive.pressed;
  const least = press(archive, size, pressed);
  const crowded = size === archive.limit && !beats;
  // Most newcomers to a full front would be the least worthy themselves.
  if (crowded && pressed[size] <= least) return 0;
  for (let other = 0; other <= size; other++) archive.worth[other] = pressed[other];
  putLeader(archive, size, batch, index, swarm);
  if (crowded) remove(archive, leastWorthy(archive));
  return (beats ? removeBeaten(archive) : 0) + FILLING * lead;
}
