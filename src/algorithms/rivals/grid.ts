import type { Leaders } from "../../kernels/state.js";
import { type Random, randomIndex } from "./solutions.js";

/** The adaptive grid of PAES and MOPSO: an archive's extent, cut into `divisions` equal parts in every objective. */
export class Grid {
  /** Each leader's cell. */
  cells: number[] = [];
  /** Halves of the lowest value and of the range, because the difference of two finite values can overflow. */
  private readonly low: number[] = [];
  private readonly range: number[] = [];

  constructor(private readonly divisions: number) {}

  /** Fits the grid to the leaders and finds their cells. */
  fit({ size, objectives, capacity, columns }: Leaders): this {
    const count = size[0];
    for (let k = 0; k < objectives; k++) {
      let [min, max] = [Infinity, -Infinity];
      for (let at = k * capacity; at < k * capacity + count; at++) {
        if (columns[at] < min) min = columns[at];
        if (columns[at] > max) max = columns[at];
      }
      this.low[k] = min / 2;
      this.range[k] = max / 2 - min / 2 || 1;
    }
    this.cells.length = count;
    for (let leader = 0; leader < count; leader++) this.cells[leader] = this.cellOf(columns, leader, capacity);
    return this;
  }

  /** Numbers the cell of a solution. With many objectives the number wraps around and serves as a hash. */
  cellOf(values: Float64Array, first: number, stride: number): number {
    const { divisions, low, range } = this;
    let cell = 0;
    for (let k = 0; k < low.length; k++) {
      const part = Math.floor(((values[first + k * stride] / 2 - low[k]) / range[k]) * divisions);
      cell = (Math.imul(cell, divisions | 1) + Math.max(0, Math.min(part, divisions - 1))) | 0;
    }
    return cell;
  }

  /** The number of leaders in a cell. */
  crowd(cell: number): number {
    let count = 0;
    for (const other of this.cells) if (other === cell) count++;
    return count;
  }

  /** For each leader, the number of leaders in its cell. */
  crowds(): number[] {
    const counts = new Map<number, number>();
    for (const cell of this.cells) counts.set(cell, (counts.get(cell) ?? 0) + 1);
    return this.cells.map((cell) => counts.get(cell) as number);
  }

  /** The leader to drop from a full archive: the newest if no cell is fuller than its own, else one from the fullest. */
  mostCrowded(random: Random): number {
    const crowds = this.crowds();
    const most = crowds.reduce((a, b) => Math.max(a, b));
    if (crowds[crowds.length - 1] === most) return crowds.length - 1;
    const candidates: number[] = [];
    for (let leader = 0; leader < crowds.length; leader++) if (crowds[leader] === most) candidates.push(leader);
    return candidates[randomIndex(candidates.length, random)];
  }
}
