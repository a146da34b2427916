// Prints the memory in use after a tenth of a job and at its end.
// Usage: node --expose-gc memory.mjs adaptive|amopso long|short
import { adaptive, amopso, optimize } from "amopso";
import { zdt1 } from "../support/speed-problems.mjs";

const [name, job] = process.argv.slice(2);
const options = { algorithm: { adaptive, amopso }[name](), frontSize: 100 };
const readings = [];

function read() {
  // Buffers are freed by the collection after the one that finds them unused.
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, external, rss } = process.memoryUsage();
  readings.push({ held: (heapUsed + external) / 1e6, resident: rss / 1e6 });
}

if (job === "long") {
  const onProgress = ({ evaluations }) => {
    if (evaluations === 1e6 || evaluations === 1e7) read();
  };
  optimize(zdt1(), { ...options, seed: 1, maxEvaluations: 1e7, onProgress });
} else {
  for (let seed = 1; seed <= 20_000; seed++) {
    optimize(zdt1(), { ...options, seed, maxEvaluations: 400 });
    if (seed === 2000 || seed === 20_000) read();
  }
}
console.log(JSON.stringify(readings));
