// The second half of a step: the evaluated batch updates the leaders, the scouts, the personal bests and the odds.
import { dominates } from "../dominance";
import { clear, rescale } from "./archive";
import { rebalance, reward } from "./bandit";
import { appraiseCurve, offerToCurve } from "./curve";
import { updateScouts } from "./scouts";
import { Colony, Move } from "./state";
import { appraiseSurface, offerToSurface } from "./surface";

/** The odds reflect about this many evaluations. */
const MEMORY: f64 = 180;

function appraise(colony: Colony, always: bool): void {
  const archive = colony.archive;
  if (!rescale(archive, colony.batch) && !always) return;
  if (archive.objectives === 2) appraiseCurve(archive);
  else appraiseSurface(archive);
}

/** Whether a point is nowhere better than the leader that it came from. Many are, and need meet no other. */
function lagsBehindLeader(colony: Colony, index: i32): bool {
  const archive = colony.archive;
  const leader = colony.leaderOf[index];
  if (leader >= archive.size[0]) return false;
  const objectives = colony.batch.objectives;
  const values = colony.batch.values.from(index * objectives);
  let better = 0;
  let k = 0;
  do {
    better |= i32(values[k] < archive.columns[k * archive.capacity + leader]);
  } while (++k < objectives);
  return better === 0;
}

/** Offers a point to the leaders, among whom less violation always wins. Returns the gain, from 0 to 1. */
function offer(colony: Colony, index: i32): f64 {
  const archive = colony.archive;
  const batch = colony.batch;
  const violation = batch.violations[index];
  if (violation > archive.violation[0] || violation === Infinity) return 0;
  if (violation < archive.violation[0]) clear(archive, violation);
  if (lagsBehindLeader(colony, index)) return 0;
  const swarm = colony.swarmOf[index];
  const gain =
    archive.objectives === 2
      ? offerToCurve(archive, batch, index, swarm)
      : offerToSurface(archive, batch, index, swarm);
  // biome-ignore lint/complexity/useMathMinMax: min would let a NaN from overflowing values through
  return gain < 1 ? gain : 1;
}

function updateParticle(colony: Colony, particle: i32, index: i32, move: Move): void {
  const batch = colony.batch;
  const bests = colony.bests;
  const dimensions = batch.dimensions;
  const objectives = batch.objectives;
  const position = batch.positions.from(index * dimensions);
  if (move === Move.Scatter || move === Move.Flight) {
    colony.positions.from(particle * dimensions).copy(position, dimensions);
    if (move === Move.Flight && dominates(bests, particle, batch, index)) return;
  } else {
    // Every other particle keeps to what it finds in flight, so that the personal bests stay diverse.
    if ((particle & 1) === 1 && objectives > 1) return;
    if (!dominates(batch, index, bests, particle)) return;
  }
  bests.positions.from(particle * dimensions).copy(position, dimensions);
  bests.values.from(particle * objectives).copy(batch.values.from(index * objectives), objectives);
  bests.violations[particle] = batch.violations[index];
}

export function learn(colony: Colony, afresh: bool): void {
  const count = colony.batch.size[0];
  if (colony.archive.size[0] < 2) appraise(colony, false);
  let particle = colony.turn[0];
  for (let index = 0; index < count; index++) {
    const move = colony.moves.choices[index];
    const gain = offer(colony, index);
    if (move !== Move.Scatter) {
      reward(colony.moves, index, gain);
      reward(colony.rules, index, gain);
      const concernsScouts = move === Move.Scouting || colony.batch.violations[index] > 0;
      if (concernsScouts && colony.archive.violation[0] === 0) updateScouts(colony, index);
    }
    updateParticle(colony, particle, index, move);
    particle = particle + 1 === colony.bests.size[0] ? 0 : particle + 1;
  }
  colony.turn[0] = particle;
  appraise(colony, afresh);
  const memory = MEMORY / (MEMORY + f64(count));
  rebalance(colony.moves, memory);
  rebalance(colony.rules, memory);
}
