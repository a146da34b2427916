export type { FileContent } from "./decode.js";
export { frontToCsv } from "./front-csv.js";
export { type Fronts, type ReadOptions, readFronts } from "./read-fronts.js";
export { readSolutions } from "./read-solutions.js";
export { type ResultFile, readResult, resultToJson } from "./result-json.js";
