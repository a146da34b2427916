// Thins leaders to a limit, keeping the front's ends and its spread:
//   1. scale each objective to [0, 1] and choose the leader that is best in it
//   2. until there are enough, choose the leader that is farthest from all chosen ones
//   3. remove the rest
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

/** Chooses a leader and returns the one that is then farthest from all chosen ones. */
function choose(work: Spread, size: i32, objectives: i32, chosen: i32): i32 {
  const stride = (size + 7) & ~7;
  const gaps = work.gaps;
  gaps[chosen] = CHOSEN;
  let widest = f64x2.splat(CHOSEN);
  for (let leader = 0; leader < size; leader += 4) {
    let sum0 = f64x2.splat(0);
    let sum1 = sum0;
    for (let k = 0, column = work.scaled; k < objectives; k++, column = column.from(stride)) {
      const value = v128.load64_splat(column.address(chosen));
      const difference0 = f64x2.sub(column.pair(leader), value);
      const difference1 = f64x2.sub(column.pair(leader + 2), value);
      sum0 = f64x2.add(sum0, f64x2.mul(difference0, difference0));
      sum1 = f64x2.add(sum1, f64x2.mul(difference1, difference1));
    }
    const gap0 = f64x2.pmin(gaps.pair(leader), sum0);
    const gap1 = f64x2.pmin(gaps.pair(leader + 2), sum1);
    gaps.setPair(leader, gap0);
    gaps.setPair(leader + 2, gap1);
    widest = f64x2.pmax(widest, f64x2.pmax(gap0, gap1));
  }
  const wanted = f64x2.splat(max(f64x2.extract_lane(widest, 0), f64x2.extract_lane(widest, 1)));
  let pair = 0;
  while (pair + 2 < size && !v128.any_true(f64x2.eq(gaps.pair(pair), wanted))) pair += 2;
  return gaps[pair] === f64x2.extract_lane(wanted, 0) ? pair : pair + 1;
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
