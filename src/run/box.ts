import { outOfRange } from "../validate.js";
import type { Axis } from "./variables.js";

/**
 * Scales positions to a space whose variables are all real, linear and free. It gives the values of `valueAt`, only
 * sooner: with a quick `evaluate`, most of the run's own time goes here.
 */
export class Box {
  /** Copying this is the quickest way to a fresh array of numbers. */
  readonly list: number[] = [];
  private readonly mins: Float64Array;
  private readonly maxes: Float64Array;
  /** Whether the variables are many, and all have the same bounds. */
  private readonly cubic: boolean;

  constructor(axes: readonly Axis[]) {
    this.mins = new Float64Array(axes.map(({ min }) => min));
    this.maxes = new Float64Array(axes.map(({ max }) => max));
    this.cubic = axes.length >= 4 && axes.every(({ min, max }) => min === axes[0].min && max === axes[0].max);
    for (let i = 0; i < axes.length; i++) this.list.push(0.5);
  }

  /** Writes the values of the position at `positions[from]` to `target[to]`, or else to `list`. */
  scale(positions: Float64Array, from: number, target: Float64Array | undefined, to: number, list = this.list): void {
    const { mins, maxes } = this;
    const count = list.length;
    for (let i = this.cubic ? this.scaleFours(positions, from, target, to, list, count) : 0; i < count; i++) {
      const u = positions[from + i];
      const min = mins[i];
      const max = maxes[i];
      let value = min * (1 - u) + max * u;
      if (!(value >= min && value <= max)) {
        checkCoordinate(u);
        value = value < min ? min : max;
      }
      // A store that meets both kinds of array would be slow for both.
      if (target === undefined) list[i] = value;
      else target[to + i] = value;
    }
  }

  /** Fills `target` with the values of the positions that follow one another from `positions[from]`. */
  scaleAll(positions: Float64Array, from: number, target: Float64Array): void {
    const width = this.list.length;
    const done = this.cubic ? this.scaleFours(positions, from, target, 0, this.list, target.length) : 0;
    for (let at = done - (done % width); at < target.length; at += width) this.scale(positions, from + at, target, at);
  }

  /**
   * Four at a time takes half as long, because the engine checks each array again on every turn of a loop. Returns
   * how many are done: it leaves the last few, and stops at a value that rounding has put out of bounds.
   */
  private scaleFours(
    positions: Float64Array,
    from: number,
    target: Float64Array | undefined,
    to: number,
    list: number[],
    count: number,
  ): number {
    const min = this.mins[0];
    const max = this.maxes[0];
    const last = count - 4;
    let i = 0;
    for (; i <= last; i += 4) {
      const u0 = positions[from + i];
      const u1 = positions[from + i + 1];
      const u2 = positions[from + i + 2];
      const u3 = positions[from + i + 3];
      const a = min * (1 - u0) + max * u0;
      const b = min * (1 - u1) + max * u1;
      const c = min * (1 - u2) + max * u2;
      const d = min * (1 - u3) + max * u3;
      if (!(a >= min && a <= max && b >= min && b <= max && c >= min && c <= max && d >= min && d <= max)) break;
      if (target === undefined) {
        list[i] = a;
        list[i + 1] = b;
        list[i + 2] = c;
        list[i + 3] = d;
      } else {
        target[to + i] = a;
        target[to + i + 1] = b;
        target[to + i + 2] = c;
        target[to + i + 3] = d;
      }
    }
    return i;
  }
}

/** Refuses a coordinate outside the unit cube. */
export function checkCoordinate(u: number): void {
  if (!(u >= 0 && u <= 1)) throw outOfRange("each coordinate from the algorithm's ask()", "from 0 to 1", u);
}
