import { createEvaluated, type Evaluated } from "../../kernels/state.js";
import type { SavedState, SearchContext, Swarm } from "../algorithm.js";
import { restoreArray } from "../saved.js";
import { type ArchiveOption, ArchiveSearch } from "./archive.js";
import { asFailed, clampToCube, copySolution, dominance, restoreSolutions, saveSolutions } from "./solutions.js";
import { scatter } from "./variation.js";

/** What MOPSO and SMPSO share: one swarm with velocities and personal bests, led by an archive. */
export abstract class SwarmSearch extends ArchiveSearch {
  protected readonly bests: Evaluated;
  protected readonly velocities: Float64Array;

  constructor({ particles, archiveSize }: ArchiveOption & { particles: number }, context: SearchContext) {
    super(context, particles, archiveSize);
    const { dimensions, objectives, saved } = context;
    this.bests = asFailed(createEvaluated(dimensions, objectives, particles));
    this.velocities = new Float64Array(particles * dimensions);
    if (saved) {
      restoreSolutions(saved, "bests", this.bests);
      restoreArray(saved, "velocities", this.velocities, Number.isFinite);
    }
  }

  ask(): Float64Array {
    // There is no leader at the start, nor as long as every evaluation has failed.
    if (this.leaders.size[0] === 0) scatter(this.candidates.positions, this.context.random);
    else this.fly();
    return this.candidates.positions;
  }

  /** Moves every particle. */
  protected abstract fly(): void;

  /** Whether a position replaces a personal best when neither dominates the other. */
  protected abstract prefersNewer(): boolean;

  /** Moves one coordinate. At a wall it stops, and its velocity turns around. */
  protected move(positions: Float64Array, at: number, velocity: number): void {
    const target = positions[at] + velocity;
    positions[at] = clampToCube(target);
    this.velocities[at] = positions[at] === target ? velocity : -velocity;
  }

  protected learnFrom(particle: number): void {
    const { candidates, bests } = this;
    const verdict = bests.violations[particle] === Infinity ? -1 : dominance(candidates, particle, bests, particle);
    if (verdict < 0 || (verdict === 0 && this.prefersNewer())) copySolution(bests, particle, candidates, particle);
    this.offer(particle);
  }

  swarms(): Swarm[] {
    return [{ particles: this.candidates.positions.slice(), leaders: this.kept() }];
  }

  override save(): SavedState {
    return { ...super.save(), bests: saveSolutions(this.bests), velocities: this.velocities };
  }
}
