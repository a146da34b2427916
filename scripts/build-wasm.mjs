// Compiles assembly/ and inlines the bytes as a module, so that loading them needs no file or network access.
import { readFileSync, writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";

const { error } = await asc.main([], { stdout: process.stdout, stderr: process.stderr });
if (error) throw error;
// One character for each byte gzips a fifth smaller than base64, which hides the repeats.
const text = JSON.stringify(readFileSync("build/kernels.wasm").toString("latin1"));
writeFileSync("src/kernels/wasm/binary.generated.ts", `export const binary: string = ${text};\n`);
