// Here a point is a box from the origin to the negative values in its row: the reference point has been subtracted.
import { covers, indexes, type Rows } from "./points.js";
import { TooMuchWork } from "./work.js";

/** Up to this many boxes, slicing beats the set-up cost of the three-dimensional sweep. */
const FEW = 24;

/** The exact volume of the union of the boxes. Above three objectives, refuses to take over `maxSteps` steps. */
export function exactVolume({ values, count, width }: Rows, maxSteps: number): number {
  const last = width - 1;
  const order = indexes(count).sort((a, b) => values[a * width + last] - values[b * width + last]);
  const sorted = new Float64Array(count * width);
  for (let i = 0; i < count; i++) for (let k = 0; k < width; k++) sorted[i * width + k] = values[order[i] * width + k];
  if (width === 1) return -sorted[0];
  if (width === 2) return sweep2(sorted, count);
  return width === 3 ? sweep3(sorted, count) : slice(sorted, count, width, maxSteps);
}

export function boxVolume(boxes: Float64Array, offset: number, width: number): number {
  let volume = 1;
  for (let k = 0; k < width; k++) volume *= -boxes[offset + k];
  return volume;
}

/** The area of boxes sorted by their second side. */
function sweep2(boxes: Float64Array, count: number): number {
  let area = 0;
  let edge = 0;
  for (let i = 0; i < 2 * count; i += 2) {
    if (boxes[i] >= edge) continue;
    area += (boxes[i] - edge) * boxes[i + 1];
    edge = boxes[i];
  }
  return area;
}

/**
 * The volume of boxes sorted by their third side, in O(n log n). The cross-section so far is a staircase, kept as a
 * list linked by rising x. A Fenwick tree over x finds the step to the left of each new box.
 */
function sweep3(boxes: Float64Array, count: number): number {
  const x = (i: number): number => (i < 0 ? 0 : boxes[3 * i]);
  const y = (i: number): number => (i < 0 ? 0 : boxes[3 * i + 1]);
  const isLower = (a: number, b: number): boolean => y(a) < y(b) || (y(a) === y(b) && x(a) < x(b));
  const byX = indexes(count).sort((a, b) => x(a) - x(b) || y(a) - y(b) || a - b);
  const column = new Int32Array(count);
  for (let i = 0; i < count; i++) column[byX[i]] = i + 1;
  const lowest = new Int32Array(count + 1).fill(-1);
  // The step after step i is next[i + 1], and -1 stands for both ends.
  const next = new Int32Array(count + 1).fill(-1);
  let volume = 0;
  for (let i = 0; i < count; i++) {
    let left = -1;
    for (let c = column[i]; c > 0; c -= c & -c) if (isLower(lowest[c], left)) left = lowest[c];
    if (y(left) <= y(i)) continue;
    let step = next[left + 1];
    let gained = (x(step) - x(i)) * (y(left) - y(i));
    for (; step >= 0 && y(step) >= y(i); step = next[step + 1]) {
      gained += (x(next[step + 1]) - x(step)) * (y(step) - y(i));
    }
    next[left + 1] = i;
    next[i + 1] = step;
    for (let c = column[i]; c <= count; c += c & -c) if (isLower(i, lowest[c])) lowest[c] = i;
    volume -= gained * boxes[3 * i + 2];
  }
  return volume;
}

/**
 * The WFG algorithm on boxes sorted by their last side. Each box adds its depth times the part of its cross-section
 * that the deeper boxes leave free, which is a problem of the same kind with one objective fewer.
 */
function slice(sorted: Float64Array, total: number, objectives: number, maxSteps: number): number {
  const scratch: Float64Array[] = [];
  let steps = 0;
  let allowed = maxSteps;
  // The cost grows at least with this power of the boxes done, so an overrun shows early.
  const growth = objectives < 8 ? 2 : 3;

  /** Writes the overlaps of box `i` with the boxes before it, without the last side, sorted and non-dominated. */
  function overlaps(boxes: Float64Array, i: number, width: number): number {
    const sides = width - 1;
    if (!(scratch[sides]?.length > i * sides)) scratch[sides] = new Float64Array(2 * (i + 1) * sides);
    const out = scratch[sides];
    const fresh = i * sides;
    let end = 0;
    for (let j = i - 1; j >= 0; j--) {
      for (let k = 0; k < sides; k++) out[fresh + k] = Math.max(boxes[i * width + k], boxes[j * width + k]);
      let at = 0;
      while (at < end && !covers(out, at, out, fresh, sides)) at += sides;
      steps += at + sides;
      if (at < end) continue;
      end = insertSorted(out, end, fresh, sides);
      steps += end;
    }
    if (steps > allowed) {
      const advice = "pass { samples: 1e6 } for a seeded estimate";
      throw new TooMuchWork(
        `The exact hypervolume of ${total} points in ${objectives} objectives would take too long; ${advice}`,
      );
    }
    return end / sides;
  }

  function volumeOf(boxes: Float64Array, count: number, width: number): number {
    if (count <= 1) return count * boxVolume(boxes, 0, width);
    if (width === 2) return sweep2(boxes, count);
    if (width === 3 && count > FEW) return sweep3(boxes, count);
    let volume = 0;
    for (let i = 0; i < count; i++) {
      if (width === objectives) allowed = maxSteps * Math.max(0.01, ((i + 1) / total) ** growth);
      const shared = overlaps(boxes, i, width);
      const free = boxVolume(boxes, i * width, width - 1) - volumeOf(scratch[width - 1], shared, width - 1);
      volume -= free * boxes[(i + 1) * width - 1];
    }
    return volume;
  }

  return volumeOf(sorted, total, objectives);
}

/** Drops the boxes before `end` that the one at `fresh` covers, files it by its last side and returns the new end. */
function insertSorted(boxes: Float64Array, end: number, fresh: number, width: number): number {
  let kept = 0;
  for (let at = 0; at < end; at += width) {
    if (covers(boxes, fresh, boxes, at, width)) continue;
    if (kept < at) for (let k = 0; k < width; k++) boxes[kept + k] = boxes[at + k];
    kept += width;
  }
  let gap = kept;
  while (gap > 0 && boxes[gap - 1] > boxes[fresh + width - 1]) gap -= width;
  for (let at = kept - 1; at >= gap; at--) boxes[at + width] = boxes[at];
  for (let k = 0; k < width; k++) boxes[gap + k] = boxes[fresh + k];
  return kept + width;
}
