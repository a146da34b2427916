// The adaptive algorithm's part of a checkpoint. The names are part of the stored format.
import { type Archive, type Bandit, type Colony, createArchive, Move, SCOUTS } from "../kernels/colony.js";
import { place } from "../kernels/reference/adaptive/surface.js";
import type { SavedState } from "./algorithm.js";
import { restoreLeaders, saveLeaders } from "./leaders.js";
import { damaged, isInCube, restoreArray, savedCount } from "./saved.js";

/** Arrays by name, each with the test that its numbers must pass before a kernel may rely on them. */
type Parts = Record<string, [array: Float64Array | Float32Array | Int32Array, isValid?: (value: number) => boolean]>;

const within =
  (min: number, end: number) =>
  (value: number): boolean =>
    value >= min && value < end;

function save(parts: Parts): SavedState {
  const entries = Object.entries(parts);
  return Object.fromEntries(
    entries.map(([name, [array]]) => [name, array instanceof Float32Array ? new Float64Array(array) : array]),
  );
}

function restore(saved: SavedState, parts: Parts): void {
  for (const [name, [array, isValid]] of Object.entries(parts)) restoreArray(saved, name, array, isValid);
}

function archiveParts(archive: Archive): Parts {
  const size = archive.size[0];
  const isLeader = within(0, Math.max(size, 1));
  return {
    worth: [archive.worth.subarray(0, size)],
    leastWorth: [archive.leastWorth],
    swarmOf: [archive.swarmOf.subarray(0, size)],
    latest: [archive.latest, isLeader],
    ends: [archive.ends, isLeader],
    origin: [archive.origin, Number.isFinite],
    scale: [archive.scale, within(0, Infinity)],
  };
}

export function saveArchive(archive: Archive): SavedState {
  return { ...saveLeaders(archive), ...save(archiveParts(archive)) };
}

/** Rebuilds a saved archive that holds at least `room` leaders. */
export function restoreArchive(
  saved: SavedState,
  { dimensions, objectives, limit }: Pick<Archive, "dimensions" | "objectives" | "limit">,
  room: number,
): Archive {
  const size = savedCount(saved, "size", limit);
  const archive = createArchive(restoreLeaders(saved, dimensions, objectives, Math.max(room, size + 1)), limit);
  restore(saved, archiveParts(archive));
  for (let leader = 0; leader < size; leader++) {
    archive.order[leader] = leader;
    place(archive, leader);
  }
  const firsts = archive.columns.subarray(0, size);
  // A curve finds its leaders by their first objective.
  if (objectives === 2 && new Set(firsts).size < size) throw damaged("columns");
  archive.order.subarray(0, size).sort((a, b) => firsts[a] - firsts[b]);
  return archive;
}

function banditParts(name: string, bandit: Bandit, firstChoice: number): Parts {
  return {
    [`${name}Gains`]: [bandit.gains, within(0, Infinity)],
    [`${name}Trials`]: [bandit.trials, within(0, Infinity)],
    [`${name}Thresholds`]: [bandit.thresholds],
    [`${name}Choices`]: [bandit.choices, within(firstChoice, bandit.arms)],
  };
}

function colonyParts(colony: Colony): Parts {
  const { bests } = colony;
  return {
    random: [colony.random],
    turn: [colony.turn, within(0, bests.size[0])],
    batch: [colony.batch.positions, isInCube],
    leaderOf: [colony.leaderOf, within(0, colony.archive.limit)],
    swarmOf: [colony.swarmOf],
    bestPositions: [bests.positions, isInCube],
    bestValues: [bests.values],
    bestViolations: [bests.violations],
    positions: [colony.positions, isInCube],
    velocities: [colony.velocities, Number.isFinite],
    swarmCount: [colony.swarmCount, within(1, colony.archive.limit)],
    scouts: [colony.scouts, isInCube],
    anchors: [colony.anchors, isInCube],
    scoutCount: [colony.scoutCount, within(0, 2 * SCOUTS)],
    ...banditParts("move", colony.moves, Move.Scatter),
    ...banditParts("rule", colony.rules, 0),
  };
}

/** All but the archive. */
export function saveColony(colony: Colony): SavedState {
  return save(colonyParts(colony));
}

export function restoreColony(saved: SavedState, colony: Colony): void {
  restore(saved, colonyParts(colony));
  const isLost = (leader: number, index: number): boolean =>
    colony.moves.choices[index] === Move.Scouting && leader >= SCOUTS;
  if (colony.leaderOf.some(isLost)) throw damaged("leaderOf");
}
