// The package against pagmo's C++ and against fastcluster, in turns on one thread.
// Usage: npm run bench:peers -- [--chart FILE.svg]
import { parseArgs } from "node:util";
import { adaptive, amopso, optimize, singleLink } from "amopso";
import seedrandom from "seedrandom";
import { startFastcluster, startPagmo } from "./peers/drivers.mjs";
import {
  atLeast,
  median,
  medianRatio,
  millisecondsOf,
  printMachine,
  printTable,
  race,
  rounded,
} from "./support/measure.mjs";
import { dtlz2, inBatches, zdt1 } from "./support/speed-problems.mjs";

const { values: flags } = parseArgs({ options: { chart: { type: "string" } } });
const BUDGET = 25_000;
const ROUNDS = 101;
const problems = { zdt1: zdt1(), dtlz2: dtlz2() };
const pagmoNames = { moead: "pagmo MOEA/D", nsga2: "pagmo NSGA-II", nspso: "pagmo NSPSO" };
const pagmo = startPagmo();

/** The loop that no optimizer can beat. `handOver` stands between it and `evaluate`. */
function bareLoop({ variables, evaluate }, handOver) {
  const x = variables.map((_, index) => (index + 1) / 32);
  let total = 0;
  const time = millisecondsOf(() => {
    for (let count = 0; count < BUDGET; count++) {
      x[0] = count / BUDGET;
      total += evaluate(handOver(x))[1];
    }
  });
  return total > 0 ? time : Number.NaN;
}

function contenders(name) {
  const problem = problems[name];
  const timed = (subject, algorithm, backend) => (seed) =>
    millisecondsOf(() => optimize(subject, { algorithm, backend, seed, maxEvaluations: BUDGET, frontSize: 100 }));
  const timedPagmo = (key) => async (seed) => (await pagmo.ask(`${key} ${name} ${BUDGET} ${seed}`)).ms;
  return {
    ...Object.fromEntries(Object.entries(pagmoNames).map(([key, label]) => [label, timedPagmo(key)])),
    adaptive: timed(problem, adaptive(), "wasm"),
    "adaptive, evaluateBatch": timed({ ...problem, evaluateBatch: inBatches[name] }, adaptive(), "wasm"),
    "adaptive, TypeScript kernels": timed(problem, adaptive(), "js"),
    amopso: timed(problem, amopso(), "wasm"),
    "amopso, TypeScript kernels": timed(problem, amopso(), "js"),
    "The objective alone": () => bareLoop(problem, (x) => x),
    "The objective on a fresh array": () => bareLoop(problem, (x) => x.slice()),
  };
}

printMachine();
const times = [await race(contenders("zdt1"), ROUNDS, 5), await race(contenders("dtlz2"), ROUNDS, 5)];
const header = ["", "ZDT1, 30 variables", "DTLZ2, 3 objectives"];
const row = (label, cell) => [label, ...times.map(cell)];
const overPagmo = (time) =>
  Math.min(...Object.values(pagmoNames).map((label) => medianRatio(time[label], time.adaptive)));
printTable(
  `Milliseconds for ${rounded(BUDGET)} evaluations, the median of ${ROUNDS} seeds`,
  header,
  Object.keys(times[0]).map((label) => row(label, (time) => rounded(median(time[label])))),
);
printTable("Speed-ups", header, [
  row("adaptive over the fastest of pagmo", (time, i) => atLeast(overPagmo(time), [7, 4][i])),
  row("amopso over pagmo NSPSO", (time) => atLeast(medianRatio(time[pagmoNames.nspso], time.amopso), 15)),
  row("adaptive, WASM over TypeScript", (time) =>
    atLeast(medianRatio(time["adaptive, TypeScript kernels"], time.adaptive), 2),
  ),
]);

const clusterings = [];
for (const count of [1000, 4000]) {
  const random = seedrandom.alea("points");
  const points = Array.from({ length: count }, () => Array.from({ length: 30 }, random));
  const fastcluster = startFastcluster(points);
  const { own, peer } = await race(
    { own: () => millisecondsOf(() => singleLink(points, 5)), peer: async () => (await fastcluster.ask("")).ms },
    15,
  );
  fastcluster.close();
  clusterings.push([rounded(count), rounded(median(own)), rounded(median(peer)), atLeast(medianRatio(peer, own), 3)]);
}
printTable(
  "Single link in 30 dimensions, milliseconds",
  ["Points", "singleLink", "fastcluster", "Speed-up"],
  clusterings,
);

if (flags.chart) await (await import("./peers/chart.mjs")).drawChart(flags.chart, problems, pagmo, pagmoNames);
pagmo.close();
