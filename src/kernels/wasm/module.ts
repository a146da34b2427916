import { hex } from "./binary.generated.js";

/** Compiles the inlined kernels. The build for workerd, which forbids this, takes module.workerd.ts instead. */
export function compileModule(): WebAssembly.Module {
  const bytes = new Uint8Array(hex.length / 2);
  for (let index = 0; index < bytes.length; index++) {
    // Modulo 39, the codes of 0 to 9 and of a to f run on from 9 to 24. This is several times faster than parseInt.
    bytes[index] = 16 * ((hex.charCodeAt(2 * index) % 39) - 9) + (hex.charCodeAt(2 * index + 1) % 39) - 9;
  }
  return new WebAssembly.Module(bytes);
}
