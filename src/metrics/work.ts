/** The refusal of a computation that would run for a very long time. */
export class TooMuchWork extends RangeError {}

/** About a minute of comparing objective values. Steps are counted, not timed, so every machine decides alike. */
const MAX_STEPS = 3e10;

/** Projects the cost of a job from the `steps` that `done` of its `total` parts took, and refuses a huge one early. */
export function checkPace(job: string, steps: number, done: number, total: number): void {
  if (steps > MAX_STEPS / 200 && (steps / done) * total > MAX_STEPS) {
    throw new TooMuchWork(`${job} would take too long; use fewer`);
  }
}
