import { paretoRanks } from "amopso/metrics";
import { build } from "esbuild";
import fc from "fast-check";
import alea from "seedrandom/lib/alea.js";
import { expect, test } from "vitest";
import { ArchiveCrowding, addCrowding } from "../../src/algorithms/rivals/crowding.js";
import { Grid } from "../../src/algorithms/rivals/grid.js";
import { layers } from "../../src/algorithms/rivals/layers.js";
import { prune } from "../../src/algorithms/rivals/pruning.js";
import { binaryCoding, realCoding } from "../../src/algorithms/rivals/variation.js";
import { createEvaluated, createLeaders } from "../../src/kernels/state.js";

function evaluated(points, violations = []) {
  const solutions = createEvaluated(1, points[0].length, points.length);
  solutions.values.set(points.flat());
  solutions.violations.set(violations);
  return solutions;
}

function leadersOf(points) {
  const leaders = createLeaders(1, points[0].length, points.length);
  leaders.size[0] = points.length;
  for (const [i, point] of points.entries()) {
    leaders.ids[i] = i;
    for (const [k, value] of point.entries()) leaders.columns[k * leaders.capacity + i] = value;
  }
  return leaders;
}

const randomPoints = (count, width, random) =>
  Array.from({ length: count }, () => Array.from({ length: width }, random));

/** Deb's definition, for points without ties. Gaps are scaled by the extent of `all`. */
function crowdingOf(point, points, all = points) {
  return point.reduce((sum, value, k) => {
    const column = (set) => set.map((other) => other[k]);
    const above = Math.min(...column(points).filter((other) => other > value));
    const below = Math.max(...column(points).filter((other) => other < value));
    return sum + (above - below) / (Math.max(...column(all)) - Math.min(...column(all)));
  }, 0);
}

test("layers are the Pareto ranks, after all layers with less violation", () => {
  const solution = (width) => fc.tuple(fc.array(fc.nat(4), { minLength: width, maxLength: width }), fc.nat(2));
  const sets = fc
    .integer({ min: 1, max: 4 })
    .chain((width) => fc.array(solution(width), { minLength: 1, size: "medium" }));
  const property = fc.property(sets, (set) => {
    const found = layers(
      evaluated(
        set.map(([point]) => point),
        set.map(([, violation]) => violation),
      ),
      0,
    );
    // A penalty beyond the grid's size makes less violation dominate.
    const penalised = set.map(([point, violation]) => point.map((value) => value + 10 * violation));
    expect(set.map((_, i) => found.findIndex((layer) => layer.includes(i)))).toEqual(paretoRanks(penalised));
  });
  fc.assert(property, { seed: 1 });
});

test("an archive's crowding distances follow its changes", () => {
  const random = alea("1");
  const crowding = new ArchiveCrowding();
  let points = [];
  for (const [kept, added] of [
    [0, 60],
    [59, 2],
    [20, 0],
    [20, 70],
  ]) {
    points = [...points.slice(0, kept), ...randomPoints(added, 3, random)];
    const distances = Array.from(crowding.measure(leadersOf(points)).subarray(0, points.length));
    expect(distances).toEqual(points.map((point) => expect.closeTo(crowdingOf(point, points), 12)));
  }
});

test.each([2, 3, 5])("pruning in %i objectives equals measuring again after every removal", (width) => {
  const points = randomPoints(60, width, alea("2"));
  const solutions = evaluated(points);
  const distances = new Float64Array(60);
  const orders = points[0].map((_, k) => [...points.keys()].sort((a, b) => points[a][k] - points[b][k]));
  for (const [k, order] of orders.entries()) addCrowding(distances, order, solutions.values, k, width);
  const left = [...points];
  while (left.length > 15) {
    const now = left.map((point) => crowdingOf(point, left, points));
    left.splice(now.indexOf(Math.min(...now)), 1);
  }
  const kept = prune(solutions, orders, distances, 15).sort((a, b) => a - b);
  expect(kept.map((i) => points[i])).toEqual(left);
});

test("the grid counts each cell's leaders and drops from the fullest", () => {
  const grid = new Grid(4).fit(
    leadersOf([
      [0, 80],
      [3, 50],
      [3.5, 45],
      [3.9, 41],
      [8, 0],
    ]),
  );
  expect(grid.crowds()).toEqual([1, 3, 3, 3, 1]);
  expect([0, 0.5, 0.99].map((draw) => grid.mostCrowded(() => draw))).toEqual([1, 2, 3]);
});

const share = (trial) => Array.from({ length: 20_000 }, trial).filter(Boolean).length / 20_000;
const about = (expected) => expect.closeTo(expected, 1.7);

test("SBX and polynomial mutation have their published distributions", () => {
  const coding = realCoding(1, { crossoverEta: 2, mutationEta: 20, mutationRate: 0.5 }, alea("3"));
  // Far from the walls, half of the pairs cross, and the children's gap is below β of the parents' for β^(η+1) / 2.
  const contracted = share(() => {
    const pair = Float64Array.of(0.499, 0.501);
    coding.cross(pair, 0, 1);
    return Math.abs(pair[0] - pair[1]) < 0.8 * 0.002;
  });
  expect(contracted).toEqual(about((0.5 * 0.8 ** 3) / 2));
  // A step is longer than d for (1 - d)^(η+1) of the mutations.
  const far = share(() => {
    const x = Float64Array.of(0.5);
    coding.mutate(x, 0);
    return Math.abs(x[0] - 0.5) > 0.03;
  });
  expect(far).toEqual(about(0.9 * 0.5 * 0.97 ** 21));
});

test("binary operators flip each bit at the rate, and swap bits without making any", () => {
  const coding = binaryCoding(2, 4, 0.2, alea("4"));
  for (const [coordinate, mask] of [
    [0, 1],
    [1, 8],
  ]) {
    const flipped = share(() => {
      const x = new Float64Array(2);
      coding.mutate(x, 0);
      return Math.round(15 * x[coordinate]) & mask;
    });
    expect(flipped).toEqual(about(0.2));
  }
  const pair = Float64Array.of(0, 0, 1, 1);
  coding.cross(pair, 0, 2);
  expect([pair[0] + pair[2], pair[1] + pair[3]]).toEqual([expect.closeTo(1), expect.closeTo(1)]);
  expect(Array.from(pair)).not.toEqual([0, 0, 1, 1]);
});

test("a bundle holds only the rivals that it imports", async () => {
  const contents = 'export { optimize, paes } from "amopso";';
  const stdin = { contents, resolveDir: import.meta.dirname };
  const { outputFiles } = await build({ stdin, bundle: true, format: "esm", write: false });
  expect(outputFiles[0].text.match(/\b(?:Paes|Mopso|Smpso|Nsga2)Search(?= = class| extends| \{)/g)).toEqual([
    "PaesSearch",
  ]);
});
