// Compiles assembly/ and inlines the bytes as a module, so that loading them needs no file or network access.
import { readFileSync, writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";

/**
 * Calls cost much, and Node 20 inlines no WASM itself. This transform inlines functions of up to `size` operations,
 * also those with loops, which -O3 leaves alone.
 */
const inlining = (size) =>
  class {
    afterCompile(module) {
      const { binaryen } = this;
      binaryen.setOptimizeLevel(3);
      binaryen.setShrinkLevel(0);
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

async function compile(entry, file, inlinedSize) {
  const smallerLocals = ["--runPasses", "coalesce-locals-learning,reorder-locals"];
  const { error } = await asc.main([entry, "--outFile", file, ...smallerLocals], {
    stdout: process.stdout,
    stderr: process.stderr,
    transforms: [inlining(inlinedSize)],
  });
  if (error) throw error;
  return JSON.stringify(Array.from(readFileSync(file), encode).join(""));
}

// The core is in every bundle. Inlining all of it would save about 4% of a run, for 3.5 kB more gzipped.
writeFileSync(
  "src/kernels/wasm/binary.generated.ts",
  `export const core: string = ${await compile("assembly/index.ts", "build/kernels.wasm", 50)};
export const paper: string = ${await compile("assembly/paper.ts", "build/paper-kernels.wasm", 2000)};
`,
);
