// Compiles assembly/ and inlines the bytes as a module, so that loading them needs no file or network access.
import { readFileSync, writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";

/** -O3 would copy the random generator into some thirty callers, for a tenth more bytes and hardly more speed. */
class KeepOneGenerator {
  afterCompile(module) {
    this.binaryen.setPassArgument("no-inline", "assembly/random/uniform");
    module.runPasses(["no-inline"]);
  }
}

/** One printable character for a small byte, and a marker before it for the others. `decode` in module.ts undoes it. */
function encode(byte) {
  const code = (byte + 8) % 256;
  return ["", "|", "}"][Math.floor(code / 88)] + String.fromCharCode(35 + (code % 88));
}

async function compile(entry, file) {
  const smallerLocals = ["--runPasses", "coalesce-locals-learning,reorder-locals"];
  const { error } = await asc.main([entry, "--outFile", file, ...smallerLocals], {
    stdout: process.stdout,
    stderr: process.stderr,
    transforms: [KeepOneGenerator],
  });
  if (error) throw error;
  return JSON.stringify(Array.from(readFileSync(file), encode).join(""));
}

writeFileSync(
  "src/kernels/wasm/binary.generated.ts",
  `export const core: string = ${await compile("assembly/index.ts", "build/kernels.wasm")};
export const paper: string = ${await compile("assembly/paper.ts", "build/paper-kernels.wasm")};
`,
);
