export type Backend = "wasm" | "js";

/** Turns the `backend` option into the back end that a run uses. */
export function resolveBackend(wanted: Backend | "auto"): Backend {
  return wanted === "auto" ? "js" : wanted;
}
