// Steps 4 to 6 and 8 of the paper's algorithm, for all swarms at once.
import { Doubles } from "./arrays";
import { append, dominates, offer } from "./dominance";
import { fly } from "./flight";
import { below, loadGenerator, scatter, storeGenerator } from "./random";
import { Clustering, Flock, Leaders } from "./state";

const RANDOM = 0;
const CLOSEST = 1;

function firstParticle(flock: Flock, swarm: i32): i32 {
  return i32((i64(swarm) * i64(flock.particles.size[0])) / i64(flock.swarmCount));
}

function squaredDistance(a: Doubles, b: Doubles, dimensions: i32): f64 {
  let squared: f64 = 0;
  for (let d = 0; d < dimensions; d++) squared += (a[d] - b[d]) * (a[d] - b[d]);
  return squared;
}

function closestLeader(leaders: Leaders, position: Doubles): i32 {
  let closest = 0;
  let least: f64 = Infinity;
  for (let leader = 0; leader < leaders.size[0]; leader++) {
    const squared = squaredDistance(leaders.positions.from(leader * leaders.dimensions), position, leaders.dimensions);
    if (squared < least) {
      least = squared;
      closest = leader;
    }
  }
  return closest;
}

export function flySwarms(flock: Flock): void {
  const dimensions = flock.particles.dimensions;
  loadGenerator(flock.random);
  for (let swarm = 0; swarm < flock.swarmCount; swarm++) {
    const leaders = flock.swarms[swarm];
    const size = leaders.size[0];
    let leader = below(size);
    for (
      let particle = firstParticle(flock, swarm), end = firstParticle(flock, swarm + 1);
      particle < end;
      particle++
    ) {
      const row = particle * dimensions;
      const position = flock.particles.positions.from(row);
      // A swarm has no leaders at the start, and for as long as all its evaluations fail.
      if (size === 0) {
        scatter(position, dimensions);
        continue;
      }
      if (flock.leaderChoice === RANDOM) leader = below(size);
      else if (flock.leaderChoice === CLOSEST) leader = closestLeader(leaders, position);
      const target = leaders.positions.from(leader * dimensions);
      fly(position, flock.velocities.from(row), flock.bests.positions.from(row), target, dimensions);
    }
  }
  storeGenerator(flock.random);
}

export function updateSwarms(flock: Flock): void {
  const particles = flock.particles;
  const bests = flock.bests;
  const dimensions = particles.dimensions;
  const objectives = particles.objectives;
  for (let particle = 0; particle < particles.size[0]; particle++) {
    if (dominates(bests, particle, particles, particle)) continue;
    bests.positions.from(particle * dimensions).copy(particles.positions.from(particle * dimensions), dimensions);
    bests.values.from(particle * objectives).copy(particles.values.from(particle * objectives), objectives);
    bests.violations[particle] = particles.violations[particle];
  }
  for (let swarm = 0; swarm < flock.swarmCount; swarm++) {
    offer(flock.swarms[swarm], particles, firstParticle(flock, swarm), firstParticle(flock, swarm + 1));
  }
}

function findCentre(flock: Flock, swarm: i32, centre: Doubles): void {
  const dimensions = flock.particles.dimensions;
  const first = firstParticle(flock, swarm);
  const end = firstParticle(flock, swarm + 1);
  const share = f64x2.splat(1 / f64(end - first));
  for (let d = 0; d < dimensions; d += 2) {
    let sum = f64x2.splat(0);
    for (let particle = first; particle < end; particle++) {
      sum = f64x2.add(sum, flock.particles.positions.pair(particle * dimensions + d));
    }
    centre.setPair(d, f64x2.mul(sum, share));
  }
}

export function matchGroups(flock: Flock, pool: Leaders, clustering: Clustering, groups: i32): void {
  const dimensions = pool.dimensions;
  const labels = clustering.labels;
  // The clustering's working memory is free again.
  const centre = clustering.blocks;
  const firstLeaders = clustering.joinOrder;
  const swarmOf = clustering.outside;
  for (let leader = pool.size[0] - 1; leader >= 0; leader--) firstLeaders[labels[leader]] = leader;
  for (let swarm = 0; swarm < groups; swarm++) {
    findCentre(flock, swarm, centre);
    let nearest = 0;
    let least: f64 = Infinity;
    for (let group = 0; group < groups; group++) {
      if (firstLeaders[group] < 0) continue;
      const squared = squaredDistance(pool.positions.from(firstLeaders[group] * dimensions), centre, dimensions);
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

export function dealLeaders(flock: Flock, pool: Leaders, clustering: Clustering, groups: i32): void {
  for (let swarm = 0; swarm < flock.swarmCount; swarm++) flock.swarms[swarm].size[0] = 0;
  for (let leader = 0; leader < pool.size[0]; leader++) {
    for (let swarm = clustering.labels[leader]; swarm < flock.swarmCount; swarm += groups) {
      append(flock.swarms[swarm], pool, leader);
    }
  }
}
