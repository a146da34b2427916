// Lets the leaders decide the number of swarms: single link in decision space, cut wherever the tree spans a gap.
import type { Colony } from "../../colony.js";
import type { Clustering } from "../../state.js";
import { growTree, labelPieces, longestEdge } from "../single-link.js";

/** An edge spans a gap if it is this many times as long as the mean. */
const GAP = 3;

export function formSwarms(colony: Colony, work: Clustering, most: number): void {
  const { archive } = colony;
  const size = archive.size[0];
  growTree(work, archive);
  let total = 0;
  for (let leader = 1; leader < size; leader++) total += Math.sqrt(work.lengths[leader]);
  const gap = (GAP * total) / (size - 1);
  let count = 1;
  for (let leader = 1; leader < size && count < most; leader++) {
    if (work.lengths[leader] > gap * gap) count++;
  }
  for (let cut = 1; cut < count; cut++) work.parents[longestEdge(work, size)] = -1;
  labelPieces(work, size);
  archive.swarmOf.set(work.labels.subarray(0, size));
  colony.swarmCount[0] = count;
}
