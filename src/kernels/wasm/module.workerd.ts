// The kernels that workerd compiled when the Worker was uploaded. The files lie beside the bundle in dist/.
// @ts-expect-error Only workerd imports WASM as a compiled module.
import core from "./kernels.wasm";
// @ts-expect-error Likewise.
import paper from "./paper-kernels.wasm";

export function coreModule(): WebAssembly.Module {
  return core;
}

export function paperModule(): WebAssembly.Module {
  return paper;
}
