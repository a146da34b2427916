import { limits } from "../limits.js";
import { outOfRange } from "../validate.js";
import { inOrder, member, readDeclaration } from "./fields.js";
import type { Candidate, Value } from "./types/problem.js";
import { type Axis, coordinateOf, readValue, readVariable, valueAt } from "./variables.js";

/**
 * The decision space. It translates between three forms of a point: the algorithm's *position* in the unit cube,
 * the run's *values* (one number per variable, in the user's units) and the user's *candidate*.
 */
export class Space {
  readonly names: readonly string[] | undefined;
  readonly axes: readonly Axis[];
  /** At least 1, so that algorithms need no special case for a problem whose variables are all fixed. */
  readonly dimensions: number;
  /** The number of different candidates, `Infinity` if a variable is real. */
  readonly size: number;
  /** Whether every variable is real, on a linear scale and not fixed. */
  readonly plain: boolean;
  /** The stretches of neighbouring variables that have the same bounds. */
  private readonly stretches: { readonly min: number; readonly max: number; end: number }[] = [];
  /** Copying these is the quickest way to a fresh candidate. */
  private readonly list: number[] = [];
  private readonly record: Record<string, Value>;

  /** `salt` varies the way in which ties between choices fall from seed to seed. */
  constructor(
    variables: unknown,
    private readonly salt: number,
  ) {
    const expected = "an array or an object of ranges and choices";
    const { names, members } = readDeclaration("variables", variables, expected, limits.variables);
    this.names = names;
    this.axes = members.map((variable, i) => readVariable(member("variables", names, i), variable));
    this.record = Object.fromEntries((names ?? []).map((name) => [name, 0.5]));
    this.size = 1;
    this.plain = true;
    let dimensions = 0;
    for (const [i, axis] of this.axes.entries()) {
      const last = this.stretches.at(-1);
      if (last?.min === axis.min && last.max === axis.max) last.end++;
      else this.stretches.push({ min: axis.min, max: axis.max, end: i + 1 });
      this.list.push(0.5);
      dimensions += axis.dimensions;
      if (axis.dimensions > 0) this.size *= axis.integer ? axis.max - axis.min + 1 : Infinity;
      if (axis.integer || axis.log || axis.dimensions === 0) this.plain = false;
    }
    if (dimensions > limits.variables) {
      throw outOfRange("the number of variables, counting each choice,", `at most ${limits.variables}`, dimensions);
    }
    this.dimensions = Math.max(1, dimensions);
  }

  /** Writes the values of the position at `positions[from]` to `values[to]`. */
  decode(positions: Float64Array, from: number, values: Float64Array, to: number): void {
    if (this.plain) this.decodePlain(positions, from, values, to);
    else this.decodeMixed(positions, from, values, to);
  }

  /** A fresh candidate straight from a position, in a plain space. */
  plainCandidate(positions: Float64Array, from: number): Candidate {
    this.decodePlain(positions, from, undefined, 0);
    return this.names ? this.candidate(this.list, 0) : this.list.slice();
  }

  private decodeMixed(positions: Float64Array, from: number, values: Float64Array, to: number): void {
    const { axes } = this;
    for (let d = 0; d < this.dimensions; d++) checkCoordinate(positions[from + d]);
    for (let i = 0, at = from; i < axes.length; at += axes[i++].dimensions) {
      const axis = axes[i];
      if (axis.dimensions === 1) values[to + i] = valueAt(axis, positions[at]);
      else values[to + i] = axis.dimensions === 0 ? axis.min : this.choiceAt(positions, from, at, axis.dimensions);
    }
  }

