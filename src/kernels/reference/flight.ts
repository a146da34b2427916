// One particle's flight:
//   v = 0.4 v + 1.5 r1 (best - x) + 1.5 r2 (leader - x)
//   x = x + v, and where that leaves the cube, x is clamped and v reversed
import type { Flock, Leaders } from "../state.js";
import { uniform } from "./random.js";

const INERTIA = 0.4;
const ATTRACTION = 1.5;

export function fly(flock: Flock, particle: number, leaders: Leaders, leader: number): void {
  const { positions, dimensions } = flock.particles;
  const { velocities } = flock;
  const bests = flock.bests.positions;
  const targets = leaders.positions;
  const toBest = ATTRACTION * uniform(flock.random);
  const toLeader = ATTRACTION * uniform(flock.random);
  for (let d = 0, at = particle * dimensions, target = leader * dimensions; d < dimensions; d++, at++, target++) {
    const position = positions[at];
    const velocity =
      INERTIA * velocities[at] + toBest * (bests[at] - position) + toLeader * (targets[target] - position);
    const free = position + velocity;
    const clamped = Math.min(Math.max(free, 0), 1);
    positions[at] = clamped;
    velocities[at] = free === clamped ? velocity : -velocity;
  }
}
