// The first half of a step: each particle whose turn it is draws a leader rule and a move, and makes the move.
import { Doubles } from "../arrays";
import { fly } from "../flight";
import { below, loadGenerator, scatter, storeGenerator } from "../random";
import { draw } from "./bandit";
import { crossOver, goToCentroid, mutate, stepInFew, stepNear, stepWide } from "./moves";
import { chooseLeader, positionOf } from "./partners";
import { followScout, SCOUTS } from "./scouts";
import { Colony, Move } from "./state";

/** So many particles in a row share one draw, which spares the processor most of its wrong guesses at branches. */
const SQUAD = 4;

/** Returns whether `x` is a new position. */
function makeMove(colony: Colony, move: Move, x: Doubles, particle: i32, leader: i32): bool {
  const dimensions = colony.batch.dimensions;
  switch (move) {
    case Move.Flight: {
      const row = particle * dimensions;
      const target = positionOf(colony.archive, leader);
      x.copy(colony.positions.from(row), dimensions);
      fly(x, colony.velocities.from(row), colony.bests.positions.from(row), target, dimensions);
      return true;
    }
    case Move.Crossover:
      return crossOver(colony, x, leader);
    case Move.NearStep:
      return stepNear(colony, x, leader);
    case Move.WideStep:
      return stepWide(colony, x, leader);
    case Move.FewVariables:
      return stepInFew(colony, x, leader);
    case Move.Centroid:
      goToCentroid(colony, x);
      return true;
    case Move.Scouting:
      followScout(colony, x, leader);
      return true;
    default:
      x.copy(positionOf(colony.archive, leader), dimensions);
      return false;
  }
}

export function propose(colony: Colony, scattered: bool): void {
  const batch = colony.batch;
  const scouts = min(colony.scoutCount[0], SCOUTS);
  let particle = colony.turn[0];
  let rule = 0;
  let move = 0;
  loadGenerator(colony.random);
  for (let index = 0; index < batch.size[0]; index++) {
    const x = batch.positions.from(index * batch.dimensions);
    if (scattered) {
      colony.moves.choices[index] = Move.Scatter;
      scatter(x, batch.dimensions);
      continue;
    }
    if (index % SQUAD === 0) {
      rule = draw(colony.rules);
      move = draw(colony.moves);
      if (move === Move.Scouting && scouts === 0) move = Move.NearStep;
    }
    colony.rules.choices[index] = rule;
    colony.moves.choices[index] = move;
    let leader = chooseLeader(colony, rule);
    colony.swarmOf[index] = colony.archive.swarmOf[leader];
    if (move === Move.Scouting) leader = below(scouts);
    colony.leaderOf[index] = leader;
    // A move that goes nowhere would waste its evaluation, so it becomes a mutation.
    if (!makeMove(colony, move, x, particle, leader)) mutate(colony, x);
    particle = particle + 1 === colony.bests.size[0] ? 0 : particle + 1;
  }
  storeGenerator(colony.random);
}
