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

function closestLeader(leaders: Leaders, positions: Float64Array, row: number): number {
  const { dimensions, positions: others } = leaders;
  let closest = 0;
  let least = Infinity;
  for (let leader = 0; leader < leaders.size[0]; leader++) {
    let squared = 0;
    for (let d = 0; d < dimensions; d++) {
      const difference = others[leader * dimensions + d] - positions[row + d];
      squared += difference * difference;
    }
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

export function dealLeaders(flock: Flock, pool: Leaders, clustering: Clustering, groups: number): void {
  for (const leaders of flock.swarms) leaders.size[0] = 0;
  for (let leader = 0; leader < pool.size[0]; leader++) {
    for (let swarm = clustering.labels[leader]; swarm < flock.swarmCount; swarm += groups) {
      append(flock.swarms[swarm], pool, leader);
    }
  }
}
