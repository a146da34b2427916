import { checkInteger, checkKeys } from "../validate.js";

/** What a constrained problem's `evaluate` returns. A solution is feasible if no constraint is above 0. */
export interface ConstrainedValues {
  objectives: number[];
  constraints: number[];
}

/** A problem that `optimize` takes as it is, with a known front. */
export interface TestProblem<Values = number[] | ConstrainedValues> {
  /** `problemByName` builds the same problem from this name. */
  readonly name: string;
  readonly variables: [min: number, max: number][];
  /** A count of minimised objectives, or the direction of each. */
  readonly objectives: number | ("min" | "max")[];
  /** The number of constraints, if there are any. */
  readonly constraints?: number;
  readonly evaluate: (x: ArrayLike<number>) => Values;
  /**
   * Computes points spread over the Pareto front, in the problem's own signs. `points` asks for about that many:
   * 1,000 on a curve and 3,000 on a surface by default.
   */
  readonly referenceFront: (options?: { readonly points?: number }) => number[][];
}

export const CURVE_POINTS = 1000;
export const SURFACE_POINTS = 3000;

/** Turns a function from a number of points to a front into a problem's `referenceFront`. */
export function frontOf(defaultPoints: number, compute: (points: number) => number[][]): TestProblem["referenceFront"] {
  return (options = {}) => {
    checkKeys("referenceFront's options", options, ["points"]);
    return compute(checkInteger("points", options.points ?? defaultPoints, 10, 100_000));
  };
}

export const box = (count: number, min = 0, max = 1): [number, number][] =>
  Array.from({ length: count }, () => [min, max]);

/** The part of a name that records a size, which is empty for the usual size. */
export const suffix = (letter: "m" | "n" | "k", size: number, usual: number): string =>
  size === usual ? "" : `_${letter}${size}`;

/**
 * Optima for the `offset` variants: five values in turn, `step` apart. They lie away from the centre and the walls of
 * the box, where swarms that clamp or average land for free.
 */
export const offCentre = (count: number, first: number, step: number): Float64Array =>
  Float64Array.from({ length: count }, (_, i) => first + step * ((3 * (i + 1)) % 5));
