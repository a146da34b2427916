import { instantiateSync } from "@assemblyscript/loader";
import type { KernelName } from "../kernels.js";
import { compileModule } from "./module.js";

/** What assembly/index.ts exports: the kernels, with an address in place of each record. */
export type Exports = Record<KernelName, (...values: number[]) => void> & { memory: WebAssembly.Memory };

const PAGE = 65536;

let compiled: WebAssembly.Module | undefined;
let fault: Error | undefined;

/** Why WASM cannot run here, if it cannot. The first call compiles the kernels. */
export function wasmFault(): Error | undefined {
  try {
    if (fault === undefined) compiled ??= compileModule();
  } catch (error) {
    fault = error as Error;
  }
  return fault;
}

/**
 * An instance with a memory of at least this size, which never grows. Growing detaches a buffer, and after the first
 * such event V8 adds a check to every access to any typed array in the process.
 */
export function instantiate(bytes: number): Exports {
  compiled ??= compileModule();
  const memory = new WebAssembly.Memory({ initial: Math.ceil(bytes / PAGE) });
  // The loader's own `exports` wraps each function for optional arguments, which no kernel has.
  return instantiateSync(compiled, { env: { memory } }).instance.exports as Exports;
}
