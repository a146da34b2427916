import { dtlz2, kita, kursawe, problemByName, problemNames, truss, wfg2, wfg4, zdt1 } from "amopso/problems";
import { expect, test } from "vitest";
import golden from "../golden/problems.json";

const closeTo = (values) => values.map((value) => expect.closeTo(value, 11 - Math.log10(1 + Math.abs(value))));

test.each(golden.problems)("$id has $source's bounds and values", (known) => {
  const problem = problemByName(known.id === "RE21" ? "truss" : known.id);
  expect(problem.variables).toEqual(known.lower.map((min, i) => [min, known.upper[i]]));
  expect([problem.objectives, problem.constraints ?? 0]).toEqual([known.m, known.constraints]);
  for (const { x, f, g } of known.points) {
    const expected = g.length === 0 ? closeTo(f) : { objectives: closeTo(f), constraints: closeTo(g) };
    expect(problem.evaluate(Object.freeze(x))).toEqual(expected);
  }
});

test("Kita is maximised", () => {
  expect(kita().objectives).toEqual(["max", "max"]);
  expect(kita().evaluate([3, 6])).toEqual({ objectives: [-3, 8.5], constraints: [0, 0, -9] });
});

test("the printed forms follow the paper's formulas", () => {
  const { PI, SQRT2, exp } = Math;
  expect(kursawe({ form: "printed" }).evaluate([PI / 6, 0, 0])).toEqual(
    closeTo([-10 * exp((-0.2 * PI) / 6) - 10, (PI / 6) ** 0.8 + 5 / 8]),
  );
  expect(truss({ form: "printed" }).evaluate([1, 2, 2.25, 2])).toEqual(
    closeTo([200 * (2 + 2 + 1.5 + 2), 0.01 * (1 + SQRT2 - (2 * SQRT2) / 2.25 + 1)]),
  );
});

test.each([
  ["zdt3", 1, 0, [0.62, 0.36, 0.75, 0.49, 0.23]],
  ["zdt4", 1, 0, [1.31, -0.95, 2.44, 0.18, -2.08]],
  ["dtlz1", 2, 0.5, [0.62, 0.36, 0.75, 0.49, 0.23]],
])("%s_offset moves the optimum and nothing else", (name, positions, usual, moved) => {
  const [plain, offset] = [problemByName(name), problemByName(`${name}_offset`)];
  for (const miss of [0, 0.03]) {
    const at = (optimum) => plain.variables.map((_, i) => (i < positions ? 0.2 : optimum(i) + miss));
    expect(offset.evaluate(at((i) => moved[i % 5]))).toEqual(closeTo(plain.evaluate(at(() => usual))));
  }
});

test.each(problemNames)("%s is finite at the walls, the centre and the optimum of its box", (name) => {
  const problem = problemByName(name);
  expect(problem.name).toBe(name);
  for (const share of [0, 0.35, 0.5, 1]) {
    const values = problem.evaluate(problem.variables.map(([min, max]) => min + share * (max - min)));
    expect(Object.values(values).flat().filter(Number.isFinite)).toEqual(Object.values(values).flat());
  }
});

test.each([
  ["zdt1_n100", zdt1({ variables: 100 })],
  ["dtlz2_m5", dtlz2({ objectives: 5, variables: 14 })],
  ["wfg4_m4_n12_k3", wfg4({ objectives: 4, variables: 12, positionVariables: 3 })],
])("the name %s rebuilds its problem", (name, problem) => {
  const { evaluate, referenceFront, ...rest } = problem;
  expect(rest.name).toBe(name);
  expect(problemByName(name)).toMatchObject(rest);
});

test.each([
  [() => problemByName("zdt5"), 'problem must be one of "kita"'],
  [() => problemByName("constructor"), 'got "constructor"'],
  [() => problemByName(3), "problem must be a name, got 3"],
  [() => problemByName("kita_n3"), "kita has one size only"],
  [() => problemByName("zdt1_m3"), 'unknown key "objectives"'],
  [() => zdt1({ variables: 1 }), "variables must be a whole number from 2"],
  [() => zdt1(30), "zdt1's options must be an object, got 30"],
  [() => dtlz2({ objectives: 5, variables: 4 }), "variables must be a whole number from 5"],
  [() => wfg4({ objectives: 3, positionVariables: 5 }), "a multiple of 2"],
  [() => wfg2({ variables: 9 }), "an even number"],
  [() => truss({ form: "paper" }), 'form must be one of "usual", "printed"'],
  [() => kita().referenceFront({ points: 1e9 }), "points must be a whole number"],
])("mistake %# is named", (call, message) => {
  expect(call).toThrow(message);
});
