import { instantiateSync } from "@assemblyscript/loader";
import type { Kernels } from "../kernels.js";
import { compileModule } from "./module.js";

/** What assembly/index.ts exports: the kernels, with an address in place of each record. */
export type Exports = {
  [Name in Exclude<keyof Kernels, "detach" | "dispose">]: (...values: number[]) => void;
} & { memory: WebAssembly.Memory };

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

export function instantiate(): Exports {
  compiled ??= compileModule();
  // The loader's own `exports` wraps each function for optional arguments, which no kernel has.
  return instantiateSync(compiled, {}).instance.exports as Exports;
}
