export { type FriedmanResult, friedman, holm, type MannWhitneyResult, mannWhitney } from "./statistics.js";
