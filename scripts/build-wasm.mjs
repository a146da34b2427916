// Compiles assembly/ and inlines the bytes as a module, so that loading them needs no file or network access.
import { readFileSync, writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";

/**
 * Calls cost much, and Node 20 inlines no WASM itself. This transform inlines functions of up to `size` operations,
 * also those with loops, which -O3 leaves alone. Those named in `apart` stay functions of their own.
 */
const inlining = ({ size, apart = [] }) =>
  class {
    afterCompile(module) {
      const { binaryen } = this;
      binaryen.setOptimizeLevel(3);
      binaryen.setShrinkLevel(0);
      for (const name of apart) {
        if (!module.getFunction(`assembly/${name}`)) throw new Error(`assembly/${name} is not a function`);
        binaryen.setPassArgument("no-inline", `assembly/${name}`);
        module.runPasses(["no-inline"]);
      }
      module.optimize();
      binaryen.setFlexibleInlineMaxSize(size);
      binaryen.setAllowInliningFunctionsWithLoops(true);
      module.runPasses(["inlining-optimizing"]);
    }
  };

/** One printable character for a small byte, and a marker before it for the others. `decode` in module.ts undoes it. */
function encode(byte) {
  const code = (byte + 8) % 256;
  return ["", "|", "}"][Math.floor(code / 88)] + String.fromCharCode(35 + (code % 88));
}

async function compile(entry, file, inlined) {
  const smallerLocals = ["--runPasses", "coalesce-locals-learning,reorder-locals"];
  const { error } = await asc.main([entry, "--outFile", file, ...smallerLocals], {
    stdout: process.stdout,
    stderr: process.stderr,
    transforms: [inlining(inlined)],
  });
  if (error) throw error;
  return JSON.stringify(Array.from(readFileSync(file), encode).join(""));
}

/** The core is in every bundle and every cold start, so it inlines only where that pays. */
const coreInlining = {
  size: 160,
  apart: [
    // Each has one caller, which many runs would have to compile with it for little or no use.
    "adaptive/curve/evict",
    "adaptive/moves/goToCentroid",
    "adaptive/scouts/followScout",
    "adaptive/scouts/updateScouts",
    "adaptive/surface/offerToSurface",
    "single-link/growTree",
    "single-link/relax",
    // Each has several callers, and the copies would cost more bytes than they save time.
    "adaptive/archive/dropLeader",
    "adaptive/archive/leastWorthy",
    "adaptive/bandit/rebalance",
    "adaptive/curve/appraise",
    "adaptive/curve/removeRank",
    "adaptive/surface/place",
    "adaptive/surface/press",
    "adaptive/surface/remove",
    "arrays/Doubles#copy",
    "dominance/removeLeader",
  ],
};

writeFileSync(
  "src/kernels/wasm/binary.generated.ts",
  `export const core: string = ${await compile("assembly/index.ts", "build/kernels.wasm", coreInlining)};
export const paper: string = ${await compile("assembly/paper.ts", "build/paper-kernels.wasm", { size: 2000 })};
`,
);