  /** Writes to `values`, or else to `list`. Most of the run's own time goes here, hence the care. */
  private decodePlain(positions: Float64Array, from: number, values: Float64Array | undefined, to: number): void {
    const { stretches, list } = this;
    for (let s = 0, i = 0; s < stretches.length; s++) {
      const { min, max, end } = stretches[s];
      // Four at a time takes half as long, because the engine checks each array again on every turn of a loop.
      for (; i + 4 <= end; i += 4) {
        const u0 = positions[from + i];
        const u1 = positions[from + i + 1];
        const u2 = positions[from + i + 2];
        const u3 = positions[from + i + 3];
        const a = min * (1 - u0) + max * u0;
        const b = min * (1 - u1) + max * u1;
        const c = min * (1 - u2) + max * u2;
        const d = min * (1 - u3) + max * u3;
        if (!(a >= min && a <= max && b >= min && b <= max && c >= min && c <= max && d >= min && d <= max)) break;
        if (values === undefined) {
          list[i] = a;
          list[i + 1] = b;
          list[i + 2] = c;
          list[i + 3] = d;
        } else {
          values[to + i] = a;
          values[to + i + 1] = b;
          values[to + i + 2] = c;
          values[to + i + 3] = d;
        }
      }
      for (; i < end; i++) {
        const u = positions[from + i];
        let value = min * (1 - u) + max * u;
        if (!(value >= min && value <= max)) {
          checkCoordinate(u);
          value = value < min ? min : max;
        }
        if (values === undefined) list[i] = value;
        else values[to + i] = value;
      }
    }
  }

  /** A fresh candidate from the values at `values[from]`. */
  candidate(values: ArrayLike<number>, from: number): Candidate {
    const { axes, names } = this;
    if (names) {
      const record = { ...this.record };
      for (let i = 0; i < axes.length; i++) record[names[i]] = axes[i].choices?.[values[from + i]] ?? values[from + i];
      return record;
    }
    const list: Value[] = this.list.slice();
    for (let i = 0; i < axes.length; i++) {
      const { choices } = axes[i];
      if (choices) list[i] = choices[values[from + i]];
      else list[i] = values[from + i];
    }
    return list;
  }

  /** Checks a candidate that the user supplies, and returns its values. */
  read(field: string, candidate: unknown): number[] {
    const given = inOrder(field, candidate, this.names, this.axes.length);
    return this.axes.map((axis, i) => readValue(member(field, this.names, i), axis, given[i]));
  }

  /**
   * Moves a decoded point to the `wanted` values, and says whether it moved. The coordinates of variables that
   * already have their value stay as they are.
   */
  move(wanted: ArrayLike<number>, positions: Float64Array, from: number, values: Float64Array, to: number): boolean {
    const { axes } = this;
    let moved = false;
    for (let i = 0, at = from; i < axes.length; at += axes[i++].dimensions) {
      if (values[to + i] === wanted[i]) continue;
      moved = true;
      values[to + i] = wanted[i];
      if (axes[i].dimensions === 1) positions[at] = coordinateOf(axes[i], wanted[i]);
      else positions.fill(0.25, at, at + axes[i].dimensions)[at + wanted[i]] = 0.75;
    }
    return moved;
  }

  /** Whether the values at `values[from]` are those of a candidate. */
  contains(values: Float64Array, from: number): boolean {
    return this.axes.every(({ min, max, integer }, i) => {
      const value = values[from + i];
      return value >= min && value <= max && (!integer || Number.isInteger(value));
    });
  }

  /**
   * The choice with the largest coordinate. Ties are common, because algorithms clamp to the cube's faces, so a hash
   * of the position breaks them: taking the first would favour the choices listed first.
   */
  private choiceAt(positions: Float64Array, from: number, at: number, count: number): number {
    let best = 0;
    let ties = 1;
    for (let k = 1; k < count; k++) {
      if (positions[at + k] > positions[at + best]) {
        best = k;
        ties = 1;
      } else if (positions[at + k] === positions[at + best]) ties++;
    }
    if (ties === 1) return best;
    let hash = scramble(this.salt + at - from);
    for (let d = 0; d < this.dimensions; d++) hash = scramble(hash ^ (positions[from + d] * 0x7fffffff));
    const top = positions[at + best];
    for (let skip = (hash >>> 0) % ties; skip > 0; ) if (positions[at + ++best] === top) skip--;
    return best;
  }
}

function checkCoordinate(u: number): void {
  if (!(u >= 0 && u <= 1)) throw outOfRange("each coordinate from the algorithm's ask()", "from 0 to 1", u);
}

/** Spreads every bit of a 32-bit integer over all the others. */
function scramble(bits: number): number {
  const once = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return twice ^ (twice >>> 16);
}
