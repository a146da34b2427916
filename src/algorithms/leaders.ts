// Sets of leaders and batches as the algorithms handle them outside the kernels.
import { createLeaders, type Evaluated, type Leaders } from "../kernels/state.js";
import type { Batch, SavedState } from "./algorithm.js";
import { isInCube, restoreArray, savedCount } from "./saved.js";

/** Copies the outcome of a batch to the positions that were asked for. */
export function takeBatch(target: Evaluated, batch: Batch): void {
  if (batch.moved) target.positions.set(batch.positions);
  target.values.set(batch.objectives);
  target.violations.set(batch.violations);
  target.firstId[0] = batch.firstId;
}

/** Draws the state of the kernels' generator from the run's. */
export function seedGenerator(state: Int32Array, random: () => number): void {
  for (let word = 0; word < state.length; word++) state[word] = random() * 2 ** 32;
}

export function leaderIds(leaders: Leaders): Float64Array {
  return leaders.ids.slice(0, leaders.size[0]);
}

/** The leaders without their spare capacity. */
export function saveLeaders(leaders: Leaders): SavedState {
  const size = leaders.size[0];
  const columns = new Float64Array(size * leaders.objectives);
  for (let k = 0; k < leaders.objectives; k++) {
    columns.set(leaders.columns.subarray(k * leaders.capacity, k * leaders.capacity + size), k * size);
  }
  const positions = leaders.positions.subarray(0, size * leaders.dimensions);
  return { size, violation: leaders.violation, columns, positions, ids: leaderIds(leaders) };
}

/** Rebuilds saved leaders, in a set that holds at least `room`. */
export function restoreLeaders(saved: SavedState, dimensions: number, objectives: number, room: number): Leaders {
  const size = savedCount(saved, "size", saved.ids instanceof Float64Array ? saved.ids.length : 0);
  const leaders = createLeaders(dimensions, objectives, Math.max(size, room));
  leaders.size[0] = size;
  restoreArray(saved, "violation", leaders.violation);
  restoreArray(saved, "positions", leaders.positions, isInCube, size * dimensions);
  restoreArray(saved, "ids", leaders.ids, Number.isInteger, size);
  restoreArray(saved, "columns", leaders.columns, Number.isFinite, size * objectives);
  for (let k = objectives - 1; k > 0; k--) leaders.columns.copyWithin(k * leaders.capacity, k * size, (k + 1) * size);
  return leaders;
}

/** The same leaders in a set that holds `room`. */
export function enlarged(leaders: Leaders, room: number): Leaders {
  const { dimensions, objectives, capacity } = leaders;
  const larger = createLeaders(dimensions, objectives, room);
  for (const name of ["size", "positions", "violation", "ids"] as const) larger[name].set(leaders[name]);
  for (let k = 0; k < objectives; k++) {
    larger.columns.set(leaders.columns.subarray(k * capacity, (k + 1) * capacity), k * larger.capacity);
  }
  return larger;
}
