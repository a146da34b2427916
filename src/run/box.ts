import type { Axis } from "./variables.js";

/** Indexes stay far below this. Masking with it tells the engine so, which spares it a check for overflow on each. */
const INDEX = 0x3fffffff;

/**
 * Scales positions to a space whose variables are all real, linear and free. It gives the values of `valueAt`, only
 * sooner: with a quick `evaluate`, most of the run's own time goes here.
 */
export class Box {
  /** Copying this is the quickest way to a fresh array of numbers. */
  readonly list: number[] = [];
  private readonly mins: Float64Array;
  private readonly maxes: Float64Array;
  /** Whether all variables have the same bounds, with 0 between them, so that rounding cannot take a value outside. */
  private readonly cubic: boolean;

  constructor(axes: readonly Axis[]) {
    this.mins = new Float64Array(axes.map(({ min }) => min));
    this.maxes = new Float64Array(axes.map(({ max }) => max));
    this.cubic = axes.every(({ min, max }) => min === axes[0].min && max === axes[0].max && min <= 0 && max >= 0);
    for (let i = 0; i < axes.length; i++) this.list.push(0.5);
  }

  /** A fresh array of the values of the position at `positions[from]`. */
  toList(positions: Float64Array, from: number): number[] {
    const list = this.list.slice();
    const count = list.length;
    const min = this.mins[0];
    const max = this.maxes[0];
    let i = 0;
    // Four at a time takes half as long, because the engine checks each array again on every turn of a loop.
    for (const last = this.cubic ? count - 4 : -1; i <= last; i = (i + 4) & INDEX) {
      const at = (from + i) & INDEX;
      const u3 = positions[at + 3];
      const u2 = positions[at + 2];
      const u1 = positions[at + 1];
      const u0 = positions[at];
      list[i + 3] = min * (1 - u3) + max * u3;
      list[i + 2] = min * (1 - u2) + max * u2;
      list[i + 1] = min * (1 - u1) + max * u1;
      list[i] = min * (1 - u0) + max * u0;
    }
    for (const { mins, maxes } = this; i < count; i++) list[i] = between(mins[i], maxes[i], positions[from + i]);
    return list;
  }

  /** Writes the values of `count` positions, from `positions[from]` on, to `target[to]`. */
  scale(positions: Float64Array, from: number, target: Float64Array, to: number, count = 1): void {
    const { mins, maxes } = this;
    const total = count * mins.length;
    const min = mins[0];
    const max = maxes[0];
    let i = 0;
    for (const last = this.cubic ? total - 2 : -1; i <= last; i += 2) {
      const at = (from + i) & INDEX;
      const out = (to + i) & INDEX;
      const u1 = positions[at + 1];
      const u0 = positions[at];
      target[out + 1] = min * (1 - u1) + max * u1;
      target[out] = min * (1 - u0) + max * u0;
    }
    for (let d = i % mins.length; i < total; i++, d = d + 1 < mins.length ? d + 1 : 0) {
      target[to + i] = between(mins[d], maxes[d], positions[from + i]);
    }
  }
}

function between(min: number, max: number, u: number): number {
  const value = min * (1 - u) + max * u;
  if (value < min) return min;
  if (value > max) return max;
  return value;
}
