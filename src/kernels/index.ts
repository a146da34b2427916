import type { Kernels } from "./kernels.js";
import { referenceKernels } from "./reference/index.js";
import { WasmKernels } from "./wasm/index.js";
import { wasmFault } from "./wasm/loader.js";

export type Backend = "wasm" | "js";

/** Turns the `backend` option into the back end that a run uses. */
export function resolveBackend(wanted: Backend | "auto"): Backend {
  if (wanted === "js") return "js";
  const cause = wasmFault();
  if (cause === undefined) return "wasm";
  if (wanted === "auto") return "js";
  throw new Error(`backend "wasm" is not available here, but "js" and "auto" are: ${cause.message}`, { cause });
}

/** The kernels of a back end, for one tree of records. */
export function bindKernels(backend: Backend, tree: object): Kernels {
  return backend === "wasm" ? new WasmKernels(tree) : referenceKernels;
}
