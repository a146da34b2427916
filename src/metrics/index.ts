export {
  additiveEpsilon,
  type ErrorRatioOptions,
  errorRatio,
  generationalDistance,
  igd,
  igdPlus,
  meanGenerationalDistance,
  spacing,
} from "./distances.js";
export { type HypervolumeOptions, hypervolume } from "./hypervolume.js";
export type { Bounds, MetricOptions, Point, Points } from "./points.js";
export { paretoRanks } from "./ranks.js";
export { type MetricName, metricNames, type ScoreOptions, type SetScores, scoreSets } from "./score-sets.js";
