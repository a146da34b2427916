import { outOfRange } from "../validate.js";

/** In place of a violation: the row awaits its evaluation. */
export const OPEN = -1;
/** In place of a violation: the row repeats an earlier candidate, and gets that one's answer from the cache. */
export const REPEAT = -2;

/** Spare rows make compaction rare: there is room for this many times the rows in use, and at least `MIN_ROWS`. */
const SPARE = 12;
const MIN_ROWS = 1024;
/** But spare rows may fill only this many numbers, which still fit a processor's cache. */
const ROOMY = 1 << 15;

/**
 * The candidates that the run still needs, in the user's units and in the order of their ids. Rows are appended a
 * batch at a time and dropped when room runs out, so memory follows the size of the front, not the length of the run.
 */
export class Ledger {
  size = 0;
  ids: Float64Array = new Float64Array(0);
  /** Per row: the variables' values. Read them through the run, which may leave a position here undecoded. */
  values: Float64Array = new Float64Array(0);
  /** Per row: the objectives, then the total violation, which is `Infinity` after a failure. */
  scores: Float64Array = new Float64Array(0);
  /** Per row: the constraints, then the equalities. The first answer may settle how many. */
  conditions: Float64Array = new Float64Array(0);
  conditionCount = 0;
  /** The scores per row. */
  readonly width: number;

  constructor(
    readonly variables: number,
    readonly objectives: number,
  ) {
    this.width = objectives + 1;
  }

  /** Sets the number of conditions per row, while no row has any. */
  setConditionCount(count: number): void {
    this.conditionCount = count;
    this.conditions = new Float64Array(this.ids.length * count);
  }

  violation(row: number): number {
    return this.scores[(row + 1) * this.width - 1];
  }

  setViolation(row: number, violation: number): void {
    this.scores[(row + 1) * this.width - 1] = violation;
  }

  /** A view of a row's variables. */
  valuesOf(row: number): Float64Array {
    return this.values.subarray(row * this.variables, (row + 1) * this.variables);
  }

  objective(row: number, k: number): number {
    return this.scores[row * this.width + k];
  }

  /** Wipes what was written of a row's answer, and leaves the row failed or in another state without one. */
  wipe(row: number, state = Infinity): void {
    this.scores.fill(Infinity, row * this.width, (row + 1) * this.width);
    this.setViolation(row, state);
    this.conditions.fill(0, row * this.conditionCount, (row + 1) * this.conditionCount);
  }

  /** The row of an id, or -1. */
  find(id: number): number {
    const { ids, size } = this;
    // The rows since the last compaction have consecutive ids.
    const guess = size > 0 ? size - 1 - (ids[size - 1] - id) : -1;
    if (guess >= 0 && guess < size && ids[guess | 0] === id) return guess | 0;
    // A binary search with no branch to mispredict.
    let row = 0;
    for (let count = size; count > 1; count -= count >> 1) row += (count >> 1) & -(ids[row + (count >> 1)] <= id);
    return size > 0 && ids[row] === id ? row : -1;
  }

  /** The row of an id that the algorithm names. */
  rowOf(id: number): number {
    const row = this.find(id);
    if (row < 0) throw outOfRange("each id from the algorithm", "one that it was told and has kept ever since", id);
    return row;
  }

  /** The rows of these ids, ascending and without repeats. */
  rowsOf(...lists: ArrayLike<number>[]): number[] {
    const wanted = new Uint8Array(this.size);
    for (const ids of lists) {
      for (let i = 0; i < ids.length; i++) wanted[this.rowOf(ids[i])] = 1;
    }
    const rows: number[] = [];
    for (let row = 0; row < wanted.length; row++) if (wanted[row] === 1) rows.push(row);
    return rows;
  }

  hasRoom(count: number): boolean {
    return this.size + count <= this.ids.length;
  }

  /** Drops all but these rows, which must ascend, and leaves room for at least `count` more. */
  compact(rows: readonly number[], count: number): void {
    const { ids } = this;
    for (let to = 0, end = 0; to < rows.length; to = end) {
      const from = rows[to];
      // Neighbours move together.
      for (; end < rows.length && rows[end] === from + end - to; end++) ids[end] = ids[rows[end]];
      if (from > to) this.copy(from, to, end - to);
    }
    this.size = rows.length;
    const needed = this.size + count;
    const roomy = Math.min(
      Math.max(SPARE * needed, MIN_ROWS),
      Math.floor(ROOMY / (this.variables + this.width + this.conditionCount)),
    );
    const capacity = Math.max(2 * needed + 2 * this.size, roomy);
    if (this.ids.length >= 0.5 * capacity && this.ids.length >= 1.5 * needed) return;
    this.ids = resized(this.ids, this.size, capacity, 1);
    this.values = resized(this.values, this.size, capacity, this.variables);
    this.scores = resized(this.scores, this.size, capacity, this.width);
    this.conditions = resized(this.conditions, this.size, capacity, this.conditionCount);
  }

  /** Adds open rows with consecutive ids, and returns the first. */
  append(firstId: number, count: number): number {
    const { ids, size, scores, width } = this;
    for (let i = 0; i < count; i++) {
      ids[size + i] = firstId + i;
      scores[(size + i + 1) * width - 1] = OPEN;
    }
    this.size += count;
    return size;
  }

  /** Copies the values and answers of `count` rows, but not their ids. */
  copy(from: number, to: number, count = 1): void {
    const { variables, width, conditionCount } = this;
    this.values.copyWithin(to * variables, from * variables, (from + count) * variables);
    // A call costs more than this loop. No caller has the target overlap the source from behind.
    for (let k = 0; k < count * width; k++) this.scores[to * width + k] = this.scores[from * width + k];
    if (conditionCount > 0) {
      this.conditions.copyWithin(to * conditionCount, from * conditionCount, (from + count) * conditionCount);
    }
  }

  /** These rows' ids and answers, for a checkpoint. */
  extract(rows: readonly number[]): Record<"ids" | "scores" | "conditions", Float64Array> {
    // What earlier rows left behind must not show, so that equal states give equal bytes.
    for (const row of rows) if (this.violation(row) < 0) this.wipe(row, this.violation(row));
    return {
      ids: gathered(this.ids, rows, 1),
      scores: gathered(this.scores, rows, this.width),
      conditions: gathered(this.conditions, rows, this.conditionCount),
    };
  }
}

function resized(table: Float64Array, rows: number, capacity: number, width: number): Float64Array {
  const larger = new Float64Array(capacity * width);
  larger.set(table.subarray(0, rows * width));
  return larger;
}

function gathered(table: Float64Array, rows: readonly number[], width: number): Float64Array {
  const part = new Float64Array(rows.length * width);
  for (const [i, row] of rows.entries()) part.set(table.subarray(row * width, (row + 1) * width), i * width);
  return part;
}
