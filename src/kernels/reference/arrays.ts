/** Rows are short, and for those this loop beats `set`, which needs a new view of the source each time. */
export function copy(target: Float64Array, to: number, source: Float64Array, from: number, count: number): void {
  for (let index = 0; index < count; index++) target[to + index] = source[from + index];
}

/** The first index of the least among `size` elements. */
export function indexOfLeast(values: Float32Array, size: number): number {
  let best = 0;
  let least = Infinity;
  for (let index = 0; index < size; index++) {
    if (values[index] >= least) continue;
    least = values[index];
    best = index;
  }
  return best;
}
