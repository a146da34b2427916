import { simplex, sphere } from "./surfaces.js";

/**
 * The form of a WFG front. Each position variable in turn gives one objective, from the last down, as `share(x)` of
 * what is left, and leaves `rest(x)` of it to the others. `lastShare` stands in for the last objective's share.
 */
export interface Shape {
  readonly rest: (x: number) => number;
  readonly share: (x: number) => number;
  readonly lastShare: (x: number) => number;
  /** Points spread over the form for three or more objectives, before scaling. */
  readonly surface: (objectives: number, points: number) => number[][];
}

const { PI, cos, sin } = Math;
const convexRest = (x: number): number => 1 - cos((x * PI) / 2);
const convexShare = (x: number): number => 1 - sin((x * PI) / 2);
const concaveShare = (x: number): number => cos((x * PI) / 2);

/** The form's values at a position. */
export function heights(shape: Shape, position: ArrayLike<number>, objectives: number): number[] {
  const h = new Array<number>(objectives);
  let left = 1;
  for (let i = 0; i < objectives - 1; i++) {
    h[objectives - 1 - i] = left * (i === 0 ? shape.lastShare(position[i]) : shape.share(position[i]));
    left *= shape.rest(position[i]);
  }
  h[0] = left;
  return h;
}

export const concave: Shape = {
  rest: (x) => sin((x * PI) / 2),
  share: concaveShare,
  lastShare: concaveShare,
  surface: sphere,
};

/** WFG3's form. At the optimum every position variable but the first is 1/2, which leaves a line. */
export const line: Shape = {
  rest: (x) => x,
  share: (x) => 1 - x,
  lastShare: (x) => 1 - x,
  surface: (m, points) =>
    Array.from({ length: points }, (_, i) =>
      heights(line, new Float64Array(m).fill(0.5).fill(i / (points - 1), 0, 1), m),
    ),
};

export const mixed: Shape = {
  rest: convexRest,
  share: convexShare,
  lastShare: (x) => 1 - x - cos(10 * PI * x + PI / 2) / (10 * PI),
  surface: (m, points) => convexSurface(mixed, m, points),
};

export const disconnected: Shape = {
  rest: convexRest,
  share: convexShare,
  lastShare: (x) => 1 - x * cos(5 * PI * x) ** 2,
  surface: (m, points) => convexSurface(disconnected, m, points),
};

type Splits = [rest: number, share: number][];

/** The pairs of rest and share that no smaller position dominates, by falling share. */
function optimalSplits(share: Shape["share"]): Splits {
  const splits: Splits = [[0, 1]];
  for (let i = 1; i <= 20_000; i++) {
    const x = i / 20_000;
    if (share(x) < splits[splits.length - 1][1]) splits.push([convexRest(x), Math.max(0, share(x))]);
  }
  return splits;
}

/** Follows a direction to the front, one objective at a time. If it meets a gap, it takes the gap's edge. */
function follow(direction: number[], inner: Splits, outer: Splits): number[] {
  let h = [1];
  let aimed = direction[0];
  for (let k = 1; k < direction.length; k++) {
    const splits = k === direction.length - 1 ? outer : inner;
    const reached = h.reduce((sum, value) => sum + value);
    let [low, high] = [0, splits.length - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (splits[middle][1] * aimed > splits[middle][0] * reached * direction[k]) low = middle + 1;
      else high = middle;
    }
    h = joined(h, splits[low]);
    aimed += direction[k];
  }
  return h;
}

const joined = (h: number[], [rest, share]: Splits[number]): number[] => [...h.map((value) => value * rest), share];

function convexSurface(shape: Shape, objectives: number, points: number): number[][] {
  const [inner, outer] = [optimalSplits(shape.share), optimalSplits(shape.lastShare)];
  const surface = simplex(objectives, points).map((direction) => follow(direction, inner, outer));
  // The upper pieces of a broken front are too narrow for the lattice, so the lower rim of each piece joins in.
  const rim = simplex(objectives - 1, points / 100).map((direction) => follow(direction, inner, inner));
  for (let i = 0; i < outer.length - 1; i++) {
    if (outer[i + 1][0] - outer[i][0] > 0.001) for (const h of rim) surface.push(joined(h, outer[i]));
  }
  return Array.from(new Map(surface.map((h) => [h.join(), h])).values());
}
