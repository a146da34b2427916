// Checks that nsga2 and smpso are as good as pymoo's NSGA-II and jMetalPy's SMPSO, by median IGD+ at 25,000
// evaluations. The bound is 1.25 times the peer's median, or its third quartile if that is more.
// Usage: node bench/rivals.mjs [seeds] [problem ...]. The default is 11 seeds, as the peers had.
import { nsga2, smpso } from "amopso";
import { medianIgdPlus, peerProblem, peers, RIVAL_BUDGET, storedPeer } from "./support/quality.mjs";

const pairs = [
  [nsga2(), "pymoo_nsga2"],
  [smpso(), "jmetalpy_smpso"],
];

const [count = "11", ...chosen] = process.argv.slice(2);

const row = (cells) => console.log(`| ${cells.join(" | ")} |`);
const header = ["Problem", ...pairs.flatMap(([{ name }, peer]) => [name, `÷ ${peer}`, "bound"])];
row(header);
row(header.map(() => "---"));
let misses = 0;
for (const name of chosen.length > 0 ? chosen : Object.keys(peers)) {
  const cells = pairs.flatMap(([algorithm, peer]) => {
    const { median, bound } = storedPeer(name, peer);
    const own = medianIgdPlus(peerProblem(name), algorithm, RIVAL_BUDGET, Number(count));
    const missed = own / median > bound;
    if (missed) misses++;
    return [own.toPrecision(3), `${(own / median).toFixed(2)}${missed ? " MISSED" : ""}`, bound.toFixed(2)];
  });
  row([name, ...cells]);
}
console.log(misses === 0 ? "\nEvery median is within its bound." : `\nMedians beyond their bound: ${misses}`);
process.exitCode = misses === 0 ? 0 : 1;
