// Runs nsga2 and pymoo's NSGA-II on the same problems over many seeds, and compares their IGD+ at 25,000 evaluations.
// The stored figures that bench/rivals.mjs checks come from 11 seeds, which is few where runs scatter widely.
// Usage: PYTHON=<a Python with pymoo> npm run bench:pymoo -- [seeds] [problem ...]. A run of pymoo takes seconds.
import { nsga2 } from "amopso";
import { mannWhitney } from "amopso/study";
import { startPymoo } from "./peers/drivers.mjs";
import { atMost, median, printTable, rounded, upTo } from "./support/measure.mjs";
import { minimised, peerProblem, RIVAL_BUDGET, runScores, scoresOf, storedPeer } from "./support/quality.mjs";

const [count = "101", ...chosen] = process.argv.slice(2);
const seeds = Number(count);
const pymoo = startPymoo();

async function pymooFront(problem, seed) {
  const { variables, constraints = 0 } = problem;
  const objectives = problem.objectives.length ?? problem.objectives;
  let reply = await pymoo.ask(JSON.stringify({ variables, objectives, constraints, seed, budget: RIVAL_BUDGET }));
  while (reply.candidates) {
    const answers = reply.candidates.map((x) => problem.evaluate(x));
    reply = await pymoo.ask(
      JSON.stringify({
        objectives: answers.map((answer) => minimised(problem, answer.objectives ?? answer)),
        constraints: answers.map((answer) => answer.constraints),
      }),
    );
  }
  return reply.front;
}

const rows = [];
for (const name of chosen.length > 0 ? chosen : ["welded_beam", "wfg9", "zdt4_offset"]) {
  const { problem, front } = peerProblem(name);
  const fronts = [];
  for (const seed of upTo(seeds)) fronts.push(await pymooFront(problem, seed));
  const both = [runScores({ problem, front }, nsga2(), RIVAL_BUDGET, seeds), scoresOf(fronts, front)];
  const stored = storedPeer(name, "pymoo_nsga2");
  const shareWithin = (scores) => scores.filter((score) => score <= stored.bound * stored.median).length / seeds;
  rows.push([
    name,
    ...both.map((scores) => rounded(median(scores) / stored.median)),
    rounded(stored.bound),
    ...both.map((scores) => `${Math.round(100 * shareWithin(scores))}%`),
    atMost(median(both[0]) / median(both[1]), 1.25),
    mannWhitney(...both).p.toFixed(2),
  ]);
}
pymoo.close();
printTable(
  `Median IGD+ of ${seeds} seeds, divided by pymoo's stored median of 11`,
  ["Problem", "nsga2", "pymoo", "Bound", "nsga2's runs within it", "pymoo's", "nsga2 ÷ pymoo", "Mann-Whitney p"],
  rows,
);
