/**
 * An optimization method. It searches the unit cube and minimises every objective; the run translates to and from
 * the user's units. The object holds settings only, so one can serve any number of runs.
 */
export interface Algorithm {
  /** Names the method in checkpoints, tables and messages. */
  readonly name: string;
  /** The settings that shape the search. A checkpoint resumes only under equal settings. */
  readonly settings?: Readonly<Record<string, string | number | boolean>>;
  /** The default for the `frontSize` option, if it is not 100. */
  readonly frontSize?: number;
  /** Begins one run, or continues one from `context.saved`. */
  start(context: SearchContext): Search;
}

/** What an algorithm is told about a run. */
export interface SearchContext {
  /** Coordinates per position, at least 1. Each lies in [0, 1]. */
  readonly dimensions: number;
  /** The number of objectives, all minimised. */
  readonly objectives: number;
  /** The most solutions that the run reports. */
  readonly frontSize: number;
  /** The run's budget. The run enforces it. */
  readonly maxEvaluations: number;
  /** The kernels that the run uses. */
  readonly backend: "wasm" | "js";
  /** The run's seeded generator, uniform in [0, 1). Checkpoints hold its state. */
  readonly random: () => number;
  /** What `save` returned, when the run resumes from a checkpoint. */
  readonly saved?: SavedState;
}

/** One run of an algorithm. Calls alternate: `ask`, `tell`, `ask`, `tell`. */
export interface Search {
  /**
   * The positions to evaluate next, one after another in a flat array, or an empty array if the search is over.
   * The run copies them at once.
   */
  ask(): ArrayLike<number>;
  /** Takes the outcome of all the positions last asked for. The batch's arrays are reused after the call. */
  tell(batch: Batch): void;
  /**
   * The ids of the evaluations that the search would report now; the run forgets all others. They may repeat, be
   * dominated or be infeasible. Without this method the run keeps an archive of the best that it sees.
   */
  kept?(): ArrayLike<number>;
  /**
   * Chooses `limit` of a larger number of non-dominated points, given as flat objective values, and returns their
   * indexes. Without this method the run keeps the front's ends and spread.
   */
  select?(points: Float64Array, limit: number): ArrayLike<number>;
  /** The sub-swarms, for progress displays. */
  swarms?(): Swarm[];
  /** The whole state, also between `ask` and `tell`. The run encodes it at once. Checkpoints need this method. */
  save?(): SavedState;
  /** Frees resources early. A search may also be dropped without this call. */
  dispose?(): void;
}

/** Evaluated positions. A failed evaluation has `Infinity` as its violation and as every objective. */
export interface Batch {
  /** The number of positions. */
  readonly count: number;
  /** Position `i` has the id `firstId + i`, unique within the run. Ids may exceed 32 bits. */
  readonly firstId: number;
  /** `count * dimensions` coordinates: the positions that were in fact evaluated. */
  readonly positions: Float64Array;
  /** `count * objectives` values, to be minimised. */
  readonly objectives: Float64Array;
  /** Each position's total constraint violation, 0 if it is feasible. */
  readonly violations: Float64Array;
  /** Whether any position differs from the one asked for, as with `initial`, `repair` and `cache`. */
  readonly moved: boolean;
}

/** One sub-swarm as an algorithm sees it. */
export interface Swarm {
  /** The particles' positions, flat. */
  readonly particles: Float64Array;
  /** The ids of its leaders, all of them among `kept()`. */
  readonly leaders: ArrayLike<number>;
}

/** A tree of numbers (infinities too), strings, booleans and typed arrays. */
export interface SavedState {
  readonly [name: string]: SavedValue;
}

type SavedValue = number | string | boolean | Float64Array | Int32Array | SavedState | readonly SavedValue[];

/** The `staysInCube` of this package's searches whose kernels clamp every position, which the run need not check. */
export const STAYS_IN_CUBE: symbol = Symbol();
