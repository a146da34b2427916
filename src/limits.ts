/** The largest jobs that a run accepts. */
export const limits = {
  variables: 100_000,
  objectives: 64,
  particles: 100_000,
  /** Particles times dimensions. */
  coordinates: 100_000_000,
  frontSize: 1_000_000,
  clusteredPoints: 200_000,
} as const;

/** The names under which algorithms' settings hold the number of candidates in a batch. */
export const BATCH_SETTINGS = ["batchSize", "particles", "population"];
