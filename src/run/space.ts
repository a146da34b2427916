import { limits } from "../limits.js";
import { outOfRange } from "../validate.js";
import { Box, newList } from "./box.js";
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
  /** Present if every variable is real, on a linear scale and not fixed. */
  readonly box: Box | undefined;
  /** Copying this is the quickest way to a fresh candidate with names. */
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
    // Parsing gives an object that holds all its members in itself, which makes it quick to copy.
    this.record = names && JSON.parse(`{${names.map((name) => `${JSON.stringify(name)}:0.5`)}}`);
    this.size = 1;
    let dimensions = 0;
    for (const axis of this.axes) {
      dimensions += axis.dimensions;
      if (axis.dimensions > 0) this.size *= axis.integer ? axis.max - axis.min + 1 : Infinity;
    }
    if (this.axes.every((axis) => !axis.integer && !axis.log && axis.dimensions > 0)) this.box = new Box(this.axes);
    if (dimensions > limits.variables) {
      throw outOfRange("the number of variables, counting each choice,", `at most ${limits.variables}`, dimensions);
    }
    this.dimensions = Math.max(1, dimensions);
  }

  /** Writes the values of the position at `positions[from]` to `values[to]`. */
  decode(positions: Float64Array, from: number, values: Float64Array, to: number): void {
    if (this.box) this.box.scale(positions, from, values, to);
    else this.decodeMixed(positions, from, values, to);
  }

  private decodeMixed(positions: Float64Array, from: number, values: Float64Array, to: number): void {
    const { axes } = this;
    for (let i = 0, at = from; i < axes.length; at += axes[i++].dimensions) {
      const axis = axes[i];
      if (axis.dimensions === 1) values[to + i] = valueAt(axis, positions[at]);
      else values[to + i] = axis.dimensions === 0 ? axis.min : this.choiceAt(positions, from, at, axis.dimensions);
    }
  }

  /** A fresh candidate from the values at `values[from]`. */
  candidate(values: ArrayLike<number>, from: number): Candidate {
    const { axes, names, box } = this;
    if (names) {
      const record = { ...this.record };
      for (let i = 0; i < axes.length; i++) record[names[i]] = axes[i].choices?.[values[from + i]] ?? values[from + i];
      return record;
    }
    if (box) {
      const copy = newList(axes.length);
      for (let i = 0; i < copy.length; i++) copy[i] = values[from + i];
      return copy;
    }
    const list: Value[] = [];
    for (let i = 0; i < axes.length; i++) {
      const { choices } = axes[i];
      if (choices) list.push(choices[values[from + i]]);
      else list.push(values[from + i]);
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
      else favour(positions.subarray(at, at + axes[i].dimensions), wanted[i]);
    }
    // Ties between choices fall by the whole position, so they could fall otherwise once any part of it has moved.
    for (let i = 0, at = from; moved && i < axes.length; at += axes[i++].dimensions) {
      if (axes[i].dimensions < 2) continue;
      const coordinates = positions.subarray(at, at + axes[i].dimensions);
      if (coordinates.some((u, k) => k !== wanted[i] && u === coordinates[wanted[i]])) favour(coordinates, wanted[i]);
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

/** Sets a variable's coordinates so that this choice wins. */
function favour(coordinates: Float64Array, choice: number): void {
  coordinates.fill(0.25)[choice] = 0.75;
}

/** Spreads every bit of a 32-bit integer over all the others. */
function scramble(bits: number): number {
  const once = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return twice ^ (twice >>> 16);
}
