import type { Colony } from "./colony.js";
import type { Clustering, Curve, Evaluated, Flock, Leaders, Points, Spread } from "./state.js";

/** The hot loops. Both back ends give the same bits. No kernel checks capacities; callers make room first. */
export interface Kernels {
  /** Adds the points from `from` up to `to` that no leader dominates or equals, and removes whom they dominate. */
  offer(leaders: Leaders, batch: Evaluated, from: number, to: number): void;
  /** Offers all of one set's leaders to another. */
  merge(target: Leaders, source: Leaders): void;
  /** Thins the leaders to `limit`, keeping the front's ends and its spread. */
  spreadOut(work: Spread, leaders: Leaders, limit: number): void;
  /** For two objectives: fills the pool with the best of all swarms' leaders, thinned to `limit` and sorted. */
  poolCurve(curve: Curve, flock: Flock, pool: Leaders, limit: number): void;
  /** Cuts the points into `groups` clusters, at most one per point, and writes `work.labels`. */
  singleLink(work: Clustering, points: Points, groups: number): void;
  /** Chooses a leader for every particle and flies it. */
  flySwarms(flock: Flock): void;
  /** Updates personal bests and each swarm's leaders from the evaluated particles. */
  updateSwarms(flock: Flock): void;
  /** Renumbers the pool's groups: each swarm in turn gives its number to the nearest group still free. */
  matchGroups(flock: Flock, pool: Leaders, clustering: Clustering, groups: number): void;
  /** Gives each swarm one of the pool's groups as its leaders, reusing groups if they are fewer. */
  dealLeaders(flock: Flock, pool: Leaders, clustering: Clustering, groups: number): void;
  /** Writes the colony's next batch: random points if `scattered`, and otherwise moves, which need a leader. */
  propose(colony: Colony, scattered: boolean): void;
  /** Takes in the evaluated batch. With `afresh`, it recomputes every leader's worth. */
  learn(colony: Colony, afresh: boolean): void;
  /** Cuts the colony's leaders, of which there must be two, into at most `most` swarms. */
  formSwarms(colony: Colony, work: Clustering, most: number): void;
}

export type KernelName = keyof Kernels;

/** Some kernels, bound to one tree of records: every argument must be part of that tree. */
export type Bound<Name extends KernelName> = Pick<Kernels, Name> & {
  /** Must come before any record of the tree is replaced. */
  detach(): void;
  /** Ends the use of the tree, whose contents may be lost. */
  dispose(): void;
};
