import { binary } from "./binary.generated.js";

/** Compiles the inlined kernels. The build for workerd, which forbids this, takes module.workerd.ts instead. */
export function compileModule(): WebAssembly.Module {
  const bytes = new Uint8Array(binary.length);
  for (let index = 0; index < bytes.length; index++) bytes[index] = binary.charCodeAt(index);
  return new WebAssembly.Module(bytes);
}
