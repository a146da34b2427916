import alea from "seedrandom/lib/alea.js";
import { covers, type Rows } from "./points.js";
import { boxVolume } from "./volume-exact.js";
import { checkPace } from "./work.js";

/**
 * The Karp-Luby estimate of a union of boxes from the origin. Each box gets samples in proportion to its volume, and
 * a sample that lies in c boxes weighs 1 / c. Unlike sampling one enclosing box, this stays accurate when the union
 * fills little of that box, as it does with many objectives.
 */
export function estimateVolume({ values, count, width }: Rows, samples: number, seed: number | string): number {
  const random = alea(String(seed));
  const upTo = new Float64Array(count);
  let total = 0;
  for (let i = 0; i < count; i++) {
    total += boxVolume(values, i * width, width);
    upTo[i] = total;
  }
  const job = `Taking ${samples} samples of ${count} points in ${width} objectives`;
  const sample = new Float64Array(width);
  let [box, draws] = [0, 0];
  for (let s = 0; s < samples; s++) {
    const share = ((s + random()) / samples) * total;
    while (box < count - 1 && upTo[box] < share) box++;
    for (let k = 0; k < width; k++) sample[k] = random() * values[box * width + k];
    // Drawing boxes until one holds the sample takes count / c draws on average, and is cheaper than counting c.
    do draws++;
    while (!covers(values, Math.floor(random() * count) * width, sample, 0, width));
    checkPace(job, 5 * (draws + s * width), s + 1, samples);
  }
  return (total * draws) / (samples * count);
}
