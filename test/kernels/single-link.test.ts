import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { singleLink } from "../../src/algorithms/single-link.js";
import golden from "../golden/single_link.json";
import { johnson } from "./johnson.js";

const pointSets = (coordinate) =>
  fc
    .integer({ min: 1, max: 5 })
    .chain((d) =>
      fc.array(fc.array(coordinate, { minLength: d, maxLength: d }), { minLength: 1, maxLength: 40, size: "max" }),
    );

describe.each(["wasm", "js"] as const)("singleLink on %s", (backend) => {
  test.each(golden.cases)("matches SciPy: $what", ({ points, k, labels }) => {
    expect(singleLink(points, k, { backend })).toEqual(labels);
  });

  test.each([
    ["a small grid, full of ties and duplicates", fc.integer({ min: 0, max: 3 })],
    ["scattered points", fc.integer({ min: -1e6, max: 1e6 }).map((value) => value / 777)],
  ])("matches Johnson's algorithm on %s", (_, coordinate) => {
    fc.assert(
      fc.property(pointSets(coordinate), fc.integer({ min: 1, max: 12 }), (points, k) => {
        expect(singleLink(points, k, { backend })).toEqual(johnson(points, k));
      }),
      { seed: 1, numRuns: 300 },
    );
  });

  test.each([1e-4, 1e-7, 1e-10, 1e-13])(
    "tells apart gaps that differ by %d, which single precision may not",
    (nudge) => {
      const nudges = fc.array(fc.integer({ min: -1000, max: 1000 }), { minLength: 17, maxLength: 50 });
      fc.assert(
        fc.property(nudges, fc.integer({ min: 2, max: 6 }), fc.constantFrom(0, 1e3), (shifts, k, outlier) => {
          const points = shifts.map((shift, i) => [i + (shift * nudge) / 1000, i === 0 ? outlier : 0, 0.3 * i]);
          expect(singleLink(points, k, { backend })).toEqual(johnson(points, k));
        }),
        { seed: 1, numRuns: 60 },
      );
    },
  );

  test.each([1e-30, 1e-11, 1e11, 1e30])("gives the same groups at a scale of %d", (scale) => {
    const points = Array.from({ length: 40 }, (_, i) => [Math.sin(i * i), Math.cos(7 * i)]);
    const scaled = points.map((point) => point.map((value) => value * scale));
    expect(singleLink(scaled, 6, { backend })).toEqual(johnson(points, 6));
  });

  test.each([1e300, 1e-300])("clusters coordinates near %d", (scale) => {
    const points = [0, 9, 1, 8].map((value) => [value * scale, -value * scale]);
    expect(singleLink(points, 2, { backend })).toEqual([0, 1, 0, 1]);
  });
});

test("singleLink takes no points, and typed arrays as points", () => {
  expect(singleLink([], 3)).toEqual([]);
  expect(singleLink([Float32Array.of(0), Float32Array.of(5), Float32Array.of(1)], 2)).toEqual([0, 1, 0]);
});

test.each([
  [[[1], [2]], 0, /k must be a whole number of at least 1, got 0/],
  [[[1], [2, 3]], 1, /points\[1\] must be an array of 1 numbers.*got an array of 2/],
  [[[1], [NaN]], 1, /points\[1\]\[0\] must be a finite number, got NaN/],
  [[1, 2], 1, /points\[0\] must be an array of numbers, got 1/],
  ["12", 1, /points must be an array of points/],
])("singleLink refuses %j with k = %d", (points, k, message) => {
  expect(() => singleLink(points, k)).toThrow(message);
});
