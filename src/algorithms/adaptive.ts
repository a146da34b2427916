import type { Algorithm } from "./algorithm.js";
import { amopso } from "./amopso.js";

/** The settings of {@link adaptive}. */
export interface AdaptiveOptions {
  /** The candidates per batch. */
  particles?: number;
}

/** The default algorithm. */
export function adaptive(options: AdaptiveOptions = {}): Algorithm {
  return { ...amopso(options), name: "adaptive", frontSize: 100 };
}
