// Compiled by types.test.ts against the built declarations, and never run.
import { type Algorithm, choose, createOptimizer, optimize, optimizeAsync, type Problem, type Result } from "amopso";
import { kita } from "amopso/problems";
import { expectTypeOf } from "vitest";

type Gear = { width: number; teeth: number; steel: "S235" | "S355" };

const result = optimize(
  {
    variables: { width: [1, 5], teeth: { min: 12, max: 60, integer: true }, steel: { choices: ["S235", "S355"] } },
    objectives: { mass: "min", life: "max" },
    evaluate(gear) {
      expectTypeOf(gear).toEqualTypeOf<Gear>();
      return gear.width > 4 ? null : { mass: gear.width, life: gear.teeth, constraints: [0] };
    },
    repair: (gear) => ({ ...gear, steel: "S235" }),
  },
  {
    initial: [{ width: 1, teeth: 12, steel: "S355" }],
    onProgress: (progress) => expectTypeOf(progress.result().front[0].variables).toEqualTypeOf<Gear>(),
    onEvaluation: (entry) => entry.failed || entry.objectives.mass,
  },
);
expectTypeOf(result.front[0].objectives).toEqualTypeOf<{ mass: number; life: number }>();
expectTypeOf(choose(result, { weights: { mass: 2 } }).variables).toEqualTypeOf<Gear>();
expectTypeOf(result).toExtend<Result>();
// @ts-expect-error: not an objective
choose(result, { target: { cost: 1 } });
// @ts-expect-error: an objective is missing
optimize({ variables: { x: [0, 1] }, objectives: { a: "min", b: "min" }, evaluate: ({ x }) => ({ a: x }) });
// @ts-expect-error: not a variable
optimize({ variables: { x: [0, 1] }, objectives: 1, evaluate: ({ y }) => [y] });
// @ts-expect-error: a constraint is a number
optimize({ variables: [[0, 1]], objectives: 1, evaluate: ([x]) => ({ objectives: [x], constraints: [x > 0] }) });
// @ts-expect-error: only for optimizeAsync
optimize({ variables: [[0, 1]], objectives: 1, evaluate: (x) => x }, { concurrency: 2 });

const listed = await optimizeAsync(
  {
    variables: Array.from({ length: 3 }, () => [0, 1]),
    objectives: ["max", "min"],
    evaluate: async ([x, y], { signal }) => (signal.aborted ? null : [x, y]),
  },
  { concurrency: 2 },
);
expectTypeOf(listed.front[0]).toExtend<{ variables: number[]; objectives: number[] }>();

const optimizer = createOptimizer({ variables: [[0, 1], { choices: ["a", "b"] }], objectives: 2 });
expectTypeOf(optimizer.ask()).toEqualTypeOf<[number, "a" | "b"][]>();
optimizer.tell([[1, 2], null, { objectives: [1, 2], equalities: [0] }]);

// A problem that is declared on its own keeps its types, with `as const` or `satisfies`.
const constant = {
  variables: { x: [0, 1] },
  objectives: { a: "max" },
  evaluate: ({ x }: { x: number }) => ({ a: x }),
} as const;
const satisfying = { variables: [[0, 1]], objectives: ["max"], evaluate: ([x]: number[]) => [x] } satisfies Problem;
expectTypeOf(optimize(constant, { initial: optimize(constant).front }).front[0].objectives.a).toBeNumber();
expectTypeOf(optimize(satisfying).front[0].variables).toEqualTypeOf<number[]>();
const constrained = {
  variables: { x: [0, 1] },
  objectives: { a: "max" },
  evaluate: ({ x }: { x: number }) => ({ a: x, constraints: [x - 1] }),
} satisfies Problem;
expectTypeOf(optimize(constrained).front[0].objectives.a).toBeNumber();
const annotated: Problem = { variables: [[0, 1]], objectives: ["max", "min"], evaluate: ([x]) => [x * x, -x] };
const problems: Problem[] = [constant, satisfying, constrained, annotated, kita()];
const algorithm: Algorithm = { name: "own", start: ({ random }) => ({ ask: () => [random()], tell() {} }) };
expectTypeOf(optimize(problems[0], { algorithm })).toExtend<Result>();
