import type { Bound, KernelName } from "./kernels.js";
import type { KernelSet } from "./sets.js";
import { bindWasm } from "./wasm/index.js";
import { wasmFault } from "./wasm/loader.js";

export { adaptiveKernels, amopsoKernels, clusterKernels, frontKernels } from "./sets.js";

export type Backend = "wasm" | "js";

/** Turns the `backend` option into the back end that a run uses. */
export function resolveBackend(wanted: Backend | "auto"): Backend {
  if (wanted === "js") return "js";
  const cause = wasmFault();
  if (cause === undefined) return "wasm";
  if (wanted === "auto") return "js";
  throw new Error(`backend "wasm" is not available here, but "js" and "auto" are: ${cause.message}`, { cause });
}

/** The reference kernels never move a record. */
function stay(): void {}

/** A set of kernels on a back end, for one tree of records. */
export function bindKernels<Name extends KernelName>(
  backend: Backend,
  tree: object,
  { reference, module }: KernelSet<Name>,
): Bound<Name> {
  if (backend === "wasm") return bindWasm(tree, module(), Object.keys(reference) as Name[]);
  return Object.assign({ detach: stay, dispose: stay }, reference);
}
