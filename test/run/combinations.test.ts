// The features of a run, drawn together at random: each is simple, and faults hide where they meet.
import { createOptimizer, optimize, optimizeAsync } from "amopso";
import fc from "fast-check";
import { expect, test } from "vitest";
import { algorithms, bruteFront, finish, pointsOf, watched } from "./support.mjs";

const real = fc.constantFrom([0, 1], [-3, 8]);
const discrete = fc.constantFrom({ min: -2, max: 3, integer: true }, { choices: [4, 1, 2] }, [2, 2]);
const any = fc.oneof(real, discrete, fc.constant({ min: 0.01, max: 10, log: true }));

const setups = fc.record({
  variables: fc.oneof(...[real, discrete, any].map((kind) => fc.array(kind, { minLength: 1, maxLength: 6 }))),
  objectives: fc.array(fc.constantFrom("min", "max"), { minLength: 1, maxLength: 4 }),
  constrained: fc.boolean(),
  failing: fc.boolean(),
  repaired: fc.boolean(),
  starts: fc.constantFrom("none", "variables", "solutions"),
  cache: fc.boolean(),
  frontSize: fc.constantFrom(1, 3, 30),
  maxEvaluations: fc.integer({ min: 1, max: 1500 }),
  seed: fc.nat(),
  savedAt: fc.nat(),
});

function problemOf({ variables, objectives, constrained, failing, repaired }) {
  const wave = (x, k) => x.reduce((sum, value, i) => sum + Math.sin((k + 1) * value + i * k), 0);
  const evaluate = (x) => {
    if (failing && wave(x, 7) > 0.8) return null;
    return { objectives: objectives.map((_, k) => wave(x, k)), constraints: constrained ? [wave(x, 5), -1] : [] };
  };
  const repair = (x) => x.map((value, i) => (Array.isArray(variables[i]) ? Math.round(value * 8) / 8 : value));
  return { variables, objectives, evaluate, repair: repaired ? repair : undefined };
}

test.each(algorithms)("$name keeps the rules in any combination of features", async (algorithm) => {
  const property = async (setup) => {
    const { starts, cache, frontSize, maxEvaluations, seed } = setup;
    const problem = problemOf(setup);
    const earlier = starts === "none" ? [] : optimize(problem, { seed, maxEvaluations: 60 }).front;
    const initial = starts === "variables" ? earlier.map(({ variables }) => variables) : earlier;
    const options = { algorithm, initial, cache, frontSize, maxEvaluations, seed };

    const { seen, problem: counted } = watched(problem);
    const result = optimize(counted, options);
    expect(seen).toHaveLength(result.evaluations);
    expect(result.evaluations).toBeLessThanOrEqual(maxEvaluations);
    if (cache) expect(new Set(seen.map(String)).size).toBe(seen.length);
    const answers = seen.map(problem.evaluate);
    expect(result.failures).toBe(answers.filter((answer) => answer === null).length);
    const known = starts === "solutions" ? [...answers, ...earlier] : answers;
    expect(result.feasible).toBe(known.some((answer) => answer?.constraints.every((value) => value <= 0)));
    expect(result.front.length).toBeLessThanOrEqual(frontSize);
    expect(pointsOf(result)).toEqual(bruteFront(pointsOf(result), problem.objectives));
    for (const { variables, ...values } of result.front) expect(problem.evaluate(variables)).toEqual(values);

    const saved = [];
    const savedAt = 1 + (setup.savedAt % Math.max(1, result.evaluations));
    const onEvaluation = (_, { evaluations, save }) => evaluations === savedAt && saved.push(save());
    expect(await optimizeAsync(problem, { ...options, concurrency: 3, onEvaluation })).toEqual(result);
    const resumed = createOptimizer(problem, { ...options, backend: "js", resumeFrom: saved[0] });
    expect(finish(resumed, problem)).toEqual({ ...result, backend: "js" });
  };
  await fc.assert(fc.asyncProperty(setups, property), { seed: 1, numRuns: 30 });
});
