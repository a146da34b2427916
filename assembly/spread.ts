// Thins leaders to a limit, keeping the front's ends and its spread:
//   1. scale each objective to [0, 1] and choose the leader that is best in it
//   2. until there are enough, choose the leader that is farthest from all chosen ones
//   3. remove the rest
import { Doubles } from "./arrays";
import { removeLeader } from "./dominance";
import { Leaders, Spread } from "./state";

const CHOSEN: f64 = -1;

/** Returns the leader that is best in objective `k`. */
function scaleColumn(work: Spread, leaders: Leaders, k: i32): i32 {
  const size = leaders.size[0];
  const column = leaders.columns.from(k * leaders.capacity);
  const scaled = work.scaled.from(k * ((size + 7) & ~7));
  let best = 0;
  let worst = column[0];
  for (let leader = 1; leader < size; leader++) {
    if (column[leader] < column[best]) best = leader;
    if (column[leader] > worst) worst = column[leader];
  }
  // Halves, because the difference of two finite values can overflow.
  const low = 0.5 * column[best];
  const range = 0.5 * worst - low;
  for (let leader = 0; leader < size; leader++) scaled[leader] = range > 0 ? (0.5 * column[leader] - low) / range : 0;
  return best;
}

function narrowGaps(gaps: Doubles, leader: i32, squared: v128): v128 {
  const narrowed = f64x2.pmin(gaps.pair(leader), squared);
  gaps.setPair(leader, narrowed);
  return narrowed;
}

/** Chooses a leader and returns the one that is then farthest from all chosen ones. */
function choose(work: Spread, size: i32, objectives: i32, chosen: i32): i32 {
  const stride = (size + 7) & ~7;
  const gaps = work.gaps;
  gaps[chosen] = CHOSEN;
  let widest = f64x2.splat(CHOSEN);
  const end = work.scaled.from(objectives * stride).address(0);
  let block = 0;
  do {
    let sum0 = f64x2.splat(0);
    let sum1 = sum0;
    let sum2 = sum0;
    let sum3 = sum0;
    let column = work.scaled;
    do {
      const value = v128.load64_splat(column.address(chosen));
      const others = column.from(block);
      const difference0 = f64x2.sub(others.pair(0), value);
      const difference1 = f64x2.sub(others.pair(2), value);
      const difference2 = f64x2.sub(others.pair(4), value);
      const difference3 = f64x2.sub(others.pair(6), value);
      sum0 = f64x2.add(sum0, f64x2.mul(difference0, difference0));
      sum1 = f64x2.add(sum1, f64x2.mul(difference1, difference1));
      sum2 = f64x2.add(sum2, f64x2.mul(difference2, difference2));
      sum3 = f64x2.add(sum3, f64x2.mul(difference3, difference3));
      column = column.from(stride);
    } while (column.address(0) < end);
    const known = gaps.from(block);
    const low = f64x2.pmax(narrowGaps(known, 0, sum0), narrowGaps(known, 2, sum1));
    const high = f64x2.pmax(narrowGaps(known, 4, sum2), narrowGaps(known, 6, sum3));
    widest = f64x2.pmax(widest, f64x2.pmax(low, high));
    block += 8;
  } while (block < size);
  return gaps.indexOf(max(f64x2.extract_lane(widest, 0), f64x2.extract_lane(widest, 1)), size);
}

export function spreadOut(work: Spread, leaders: Leaders, limit: i32): void {
  const size = leaders.size[0];
  const objectives = leaders.objectives;
  if (size <= limit) return;
  for (let leader = 0; leader < ((size + 7) & ~7); leader++) work.gaps[leader] = leader < size ? Infinity : CHOSEN;
  for (let k = 0; k < objectives; k++) work.ends[k] = scaleColumn(work, leaders, k);

  let count = 0;
  let farthest = 0;
  for (let k = 0; k < objectives && count < limit; k++) {
    if (work.gaps[work.ends[k]] === CHOSEN) continue;
    farthest = choose(work, size, objectives, work.ends[k]);
    count++;
  }
  for (; count < limit; count++) farthest = choose(work, size, objectives, farthest);
  for (let leader = size - 1; leader >= 0; leader--) if (work.gaps[leader] !== CHOSEN) removeLeader(leaders, leader);
}
