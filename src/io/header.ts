// Tells a table's header and data from the titles, export details and units above them.
import { splitHeading } from "./layout.js";
import { isNumber, isValue } from "./numbers.js";
import { lineError, type Row, type Separator } from "./rows.js";

/** What most rows of a table look like. */
export interface Shape {
  readonly width: number;
  /** The indexes of the columns that hold numbers. */
  readonly numeric: readonly number[];
}

/** Where a table starts. */
export interface Head {
  readonly names?: readonly string[];
  /** The line of the first row of data, or infinity if there is none. */
  readonly firstLine: number;
}

const SAMPLE_ROWS = 500;
const UNIT = /^([([].*[)\]]|[-%$€°]|[\p{L}°]{1,3}([/·]\p{L}{1,3})?[²³]?|)$/u;

/** The number of cells up to the last one that is not blank. */
export function usedWidth(cells: readonly string[]): number {
  return cells.findLastIndex((cell) => cell.trim() !== "") + 1;
}

/** The shape that most rows with numbers have. Between two that are as common, the later is the table's. */
export function shapeOf(rows: readonly Row[]): Shape {
  const step = Math.ceil(rows.length / SAMPLE_ROWS);
  const sample = rows.filter(({ cells }, index) => (rows.length - 1 - index) % step === 0 && cells.some(isNumber));
  const counts = new Map<number, number>();
  let width = 0;
  for (const { cells } of sample) {
    const count = (counts.get(cells.length) ?? 0) + 1;
    counts.set(cells.length, count);
    if (count > (counts.get(width) ?? 0)) width = cells.length;
  }
  const typical = sample.filter(({ cells }) => cells.length === width);
  const numeric = Array.from({ length: width }, (_, column) => column).filter(
    (column) => 2 * typical.filter(({ cells }) => isNumber(cells[column])).length >= typical.length,
  );
  return { width, numeric };
}

/** Finds the header, if there is one, and the first row of data among rows that are neither blank nor comments. */
export function findHead(rows: readonly Row[], shape: Shape, separator: Separator): Head {
  const found = rows.findIndex(({ cells }) => isData(cells, shape));
  const start = found < 0 ? rows.length : found;
  const firstLine = rows[start]?.line ?? Infinity;
  const above = rows.slice(0, start);

  let header: { names: readonly string[]; index: number; named: number } | undefined;
  for (const [index, { cells }] of above.entries()) {
    const names = asHeader(cells, shape, separator);
    if (!names) continue;
    const named = names.filter((name) => name.trim() !== "").length;
    const units = header?.index === index - 1 && names.every((name) => UNIT.test(name.trim()));
    if (!header || named > header.named || (named === header.named && !units)) header = { names, index, named };
  }

  // Below the header, or anywhere without one, a row with a value in it is damaged data and must not pass for a title.
  const below = above.slice(header ? header.index + 1 : 0);
  const damaged = below.find(({ cells }) => (header || usedWidth(cells) > 1 ? cells.some(isValue) : false));
  if (damaged && (header || separator !== " " || damaged.line === firstLine - 1)) {
    return { names: header?.names, firstLine: damaged.line };
  }
  const last = above.at(-1);
  if (!header && last?.line === firstLine - 1 && usedWidth(last.cells) > 1) {
    throw lineError(last.line, `the header has ${usedWidth(last.cells)} names, but the rows have ${shape.width} cells`);
  }
  return { names: header?.names, firstLine };
}

function isData(cells: readonly string[], { numeric }: Shape): boolean {
  if (numeric.length === 0 || isSureHeader(cells)) return false;
  const onlyNumbers = /^[\d\s.,;|eE+-]*$/.test(cells.join("")) && !/\d-\d/.test(cells.join(" "));
  return numeric.every((column) => isValue(cells[column] ?? "")) || (onlyNumbers && /\d/.test(cells.join("")));
}

/** Headers that may hold numbers: those with marked objectives, and the `,0,1,2` that pandas writes. */
function isSureHeader(cells: readonly string[]): boolean {
  if (cells.some((cell) => splitHeading(cell).direction) && !cells.some((cell) => /^-?\d+[.,]\d+$/.test(cell))) {
    return true;
  }
  return cells.length > 2 && cells.every((cell, column) => cell === (column === 0 ? "" : String(column - 1)));
}

/** The row as column names, if it can name the table's numeric columns. */
function asHeader(
  cells: readonly string[],
  { width, numeric }: Shape,
  separator: Separator,
): readonly string[] | undefined {
  if (numeric.length === 0) return cells;
  if (usedWidth(cells) > width || cells.length <= numeric[numeric.length - 1]) return undefined;
  if (separator === " " && cells.length !== width) return undefined;
  if (!isSureHeader(cells) && numeric.some((column) => isValue(cells[column]))) return undefined;
  // A lone cell in the first column is a title.
  return usedWidth(cells) > 1 || width === 1 ? cells : undefined;
}

/** The names in a comment just above the data, as NumPy's `savetxt` writes them, or in a header that starts with `#`. */
export function namesInComment({ cells }: Row, { width }: Shape, separator: Separator): string[] | undefined {
  const names = cells.map((cell, column) => (column === 0 ? cell.trim().replace(/^#\s*/, "") : cell));
  if (separator === " " && names[0] === "") names.shift();
  // Any remark of the right length would fit between spaces, so there only names such as f1 or obj_2 count.
  const fits = (name: string): boolean => (separator === " " ? /^[a-z_]+\d+$/i.test(name) : !isValue(name));
  return width > 1 && names.length === width && names.every(fits) ? names : undefined;
}
