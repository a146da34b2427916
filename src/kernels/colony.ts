// The records of the adaptive algorithm, under the rules of state.ts. assembly/adaptive/state.ts declares the same fields.
import { uniform } from "./reference/random.js";
import { createEvaluated, type Evaluated, type Leaders, padded } from "./state.js";

/** The arms of `Colony.moves`. `Scatter`, a random point, is not among them. */
export enum Move {
  Scatter = -1,
  Flight,
  Crossover,
  NearStep,
  WideStep,
  FewVariables,
  Mutation,
  Centroid,
  Scouting,
}

/** The arms of `Colony.rules`: the ways of choosing a leader. */
export enum Rule {
  /** The paper's: each swarm equally often, and any of its leaders. */
  AnySwarm,
  /** The worthiest of three. */
  Sparse,
  /** The best in one objective. */
  End,
  /** The last one that dominated another. */
  Latest,
}

/** A power of two. The newest scout replaces the oldest. */
export const SCOUTS = 8;
/** The number of places at which a crossover can start to read `crossWeights`. */
export const CROSS_PATTERNS = 512;
/** The scale of an objective that has shown one value only: any other value counts as far off. */
export const UNKNOWN_SCALE = 1e300;

/** Leaders that are limited in number: the least worthy one makes room. It has at least two objectives. */
export interface Archive extends Leaders {
  readonly limit: number;
  /** What each leader adds to the front. Unused places hold Infinity, as they do in the first column of a curve. */
  readonly worth: Float32Array;
  /** On a curve, no leader is worth less than this. */
  readonly leastWorth: Float32Array;
  readonly swarmOf: Int32Array;
  /** The leaders that `Rule.Latest` and `Rule.End` choose. */
  readonly latest: Int32Array;
  readonly ends: Int32Array;
  /** `(value - origin) * scale` puts the front roughly between 0 and 1. */
  readonly origin: Float64Array;
  readonly scale: Float64Array;
  /** On a curve, the leaders by their first objective. On a surface, working memory. */
  readonly order: Int32Array;
  /** On a surface: the scaled columns, each leader's sum of them, and working memory. */
  readonly scaled: Float32Array;
  readonly sums: Float32Array;
  readonly joint: Float32Array;
  readonly pressed: Float32Array;
}

export function createArchive(leaders: Leaders, limit: number): Archive {
  const { capacity, objectives } = leaders;
  leaders.columns.fill(Infinity, leaders.size[0], capacity);
  // A spread would give the result another hidden class after a few runs, and so discard optimized code.
  return Object.assign(leaders, {
    limit,
    worth: new Float32Array(capacity).fill(Infinity),
    leastWorth: new Float32Array(1),
    swarmOf: new Int32Array(capacity),
    latest: new Int32Array(1),
    ends: new Int32Array(objectives),
    origin: new Float64Array(objectives),
    scale: new Float64Array(objectives).fill(UNKNOWN_SCALE),
    order: new Int32Array(capacity),
    scaled: new Float32Array(capacity * objectives),
    sums: new Float32Array(capacity),
    joint: new Float32Array(padded(capacity + 1)),
    pressed: new Float32Array(capacity),
  });
}

/** A choice that is learned during the run. */
export interface Bandit {
  readonly arms: number;
  /** What every arm gets on top of its own share, in thousandths, so that none is forgotten. */
  readonly floorPerMille: number;
  /** The odds when nothing gains. An arm with a prior of 0 is never drawn. */
  readonly priors: Float64Array;
  /** Fading totals per arm. */
  readonly gains: Float64Array;
  readonly trials: Float64Array;
  /** The running total of the odds. */
  readonly thresholds: Float64Array;
  /** The arm drawn for each point of the batch. */
  readonly choices: Int32Array;
}

export function createBandit(priors: readonly number[], floorPerMille: number, batchSize: number): Bandit {
  const arms = priors.length;
  return {
    arms,
    floorPerMille,
    priors: Float64Array.from(priors),
    gains: new Float64Array(arms),
    trials: new Float64Array(arms),
    thresholds: new Float64Array(arms),
    choices: new Int32Array(batchSize),
  };
}

/** The particles, their leaders and what they have learned. */
export interface Colony {
  readonly random: Int32Array;
  /** Particles take turns. This one makes the first point of the batch. */
  readonly turn: Int32Array;
  readonly batch: Evaluated;
  /** For each point of the batch, the leader or scout that it follows, and that leader's swarm. */
  readonly leaderOf: Int32Array;
  readonly swarmOf: Int32Array;
  /** For each particle: its personal best, where its last flight ended, and its velocity. */
  readonly bests: Evaluated;
  readonly positions: Float64Array;
  readonly velocities: Float64Array;
  archive: Archive;
  readonly swarmCount: Int32Array;
  /** The positions of promising infeasible solutions, and of a feasible one near each. */
  readonly scouts: Float64Array;
  readonly anchors: Float64Array;
  /** The scouts found so far. Past `SCOUTS`, it goes round between that and twice that. */
  readonly scoutCount: Int32Array;
  readonly moves: Bandit;
  readonly rules: Bandit;
  readonly crossWeights: Float64Array;
}

/**
 * Simulated binary crossover (index 15) moves each variable by a random share of the way to the mate. Drawing those
 * shares would cost more than the rest of a step, so crossovers read them from a random place in this table.
 */
function crossWeights(count: number): Float64Array {
  const { sqrt } = Math;
  const random = Int32Array.of(0x243f6a88, 0x13198a2e, 0x299f31d0, 1);
  const weights = new Float64Array(count);
  for (let index = 0; index < count; index++) {
    const kind = uniform(random);
    if (kind < 0.5) continue;
    const u = uniform(random);
    const spread = sqrt(sqrt(sqrt(sqrt(u < 0.5 ? 2 * u : 0.5 / (1 - u)))));
    weights[index] = (kind < 0.75 ? 1 - spread : 1 + spread) / 2;
  }
  return weights;
}

export function createColony(
  batch: Evaluated,
  particles: number,
  archive: Archive,
  moves: Bandit,
  rules: Bandit,
): Colony {
  const { dimensions, objectives } = batch;
  return {
    random: new Int32Array(4),
    turn: new Int32Array(1),
    batch,
    leaderOf: new Int32Array(batch.size[0]),
    swarmOf: new Int32Array(batch.size[0]),
    bests: createEvaluated(dimensions, objectives, particles),
    positions: new Float64Array(particles * dimensions),
    velocities: new Float64Array(particles * dimensions),
    archive,
    swarmCount: Int32Array.of(1),
    scouts: new Float64Array(SCOUTS * dimensions),
    anchors: new Float64Array(SCOUTS * dimensions),
    scoutCount: new Int32Array(1),
    moves,
    rules,
    crossWeights: crossWeights(CROSS_PATTERNS + dimensions),
  };
}
