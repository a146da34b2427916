// The archive for three objectives and more. With objectives scaled to the front, the shortfall of b against a is
//   s(a, b) = Σ max(0, b[k] - a[k]) = Σ max(a[k], b[k]) - Σ a[k],
// which is 0 if b dominates a. Each b presses on a with 1 / s², and a leader's worth is minus the pressure on it. So
// leaders are worth little where they crowd or lag behind. Single precision is enough, and doubles the SIMD lanes.
import { Floats } from "../arrays";
import { Evaluated } from "../state";
import { addLeader, dropLeader, FILLING, leastWorthy } from "./archive";
import { Archive } from "./state";

/** Scaled values are cut off here, so that one huge value cannot swallow the others in a sum. */
const FAR: f64 = 256;
/** Keeps the pressure between near twins finite. */
const SOFTENING: f32 = 1.0 / 1024;

function place(archive: Archive, leader: i32): void {
  let sum: f32 = 0;
  for (let k = 0; k < archive.objectives; k++) {
    const at = k * archive.capacity + leader;
    const scaled = (0.5 * archive.columns[at] - 0.5 * archive.origin[k]) * archive.scale[k] * 2;
    archive.scaled[at] = f32(abs(scaled) > FAR ? copysign(FAR, scaled) : scaled);
    sum += archive.scaled[at];
  }
  archive.sums[leader] = sum;
}

/** Sets `joint` to Σ max(leader[k], other[k]) for the first `count` others. Padding is infinite, and exerts nothing. */
function join(archive: Archive, leader: i32, count: i32): void {
  const scaled = archive.scaled;
  const joint = archive.joint;
  const capacity = archive.capacity;
  const end = archive.objectives * capacity;
  for (let other = 0; other < count; other += 8) {
    let sum0 = f32x4.splat(0);
    let sum1 = sum0;
    for (let column = 0; column < end; column += capacity) {
      const value = v128.load32_splat(scaled.address(column + leader));
      sum0 = f32x4.add(sum0, f32x4.pmax(scaled.quad(column + other), value));
      sum1 = f32x4.add(sum1, f32x4.pmax(scaled.quad(column + other + 4), value));
    }
    joint.setQuad(other, sum0);
    joint.setQuad(other + 4, sum1);
  }
  for (let other = count; (other & 3) !== 0; other++) joint[other] = Infinity;
}

function pressure(shortfall: v128): v128 {
  const softened = f32x4.add(shortfall, f32x4.splat(SOFTENING));
  return f32x4.div(f32x4.splat(1), f32x4.mul(softened, softened));
}

/** Enters the pressures between a leader and all before it, with whom it has just been joined. */
function press(archive: Archive, leader: i32): void {
  const own = f32x4.splat(archive.sums[leader]);
  const joint = archive.joint;
  const sums = archive.sums;
  const worth = archive.worth;
  let total = f32x4.splat(0);
  for (let other = 0; other < leader; other += 4) {
    total = f32x4.add(total, pressure(f32x4.sub(joint.quad(other), own)));
    worth.setQuad(other, f32x4.sub(worth.quad(other), pressure(f32x4.sub(joint.quad(other), sums.quad(other)))));
  }
  const firstHalf = f32x4.extract_lane(total, 0) + f32x4.extract_lane(total, 1);
  worth[leader] = -(firstHalf + f32x4.extract_lane(total, 2) + f32x4.extract_lane(total, 3));
}

function remove(archive: Archive, leader: i32): void {
  const size = archive.size[0];
  const joint = archive.joint;
  const sums = archive.sums;
  const worth = archive.worth;
  join(archive, leader, size);
  for (let other = 0; other < size; other += 4) {
    worth.setQuad(other, f32x4.add(worth.quad(other), pressure(f32x4.sub(joint.quad(other), sums.quad(other)))));
  }
  for (let column = 0; column < archive.objectives * archive.capacity; column += archive.capacity) {
    archive.scaled[column + leader] = archive.scaled[column + size - 1];
  }
  sums[leader] = sums[size - 1];
  dropLeader(archive, leader);
}

export function appraiseSurface(archive: Archive): void {
  for (let leader = 0; leader < archive.size[0]; leader++) {
    place(archive, leader);
    join(archive, leader, leader);
    press(archive, leader);
  }
}

/** Removes the leaders that the last one dominates, and returns the greatest shortfall among them. */
function removeBeaten(archive: Archive): f32 {
  const newcomer = archive.size[0] - 1;
  const beaten = archive.order;
  let count = 0;
  let advance: f32 = 0;
  for (let other = 0; other < newcomer; other++) {
    if (archive.joint[other] !== archive.sums[other]) continue;
    beaten[count++] = other;
    advance = max(advance, archive.sums[other] - archive.sums[newcomer]);
  }
  archive.latest[0] = newcomer;
  while (count > 0) remove(archive, beaten[--count]);
  return advance;
}

/** Makes a point of the batch a leader if it deserves to be one. Returns what the front has gained. */
export function offerToSurface(archive: Archive, batch: Evaluated, index: i32, swarm: i32): f64 {
  const joint = archive.joint;
  const sums = archive.sums;
  const size = archive.size[0];
  for (let k = 0; k < batch.objectives; k++) {
    archive.columns[k * archive.capacity + size] = batch.values[index * batch.objectives + k];
  }
  place(archive, size);
  join(archive, size, size);
  let nearest = f32x4.splat(Infinity);
  let beats = i32x4.splat(0);
  for (let other = 0; other < size; other += 4) {
    nearest = f32x4.pmin(nearest, joint.quad(other));
    beats = v128.or(beats, f32x4.eq(joint.quad(other), sums.quad(other)));
  }
  const lead = f64(Floats.least(nearest) - sums[size]);
  if (lead === 0) return 0;

  press(archive, addLeader(archive, batch, index, swarm));
  if (v128.any_true(beats)) return f64(removeBeaten(archive)) + FILLING * lead;
  if (size === archive.limit) {
    const loser = leastWorthy(archive);
    remove(archive, loser);
    if (loser === size) return 0;
  }
  return FILLING * lead;
}
