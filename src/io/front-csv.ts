import { wrongType } from "../validate.js";
import { tableToCsv } from "./csv.js";
import { layoutOf, type ProblemOutline, type StoredSolution, tabulate } from "./layout.js";

/**
 * A front as CSV: a header, then one row per solution with its variables, objectives, constraints and equalities at
 * full precision. The header holds their plain names, so directions are lost; `resultToJson` keeps them. Text that a
 * spreadsheet would run as a formula gets a leading apostrophe.
 *
 * @example writeFileSync("front.csv", frontToCsv(result.front, problem));
 */
export function frontToCsv(front: readonly StoredSolution[], problem: ProblemOutline): string {
  if (!Array.isArray(front)) throw wrongType("front", "an array of solutions, such as result.front", front);
  const { header, rows } = tabulate(front, layoutOf(problem));
  return tableToCsv(header, rows);
}
