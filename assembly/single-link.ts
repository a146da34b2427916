// Single-link clustering. Johnson's algorithm merges the two closest clusters until k are left, and those merges are
// the shortest edges of the minimum spanning tree. So, in O(n²) time and O(n) memory:
//   1. grow the tree by Prim's algorithm, computing one row of proximities per point
//   2. cut its k - 1 longest edges
//   3. label the pieces
// Edges of equal length are ordered by their lower end and then their higher one, which makes the tree unique.
import { Doubles } from "./arrays";
import { Clustering, Points } from "./state";

/** Blocks hold 8 points, coordinate by coordinate: lanes are different points, so each sum keeps its scalar order. */
function inBlocks(work: Clustering, entry: i32, dimensions: i32): Doubles {
  return work.blocks.from((entry & ~7) * dimensions + (entry & 7));
}

/** Whether the edge from a to b comes before the equally long one from c to d. */
function winsTie(a: i32, b: i32, c: i32, d: i32): bool {
  return min(a, b) !== min(c, d) ? min(a, b) < min(c, d) : max(a, b) < max(c, d);
}

/** Records `joined` as the nearest tree point of two entries, where it is. Returns their distances to the tree. */
function relaxPair(distances: Doubles, nearest: Doubles, entry: i32, squared: v128, joined: v128): v128 {
  const known = distances.pair(entry);
  const near = nearest.pair(entry);
  const closer = v128.or(f64x2.lt(squared, known), v128.and(f64x2.eq(squared, known), f64x2.lt(joined, near)));
  const least = f64x2.pmin(known, squared);
  distances.setPair(entry, least);
  nearest.setPair(entry, v128.bitselect(joined, near, closer));
  return least;
}

/** Updates the first `count` entries for a point that joined the tree. Returns the least distance among them. */
function relax(work: Clustering, count: i32, points: Points, joined: i32): f64 {
  const dimensions = points.dimensions;
  const position = points.positions.from(joined * dimensions);
  const end = position.address(dimensions);
  const joinedPair = f64x2.splat(f64(joined));
  let least = f64x2.splat(Infinity);
  const distances = work.distances;
  const nearest = work.nearest;
  let block = work.blocks;
  let entry = 0;
  do {
    let sum0 = f64x2.splat(0);
    let sum1 = sum0;
    let sum2 = sum0;
    let sum3 = sum0;
    let at = position.address(0);
    do {
      const coordinate = v128.load64_splat(at);
      const difference0 = f64x2.sub(block.pair(0), coordinate);
      const difference1 = f64x2.sub(block.pair(2), coordinate);
      const difference2 = f64x2.sub(block.pair(4), coordinate);
      const difference3 = f64x2.sub(block.pair(6), coordinate);
      sum0 = f64x2.add(sum0, f64x2.mul(difference0, difference0));
      sum1 = f64x2.add(sum1, f64x2.mul(difference1, difference1));
      sum2 = f64x2.add(sum2, f64x2.mul(difference2, difference2));
      sum3 = f64x2.add(sum3, f64x2.mul(difference3, difference3));
      block = block.from(8);
      at += 8;
    } while (at < end);
    const known = distances.from(entry);
    const near = nearest.from(entry);
    sum0 = inline.always(relaxPair(known, near, 0, sum0, joinedPair));
    sum1 = inline.always(relaxPair(known, near, 2, sum1, joinedPair));
    sum2 = inline.always(relaxPair(known, near, 4, sum2, joinedPair));
    sum3 = inline.always(relaxPair(known, near, 6, sum3, joinedPair));
    least = f64x2.pmin(least, f64x2.pmin(f64x2.pmin(sum0, sum1), f64x2.pmin(sum2, sum3)));
    entry += 8;
  } while (entry < count);
  return min(f64x2.extract_lane(least, 0), f64x2.extract_lane(least, 1));
}

/** The entry whose edge to the tree comes first among those of the least length. */
function nextEntry(work: Clustering, count: i32, least: f64): i32 {
  let best = -1;
  for (let block = 0; block < count; block += 8) {
    for (let found = work.distances.from(block).matches(least); found !== 0; found &= found - 1) {
      const entry = block + ctz(found);
      if (entry >= count) break;
      if (
        best < 0 ||
        winsTie(work.outside[entry], i32(work.nearest[entry]), work.outside[best], i32(work.nearest[best]))
      ) {
        best = entry;
      }
    }
  }
  return best;
}

/** Fills the gap at `entry` with the last one, which becomes padding: infinitely far from everything. */
function removeEntry(work: Clustering, entry: i32, last: i32, dimensions: i32): void {
  const target = inBlocks(work, entry, dimensions);
  const source = inBlocks(work, last, dimensions);
  for (let d = 0; d < dimensions; d++) target[d << 3] = source[d << 3];
  work.outside[entry] = work.outside[last];
  work.nearest[entry] = work.nearest[last];
  work.distances[entry] = work.distances[last];
  source[0] = Infinity;
  work.distances[last] = Infinity;
}

export function growTree(work: Clustering, points: Points): void {
  const size = points.size[0];
  const dimensions = points.dimensions;
  for (let entry = 0; entry < ((size + 7) & ~7); entry++) {
    const target = inBlocks(work, entry, dimensions);
    for (let d = 0; d < dimensions; d++) {
      target[d << 3] = entry < size ? points.positions[entry * dimensions + d] : Infinity;
    }
    work.outside[entry] = entry;
    work.distances[entry] = Infinity;
    work.nearest[entry] = -1;
  }
  let entry = 0;
  for (let count = size - 1; count >= 0; count--) {
    const joined = work.outside[entry];
    work.joinOrder[size - 1 - count] = joined;
    work.parents[joined] = i32(work.nearest[entry]);
    work.lengths[joined] = work.distances[entry];
    removeEntry(work, entry, count, dimensions);
    entry = nextEntry(work, count, relax(work, count, points, joined));
  }
}

/** The point whose edge to its parent is the last in order among those not yet cut. */
export function longestEdge(work: Clustering, size: i32): i32 {
  const parents = work.parents;
  const lengths = work.lengths;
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

export function labelPieces(work: Clustering, size: i32): void {
  const labels = work.labels;
  const labelOfRoot = work.outside;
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

export function exactSingleLink(work: Clustering, points: Points, groups: i32): void {
  growTree(work, points);
  for (let cut = 1; cut < groups; cut++) work.parents[longestEdge(work, points.size[0])] = -1;
  labelPieces(work, points.size[0]);
}
