// Single link in single precision, which doubles the SIMD lanes, wherever that provably gives the exact partition:
//   1. run Prim's algorithm, noting only each point's distance to the tree as it joins. Prim's finishes one cluster
//      before it enters the next, so the chain of points in that order has the same clusters as the tree
//   2. cut the chain's k - 1 longest links
//   3. if the next longest is within rounding error of the last one cut, start again with the exact algorithm
// Scalar code gains nothing from this, so the TypeScript reference goes straight to the exact algorithm.
import { Doubles, Floats } from "./arrays";
import { exactSingleLink, labelPieces, longestEdge } from "./single-link";
import { Clustering, Points } from "./state";

/** Blocks hold this many points, coordinate by coordinate. */
const BLOCK = 16;

function inBlocks(work: Clustering, entry: i32, dimensions: i32): Floats {
  return changetype<Floats>(work.blocks).from((entry & -BLOCK) * dimensions + (entry & (BLOCK - 1)));
}

/** Coordinate `d` of two points less that of the origin, in the two low lanes. */
function offsets(a: Doubles, b: Doubles, origin: Doubles, d: i32): v128 {
  const both = v128.load64_lane(b.address(d), v128.load64_zero(a.address(d)), 1);
  return f32x4.demote_f64x2_zero(f64x2.sub(both, v128.load64_splat(origin.address(d))));
}

/** Lays the points out relative to the first, with padding infinitely far away. */
function layOut(work: Clustering, points: Points, padded: i32): void {
  const dimensions = points.dimensions;
  const size = points.size[0];
  const origin = points.positions;
  // Four points at a time fill a vector.
  for (let entry = 0; entry < padded; entry += 4) {
    const target = inBlocks(work, entry, dimensions);
    const first = origin.from(min(entry, size - 1) * dimensions);
    const second = origin.from(min(entry + 1, size - 1) * dimensions);
    const third = origin.from(min(entry + 2, size - 1) * dimensions);
    const fourth = origin.from(min(entry + 3, size - 1) * dimensions);
    let d = 0;
    do {
      const low = offsets(first, second, origin, d);
      target.setQuad(d * BLOCK, f32x4.shuffle(low, offsets(third, fourth, origin, d), 0, 1, 4, 5));
    } while (++d < dimensions);
  }
  for (let entry = 0; entry < padded; entry++) {
    if (entry < size) work.outside[entry] = entry;
    else inBlocks(work, entry, dimensions)[0] = Infinity;
    changetype<Floats>(work.distances)[entry] = Infinity;
  }
}

function lower(distances: Floats, entry: i32, squared: v128): v128 {
  const least = f32x4.pmin(distances.quad(entry), squared);
  distances.setQuad(entry, least);
  return least;
}

