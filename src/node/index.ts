export { type RunOptions, runProblem } from "./run-problem.js";
