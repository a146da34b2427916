// Crossover and mutation. Each works in place on rows of `dimensions` coordinates in the unit cube.
import { clampToCube, type Random } from "./solutions.js";

/** One way of coding solutions, with its operators. Rows are given by the offset of their first coordinate. */
export interface Coding {
  /** Fills all rows at random. */
  scatter(positions: Float64Array): void;
  /** Mixes two rows. */
  cross(positions: Float64Array, first: number, second: number): void;
  /** Returns whether it touched any coordinate. */
  mutate(positions: Float64Array, row: number): boolean;
}

/** The settings of {@link realCoding}. A greater distribution index η keeps children closer to their parents. */
interface RealSettings {
  readonly crossoverEta: number;
  readonly mutationEta: number;
  /** The chance that a coordinate mutates. */
  readonly mutationRate: number;
}

/** How many genes to pass over before the next one mutates. It takes one draw per mutation, and none per gene. */
function skip(rate: number, random: Random): number {
  return rate === 0 ? Infinity : Math.floor(Math.log1p(-random()) / Math.log1p(-rate));
}

export function scatter(positions: Float64Array, random: Random): void {
  for (let i = 0; i < positions.length; i++) positions[i] = random();
}

/** Deb's polynomial mutation, in the form that never leaves the bounds. */
export function mutatePolynomially(
  positions: Float64Array,
  from: number,
  to: number,
  { mutationRate, mutationEta }: Omit<RealSettings, "crossoverEta">,
  random: Random,
): boolean {
  const power = mutationEta + 1;
  const first = from + skip(mutationRate, random);
  for (let i = first; i < to; i += 1 + skip(mutationRate, random)) {
    const signed = 2 * random() - 1;
    const strength = Math.abs(signed);
    const room = signed < 0 ? positions[i] : 1 - positions[i];
    const step = 1 - (1 - strength + strength * (1 - room) ** power) ** (1 / power);
    positions[i] = clampToCube(positions[i] + Math.sign(signed) * step);
  }
  return first < to;
}

/** As in pymoo, a tenth of the children keep what crossover gave them. */
const MUTATING_SHARE = 0.9;

/** Real numbers, with simulated binary crossover (SBX) and polynomial mutation. */
export function realCoding(dimensions: number, settings: RealSettings, random: Random): Coding {
  const power = settings.crossoverEta + 1;

  /** A child's distance from its parents' midpoint, in half gaps, for a wall `room` gaps beyond the nearer parent. */
  function spread(draw: number, room: number): number {
    const share = draw * (2 - (1 + 2 * room) ** -power);
    return (share <= 1 ? share : 1 / (2 - share)) ** (1 / power);
  }

  return {
    scatter: (positions) => scatter(positions, random),
    cross(positions, first, second) {
      for (let k = 0; k < dimensions; k++) {
        // Half of the coordinates cross, and half of those then change sides.
        const choice = random();
        if (choice >= 0.5) continue;
        const low = Math.min(positions[first + k], positions[second + k]);
        const high = Math.max(positions[first + k], positions[second + k]);
        const gap = high - low;
        if (gap <= 1e-14) continue;
        const draw = random();
        positions[(choice < 0.25 ? first : second) + k] = clampToCube((low + high - gap * spread(draw, low / gap)) / 2);
        positions[(choice < 0.25 ? second : first) + k] = clampToCube(
          (low + high + gap * spread(draw, (1 - high) / gap)) / 2,
        );
      }
    },
    mutate: (positions, row) =>
      random() < MUTATING_SHARE && mutatePolynomially(positions, row, row + dimensions, settings, random),
  };
}

/** Bitwise operators work on 32-bit integers with a sign. */
export const MAX_BITS = 30;

/**
 * `bits` bits a coordinate, with uniform crossover and bit flips. The bits are read from the position each time, so
 * they follow any change that the run makes to it.
 */
export function binaryCoding(dimensions: number, bits: number, mutationRate: number, random: Random): Coding {
  const top = 2 ** bits - 1;
  const randomBits = (): number => Math.floor(random() * (top + 1));
  const bitsOf = (coordinate: number): number => Math.round(coordinate * top);

  function flip(positions: Float64Array, at: number, mask: number): void {
    if (mask !== 0) positions[at] = (bitsOf(positions[at]) ^ mask) / top;
  }

  return {
    scatter(positions) {
      for (let i = 0; i < positions.length; i++) positions[i] = randomBits() / top;
    },
    cross(positions, first, second) {
      for (let k = 0; k < dimensions; k++) {
        // Swapping two bits flips both if they differ.
        const swapped = (bitsOf(positions[first + k]) ^ bitsOf(positions[second + k])) & randomBits();
        flip(positions, first + k, swapped);
        flip(positions, second + k, swapped);
      }
    },
    mutate(positions, row) {
      const first = skip(mutationRate, random);
      for (let bit = first; bit < dimensions * bits; bit += 1 + skip(mutationRate, random)) {
        flip(positions, row + Math.floor(bit / bits), 1 << (bit % bits));
      }
      return first < dimensions * bits;
    },
  };
}
