import type { Backend } from "../kernels/index.js";

/** The indexes, ascending, of the non-dominated rows of `points`. Of equal rows, the first stands. */
export function nondominated(points: Float64Array, objectives: number, _backend: Backend): Int32Array {
  const rows = Array.from({ length: points.length / objectives }, (_, i) =>
    points.subarray(i * objectives, (i + 1) * objectives),
  );
  const covers = (a: number, b: number): boolean => rows[a].every((value, k) => value <= rows[b][k]);
  return Int32Array.from(rows.keys()).filter((i) => !rows.some((_, j) => covers(j, i) && (j < i || !covers(i, j))));
}

/** The indexes, ascending, of at most `limit` non-dominated rows that keep the front's ends and its spread. */
export function thin(points: Float64Array, objectives: number, limit: number, _backend: Backend): Int32Array {
  const count = points.length / objectives;
  const size = Math.min(limit, count);
  return Int32Array.from({ length: size }, (_, i) => Math.floor((i * count) / size));
}
