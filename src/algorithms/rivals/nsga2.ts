// NSGA-II (Deb, Pratap, Agarwal and Meyarivan, 2002):
//   draw a population at random
//   repeat
//     1. pick parents by binary tournament: dominance decides, and then the greater crowding distance
//     2. cross and mutate them into as many children
//     3. sort parents and children together into non-dominated layers
//     4. keep whole layers while they fit, and the least crowded members of the next
import { createEvaluated, type Evaluated } from "../../kernels/state.js";
import { limits } from "../../limits.js";
import { checkBoolean, checkInteger, checkKeys, checkNumber, checkOneOf } from "../../validate.js";
import type { Algorithm, Batch, SavedState, Search, SearchContext } from "../algorithm.js";
import { restoreArray, savedCount } from "../saved.js";
import { addCrowding } from "./crowding.js";
import { layers } from "./layers.js";
import { prune } from "./pruning.js";
import { copyRow, copySolution, dominance, randomIndex, restoreSolutions, saveSolutions } from "./solutions.js";
import { binaryCoding, type Coding, MAX_BITS, realCoding } from "./variation.js";

/** The settings of {@link nsga2}. For real coding the defaults are pymoo's. */
export interface Nsga2Options {
  /** Default 100. The front has at most this many solutions. */
  population?: number;
  /** "real", the default, uses SBX and polynomial mutation. "binary" is the form in the AMOPSO paper's comparison. */
  coding?: "real" | "binary";
  /** The chance that two parents cross. Default 0.9, or 0.8 for binary coding. */
  crossoverRate?: number;
  /**
   * The chance that each variable of a mutating child changes, or each bit for binary coding. Default 1 / their number,
   * at most 0.5. With real coding nine children in ten mutate, as in pymoo; with binary coding all do.
   */
  mutationRate?: number;
  /**
   * Whether crowding distances are updated after each removal from the last layer, which spreads the front better.
   * The default is false: the published algorithm computes them once.
   */
  pruning?: boolean;
  /** Real coding only: the distribution index of SBX; more keeps children closer to their parents. Default 15. */
  crossoverEta?: number;
  /** Real coding only: the distribution index of polynomial mutation. Default 20. */
  mutationEta?: number;
  /** Binary coding only: bits per variable, at most 30, which is the default. */
  bits?: number;
}

type Settings = { population: number; crossoverRate: number; mutationRate?: number; pruning: boolean } & (
  | { coding: "real"; crossoverEta: number; mutationEta: number }
  | { coding: "binary"; bits: number }
);

/** The non-dominated sorting genetic algorithm, the most widely used baseline. */
export function nsga2(options: Nsga2Options = {}): Algorithm {
  const coding = checkOneOf("coding", options?.coding ?? "real", ["real", "binary"]);
  const real = coding === "real";
  const ownKeys = real ? ["crossoverEta", "mutationEta"] : ["bits"];
  const keys = ["population", "coding", "crossoverRate", "mutationRate", "pruning", ...ownKeys];
  checkKeys(`nsga2's options for ${coding} coding`, options, keys);
  const { population = 100, crossoverRate = real ? 0.9 : 0.8, mutationRate, pruning = false } = options;
  const { crossoverEta = 15, mutationEta = 20, bits = MAX_BITS } = options;
  const settings: Settings = {
    population: checkInteger("population", population, 2, limits.particles),
    crossoverRate: checkNumber("crossoverRate", crossoverRate, 0, 1),
    pruning: checkBoolean("pruning", pruning),
    ...(mutationRate === undefined ? {} : { mutationRate: checkNumber("mutationRate", mutationRate, 0, 1) }),
    ...(real
      ? {
          coding,
          crossoverEta: checkNumber("crossoverEta", crossoverEta, 0),
          mutationEta: checkNumber("mutationEta", mutationEta, 0),
        }
      : { coding, bits: checkInteger("bits", bits, 1, MAX_BITS) }),
  };
  return { name: "nsga2", settings, frontSize: population, start: (run) => new Nsga2Search(settings, run) };
}

function codingOf(settings: Settings, { dimensions, random }: SearchContext): Coding {
  const genes = settings.coding === "real" ? dimensions : dimensions * settings.bits;
  const { mutationRate = Math.min(0.5, 1 / genes) } = settings;
  return settings.coding === "real"
    ? realCoding(dimensions, { ...settings, mutationRate }, random)
    : binaryCoding(dimensions, settings.bits, mutationRate, random);
}

class Nsga2Search implements Search {
  /** The parents, and after them their children. */
  private readonly pool: Evaluated;
  private readonly ids: Float64Array;
  private readonly crowding: Float64Array;
  /** The two children of one mating. */
  private readonly twins: Float64Array;
  private readonly coding: Coding;
  private generations = 0;

