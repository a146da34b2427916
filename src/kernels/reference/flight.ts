// One particle's flight:
//   v = 0.4 v + 1.5 r1 (best - x) + 1.5 r2 (leader - x)
//   x = x + v, and where that leaves the cube, x is clamped and v reversed
import type { Flock, Leaders } from "../state.js";
import { uniform } from "./random.js";

const INERTIA = 0.4;
const ATTRACTION = 1.5;

/** Flies a particle whose position stands in `x` from `row` on. */
export function fly(
  { random, velocities, bests: { positions: bests } }: Pick<Flock, "random" | "velocities" | "bests">,
  particle: number,
  x: Float64Array,
  row: number,
  { positions: targets, dimensions }: Leaders,
  leader: number,
): void {
  const toBest = ATTRACTION * uniform(random);
  const toLeader = ATTRACTION * uniform(random);
  for (let d = 0, at = particle * dimensions, target = leader * dimensions; d < dimensions; d++, at++, target++) {
    const position = x[row + d];
    const velocity =
      INERTIA * velocities[at] + toBest * (bests[at] - position) + toLeader * (targets[target] - position);
    const free = position + velocity;
    const clamped = Math.min(Math.max(free, 0), 1);
    x[row + d] = clamped;
    velocities[at] = free === clamped ? velocity : -velocity;
  }
}
