// Times `amopso study` on 1 and on 2 threads, from the start of the process to the finished report.
// Usage: npm run bench:study -- [--seeds 31]
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";

const seeds = Number(parseArgs({ options: { seeds: { type: "string", default: "31" } } }).values.seeds);
const target = 1.7;
const rounds = 3;
const command = fileURLToPath(new URL("../dist/cli.js", import.meta.url));

const study = `import { adaptive, nsga2, smpso } from ${JSON.stringify(import.meta.resolve("amopso"))};
export default {
  algorithms: [adaptive(), nsga2(), smpso()],
  problems: ["zdt1", "zdt3", "dtlz2", "wfg4"],
  seeds: ${seeds},
  maxEvaluations: 25_000,
};
`;

const folder = mkdtempSync(join(tmpdir(), "amopso-bench-"));

/** Runs the study into a new folder, and returns its time and its scores. */
function measure(threads, round) {
  const out = join(folder, `${threads}-${round}`);
  const words = [command, "study", join(folder, "study.mjs"), "--out", out, "--workers", String(threads), "--quiet"];
  const started = performance.now();
  const { status, stderr } = spawnSync(process.execPath, words, { encoding: "utf8" });
  const seconds = (performance.now() - started) / 1000;
  if (status !== 0) throw new Error(stderr);
  return { seconds, scores: readFileSync(join(out, "metrics.csv"), "utf8") };
}

try {
  writeFileSync(join(folder, "study.mjs"), study);
  console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.version}`);
  console.log(`3 algorithms × 4 problems × ${seeds} seeds, 25,000 evaluations each`);
  const ratios = [];
  for (let round = 0; round < rounds; round++) {
    const [one, two] = [measure(1, round), measure(2, round)];
    if (one.scores !== two.scores) throw new Error("the scores depend on the number of threads");
    ratios.push(one.seconds / two.seconds);
    console.log(
      `1 thread ${one.seconds.toFixed(2)} s, 2 threads ${two.seconds.toFixed(2)} s: ${ratios[round].toFixed(2)}×`,
    );
  }
  const median = ratios.sort((a, b) => a - b)[rounds >> 1];
  console.log(`median ${median.toFixed(2)}×, target ${target}×: ${median >= target ? "met" : "MISSED"}`);
  process.exitCode = median >= target ? 0 : 1;
} finally {
  rmSync(folder, { recursive: true, force: true });
}
