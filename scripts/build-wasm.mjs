// Compiles assembly/ and inlines the bytes as a module, so that loading them needs no file or network access.
import { readFileSync, writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";

const { error } = await asc.main([], { stdout: process.stdout, stderr: process.stderr });
if (error) throw error;
// Hex gzips a fifth smaller than base64, which hides the repeats, and unlike raw bytes it survives any page encoding.
const hex = readFileSync("build/kernels.wasm").toString("hex");
writeFileSync("src/kernels/wasm/binary.generated.ts", `export const hex: string = "${hex}";\n`);
