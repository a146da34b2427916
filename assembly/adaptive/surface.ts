// The archive for three objectives and more. With objectives scaled to the front, the shortfall of b against a is
//   s(a, b) = Σ max(0, b[k] - a[k]) = Σ max(a[k], b[k]) - Σ a[k],
// which is 0 if b dominates a. Each b presses on a with 1 / s², and a leader's worth is minus the pressure on it. So
// leaders are worth little where they crowd or lag behind. Single precision is enough, and doubles the SIMD lanes.
import { Floats } from "../arrays";
import { Evaluated } from "../state";
import { dropLeader, FILLING, leastWorthy, putLeader } from "./archive";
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
  const joint = archive.joint;
  const capacity = archive.capacity;
  const firsts = archive.scaled;
  const seconds = firsts.from(capacity);
  const thirds = seconds.from(capacity);
  const first = f32x4.splat(firsts[leader]);
  const second = f32x4.splat(seconds[leader]);
  const third = f32x4.splat(thirds[leader]);
  let other = 0;
  do {
    const a = firsts.from(other);
    const b = seconds.from(other);
    const c = thirds.from(other);
    const low = f32x4.add(f32x4.pmax(a.quad(0), first), f32x4.pmax(b.quad(0), second));
    const high = f32x4.add(f32x4.pmax(a.quad(4), first), f32x4.pmax(b.quad(4), second));
    joint.from(other).setQuad(0, f32x4.add(low, f32x4.pmax(c.quad(0), third)));
    joint.from(other).setQuad(4, f32x4.add(high, f32x4.pmax(c.quad(4), third)));
    other += 8;
  } while (other < count);
  for (let k = 3; k < archive.objectives; k++) {
    const column = firsts.from(k * capacity);
    const value = f32x4.splat(column[leader]);
    other = 0;
    do {
      joint.setQuad(other, f32x4.add(joint.quad(other), f32x4.pmax(column.quad(other), value)));
      other += 4;
    } while (other < count);
  }
  joint.setQuad(count, f32x4.splat(Infinity));
  joint.setQuad(count + 4, f32x4.splat(Infinity));
}

function pressure(shortfall: v128): v128 {
  const softened = f32x4.add(shortfall, f32x4.splat(SOFTENING));
  return f32x4.div(f32x4.splat(1), f32x4.mul(softened, softened));
}

/**
 * For a leader that has just been joined with all before it, writes to `pressed` what it and they are worth together.
 * Returns the least worth among the others.
 */
function press(archive: Archive, leader: i32, pressed: Floats): f32 {
  const own = f32x4.splat(archive.sums[leader]);
  const joint = archive.joint;
  const sums = archive.sums;
  const worth = archive.worth;
  let total = f32x4.splat(0);
  let least = f32x4.splat(Infinity);
  let other = 0;
  do {
    const both = joint.quad(other);
    const left = f32x4.sub(worth.quad(other), pressure(f32x4.sub(both, sums.quad(other))));
    total = f32x4.add(total, pressure(f32x4.sub(both, own)));
    least = f32x4.pmin(least, left);
    pressed.setQuad(other, left);
    other += 4;
  } while (other < leader);
  const firstHalf = f32x4.extract_lane(total, 0) + f32x4.extract_lane(total, 1);
  pressed[leader] = -(firstHalf + f32x4.extract_lane(total, 2) + f32x4.extract_lane(total, 3));
  return Floats.least(least);
}

function remove(archive: Archive, leader: i32): void {
  const size = archive.size[0];
  const joint = archive.joint;
  const sums = archive.sums;
  const worth = archive.worth;
  join(archive, leader, size);
  let other = 0;
  do {
    worth.setQuad(other, f32x4.add(worth.quad(other), pressure(f32x4.sub(joint.quad(other), sums.quad(other)))));
    other += 4;
  } while (other < size);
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
    press(archive, leader, archive.worth);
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
  let other = 0;
  do {
    const low = joint.from(other).quad(0);
    const high = joint.from(other).quad(4);
    nearest = f32x4.pmin(nearest, f32x4.pmin(low, high));
    beats = v128.or(beats, v128.or(f32x4.eq(low, sums.from(other).quad(0)), f32x4.eq(high, sums.from(other).quad(4))));
    other += 8;
  } while (other < size);
  const lead = f64(Floats.least(nearest) - sums[size]);
  if (lead === 0) return 0;

  const pressed = archive.pressed;
  const least = press(archive, size, pressed);
  const crowded = size === archive.limit && !v128.any_true(beats);
  // Most newcomers to a full front would be the least worthy themselves.
  if (crowded && pressed[size] <= least) return 0;
  for (other = 0; other < size; other += 4) archive.worth.setQuad(other, pressed.quad(other));
  archive.worth[size] = pressed[size];
  putLeader(archive, size, batch, index, swarm);
  if (crowded) remove(archive, leastWorthy(archive));
  return (v128.any_true(beats) ? f64(removeBeaten(archive)) : 0) + FILLING * lead;
}
