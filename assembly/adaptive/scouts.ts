// The swarm led by infeasible solutions. A scout would join the front if it were feasible, and its anchor is the
// leader that it came from. Each point tried between the two replaces one of them, so they close in on the edge.
import { Doubles } from "../arrays";
import { isCovered } from "../dominance";
import { uniform } from "../random";
import { positionOf } from "./partners";
import { Colony, Move } from "./state";

/** A power of two. The newest scout replaces the oldest. */
export const SCOUTS = 8;

/** Writes a point between a scout and its anchor to `x`. */
export function followScout(colony: Colony, x: Doubles, scout: i32): void {
  const dimensions = colony.batch.dimensions;
  const anchor = colony.anchors.from(scout * dimensions);
  const target = colony.scouts.from(scout * dimensions);
  const share = uniform();
  for (let d = 0; d < dimensions; d++) x[d] = anchor[d] + share * (target[d] - anchor[d]);
}

/** Takes note of a point of the batch, once there are feasible leaders. */
export function updateScouts(colony: Colony, index: i32): void {
  const archive = colony.archive;
  const batch = colony.batch;
  const dimensions = batch.dimensions;
  const position = batch.positions.from(index * dimensions);
  const feasible = batch.violations[index] === 0;
  const leader = colony.leaderOf[index];
  if (colony.moves.choices[index] === Move.Scouting) {
    (feasible ? colony.anchors : colony.scouts).from(leader * dimensions).copy(position, dimensions);
    return;
  }
  if (feasible || batch.violations[index] === Infinity || leader >= archive.size[0]) return;
  const values = batch.values.from(index * batch.objectives);
  if (batch.objectives === 1 ? archive.columns[0] <= values[0] : isCovered(archive, values)) return;

  const count = colony.scoutCount[0];
  const row = (count & (SCOUTS - 1)) * dimensions;
  colony.scouts.from(row).copy(position, dimensions);
  colony.anchors.from(row).copy(positionOf(archive, leader), dimensions);
  colony.scoutCount[0] = count + 1 === 2 * SCOUTS ? SCOUTS : count + 1;
}