  constructor(
    private readonly settings: Settings,
    private readonly context: SearchContext,
  ) {
    const { dimensions, objectives, saved } = context;
    const { population } = settings;
    this.pool = createEvaluated(dimensions, objectives, 2 * population);
    this.ids = new Float64Array(population);
    this.crowding = new Float64Array(2 * population);
    this.twins = new Float64Array(2 * dimensions);
    this.coding = codingOf(settings, context);
    if (!saved) return;
    this.generations = savedCount(saved, "generations");
    restoreSolutions(saved, "pool", this.pool);
    restoreArray(saved, "ids", this.ids, Number.isInteger);
    restoreArray(saved, "crowding", this.crowding);
  }

  ask(): Float64Array {
    const { population } = this.settings;
    const children = this.pool.positions.subarray(population * this.context.dimensions);
    const hasParents = this.generations > 0 && this.pool.violations.subarray(0, population).some(Number.isFinite);
    if (hasParents) this.breed(children);
    else this.coding.scatter(children);
    return children;
  }

  private breed(children: Float64Array): void {
    const { dimensions, random } = this.context;
    const { population, crossoverRate } = this.settings;
    const { coding, twins } = this;
    const { positions } = this.pool;
    const tournament = this.tournaments();
    const repeats = (twin: number, parent: number): boolean => {
      for (let k = 0; k < dimensions; k++) {
        if (twins[twin * dimensions + k] !== positions[parent * dimensions + k]) return false;
      }
      return true;
    };
    for (let born = 0, matings = 0; born < population; matings++) {
      const mother = tournament();
      const father = tournament();
      copyRow(twins, 0, positions, mother, dimensions);
      copyRow(twins, 1, positions, father, dimensions);
      if (random() < crossoverRate) coding.cross(twins, 0, dimensions);
      for (let twin = 0; twin < 2 && born < population; twin++) {
        coding.mutate(twins, twin * dimensions);
        // A copy of a parent would waste an evaluation, but rates of 0 give nothing else.
        if (matings < 5 * population && (repeats(twin, mother) || repeats(twin, father))) continue;
        copyRow(children, born++, twins, twin, dimensions);
      }
    }
  }

  /** Entrants are drawn without replacement, so that all parents compete equally often. */
  private tournaments(): () => number {
    const { random } = this.context;
    const { pool, crowding } = this;
    const entrants = Array.from(this.ids.keys());
    let left = 0;
    const draw = (): number => {
      const at = randomIndex(left--, random);
      const entrant = entrants[at];
      entrants[at] = entrants[left];
      entrants[left] = entrant;
      return entrant;
    };
    return () => {
      if (left < 2) left = entrants.length;
      const a = draw();
      const b = draw();
      const verdict = dominance(pool, a, pool, b);
      return verdict < 0 || (verdict === 0 && crowding[a] >= crowding[b]) ? a : b;
    };
  }

  tell(batch: Batch): void {
    const { population } = this.settings;
    const { pool, crowding, ids } = this;
    if (batch.moved) pool.positions.set(batch.positions, population * pool.dimensions);
    pool.values.set(batch.objectives, population * pool.objectives);
    pool.violations.set(batch.violations, population);

    const survives = this.survivors(this.generations++ === 0 ? population : 0);
    // Surviving children take the places of the parents that drop out.
    for (let child = population, place = 0; child < 2 * population; child++) {
      if (!survives[child]) continue;
      while (survives[place]) place++;
      copySolution(pool, place, pool, child);
      crowding[place] = crowding[child];
      ids[place++] = batch.firstId + child - population;
    }
  }

  /** Marks the next population among the pool's solutions from `from` on, and sets their crowding distances. */
  private survivors(from: number): Uint8Array {
    const { crowding } = this;
    const { objectives, values } = this.pool;
    const survives = new Uint8Array(crowding.length);
    let places = this.settings.population;
    crowding.fill(0);
    for (const layer of layers(this.pool, from)) {
      const orders = [layer];
      for (let k = 1; k < objectives; k++) {
        orders.push(layer.toSorted((a, b) => values[a * objectives + k] - values[b * objectives + k]));
      }
      for (let k = 0; k < objectives; k++) addCrowding(crowding, orders[k], values, k, objectives);
      const chosen = layer.length > places ? this.leastCrowded(orders, places) : layer;
      for (const solution of chosen) survives[solution] = 1;
      places -= chosen.length;
      if (places === 0) break;
    }
    return survives;
  }

  private leastCrowded(orders: number[][], count: number): number[] {
    const { crowding } = this;
    if (this.settings.pruning) return prune(this.pool, orders, crowding, count);
    return orders[0].sort((a, b) => crowding[b] - crowding[a] || b - a).slice(0, count);
  }

  kept(): Float64Array {
    return this.ids.filter((_, parent) => this.generations > 0 && this.pool.violations[parent] < Infinity);
  }

  save(): SavedState {
    return { generations: this.generations, pool: saveSolutions(this.pool), ids: this.ids, crowding: this.crowding };
  }
}
