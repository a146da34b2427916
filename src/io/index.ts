export type { FileContent } from "./decode.js";
export { frontToCsv } from "./front-csv.js";
export { type ResultFile, readResult, resultToJson } from "./result-json.js";
