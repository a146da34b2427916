import Papa from "papaparse";

/** What a CSV cell can hold. `null` and `undefined` leave it empty. */
export type Cell = string | number | boolean | null | undefined;

/** Text that a spreadsheet would run as a formula, or whose own first apostrophe it would take for the guard. */
const FORMULA = /^(\s*[=+\-@＝＋－＠]|['\t\r])/;

/** Text that a reader could take for a comment or JSON, or split at another separator. */
const NEEDS_QUOTES = /^\s*([#[{]|\/\/|```)|[;\t]/;

/** The text as a CSV cell holds it: behind an apostrophe if it would otherwise be a formula. */
export function guardFormula(text: string): string {
  return FORMULA.test(text) ? `'${text}` : text;
}

/** Undoes {@link guardFormula}. */
export function unguardFormula(cell: string): string {
  return cell.startsWith("'") && FORMULA.test(cell.slice(1)) ? cell.slice(1) : cell;
}

/** A table as CSV that ends in a line break. Numbers keep full precision, and text never becomes a formula. */
export function tableToCsv(header: readonly string[], rows: readonly (readonly Cell[])[]): string {
  const guarded = [header, ...rows].map((row) =>
    row.map((cell) => (typeof cell === "string" ? guardFormula(cell) : cell)),
  );
  const quotes = (cell: Cell): boolean => typeof cell === "string" && NEEDS_QUOTES.test(cell);
  return `${Papa.unparse(guarded, { newline: "\n", quotes })}\n`;
}
