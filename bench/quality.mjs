// How good the default algorithm's fronts are, and what each of its mechanisms adds.
// Usage: npm run bench:quality -- [--first-seed 1] [--skip-ablation]
import { parseArgs } from "node:util";
import { adaptive, nsga2, smpso } from "amopso";
import { problemByName } from "amopso/problems";
import { checkProblems } from "./support/check-problems.mjs";
import internals from "./support/internals.mjs";
import { atMost, geometricMean, median, printTable, rounded } from "./support/measure.mjs";
import { bestPeer, medianIgdPlus, peerProblem, peers, runScores } from "./support/quality.mjs";

const { adaptiveWith, mechanisms, Move, Rule } = internals;
const { values: flags } = parseArgs({
  options: { "first-seed": { type: "string", default: "1" }, "skip-ablation": { type: "boolean" } },
});
const firstSeed = Number(flags["first-seed"]);

const budgets = [4000, 25_000];
/** Short runs scatter more, and cost less. */
const seeds = { 4000: 101, 25000: 21 };
const RIVAL_SEEDS = 11;
const meanTargets = { 4000: 0.6, 25000: 0.9 };
/** Their optimum is the centre of the box, where SMPSO lands at once. The `_offset` forms are the fair test. */
const centred = ["zdt4", "dtlz1"];

const withOwnFront = (problem) => ({ problem, front: problem.referenceFront() });
const peerNames = Object.keys(peers);
const checkNames = Object.keys(checkProblems);
const names = [...peerNames, ...checkNames];
const cases = Object.fromEntries(
  names.map((name) => [name, name in peers ? peerProblem(name) : withOwnFront(checkProblems[name])]),
);

/** The IGD+ of every run, by budget and problem. */
function measure(algorithm) {
  const atBudget = (budget) =>
    names.map((name) => [name, runScores(cases[name], algorithm, budget, seeds[budget], firstSeed)]);
  return Object.fromEntries(budgets.map((budget) => [budget, Object.fromEntries(atBudget(budget))]));
}

const briefly = (testCase, algorithm, budget) => medianIgdPlus(testCase, algorithm, budget, RIVAL_SEEDS, firstSeed);
const overPeers = (runs, budget) => peerNames.map((name) => median(runs[budget][name]) / bestPeer(name, budget));
const full = measure(adaptive());

function printRatios(title, labels, ratiosAt, summaries) {
  const ratios = budgets.map(ratiosAt);
  printTable(
    title,
    ["Problem", ...budgets.map(rounded)],
    [
      ...labels.map((label, row) => [label, ...ratios.map((column) => column[row].toFixed(2))]),
      ...summaries.map(([label, summarise]) => [label, ...ratios.map((column, i) => summarise(column, budgets[i]))]),
    ],
  );
}

const counted = (budget) => (_, row) => budget > 4000 || !centred.includes(peerNames[row]);
printRatios("Median IGD+ over that of the best of six peers", peerNames, (budget) => overPeers(full, budget), [
  ["Geometric mean", (ratios, budget) => atMost(geometricMean(ratios), meanTargets[budget])],
  [
    "Worst, at 4,000 without the centred two",
    (ratios, budget) => atMost(Math.max(...ratios.filter(counted(budget))), 1.5),
  ],
]);

const bestRival = (name, budget) => Math.min(...[nsga2(), smpso()].map((rival) => briefly(cases[name], rival, budget)));
printRatios(
  "Over the better of nsga2 and smpso",
  checkNames,
  (budget) => checkNames.map((name) => median(full[budget][name]) / bestRival(name, budget)),
  [["Geometric mean", (ratios) => geometricMean(ratios).toFixed(2)]],
);

const unusual = [
  ...["dtlz2_m5", "dtlz2_m10"].map((name) => [name, 25_000, 1]),
  ...["dtlz2_n1000", "zdt4_offset_n1000", "zdt3_offset_n1000", "zdt3_offset_n200"].map((name) => [name, 25_000]),
  ...["kursawe", "welded_beam", "zdt3_offset"].map((name) => [name, 300]),
];
printTable(
  "Unusual sizes, over nsga2",
  ["Problem", "Evaluations", "Ratio"],
  unusual.map(([name, budget, target]) => {
    const testCase = withOwnFront(problemByName(name));
    const ratio = briefly(testCase, adaptive(), budget) / briefly(testCase, nsga2(), budget);
    return [name, rounded(budget), target ? atMost(ratio, target) : ratio.toFixed(2)];
  }),
);

