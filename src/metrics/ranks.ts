import { compareRows, covers, indexes, type MetricOptions, type Points, type Rows, Space, widthOf } from "./points.js";
import { buildTree, LEAF_SIZE } from "./tree.js";
import { checkPace } from "./work.js";

/** Gives a row's rank. Rows come in lexicographic order and without repeats, so dominators always come first. */
type Ranker = (row: number) => number;

/**
 * Each point's layer of non-dominated sorting: 0 if nothing dominates it, 1 if only points of rank 0 do, and so on.
 * Equal points share a rank. Takes O(n log n) for two objectives, and uses a k-d tree for more.
 *
 * @example paretoRanks([[1, 2], [2, 1], [2, 2]]) // [0, 0, 1]
 */
export function paretoRanks(points: Points, options: MetricOptions = {}): number[] {
  const rows = new Space(widthOf([points]), options).rows("points", points);
  const ranks = new Array<number>(rows.count).fill(0);
  const rank = rows.width <= 2 ? sweepRanker(rows) : treeRanker(rows);
  let previous = -1;
  for (const row of indexes(rows.count).sort((a, b) => compareRows(rows, a, b))) {
    ranks[row] = previous >= 0 && compareRows(rows, previous, row) === 0 ? ranks[previous] : rank(row);
    previous = row;
  }
  return ranks;
}

/** A layer dominates a later row exactly if its best last objective is no worse, and those bests ascend. */
function sweepRanker({ values, width }: Rows): Ranker {
  const bestOfLayer: number[] = [];
  return (row) => {
    const value = values[(row + 1) * width - 1];
    let [low, high] = [0, bestOfLayer.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (bestOfLayer[middle] <= value) low = middle + 1;
      else high = middle;
    }
    bestOfLayer[low] = value;
    return low;
  };
}

/** A row's rank is one more than the highest among its dominators. */
function treeRanker(rows: Rows): Ranker {
  const { values, count, width } = rows;
  const { order, low, nodes } = buildTree(rows);
  const place = new Int32Array(count);
  for (let i = 0; i < count; i++) place[order[i]] = i;
  const rankAt = new Int32Array(count).fill(-1);
  const highestIn = new Int32Array(nodes).fill(-1);
  const job = `Ranking ${count} points in ${width} objectives`;
  let [steps, done] = [0, 0];

  function highestDominator(offset: number, node: number, from: number, to: number, found: number): number {
    if (highestIn[node] <= found || !covers(low, node * width, values, offset, width)) return found;
    if (to - from > LEAF_SIZE) {
      const middle = (from + to) >> 1;
      const inUpperHalf = highestDominator(offset, 2 * node + 1, middle, to, found);
      return highestDominator(offset, 2 * node, from, middle, inUpperHalf);
    }
    steps += (to - from) * width;
    let highest = found;
    for (let i = from; i < to; i++) {
      if (rankAt[i] > highest && covers(values, order[i] * width, values, offset, width)) highest = rankAt[i];
    }
    return highest;
  }

  function record(at: number, rank: number, node: number, from: number, to: number): void {
    highestIn[node] = Math.max(highestIn[node], rank);
    const middle = (from + to) >> 1;
    if (to - from <= LEAF_SIZE) rankAt[at] = rank;
    else if (at < middle) record(at, rank, 2 * node, from, middle);
    else record(at, rank, 2 * node + 1, middle, to);
  }

  return (row) => {
    const rank = highestDominator(row * width, 1, 0, count, -1) + 1;
    record(place[row], rank, 1, 0, count);
    checkPace(job, steps, ++done, count);
    return rank;
  };
}
