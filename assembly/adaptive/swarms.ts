// Lets the leaders decide the number of swarms: single link in decision space, cut wherever the tree spans a gap.
import { growTree, labelPieces, longestEdge } from "../single-link";
import { Clustering } from "../state";
import { Colony } from "./state";

/** An edge spans a gap if it is this many times as long as the mean. */
const GAP: f64 = 3;

export function formSwarms(colony: Colony, work: Clustering, most: i32): void {
  const archive = colony.archive;
  const size = archive.size[0];
  growTree(work, archive);
  let total: f64 = 0;
  for (let leader = 1; leader < size; leader++) total += sqrt(work.lengths[leader]);
  const gap = (GAP * total) / f64(size - 1);
  let count = 1;
  for (let leader = 1; leader < size && count < most; leader++) {
    if (work.lengths[leader] > gap * gap) count++;
  }
  for (let cut = 1; cut < count; cut++) work.parents[longestEdge(work, size)] = -1;
  labelPieces(work, size);
  for (let leader = 0; leader < size; leader++) archive.swarmOf[leader] = work.labels[leader];
  colony.swarmCount[0] = count;
}
