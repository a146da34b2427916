// Draws front quality against wall time, for the README.
import { writeFileSync } from "node:fs";
import { adaptive, amopso, optimize } from "amopso";
import internals from "../support/internals.mjs";
import { geometricMean, median, race } from "../support/measure.mjs";
import { peerProblem, scoresOf } from "../support/quality.mjs";

const { colourOf, renderSvg } = internals;
const budgets = [1000, 2000, 4000, 8000, 16_000, 25_000, 50_000, 100_000];
const SEEDS = 21;
const titles = { zdt1: "ZDT1, 30 variables", dtlz2: "DTLZ2, 3 objectives" };

function ownRun(problem, algorithm, maxEvaluations, seed) {
  const start = performance.now();
  const { front } = optimize(problem, { algorithm, maxEvaluations, seed, frontSize: 100 });
  return { ms: performance.now() - start, points: front.map(({ objectives }) => objectives) };
}

/** Averages the middle half. A median would jump between the machine's slow and quick spells, and a mean with pauses. */
function typicalTime(runs) {
  const quarter = runs.length >> 2;
  const times = runs.map(({ ms }) => ms).sort((a, b) => a - b);
  return geometricMean(times.slice(quarter, -quarter));
}

async function curves(name, contenders) {
  const { front } = peerProblem(name);
  // The longest runs come first, so that the shortest find the code warmed up.
  const dots = budgets.toReversed().flatMap((budget) => Object.keys(contenders).map((label) => ({ label, budget })));
  // Every dot gets one run in each round, so that a slow spell of the machine cannot bend a curve.
  const runnerOf = (dot) => (seed) => contenders[dot.label](dot.budget, seed);
  const runs = await race(dots.map(runnerOf), SEEDS, 0);
  return dots.map((dot, index) => {
    const sets = runs[index].map(({ points }) => points);
    return { ...dot, ms: typicalTime(runs[index]), score: median(scoresOf(sets, front)) };
  });
}

function panel(name, values, labels) {
  const logAxis = (field, title, ticks) => ({
    field,
    type: "quantitative",
    scale: { type: "log", nice: false, padding: 14 },
    axis: { title, values: ticks, format: "~g" },
  });
  return {
    title: titles[name],
    width: 330,
    height: 250,
    data: { values },
    mark: { type: "line", point: { size: 28 }, strokeWidth: 2 },
    encoding: {
      x: logAxis("ms", "Wall time in ms", [0.3, 1, 3, 10, 30, 100, 300, 1000]),
      y: logAxis("score", "IGD+ (lower is better)", [0.003, 0.01, 0.03, 0.1, 0.3, 1]),
      order: { field: "budget" },
      color: {
        field: "label",
        scale: { domain: labels, range: labels.map((_, series) => colourOf(series)) },
        legend: { title: null, orient: "bottom" },
      },
    },
  };
}

export async function drawChart(file, problems, pagmo, pagmoNames) {
  const panels = [];
  for (const [name, problem] of Object.entries(problems)) {
    const contenders = Object.fromEntries([
      ...[adaptive(), amopso()].map((own) => [own.name, (budget, seed) => ownRun(problem, own, budget, seed)]),
      ...Object.entries(pagmoNames).map(([key, label]) => [
        label,
        (budget, seed) => pagmo.ask(`${key} ${name} ${budget} ${seed}`),
      ]),
    ]);
    panels.push(panel(name, await curves(name, contenders), Object.keys(contenders)));
  }
  writeFileSync(file, await renderSvg({ hconcat: panels }));
}
