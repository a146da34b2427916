// The second half of a step: the evaluated batch updates the leaders, the scouts, the personal bests and the odds.
import { type Colony, Move } from "../../colony.js";
import { copy } from "../arrays.js";
import { dominates } from "../dominance.js";
import { clear, rescale } from "./archive.js";
import { rebalance, reward } from "./bandit.js";
import { appraiseCurve, offerToCurve } from "./curve.js";
import { updateScouts } from "./scouts.js";
import { appraiseSurface, offerToSurface } from "./surface.js";

/** The odds reflect about this many evaluations. */
const MEMORY = 180;

function appraise({ archive, batch }: Colony, always: boolean): void {
  if (!rescale(archive, batch) && !always) return;
  if (archive.objectives === 2) appraiseCurve(archive);
  else appraiseSurface(archive);
}

/** Whether a point is nowhere better than the leader that it came from. Many are, and need meet no other. */
function lagsBehindLeader({ archive, batch, leaderOf }: Colony, index: number): boolean {
  const leader = leaderOf[index];
  if (leader >= archive.size[0]) return false;
  let better = 0;
  for (let k = 0; k < batch.objectives; k++) {
    better |= +(batch.values[index * batch.objectives + k] < archive.columns[k * archive.capacity + leader]);
  }
  return better === 0;
}

/** Offers a point to the leaders, among whom less violation always wins. Returns the gain, from 0 to 1. */
function offer(colony: Colony, index: number): number {
  const { archive, batch } = colony;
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

function updateParticle({ batch, bests, positions }: Colony, particle: number, index: number, move: Move): void {
  const { dimensions, objectives } = batch;
  if (move === Move.Scatter || move === Move.Flight) {
    copy(positions, particle * dimensions, batch.positions, index * dimensions, dimensions);
    if (move === Move.Flight && dominates(bests, particle, batch, index)) return;
  } else {
    // Every other particle keeps to what it finds in flight, so that the personal bests stay diverse.
    if ((particle & 1) === 1 && objectives > 1) return;
    if (!dominates(batch, index, bests, particle)) return;
  }
  copy(bests.positions, particle * dimensions, batch.positions, index * dimensions, dimensions);
  copy(bests.values, particle * objectives, batch.values, index * objectives, objectives);
  bests.violations[particle] = batch.violations[index];
}

export function learn(colony: Colony, afresh: boolean): void {
  const { archive, batch, moves, rules } = colony;
  const count = batch.size[0];
  if (archive.size[0] < 2) appraise(colony, false);
  let particle = colony.turn[0];
  for (let index = 0; index < count; index++) {
    const move = moves.choices[index];
    const gain = offer(colony, index);
    if (move !== Move.Scatter) {
      reward(moves, index, gain);
      reward(rules, index, gain);
      const concernsScouts = move === Move.Scouting || batch.violations[index] > 0;
      if (concernsScouts && archive.violation[0] === 0) updateScouts(colony, index);
    }
    updateParticle(colony, particle, index, move);
    particle = particle + 1 === colony.bests.size[0] ? 0 : particle + 1;
  }
  colony.turn[0] = particle;
  appraise(colony, afresh);
  const memory = MEMORY / (MEMORY + count);
  rebalance(moves, memory);
  rebalance(rules, memory);
}
