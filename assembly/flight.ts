// One particle's flight:
//   v = 0.4 v + 1.5 r1 (best - x) + 1.5 r2 (leader - x)
//   x = x + v, and where that leaves the cube, x is clamped and v reversed
import { Doubles } from "./arrays";
import { uniform } from "./random";

const INERTIA = 0.4;
const ATTRACTION = 1.5;

export function fly(x: Doubles, v: Doubles, best: Doubles, leader: Doubles, dimensions: i32): void {
  const toBest = f64x2.splat(ATTRACTION * uniform());
  const toLeader = f64x2.splat(ATTRACTION * uniform());
  const inertia = f64x2.splat(INERTIA);
  const zero = f64x2.splat(0);
  const one = f64x2.splat(1);
  // With an odd number of dimensions the last pair reaches into the next row, so that is put back afterwards.
  const nextPosition = x[dimensions];
  const nextVelocity = v[dimensions];
  let d = 0;
  do {
    const position = x.pair(d);
    let velocity = f64x2.mul(inertia, v.pair(d));
    velocity = f64x2.add(velocity, f64x2.mul(toBest, f64x2.sub(best.pair(d), position)));
    velocity = f64x2.add(velocity, f64x2.mul(toLeader, f64x2.sub(leader.pair(d), position)));
    const free = f64x2.add(position, velocity);
    const clamped = f64x2.pmin(f64x2.pmax(free, zero), one);
    x.setPair(d, clamped);
    // The sign bit flips in the lanes that were clamped.
    v.setPair(d, v128.xor(velocity, i64x2.shl(f64x2.ne(free, clamped), 63)));
    d += 2;
  } while (d < dimensions);
  x[dimensions] = nextPosition;
  v[dimensions] = nextVelocity;
}
