// @ts-expect-error The file lies beside the bundle in dist/, and only workerd imports WASM as a compiled module.
import compiled from "./kernels.wasm";

/** The kernels that workerd compiled when the Worker was uploaded. */
export function compileModule(): WebAssembly.Module {
  return compiled;
}
