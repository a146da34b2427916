import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { amopsoKernels, bindKernels, frontKernels } from "../../src/kernels/index.js";
import { createCurve, createEvaluated, createFlock, createLeaders } from "../../src/kernels/state.js";

/** Pools swarms, each a list of points with one violation. Returns the indexes of the pooled points among them all. */
function pooled(backend, swarms, limit) {
  const total = swarms.reduce((sum, { points }) => sum + points.length, 0);
  let firstId = 0;
  const sets = swarms.map(({ points, violation = 0 }) => {
    const batch = createEvaluated(1, 2, points.length);
    batch.values.set(points.flat());
    batch.violations.fill(violation);
    batch.positions.set(points.map((_, index) => firstId + index));
    batch.firstId[0] = firstId;
    firstId += points.length;
    const leaders = createLeaders(1, 2, points.length);
    frontKernels.reference.offer(leaders, batch, 0, points.length);
    return leaders;
  });
  const flock = createFlock(createEvaluated(1, 2, sets.length), sets, 0);
  const tree = { curve: createCurve(total), flock, pool: createLeaders(1, 2, total) };
  const kernels = bindKernels(backend, tree, amopsoKernels);
  kernels.poolCurve(tree.curve, flock, tree.pool, limit);
  const ids = Array.from(tree.pool.ids.subarray(0, tree.pool.size[0]));
  expect(Array.from(tree.pool.positions.subarray(0, ids.length))).toEqual(ids);
  kernels.dispose();
  return ids;
}

/** Whole numbers near a line, so that many points are non-dominated and ties abound, at scales that strain a sort. */
const swarmsOfPoints = fc.constantFrom(1, 5e-324, 4e306).chain((scale) => {
  const point = fc
    .tuple(fc.integer({ min: -40, max: 40 }), fc.nat(3))
    .map(([x, lag]) => [x * scale, (lag - x) * scale]);
  const swarm = fc.record({
    points: fc.array(point, { maxLength: 40, size: "max" }),
    violation: fc.constantFrom(0, 0, 0, 1, 2),
  });
  return fc.array(swarm, { minLength: 1, maxLength: 6 });
});

function bruteForce(swarms) {
  const all = swarms.flatMap(({ points, violation }) => points.map(([x, y]) => ({ x, y, violation })));
  const least = Math.min(...all.map(({ violation }) => violation));
  const rivals = [...all.keys()].filter((i) => all[i].violation === least);
  const covers = (a, b) => all[a].x <= all[b].x && all[a].y <= all[b].y;
  return rivals
    .filter((i) => !rivals.some((j) => covers(j, i) && (j < i || !covers(i, j))))
    .sort((a, b) => all[a].x - all[b].x);
}

describe.each(["wasm", "js"])("pooling two objectives on %s", (backend) => {
  test("with room for all, it gives the non-dominated among the least violating, in order", () => {
    fc.assert(
      fc.property(swarmsOfPoints, (swarms) => {
        expect(pooled(backend, swarms, 1000)).toEqual(bruteForce(swarms));
      }),
      { seed: 1, numRuns: 300 },
    );
  });

  test("pruning keeps both ends, and agrees with the reference", () => {
    fc.assert(
      fc.property(swarmsOfPoints, fc.integer({ min: 2, max: 20 }), (swarms, limit) => {
        const front = bruteForce(swarms);
        const kept = pooled(backend, swarms, limit);
        expect(kept).toHaveLength(Math.min(limit, front.length));
        expect(kept).toEqual(front.filter((id) => kept.includes(id)));
        expect([kept[0], kept.at(-1)]).toEqual([front[0], front.at(-1)]);
        expect(kept).toEqual(pooled("js", swarms, limit));
      }),
      { seed: 2, numRuns: 300 },
    );
  });

  test("pruning evens out a lopsided line", () => {
    const along = Array.from({ length: 1001 }, (_, i) => (i / 1000) ** 3);
    const kept = pooled(backend, [{ points: along.map((t) => [t, 1 - t]) }], 21).map((id) => along[id]);
    const gaps = kept.slice(1).map((t, rank) => t - kept[rank]);
    expect(Math.max(...gaps)).toBeLessThan(2 / 20);
    expect(Math.min(...gaps)).toBeGreaterThan(0.4 / 20);
  });
});
