import * as metrics from "amopso/metrics";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import golden from "../golden/indicators.json";

const { additiveEpsilon, errorRatio, generationalDistance, hypervolume, igd, igdPlus } = metrics;
const { meanGenerationalDistance, paretoRanks, spacing } = metrics;

const near = (actual, expected) => expect(Math.abs(actual - expected)).toBeLessThan(1e-12 * (1 + Math.abs(expected)));
const sum = (values) => values.reduce((total, value) => total + value, 0);
const least = (points, gap) => Math.min(...points.map(gap));
const covers = (a, b) => a.every((value, k) => value <= b[k]);

describe.each(golden.cases)("moocore's and pymoo's case $id, $what", (known) => {
  const alternating = known.reference_point.map((_, k) => (k % 2 ? "min" : "max"));
  const flip = (point) => point.map((value, k) => (k % 2 ? value : -value));

  test.each([
    ["minimised", (point) => point, undefined],
    ["in mixed directions", flip, { directions: alternating }],
  ])("%s", (_, convert, options) => {
    const [points, front] = [known.points.map(convert), known.reference_front.map(convert)];
    near(hypervolume(points, convert(known.reference_point), options), known.hypervolume);
    near(igd(points, front, options), known.igd);
    near(igdPlus(points, front, options), known.igd_plus);
    near(meanGenerationalDistance(points, front, options), known.gd);
    near(additiveEpsilon(points, front, options), known.epsilon_additive);
    expect(paretoRanks(points, options)).toEqual(known.ranks);
  });
});

// Integer grids provoke ties and duplicates. The sets are frozen, so a metric that changed its input would throw.
const gridSet = (width, side, maxLength) =>
  fc
    .array(fc.array(fc.nat(side), { minLength: width, maxLength: width }), { minLength: 2, maxLength, size: "max" })
    .map((points) => Object.freeze(points.map(Object.freeze)));
const check = (arbitrary, predicate) => fc.assert(fc.property(arbitrary, predicate), { seed: 1, numRuns: 60 });
const widths = fc.integer({ min: 1, max: 5 });

describe("against brute force", () => {
  test("distances", () => {
    check(
      widths.chain((width) => fc.tuple(gridSet(width, 20, 90), gridSet(width, 20, 90))),
      ([points, front]) => {
        const distance = (a, b) => Math.hypot(...a.map((value, k) => value - b[k]));
        const shortfall = (a, z) => Math.hypot(...a.map((value, k) => Math.max(0, value - z[k])));
        const toFront = points.map((a) => least(front, (z) => distance(a, z)));
        near(generationalDistance(points, front), Math.hypot(...toFront) / points.length);
        near(meanGenerationalDistance(points, front), sum(toFront) / points.length);
        near(errorRatio(points, front, { tolerance: 2.5 }), toFront.filter((d) => d > 2.5).length / points.length);
        near(igd(points, front), sum(front.map((z) => least(points, (a) => distance(a, z)))) / front.length);
        near(igdPlus(points, front), sum(front.map((z) => least(points, (a) => shortfall(a, z)))) / front.length);
        const shifts = front.map((z) => least(points, (a) => Math.max(...a.map((value, k) => value - z[k]))));
        near(additiveEpsilon(points, front), Math.max(...shifts));

        const manhattan = (a, b) => sum(a.map((value, k) => Math.abs(value - b[k])));
        const gaps = points.map((a, i) => least(points.toSpliced(i, 1), (b) => manhattan(a, b)));
        const mean = sum(gaps) / gaps.length;
        near(spacing(points), Math.sqrt(sum(gaps.map((gap) => (gap - mean) ** 2)) / (gaps.length - 1)));
      },
    );
  });

  test("ranks", () => {
    check(
      widths.chain((width) => gridSet(width, 6, 120)),
      (points) => {
        const ranks = paretoRanks(points);
        const implied = points.map((b) =>
          Math.max(0, ...points.map((a, i) => (covers(a, b) && !covers(b, a) ? ranks[i] + 1 : 0))),
        );
        expect(ranks).toEqual(implied);
      },
    );
  });

  test.each([
    [1, 9],
    [2, 30],
    [3, 14],
    [4, 9],
    [5, 5],
    [6, 4],
  ])("hypervolume in %i objectives counts the dominated cells", (width, side) => {
    const cells = Array.from({ length: side ** width }, (_, i) =>
      Array.from({ length: width }, (_, k) => Math.floor(i / side ** k) % side),
    );
    // Points near a plane are mostly non-dominated, and some lie beyond the reference point.
    const nearPlane = (point) => point.map((value) => Math.round((value * side * width) / (2 * sum(point) + 1)));
    check(gridSet(width, side, 150), (raw) => {
      const points = raw.map(nearPlane);
      const dominated = cells.filter((cell) => points.some((point) => covers(point, cell)));
      expect(hypervolume(points, Array(width).fill(side))).toBe(dominated.length);
    });
  });
});

test("bounds divide each objective by its range", () => {
  const bounds = { min: [10, -1], max: [20, 1] };
  near(hypervolume([[15, 0]], [20, 1], { bounds }), 0.25);
  near(igd([[13, 0.8]], [[10, 0]], { bounds }), 0.5);
});

test("an empty set gets the worst score", () => {
  for (const metric of [igd, igdPlus, additiveEpsilon, generationalDistance, meanGenerationalDistance]) {
    expect(metric([], [[0, 1]])).toBe(Infinity);
  }
  expect([errorRatio([], [[0, 1]]), hypervolume([], [1, 1]), spacing([]), paretoRanks([])]).toEqual([
    1,
    0,
    Infinity,
    [],
  ]);
});

test("typed arrays serve as points", () => {
  expect(hypervolume([Float64Array.of(1, 2), Int32Array.of(2, 1)], Float32Array.of(3, 3))).toBe(3);
});

test.each([
  [() => igd([[1, Number.NaN]], [[0, 0]]), "points[0][1] must be a finite number, got NaN"],
  [() => igd([[1, "2"]], [[0, 0]]), 'points[0][1] must be a finite number, got "2"'],
  [() => igd([[1, 2]], [[0, 0, 0]]), "front[0].length must be 2, the number of objectives, got 3"],
  [() => igd([[1, 2]], []), "front must be an array of at least one point"],
  [() => igd([[1, 2]]), "front must be an array of points, got undefined"],
  [() => spacing([1, 2]), "points[0] must be an array of numbers, got 1"],
  [() => spacing([{ objectives: [1, 2] }]), "pass each solution's objectives"],
  [() => paretoRanks([[]]), "points[0] must be an array of at least one number"],
  [() => hypervolume([[1, 2]]), "referencePoint must be an array of numbers"],
  [() => hypervolume([[1, 2]], [3]), "referencePoint.length must be 2"],
  [() => hypervolume([[1, 2]], [3, 3], { samples: 0 }), "samples must be a whole number"],
  [() => spacing([[1, 2]], { direction: [] }), 'unknown key "direction"'],
  [() => spacing([[1, 2]], { directions: ["max"] }), "directions.length must be 2"],
  [() => spacing([[1, 2]], { directions: ["max", "up"] }), 'directions[1] must be one of "min", "max"'],
  [() => spacing([[1]], { bounds: { min: [1], max: [1] } }), "bounds.max[0] must be above"],
  [() => errorRatio([[1]], [[1]], { tolerance: -1 }), "tolerance must be"],
])("bad input %# is named", (call, message) => {
  expect(call).toThrow(message);
});
