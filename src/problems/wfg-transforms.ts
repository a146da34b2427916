// The building blocks of the WFG toolkit, with their names in Huband et al. (2006). All map [0, 1] to [0, 1].
const { PI, abs, ceil, cos, floor, max, min } = Math;

/** Undoes rounding past either end, which a later power would turn into NaN. */
export const unit = (y: number): number => min(1, max(0, y));

/** b_flat: the value is `a` from `b` to `c`. */
export function flat(y: number, a: number, b: number, c: number): number {
  if (y < b) return unit(a - (a * (b - y)) / b);
  return y > c ? unit(a + ((1 - a) * (y - c)) / (1 - c)) : a;
}

/** b_param, with the constants that WFG7 to 9 share: a power of `y` that depends on `u`. */
export function biased(y: number, u: number): number {
  const a = 0.98 / 49.98;
  return y ** (0.02 + 49.98 * (a - (1 - 2 * u) * abs(floor(0.5 - u) + a)));
}

/** s_linear: the optimum moves to 0.35. */
export const shifted = (y: number): number => abs(y - 0.35) / abs(floor(0.35 - y) + 0.35);

/** s_decept: a narrow optimum at 0.35, and wide false ones at both ends. */
export function deceptive(y: number): number {
  const a = 0.35;
  const b = 0.001;
  const c = 0.05;
  const below = (floor(y - a + b) * (1 - c + (a - b) / b)) / (a - b);
  const above = (floor(a + b - y) * (1 - c + (1 - a - b) / b)) / (1 - a - b);
  return unit(1 + (abs(y - a) - b) * (below + above + 1 / b));
}

/** s_multi: the optimum at 0.35 among 60 local ones, with `hills` setting the depth of the valley around them. */
export function multimodal(y: number, hills: number): number {
  const t = abs(y - 0.35) / (2 * (floor(0.35 - y) + 0.35));
  return unit((1 + cos(122 * PI * (0.5 - t)) + 4 * hills * t * t) / (hills + 2));
}

/** Turns a run of values into one. */
export type Reduction = (y: Float64Array, from: number, to: number) => number;

/** r_sum with equal weights. */
export const mean: Reduction = (y, from, to) => {
  let sum = 0;
  for (let i = from; i < to; i++) sum += y[i];
  return sum / (to - from);
};

/** r_sum with weights 2, 4, 6 and so on. */
export const weightedMean: Reduction = (y, from, to) => {
  let sum = 0;
  let weights = 0;
  for (let i = from; i < to; i++) {
    sum += (i + 1) * y[i];
    weights += i + 1;
  }
  return sum / weights;
};

/** r_nonsep of the highest degree: every value interacts with every other. */
export const nonSeparable: Reduction = (y, from, to) => {
  let sum = 0;
  for (let i = from; i < to; i++) {
    sum += y[i];
    for (let j = from; j < i; j++) sum += 2 * abs(y[i] - y[j]);
  }
  const half = ceil((to - from) / 2);
  return sum / (half * (1 + 2 * (to - from) - 2 * half));
};
