// The first half of a step: each particle whose turn it is draws a leader rule and a move, and makes the move.
import { type Colony, Move, SCOUTS } from "../../colony.js";
import { copy } from "../arrays.js";
import { fly } from "../flight.js";
import { below, scatter } from "../random.js";
import { draw } from "./bandit.js";
import { crossOver, goToCentroid, mutate, stepInFew, stepNear, stepWide } from "./moves.js";
import { chooseLeader } from "./partners.js";
import { followScout } from "./scouts.js";

/** So many particles in a row share one draw, which spares the processor most of its wrong guesses at branches. */
const SQUAD = 4;

/** Returns whether the row holds a new position. */
function makeMove(colony: Colony, move: Move, row: number, particle: number, leader: number): boolean {
  const { positions, dimensions } = colony.batch;
  switch (move) {
    case Move.Flight:
      copy(positions, row, colony.positions, particle * dimensions, dimensions);
      fly(colony, particle, positions, row, colony.archive, leader);
      return true;
    case Move.Crossover:
      return crossOver(colony, row, leader);
    case Move.NearStep:
      return stepNear(colony, row, leader);
    case Move.WideStep:
      return stepWide(colony, row, leader);
    case Move.FewVariables:
      return stepInFew(colony, row, leader);
    case Move.Centroid:
      goToCentroid(colony, row);
      return true;
    case Move.Scouting:
      followScout(colony, row, leader);
      return true;
    default:
      copy(positions, row, colony.archive.positions, leader * dimensions, dimensions);
      return false;
  }
}

export function propose(colony: Colony, scattered: boolean): void {
  const { batch, random } = colony;
  const scouts = Math.min(colony.scoutCount[0], SCOUTS);
  let particle = colony.turn[0];
  let rule = 0;
  let move = 0;
  for (let index = 0; index < batch.size[0]; index++) {
    const row = index * batch.dimensions;
    if (scattered) {
      colony.moves.choices[index] = Move.Scatter;
      scatter(random, batch.positions, row, batch.dimensions);
      continue;
    }
    if (index % SQUAD === 0) {
      rule = draw(colony.rules, random);
      move = draw(colony.moves, random);
      if (move === Move.Scouting && scouts === 0) move = Move.NearStep;
    }
    colony.rules.choices[index] = rule;
    colony.moves.choices[index] = move;
    let leader = chooseLeader(colony, rule);
    colony.swarmOf[index] = colony.archive.swarmOf[leader];
    if (move === Move.Scouting) leader = below(random, scouts);
    colony.leaderOf[index] = leader;
    // A move that goes nowhere would waste its evaluation, so it becomes a mutation.
    if (!makeMove(colony, move, row, particle, leader)) mutate(colony, row);
    particle = particle + 1 === colony.bests.size[0] ? 0 : particle + 1;
  }
}
