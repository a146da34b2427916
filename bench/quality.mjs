// How good the default algorithm's fronts are, and what each of its mechanisms adds.
// Usage: npm run bench:quality -- [--seeds 31] [--first-seed 1] [--skip-ablation]
import { parseArgs } from "node:util";
import { adaptive, nsga2, smpso } from "amopso";
import { problemByName } from "amopso/problems";
import { checkProblems } from "./support/check-problems.mjs";
import internals from "./support/internals.mjs";
import { atMost, geometricMean, printTable, rounded } from "./support/measure.mjs";
import { bestPeer, medianIgdPlus, peerProblem, peers } from "./support/quality.mjs";

const { adaptiveWith, mechanisms, Move, Rule } = internals;
const { values: flags } = parseArgs({
  options: {
    seeds: { type: "string", default: "31" },
    "first-seed": { type: "string", default: "1" },
    "skip-ablation": { type: "boolean" },
  },
});

const budgets = [4000, 25_000];
const meanTargets = { 4000: 0.6, 25000: 0.9 };
/** Their optimum is the centre of the box, where SMPSO lands at once. The `_offset` forms are the fair test. */
const centred = ["zdt4", "dtlz1"];

const withOwnFront = (problem) => ({ problem, front: problem.referenceFront() });
const cases = Object.fromEntries([
  ...Object.keys(peers).map((name) => [name, peerProblem(name)]),
  ...Object.entries(checkProblems).map(([name, problem]) => [name, withOwnFront(problem)]),
]);
const names = Object.keys(cases);
const peerNames = Object.keys(peers);
const checkNames = Object.keys(checkProblems);

const score = (testCase, algorithm, budget) =>
  medianIgdPlus(testCase, algorithm, budget, Number(flags.seeds), Number(flags["first-seed"]));
const bestRival = (testCase, budget) => Math.min(score(testCase, nsga2(), budget), score(testCase, smpso(), budget));

/** A number for each budget and problem. */
const tabulate = (compute) =>
  Object.fromEntries(
    budgets.map((budget) => [budget, Object.fromEntries(names.map((name) => [name, compute(name, budget)]))]),
  );
const meanOver = (ratios, chosen) => geometricMean(chosen.map((name) => ratios[name]));

const baseline = tabulate((name, budget) => (name in peers ? bestPeer(name, budget) : bestRival(cases[name], budget)));
const ratiosOf = (algorithm) =>
  tabulate((name, budget) => score(cases[name], algorithm, budget) / baseline[budget][name]);
const full = ratiosOf(adaptive());

const byBudget = (label, cell) => [label, ...budgets.map(cell)];
const problemRows = (chosen) => chosen.map((name) => byBudget(name, (budget) => full[budget][name].toFixed(2)));
const header = byBudget("Problem", rounded);
const worstOf = (budget) =>
  Math.max(...peerNames.filter((name) => budget > 4000 || !centred.includes(name)).map((name) => full[budget][name]));

printTable(`Median IGD+ over that of the best of six peers, ${flags.seeds} seeds`, header, [
  ...problemRows(peerNames),
  byBudget("Geometric mean", (budget) => atMost(meanOver(full[budget], peerNames), meanTargets[budget])),
  byBudget(`Worst, at 4,000 without ${centred.join(" and ")}`, (budget) => atMost(worstOf(budget), 1.5)),
]);
printTable("Over the better of nsga2 and smpso", header, [
  ...problemRows(checkNames),
  byBudget("Geometric mean", (budget) => meanOver(full[budget], checkNames).toFixed(2)),
]);

const extremes = [
  ["dtlz2_m5", 25_000],
  ["dtlz2_m10", 25_000],
  ["zdt3_offset_n1000", 25_000],
  ["kursawe", 300],
  ["welded_beam", 300],
  ["zdt3_offset", 300],
];
printTable(
  "Unusual sizes, over nsga2",
  ["Problem", "Evaluations", "Ratio"],
  extremes.map(([name, budget]) => {
    const testCase = withOwnFront(problemByName(name));
    return [name, rounded(budget), atMost(score(testCase, adaptive(), budget) / score(testCase, nsga2(), budget), 1)];
  }),
);

const without = (arms, arm) => arms.with(arm, 0);
const only = (arms, arm) => arms.map((_, other) => Number(other === arm));
const arms = (kinds) => Object.entries(kinds).filter(([, arm]) => typeof arm === "number" && arm >= 0);
/** A floor this high drowns the gains. */
const EVEN_ODDS = 1e9;
const variants = [
  ...arms(Move).map(([name, arm]) => [`No move ${name}`, { moves: without(mechanisms.moves, arm) }]),
  ["Flight only", { moves: only(mechanisms.moves, Move.Flight) }],
  ["Even odds for moves", { moveFloor: EVEN_ODDS }],
  ...arms(Rule).map(([name, arm]) => [`No rule ${name}`, { rules: without(mechanisms.rules, arm) }]),
  ["The paper's rule only", { rules: only(mechanisms.rules, Rule.AnySwarm) }],
  ["Even odds for rules", { ruleFloor: EVEN_ODDS }],
  ["One swarm", { maxSwarms: 1 }],
];
const groups = {
  All: names,
  Disconnected: ["kursawe", "zdt3", "zdt3_offset", "dtlz7", "osy", "tnk", "islands", "mirrored_sets", "wavy_edge"],
  Constrained: ["kita", "osy", "tnk", "welded_beam", "wavy_edge", "active_walls", "thin_tube", "sphere_on_edge"],
};

function ablationRow([label, change]) {
  const ratios = ratiosOf(adaptiveWith(20, { ...mechanisms, ...change }));
  const losses = tabulate((name, budget) => ratios[budget][name] / full[budget][name]);
  const [name, loss] = budgets.flatMap((budget) => Object.entries(losses[budget])).sort((a, b) => b[1] - a[1])[0];
  const both = (table, chosen) => budgets.map((budget) => meanOver(table[budget], chosen).toFixed(2)).join(", ");
  const groupLosses = Object.values(groups).map((chosen) => both(losses, chosen));
  return [label, both(ratios, peerNames), ...groupLosses, `${name} ${rounded(loss)}`];
}

if (!flags["skip-ablation"]) {
  printTable(
    "With a mechanism off, at 4,000 and 25,000 evaluations: the score against the peers, then IGD+ over the default's",
    ["Change", "Score", ...Object.keys(groups), "Worst loss"],
    variants.map(ablationRow),
  );
}