/** Updates the first `count` entries for a point that joined the tree. Returns the entry that joins next. */
function relax(work: Clustering, count: i32, joined: Floats, dimensions: i32): i32 {
  const distances = changetype<Floats>(work.distances);
  const end = joined.address(dimensions);
  const lastEntry = max(count - 1, 0) & -BLOCK;
  // Scans go up and down in turn, so that each starts on the blocks that are still in the cache.
  const step = count & 1 ? BLOCK : -BLOCK;
  let entry = count & 1 ? 0 : lastEntry;
  let least = f32x4.splat(Infinity);
  do {
    let block = changetype<Floats>(work.blocks).from(entry * dimensions);
    let sum0 = f32x4.splat(0);
    let sum1 = sum0;
    let sum2 = sum0;
    let sum3 = sum0;
    let at = joined.address(0);
    do {
      const coordinate = v128.load32_splat(at);
      const difference0 = f32x4.sub(block.quad(0), coordinate);
      const difference1 = f32x4.sub(block.quad(4), coordinate);
      const difference2 = f32x4.sub(block.quad(8), coordinate);
      const difference3 = f32x4.sub(block.quad(12), coordinate);
      sum0 = f32x4.add(sum0, f32x4.mul(difference0, difference0));
      sum1 = f32x4.add(sum1, f32x4.mul(difference1, difference1));
      sum2 = f32x4.add(sum2, f32x4.mul(difference2, difference2));
      sum3 = f32x4.add(sum3, f32x4.mul(difference3, difference3));
      block = block.from(BLOCK);
      at += 4;
    } while (at < end);
    const known = distances.from(entry);
    const low = f32x4.pmin(lower(known, 0, sum0), lower(known, 4, sum1));
    least = f32x4.pmin(least, f32x4.pmin(low, f32x4.pmin(lower(known, 8, sum2), lower(known, 12, sum3))));
    entry += step;
  } while (u32(entry) <= u32(lastEntry));

  // The scan runs to the end, because a wrong guess about where it stops would cost more.
  const wanted = f32x4.splat(Floats.least(least));
  let next = 0;
  entry = lastEntry;
  do {
    const known = distances.from(entry);
    const low = i16x8.narrow_i32x4_s(f32x4.eq(known.quad(0), wanted), f32x4.eq(known.quad(4), wanted));
    const high = i16x8.narrow_i32x4_s(f32x4.eq(known.quad(8), wanted), f32x4.eq(known.quad(12), wanted));
    const found = i8x16.bitmask(i8x16.narrow_i16x8_s(low, high));
    next = select<i32>(entry + ctz(found), next, found !== 0);
    entry -= BLOCK;
  } while (entry >= 0);
  return next;
}

/** Returns how far the points reach from the first, or 0 if single precision cannot hold their squared distances. */
function growChain(work: Clustering, size: i32, padded: i32, dimensions: i32): f64 {
  const distances = changetype<Floats>(work.distances);
  const joined = changetype<Floats>(work.blocks).from(padded * dimensions);
  let entry = 0;
  let previous = -1;
  let reach: f32 = 0;
  for (let count = size - 1; count >= 0; count--) {
    const point = work.outside[entry];
    work.joinOrder[size - 1 - count] = point;
    work.parents[point] = previous;
    work.lengths[point] = distances[entry];
    previous = point;
    // The last entry fills the gap, and becomes padding.
    const gap = inBlocks(work, entry, dimensions);
    const last = inBlocks(work, count, dimensions);
    let d = 0;
    do {
      joined[d] = gap[d * BLOCK];
      gap[d * BLOCK] = last[d * BLOCK];
    } while (++d < dimensions);
    work.outside[entry] = work.outside[count];
    distances[entry] = distances[count];
    last[0] = Infinity;
    distances[count] = Infinity;
    entry = relax(work, count, joined, dimensions);
    if (count < size - 1) continue;
    for (let other = 0; other < count; other++) if (distances[other] > reach) reach = distances[other];
    if (reach < 1e-24 || reach > 1e24) return 0;
  }
  return sqrt(f64(reach));
}

/** Returns whether it has found the exact partition. */
function tryQuickly(work: Clustering, points: Points, groups: i32): bool {
  const size = points.size[0];
  const dimensions = points.dimensions;
  const padded = (size + BLOCK - 1) & -BLOCK;
  // With more than one block, the exact algorithm's memory also has room for the joining point.
  if (size <= BLOCK || groups >= size) return false;
  layOut(work, points, padded);
  const reach = growChain(work, size, padded, dimensions);
  if (reach === 0) return false;

  let cut: f64 = Infinity;
  for (let cuts = 1; cuts < groups; cuts++) {
    const point = longestEdge(work, size);
    cut = sqrt(work.lengths[point]);
    work.parents[point] = -1;
  }
  const kept = sqrt(work.lengths[longestEdge(work, size)]);
  // Twice what rounding the coordinates and the sums, to 24 bits, can do to the difference of two lengths.
  const error = (reach + kept * f64(dimensions + 4)) / f64(1 << 21);
  if (cut - kept <= error) return false;
  labelPieces(work, size);
  return true;
}

export function singleLink(work: Clustering, points: Points, groups: i32): void {
  if (!tryQuickly(work, points, groups)) exactSingleLink(work, points, groups);
}
