// Compiles assembly/ and inlines the bytes as a module, so that loading them needs no file or network access.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";

const { error } = await asc.main([], { stdout: process.stdout, stderr: process.stderr });
if (error) throw error;
const base64 = readFileSync("build/kernels.wasm").toString("base64");
mkdirSync("src/kernels/wasm", { recursive: true });
writeFileSync("src/kernels/wasm/binary.generated.ts", `export const base64: string = "${base64}";\n`);
