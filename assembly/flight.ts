// One particle's flight:
//   v = 0.4 v + 1.5 r1 (best - x) + 1.5 r2 (leader - x)
//   x = x + v, and where that leaves the cube, x is clamped and v reversed
import { Doubles, Ints } from "./arrays";
import { uniform } from "./random";

const INERTIA = 0.4;
const ATTRACTION = 1.5;

export function fly(random: Ints, x: Doubles, v: Doubles, best: Doubles, leader: Doubles, dimensions: i32): void {
  const toBest = f64x2.splat(ATTRACTION * uniform(random));
  const toLeader = f64x2.splat(ATTRACTION * uniform(random));
  const inertia = f64x2.splat(INERTIA);
  const zero = f64x2.splat(0);
  const one = f64x2.splat(1);
  for (let d = 0; d < dimensions; d += 2) {
    const position = x.pair(d);
    let velocity = f64x2.mul(inertia, v.pair(d));
    velocity = f64x2.add(velocity, f64x2.mul(toBest, f64x2.sub(best.pair(d), position)));
    velocity = f64x2.add(velocity, f64x2.mul(toLeader, f64x2.sub(leader.pair(d), position)));
    const free = f64x2.add(position, velocity);
    const clamped = f64x2.pmin(f64x2.pmax(free, zero), one);
    velocity = v128.bitselect(f64x2.neg(velocity), velocity, f64x2.ne(free, clamped));
    if (d + 1 < dimensions) {
      x.setPair(d, clamped);
      v.setPair(d, velocity);
    } else {
      x[d] = f64x2.extract_lane(clamped, 0);
      v[d] = f64x2.extract_lane(velocity, 0);
    }
  }
}
