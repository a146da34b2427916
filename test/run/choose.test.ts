import { choose } from "amopso";
import { expect, test } from "vitest";

const resultOf = (points, directions = ["min", "min"]) => ({
  front: points.map((objectives) => ({ objectives })),
  directions,
});
const curve = (height) => Array.from({ length: 101 }, (_, i) => [i / 100, height(i / 100)]);
const convex = resultOf(curve((x) => 1 - Math.sqrt(x)));
const concave = resultOf(curve((x) => Math.sqrt(1 - x * x)));

test("the knee is where the front bulges most, or the middle of one that does not bulge", () => {
  expect(choose(convex)).toBe(convex.front[25]);
  expect(choose(concave, "knee")).toBe(concave.front[71]);
  expect(choose(resultOf(curve((x) => 1 - x))).objectives[0]).toBe(0.5);
});

test("a ripple near an end is no knee", () => {
  const rippled = resultOf(curve((x) => (x === 0.01 ? 0.985 : 1 - x)));
  expect(choose(rippled).objectives[0]).toBe(0.5);
});

test("weights reach the ends and the concave middle", () => {
  const chosen = [
    [1, 0],
    [0, 1],
    [1, 1],
    [4, 3],
  ].map((weights) => choose(concave, { weights }).objectives[0]);
  expect(chosen).toEqual([0, 1, 0.71, 0.6]);
});

test("names, directions and units do not change the choice", () => {
  const named = resultOf(
    convex.front.map(({ objectives: [a, b] }) => ({ mass: a * 1e6, life: 5 - b / 1e3 })),
    ["min", "max"],
  );
  expect(choose(named)).toBe(named.front[25]);
  expect(choose(named, { weights: { life: 1 } })).toBe(named.front[100]);
  expect(choose(named, { target: { mass: 404_000 } })).toBe(named.front[40]);
  expect(choose(named, { target: { life: 5, mass: 0 } })).toBe(named.front[35]);
  expect(choose(convex, { target: [0, 0] })).toBe(convex.front[35]);
});

test("a front of one has one choice", () => {
  const single = resultOf([[1, 2]]);
  for (const preference of ["knee", { weights: [1, 1] }, { target: [0, 0] }])
    expect(choose(single, preference)).toBe(single.front[0]);
});

test.each([
  [convex.front, "knee", "result must be a run's result, with front and directions, got an array of 101"],
  [resultOf([]), "knee", "result.front is empty"],
  [convex, "best", 'preference must be "knee", { weights } or { target }, got "best"'],
  [convex, { weight: [1, 1] }, 'preference has an unknown key "weight"'],
  [convex, { weights: [1] }, "weights must be an array of 2, got an array of 1"],
  [convex, { weights: [1, -1] }, "weights[1] must be a finite number of at least 0, got -1"],
  [convex, { weights: [0, 0] }, "weights must have one above 0"],
  [resultOf([{ a: 1, b: 2 }]), { target: { c: 1 } }, 'target has an unknown key "c"'],
  [resultOf([{ a: 1, b: 2 }]), { target: {} }, "target must name an objective"],
])("a mistake is named: %#", (result, preference, message) => {
  expect(() => choose(result, preference)).toThrow(message);
});
