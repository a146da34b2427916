// Checks that nsga2 and smpso are as good as pymoo's NSGA-II and jMetalPy's SMPSO, by median IGD+ at 25,000
// evaluations. The bound is 1.25 times the peer's median, or its third quartile if that is more.
// Usage: node bench/rivals.mjs [seeds] [problem ...]. The default is 11 seeds, as the peers had.
import { readFileSync } from "node:fs";
import { nsga2, optimize, smpso } from "amopso";
import { scoreSets } from "amopso/metrics";
import { problemByName } from "amopso/problems";

const BUDGET = 25_000;
const pairs = [
  [nsga2(), "pymoo_nsga2"],
  [smpso(), "jmetalpy_smpso"],
];

const golden = (path) => readFileSync(new URL(`../test/golden/${path}`, import.meta.url), "utf8");
const peers = JSON.parse(golden("peers.json")).problems;
const [count = "11", ...chosen] = process.argv.slice(2);
const seeds = Number(count);

function medianIgdPlus(algorithm, name) {
  const problem = problemByName(name);
  const lines = golden(`fronts/${name.replace("_offset", "")}.csv`)
    .trim()
    .split("\n");
  const front = lines.slice(1).map((line) => line.split(",").map(Number));
  const minimised = ({ objectives }) =>
    objectives.map((value, k) => (problem.objectives[k] === "max" ? -value : value));
  const sets = Array.from({ length: seeds }, (_, run) =>
    optimize(problem, { algorithm, maxEvaluations: BUDGET, seed: run + 1 }).front.map(minimised),
  );
  const { scores } = scoreSets(sets, { front, metrics: ["igdPlus"] });
  return scores.map(({ igdPlus }) => igdPlus).sort((a, b) => a - b)[seeds >> 1];
}

const row = (cells) => console.log(`| ${cells.join(" | ")} |`);
const header = ["Problem", ...pairs.flatMap(([{ name }, peer]) => [name, `÷ ${peer}`, "bound"])];
row(header);
row(header.map(() => "---"));
let misses = 0;
for (const name of chosen.length > 0 ? chosen : Object.keys(peers)) {
  const cells = pairs.flatMap(([algorithm, peer]) => {
    const [, median, thirdQuartile] = peers[name][BUDGET][peer];
    const own = medianIgdPlus(algorithm, name);
    const bound = Math.max(1.25, thirdQuartile / median);
    const missed = own / median > bound;
    if (missed) misses++;
    return [own.toPrecision(3), `${(own / median).toFixed(2)}${missed ? " MISSED" : ""}`, bound.toFixed(2)];
  });
  row([name, ...cells]);
}
console.log(misses === 0 ? "\nEvery median is within its bound." : `\nMedians beyond their bound: ${misses}`);
process.exitCode = misses === 0 ? 0 : 1;
