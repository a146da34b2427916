import { base64 } from "./binary.generated.js";

/** Compiles the inlined kernels. The build for workerd, which forbids this, replaces the file. */
export function compileModule(): WebAssembly.Module {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  return new WebAssembly.Module(bytes);
}
