// Reads the parts of a saved search. Kernels trust their arrays, so every part is checked before it gets there.
import type { SavedState } from "./algorithm.js";

export function damaged(name: string): Error {
  return new Error(`the checkpoint is damaged: the algorithm's "${name}" does not fit this run`);
}

/** Fills the start of `target` with a saved array of `length` numbers, each of which must pass `isValid`. */
export function restoreArray(
  saved: SavedState,
  name: string,
  target: Float64Array | Float32Array | Int32Array,
  isValid: (value: number) => boolean = (value) => !Number.isNaN(value),
  length: number = target.length,
): void {
  const values = saved[name];
  if (!(values instanceof Float64Array || values instanceof Int32Array)) throw damaged(name);
  if (values.length !== length || length > target.length || !values.every(isValid)) throw damaged(name);
  target.set(values);
}

export function savedCount(saved: SavedState, name: string, max: number = Number.MAX_SAFE_INTEGER): number {
  const count = saved[name];
  if (typeof count !== "number" || !Number.isInteger(count) || count < 0 || count > max) throw damaged(name);
  return count;
}

export function savedPart(saved: SavedState, name: string): SavedState {
  const part = saved[name];
  if (typeof part !== "object" || part === null) throw damaged(name);
  return part as SavedState;
}

export function isInCube(coordinate: number): boolean {
  return coordinate >= 0 && coordinate <= 1;
}
