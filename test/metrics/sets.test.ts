import { hypervolume, igd, igdPlus, metricNames, paretoRanks, scoreSets, spacing } from "amopso/metrics";
import alea from "seedrandom/lib/alea.js";
import { describe, expect, test } from "vitest";

function onSphere(count, width) {
  const random = alea("1");
  return Array.from({ length: count }, () => {
    const point = Array.from({ length: width }, random);
    const length = Math.hypot(...point);
    return point.map((value) => value / length);
  });
}

describe("scoreSets", () => {
  // biome-ignore format: a table
  const sets = [[[0, 10], [10, 110]], [[5, 60], [10, 110], [10, 10]], []];
  const directions = ["min", "max"];

  test("merges a front, and reports bounds and a reference point in the user's signs", () => {
    const result = scoreSets(sets, { directions });
    // biome-ignore format: one line
    expect(result.front).toEqual([[0, 10], [5, 60], [10, 110]]);
    expect(result).toMatchObject({ merged: true, scaled: true, referencePoint: [11, 0] });
    expect(result.bounds).toEqual({ min: [0, 10], max: [10, 110] });
    expect(result).not.toHaveProperty("hypervolumeSamples");
    expect(Object.keys(result.scores[0])).toEqual(metricNames);
    expect(result.scores.map((score) => score.hypervolume)).toEqual([0.21, 0.41, 0].map((v) => expect.closeTo(v, 12)));
    expect(result.scores.map((score) => score.igdPlus)).toEqual(
      [0.5 / 3, 0.5 / 3, Infinity].map((v) => expect.closeTo(v, 12)),
    );
    expect(result.scores.map((score) => score.errorRatio)).toEqual([0, 1 / 3, 1]);
  });

  test("what it reports reproduces its scores", () => {
    const { scores, front, bounds, referencePoint } = scoreSets(sets, { directions });
    expect(hypervolume(sets[1], referencePoint, { directions, bounds })).toBe(scores[1].hypervolume);
    expect(scoreSets([sets[1]], { directions, front, bounds, referencePoint }).scores).toEqual([scores[1]]);
  });

  test("takes a true front, unscaled", () => {
    const result = scoreSets([[[3, 4]]], { front: [[0, 0]], scale: false, metrics: ["igd"] });
    expect(result).toMatchObject({ scores: [{ igd: 5 }], merged: false, scaled: false });
  });

  test.each([
    [[[[1, 1]], [[3, 5]]], { min: [1, 1], max: [3, 5] }],
    [[[[2, 1e300]]], { min: [2, 1e300], max: [3, 2e300] }],
  ])("finds a scale for a front of one point", (tiny, bounds) => {
    const result = scoreSets(tiny);
    expect(result.bounds).toEqual(bounds);
    expect(result.scores[0].hypervolume).toBeCloseTo(1.21, 12);
  });

  test.each([
    [() => scoreSets([[], []]), "at least one point"],
    [() => scoreSets([[[1, 2]], [[1, 2, 3]]]), "sets[1][0].length must be 2"],
    [() => scoreSets([[1, 2]]), "sets[0][0] must be an array of numbers"],
    [() => scoreSets([[[1, 2]]], { metrics: ["hv"] }), 'metrics[0] must be one of "hypervolume"'],
    [() => scoreSets([[[1, 2]]], { reference: [3, 3] }), 'unknown key "reference"'],
  ])("mistake %# is named", (call, message) => {
    expect(call).toThrow(message);
  });
});

describe("large inputs", { timeout: 120_000 }, () => {
  test("the estimate is seeded and close to the exact hypervolume", () => {
    const [points, corner] = [onSphere(40, 7), Array(7).fill(1.1)];
    const estimate = (seed) => hypervolume(points, corner, { samples: 100_000, seed });
    expect(Math.abs(estimate(1) / hypervolume(points, corner) - 1)).toBeLessThan(0.02);
    expect(estimate("a")).toBe(estimate("a"));
    expect(estimate("a")).not.toBe(estimate("b"));
  });

  test("a hopeless exact hypervolume is refused, and scoreSets estimates it", () => {
    const points = onSphere(300, 20);
    expect(() => hypervolume(points, Array(20).fill(1.1))).toThrow(/300 points in 20 objectives.*samples/);
    const result = scoreSets([points], { metrics: ["hypervolume"] });
    expect(result.hypervolumeSamples).toBeGreaterThan(0);
    expect(result.scores[0].hypervolume).toBeGreaterThan(0);
  });

  test("150,000 points are more than a call takes as arguments, and too many to compare in pairs", () => {
    const count = 150_000;
    const line = Array.from({ length: count }, (_, i) => [i, count - 1 - i]);
    const { scores, front } = scoreSets([line], {
      scale: false,
      referencePoint: [count, count],
      metrics: ["hypervolume"],
    });
    expect([front.length, scores[0].hypervolume]).toEqual([count, (count * (count + 1)) / 2]);
    expect([igd(line, line), spacing(line)]).toEqual([0, 0]);
  });

  test("50,000 points of a sphere", () => {
    const points = onSphere(50_000, 3);
    expect(hypervolume(points, [1, 1, 1])).toBeCloseTo(1 - Math.PI / 6, 2);
    expect(igdPlus(points, points.slice(0, 1000))).toBe(0);
    expect(paretoRanks(points).some((rank) => rank > 0)).toBe(false);
  });
});
