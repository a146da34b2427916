import { instantiateSync } from "@assemblyscript/loader";
import type { KernelName } from "../kernels.js";
import { coreModule } from "./module.js";

/** What the entries in assembly/ export between them: the kernels, with an address in place of each record. */
export type Exports = Record<KernelName, (...values: number[]) => void>;

let fault: Error | undefined;

/** Why WASM cannot run here, if it cannot. The first call compiles the kernels. */
export function wasmFault(): Error | undefined {
  try {
    if (fault === undefined) coreModule();
  } catch (error) {
    fault = error as Error;
  }
  return fault;
}

export function instantiate(module: WebAssembly.Module, memory: WebAssembly.Memory): Exports {
  // The loader's own `exports` wraps each function for optional arguments, which no kernel has.
  return instantiateSync(module, { env: { memory } }).instance.exports as Exports;
}