const only = (odds, arm) => odds.map((_, other) => Number(other === arm));
const inUse = (kinds, odds) => Object.entries(kinds).filter(([, arm]) => typeof arm === "number" && odds[arm] > 0);
/** A floor this high drowns the gains. */
const EVEN_ODDS = 1e9;
const { moves, rules } = mechanisms;
const variants = [
  ...inUse(Move, moves).map(([name, arm]) => [`No move ${name}`, { moves: moves.with(arm, 0) }]),
  ["Flight only", { moves: only(moves, Move.Flight) }],
  ["Even odds for moves", { moveFloor: EVEN_ODDS }],
  ...inUse(Rule, rules).map(([name, arm]) => [`No rule ${name}`, { rules: rules.with(arm, 0) }]),
  ["The paper's rule too", { rules: rules.with(Rule.AnySwarm, 1) }],
  ["The paper's rule only", { rules: only(rules, Rule.AnySwarm) }],
  ["Even odds for rules", { ruleFloor: EVEN_ODDS }],
  ["One swarm", { maxSwarms: 1 }],
];
const groups = {
  All: names,
  Disconnected: [
    "kursawe",
    "zdt3",
    "zdt3_offset",
    "dtlz7",
    "osy",
    "tnk",
    "islands",
    "mirrored_sets",
    "scattered_sets",
    "wavy_edge",
  ],
  Constrained: ["kita", "osy", "tnk", "welded_beam", "wavy_edge", "active_walls", "thin_tube", "sphere_on_edge"],
};

/** The geometric mean of the runs, which small effects move more steadily than the median. No front counts as 1,000. */
const typical = (scores) => geometricMean(scores.map((score) => Math.min(score, 1000)));

function ablationRow([label, change]) {
  const runs = measure(adaptiveWith(20, { ...mechanisms, ...change }));
  const loss = (name, budget) => typical(runs[budget][name]) / typical(full[budget][name]);
  const both = (ratiosAt) => budgets.map((budget) => geometricMean(ratiosAt(budget)).toFixed(2)).join(", ");
  const [worst, name] = names
    .map((name) => [Math.max(...budgets.map((budget) => loss(name, budget))), name])
    .sort((a, b) => b[0] - a[0])[0];
  const groupLosses = Object.values(groups).map((chosen) => both((budget) => chosen.map((name) => loss(name, budget))));
  return [label, both((budget) => overPeers(runs, budget)), ...groupLosses, `${rounded(worst)} on \`${name}\``];
}

const openItems = [
  ["No move Scouting", "Constrained"],
  ["Even odds for rules", "All"],
  ["One swarm", "Disconnected"],
];
const MANY_SEEDS = 401;
printTable(
  `The paper's open questions: IGD+ over the default's at 4,000 evaluations, with ${MANY_SEEDS} seeds`,
  ["Change", "Problems", "Loss", "Worst loss"],
  openItems.map(([label, group]) => {
    const changed = adaptiveWith(20, { ...mechanisms, ...Object.fromEntries(variants)[label] });
    const meanOf = (name, algorithm) => typical(runScores(cases[name], algorithm, 4000, MANY_SEEDS, firstSeed));
    const losses = groups[group].map((name) => meanOf(name, changed) / meanOf(name, adaptive()));
    const worst = Math.max(...losses);
    return [
      label,
      group,
      geometricMean(losses).toFixed(2),
      `${rounded(worst)} on \`${groups[group][losses.indexOf(worst)]}\``,
    ];
  }),
);

if (!flags["skip-ablation"]) {
  printTable(
    "With a mechanism off, at 4,000 and 25,000 evaluations: the score against the peers, then IGD+ over the default's",
    ["Change", "Score", ...Object.keys(groups), "Worst loss"],
    variants.map(ablationRow),
  );
}
