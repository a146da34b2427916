// Compiles the inlined kernels. The build for workerd, which forbids this, takes module.workerd.ts instead.
import { core, paper } from "./binary.generated.js";

let compiledCore: WebAssembly.Module | undefined;
let compiledPaper: WebAssembly.Module | undefined;

export function coreModule(): WebAssembly.Module {
  compiledCore ??= new WebAssembly.Module(decode(core));
  return compiledCore;
}

export function paperModule(): WebAssembly.Module {
  compiledPaper ??= new WebAssembly.Module(decode(paper));
  return compiledPaper;
}

/**
 * The characters from "#" to "z" stand for 88 bytes, from -8 on, and a "|" or "}" before one adds 88 or 176. Nearly all
 * bytes of WASM take one character, so this gzips as well as the binary; base64 would hide its repeats. It is also
 * ASCII, which survives a page that names no charset.
 */
function decode(text: string): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(text.length);
  let length = 0;
  for (let at = 0; at < text.length; at++) {
    let code = text.charCodeAt(at);
    if (code > 123) code = 88 * (code - 123) + text.charCodeAt(++at);
    bytes[length++] = code - 35 - 8;
  }
  return bytes.subarray(0, length);
}
