import { type Axis, valueAt } from "./variables.js";

/** Indexes stay far below this. Masking with it tells the engine so, which spares it a check for overflow on each. */
const INDEX = 0x3fffffff;

/**
 * Scales positions to a space whose variables are all real, linear and free. With a quick `evaluate`, most of the run's
 * own time goes here. A value is `min + width · u`, which rises with `u`, and so needs no clamp if it ends on `max`.
 */
export class Box {
  /** Copying this is the quickest way to a fresh array of numbers. */
  readonly list: number[] = [];
  private readonly mins: Float64Array;
  private readonly widths: Float64Array;
  /** The variables for which it misses `max`, by rounding or overflow. They are scaled again, the slow way. */
  private readonly inexact: number[] = [];
  /** Whether all variables have the same bounds. */
  private readonly cubic: boolean;

  constructor(private readonly axes: readonly Axis[]) {
    this.mins = new Float64Array(axes.map(({ min }) => min));
    this.widths = new Float64Array(axes.map(({ min, max }) => max - min));
    this.cubic = axes.every(({ min, max }) => min === axes[0].min && max === axes[0].max);
    for (let i = 0; i < axes.length; i++) {
      this.list.push(0.5);
      if (this.mins[i] + this.widths[i] !== axes[i].max) this.inexact.push(i);
    }
  }

  /** A fresh array of the values of the position at `positions[from]`. */
  toList(positions: Float64Array, from: number): number[] {
    const { mins, widths, inexact } = this;
    const list = this.list.slice();
    let i = this.cubic
      ? fillAlike(list, positions, from, mins[0], widths[0])
      : fill(list, positions, from, mins, widths);
    for (; i < list.length; i++) list[i] = mins[i] + widths[i] * positions[from + i];
    for (let k = 0; k < inexact.length; k++) list[inexact[k]] = this.exactly(inexact[k], positions, from);
    return list;
  }

  /** Writes the values of `count` positions, from `positions[from]` on, to `target[to]`. */
  scale(positions: Float64Array, from: number, target: Float64Array, to: number, count = 1): void {
    const { mins, widths } = this;
    const size = mins.length;
    const total = count * size;
    const min = mins[0];
    const width = widths[0];
    let i = 0;
    for (const last = this.cubic ? total - 2 : -1; i <= last; i += 2) {
      const at = (from + i) & INDEX;
      const out = (to + i) & INDEX;
      const u1 = positions[at + 1];
      const u0 = positions[at];
      target[out + 1] = min + width * u1;
      target[out] = min + width * u0;
    }
    for (let d = i % size; i < total; i++, d = d + 1 < size ? d + 1 : 0) {
      target[to + i] = mins[d] + widths[d] * positions[from + i];
    }
    for (const d of this.inexact) {
      for (let row = 0; row < total; row += size) target[to + row + d] = this.exactly(d, positions, from + row);
    }
  }

  private exactly(variable: number, positions: Float64Array, from: number): number {
    return valueAt(this.axes[variable], positions[from + variable]);
  }
}

/**
 * Fills a list up to its last few values, and returns how far it got. Four at a time takes half as long, because the
 * engine checks each array again on every turn of a loop.
 */
function fill(list: number[], positions: Float64Array, from: number, mins: Float64Array, widths: Float64Array): number {
  let i = 0;
  for (const last = list.length - 4; i <= last; i = (i + 4) & INDEX) {
    const at = (from + i) & INDEX;
    const u3 = positions[at + 3];
    const u2 = positions[at + 2];
    const u1 = positions[at + 1];
    const u0 = positions[at];
    list[i + 3] = mins[i + 3] + widths[i + 3] * u3;
    list[i + 2] = mins[i + 2] + widths[i + 2] * u2;
    list[i + 1] = mins[i + 1] + widths[i + 1] * u1;
    list[i] = mins[i] + widths[i] * u0;
  }
  return i;
}

/** The same where all variables have the same bounds. */
function fillAlike(list: number[], positions: Float64Array, from: number, min: number, width: number): number {
  let i = 0;
  for (const last = list.length - 4; i <= last; i = (i + 4) & INDEX) {
    const at = (from + i) & INDEX;
    const u3 = positions[at + 3];
    const u2 = positions[at + 2];
    const u1 = positions[at + 1];
    const u0 = positions[at];
    list[i + 3] = min + width * u3;
    list[i + 2] = min + width * u2;
    list[i + 1] = min + width * u1;
    list[i] = min + width * u0;
  }
  return i;
}
