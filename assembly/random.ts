import { Doubles, Ints } from "./arrays";

/** Chris Doty-Humphrey's sfc32 generator, on four words of state. */
function nextWord(state: Ints): u32 {
  const b = state[1];
  const c = state[2];
  const counter = state[3];
  const result = state[0] + b + counter;
  state[0] = b ^ (b >>> 9);
  state[1] = c + (c << 3);
  state[2] = rotl<i32>(c, 21) + result;
  state[3] = counter + 1;
  return u32(result);
}

/** Uniform in [0, 1). */
export function uniform(state: Ints): f64 {
  return f64(nextWord(state)) * (1.0 / 4294967296.0);
}

/** A whole number from 0 to `count - 1`. It is the floor of `uniform() * count`, without the conversions. */
export function below(state: Ints, count: i32): i32 {
  return i32((u64(nextWord(state)) * u64(u32(count))) >> 32);
}

/** Draws a point of the unit cube. */
export function scatter(state: Ints, position: Doubles, dimensions: i32): void {
  for (let d = 0; d < dimensions; d++) position[d] = uniform(state);
}
