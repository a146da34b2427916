// The swarm led by infeasible solutions. A scout would join the front if it were feasible, and its anchor is the
// leader that it came from. Each point tried between the two replaces one of them, so they close in on the edge.
import { type Colony, Move, SCOUTS } from "../../colony.js";
import { copy } from "../arrays.js";
import { isCovered } from "../dominance.js";
import { uniform } from "../random.js";

/** Writes a point between a scout and its anchor to a row of the batch. */
export function followScout({ batch, scouts, anchors, random }: Colony, row: number, scout: number): void {
  const share = uniform(random);
  for (let d = 0, at = scout * batch.dimensions; d < batch.dimensions; d++, at++) {
    batch.positions[row + d] = anchors[at] + share * (scouts[at] - anchors[at]);
  }
}

/** Takes note of a point of the batch, once there are feasible leaders. */
export function updateScouts(colony: Colony, index: number): void {
  const { archive, batch, scouts, anchors } = colony;
  const { dimensions, objectives, positions, values } = batch;
  const feasible = batch.violations[index] === 0;
  const leader = colony.leaderOf[index];
  if (colony.moves.choices[index] === Move.Scouting) {
    copy(feasible ? anchors : scouts, leader * dimensions, positions, index * dimensions, dimensions);
    return;
  }
  if (feasible || batch.violations[index] === Infinity || leader >= archive.size[0]) return;
  if (objectives === 1 ? archive.columns[0] <= values[index] : isCovered(archive, values, index * objectives)) return;

  const count = colony.scoutCount[0];
  const row = (count & (SCOUTS - 1)) * dimensions;
  copy(scouts, row, positions, index * dimensions, dimensions);
  copy(anchors, row, archive.positions, leader * dimensions, dimensions);
  colony.scoutCount[0] = count + 1 === 2 * SCOUTS ? SCOUTS : count + 1;
}
