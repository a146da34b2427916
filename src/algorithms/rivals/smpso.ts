// SMPSO (Nebro et al., 2009), as jMetalPy has it:
//   scatter the particles; the non-dominated ones are the leaders
//   repeat
//     1. each particle picks the less crowded of two random leaders
//     2. it flies with a constricted velocity of at most half the range
//     3. every sixth particle mutates
//     4. update the personal bests and the leaders; a full archive drops its most crowded leader
import { limits } from "../../limits.js";
import { checkInteger, checkKeys, checkNumber } from "../../validate.js";
import type { Algorithm, SearchContext } from "../algorithm.js";
import { type ArchiveOption, archiveSetting } from "./archive.js";
import { ArchiveCrowding } from "./crowding.js";
import { randomIndex } from "./solutions.js";
import { SwarmSearch } from "./swarm.js";
import { mutatePolynomially } from "./variation.js";

/** The settings of {@link smpso}. The defaults are jMetal's. */
export interface SmpsoOptions extends ArchiveOption {
  /** Default 100. */
  particles?: number;
  /** The chance that each variable of a mutating particle changes. Default 1 / the number of variables. */
  mutationRate?: number;
  /** The distribution index of polynomial mutation; more means smaller steps. Default 20. */
  mutationEta?: number;
}

type Settings = SmpsoOptions & { particles: number; mutationEta: number };

const INERTIA = 0.1;
const MAX_SPEED = 0.5;

/** The speed-constrained multi-objective particle swarm, today's usual baseline among swarms. */
export function smpso(options: SmpsoOptions = {}): Algorithm {
  checkKeys("smpso's options", options, ["particles", "archiveSize", "mutationRate", "mutationEta"]);
  const { particles = 100, mutationRate, mutationEta = 20 } = options;
  const settings = {
    particles: checkInteger("particles", particles, 1, limits.particles),
    mutationEta: checkNumber("mutationEta", mutationEta, 0),
    ...(mutationRate === undefined ? {} : { mutationRate: checkNumber("mutationRate", mutationRate, 0, 1) }),
    ...archiveSetting(options),
  };
  return { name: "smpso", settings, frontSize: settings.archiveSize, start: (run) => new SmpsoSearch(settings, run) };
}

/** Above 4 this is negative, as in jMetal, and so throws the particle away from its guides. */
function constriction(phi: number): number {
  return phi <= 4 ? 1 : 2 / (2 - phi - Math.sqrt(phi * phi - 4 * phi));
}

class SmpsoSearch extends SwarmSearch {
  private readonly crowding = new ArchiveCrowding();
  private readonly mutation: { mutationRate: number; mutationEta: number };

  constructor(settings: Settings, context: SearchContext) {
    super(settings, context);
    this.mutation = { mutationRate: 1 / context.dimensions, ...settings };
  }

  protected fly(): void {
    const { dimensions, random } = this.context;
    const { positions, size } = this.candidates;
    const { velocities } = this;
    const [bests, leaders] = [this.bests.positions, this.leaders.positions];
    const distances = this.crowding.measure(this.leaders);
    // The authors' jMetalPy rounds its draws to one decimal, which lets a particle ignore a guide now and then.
    const tenths = (): number => Math.round(10 * random()) / 10;
    for (let particle = 0; particle < size[0]; particle++) {
      const row = particle * dimensions;
      const leader = this.chooseLeader(distances) * dimensions;
      const c1 = 1.5 + tenths();
      const c2 = 1.5 + tenths();
      const toBest = c1 * tenths();
      const toLeader = c2 * tenths();
      const chi = constriction(c1 + c2);
      for (let k = 0; k < dimensions; k++) {
        const x = positions[row + k];
        const pull = toBest * (bests[row + k] - x) + toLeader * (leaders[leader + k] - x);
        const velocity = chi * (INERTIA * velocities[row + k] + pull);
        this.move(positions, row + k, Math.max(-MAX_SPEED, Math.min(velocity, MAX_SPEED)));
      }
      if (particle % 6 === 0) mutatePolynomially(positions, row, row + dimensions, this.mutation, random);
    }
  }

  private chooseLeader(distances: Float64Array): number {
    const count = this.leaders.size[0];
    const first = randomIndex(count, this.context.random);
    const second = (first + 1 + randomIndex(count - 1, this.context.random)) % count;
    return distances[first] >= distances[second] ? first : second;
  }

  protected prefersNewer(): boolean {
    return true;
  }

  protected mostCrowded(): number {
    const distances = this.crowding.measure(this.leaders);
    let worst = 0;
    for (let leader = this.leaders.size[0] - 1; leader > 0; leader--) {
      if (distances[leader] < distances[worst]) worst = leader;
    }
    return worst;
  }
}
