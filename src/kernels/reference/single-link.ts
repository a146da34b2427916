// Single-link clustering. Johnson's algorithm merges the two closest clusters until k are left, and those merges are
// the shortest edges of the minimum spanning tree. So, in O(n²) time and O(n) memory:
//   1. grow the tree by Prim's algorithm, computing one row of proximities per point
//   2. cut its k - 1 longest edges
//   3. label the pieces
// Edges of equal length are ordered by their lower end and then their higher one, which makes the tree unique.
import type { Clustering, Points } from "../state.js";

/** Whether the edge from a to b comes before the equally long one from c to d. */
function winsTie(a: number, b: number, c: number, d: number): boolean {
  const { min, max } = Math;
  return min(a, b) !== min(c, d) ? min(a, b) < min(c, d) : max(a, b) < max(c, d);
}

/** Updates the first `count` entries for a point that joined the tree. Returns the entry that joins next. */
function relax(work: Clustering, count: number, points: Points, joined: number): number {
  const { outside, distances, nearest } = work;
  const { positions, dimensions } = points;
  const origin = joined * dimensions;
  let best = -1;
  let least = Infinity;
  for (let entry = 0; entry < count; entry++) {
    const row = outside[entry] * dimensions;
    let squared = 0;
    for (let d = 0; d < dimensions; d++) {
      const difference = positions[row + d] - positions[origin + d];
      squared += difference * difference;
    }
    if (squared < distances[entry] || (squared === distances[entry] && joined < nearest[entry])) {
      distances[entry] = squared;
      nearest[entry] = joined;
    }
    const distance = distances[entry];
    if (
      distance < least ||
      (distance === least && winsTie(outside[entry], nearest[entry], outside[best], nearest[best]))
    ) {
      least = distance;
      best = entry;
    }
  }
  return best;
}

export function growTree(work: Clustering, points: Points): void {
  const { outside, distances, nearest } = work;
  const size = points.size[0];
  for (let entry = 0; entry < size; entry++) {
    outside[entry] = entry;
    distances[entry] = Infinity;
    nearest[entry] = -1;
  }
  let entry = 0;
  for (let count = size - 1; count >= 0; count--) {
    const joined = outside[entry];
    work.joinOrder[size - 1 - count] = joined;
    work.parents[joined] = nearest[entry];
    work.lengths[joined] = distances[entry];
    outside[entry] = outside[count];
    nearest[entry] = nearest[count];
    distances[entry] = distances[count];
    entry = relax(work, count, points, joined);
  }
}

/** The point whose edge to its parent is the last in order among those not yet cut. */
export function longestEdge(work: Clustering, size: number): number {
  const { parents, lengths } = work;
  let longest = -1;
  for (let point = 0; point < size; point++) {
    if (parents[point] < 0) continue;
    if (longest < 0 || lengths[point] > lengths[longest]) longest = point;
    else if (lengths[point] === lengths[longest] && winsTie(longest, parents[longest], point, parents[point])) {
      longest = point;
    }
  }
  return longest;
}

export function labelPieces(work: Clustering, size: number): void {
  const { labels, outside: labelOfRoot } = work;
  for (let rank = 0; rank < size; rank++) {
    const point = work.joinOrder[rank];
    labels[point] = work.parents[point] < 0 ? point : labels[work.parents[point]];
    labelOfRoot[point] = -1;
  }
  for (let point = 0, next = 0; point < size; point++) {
    if (labelOfRoot[labels[point]] < 0) labelOfRoot[labels[point]] = next++;
    labels[point] = labelOfRoot[labels[point]];
  }
}

export function singleLink(work: Clustering, points: Points, groups: number): void {
  growTree(work, points);
  for (let cut = 1; cut < groups; cut++) work.parents[longestEdge(work, points.size[0])] = -1;
  labelPieces(work, points.size[0]);
}
