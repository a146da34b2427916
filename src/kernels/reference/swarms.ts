// Steps 4 to 6 and 8 of the paper's algorithm, for all swarms at once.
import type { Clustering, Flock, Leaders } from "../state.js";
import { copy } from "./arrays.js";
import { append, dominates, offer } from "./dominance.js";
import { fly } from "./flight.js";
import { below, scatter } from "./random.js";

const RANDOM = 0;
const CLOSEST = 1;

export function firstParticle(flock: Flock, swarm: number): number {
  return Math.floor((swarm * flock.particles.size[0]) / flock.swarmCount);
}

function squaredDistance(
  { dimensions, positions }: Leaders,
  leader: number,
  others: Float64Array,
  row: number,
): number {
  let squared = 0;
  for (let d = 0; d < dimensions; d++) {
    const difference = positions[leader * dimensions + d] - others[row + d];
    squared += difference * difference;
  }
  return squared;
}

function closestLeader(leaders: Leaders, positions: Float64Array, row: number): number {
  let closest = 0;
  let least = Infinity;
  for (let leader = 0; leader < leaders.size[0]; leader++) {
    const squared = squaredDistance(leaders, leader, positions, row);
    if (squared < least) {
      least = squared;
      closest = leader;
    }
  }
  return closest;
}

export function flySwarms(flock: Flock): void {
  const { positions, dimensions } = flock.particles;
  for (let swarm = 0; swarm < flock.swarmCount; swarm++) {
    const leaders = flock.swarms[swarm];
    const size = leaders.size[0];
    let leader = below(flock.random, size);
    for (
      let particle = firstParticle(flock, swarm), end = firstParticle(flock, swarm + 1);
      particle < end;
      particle++
    ) {
      // A swarm has no leaders at the start, and for as long as all its evaluations fail.
      if (size === 0) {
        scatter(flock.random, positions, particle * dimensions, dimensions);
        continue;
      }
      if (flock.leaderChoice === RANDOM) leader = below(flock.random, size);
      else if (flock.leaderChoice === CLOSEST) leader = closestLeader(leaders, positions, particle * dimensions);
      fly(flock, particle, positions, particle * dimensions, leaders, leader);
    }
  }
}

export function updateSwarms(flock: Flock): void {
  const { particles, bests } = flock;
  const { dimensions, objectives } = particles;
  for (let particle = 0; particle < particles.size[0]; particle++) {
    if (dominates(bests, particle, particles, particle)) continue;
    copy(bests.positions, particle * dimensions, particles.positions, particle * dimensions, dimensions);
    copy(bests.values, particle * objectives, particles.values, particle * objectives, objectives);
    bests.violations[particle] = particles.violations[particle];
  }
  for (let swarm = 0; swarm < flock.swarmCount; swarm++) {
    offer(flock.swarms[swarm], particles, firstParticle(flock, swarm), firstParticle(flock, swarm + 1));
  }
}

function findCentre(flock: Flock, swarm: number, centre: Float64Array): void {
  const { positions, dimensions } = flock.particles;
  const first = firstParticle(flock, swarm);
  const end = firstParticle(flock, swarm + 1);
  const share = 1 / (end - first);
  for (let d = 0; d < dimensions; d++) {
    let sum = 0;
    for (let particle = first; particle < end; particle++) sum += positions[particle * dimensions + d];
    centre[d] = sum * share;
  }
}

export function matchGroups(flock: Flock, pool: Leaders, clustering: Clustering, groups: number): void {
  // The clustering's working memory is free again.
  const { labels, blocks: centre, joinOrder: firstLeaders, outside: swarmOf } = clustering;
  for (let leader = pool.size[0] - 1; leader >= 0; leader--) firstLeaders[labels[leader]] = leader;
  for (let swarm = 0; swarm < groups; swarm++) {
    findCentre(flock, swarm, centre);
    let nearest = 0;
    let least = Infinity;
    for (let group = 0; group < groups; group++) {
      if (firstLeaders[group] < 0) continue;
      const squared = squaredDistance(pool, firstLeaders[group], centre, 0);
      if (squared < least) {
        least = squared;
        nearest = group;
      }
    }
    swarmOf[nearest] = swarm;
    firstLeaders[nearest] = -1;
  }
  for (let leader = 0; leader < pool.size[0]; leader++) labels[leader] = swarmOf[labels[leader]];
}

export function dealLeaders(flock: Flock, pool: Leaders, clustering: Clustering, groups: number): void {
  for (const leaders of flock.swarms) leaders.size[0] = 0;
  for (let leader = 0; leader < pool.size[0]; leader++) {
    for (let swarm = clustering.labels[leader]; swarm < flock.swarmCount; swarm += groups) {
      append(flock.swarms[swarm], pool, leader);
    }
  }
}
