import { checkKeys, checkOneOf, wrongType } from "../validate.js";
import { type Column, cellsOf, columnsOf, findColumn, holdsNumbers, labelOf, numberAt } from "./columns.js";
import type { FileContent } from "./decode.js";
import { type Direction, listNames } from "./layout.js";
import { checkCutNumbers, checkNumberedHeader } from "./lookalikes.js";
import { type DecimalMark, isNumber, notationOf } from "./numbers.js";
import type { Row } from "./rows.js";
import { readTable } from "./source.js";

/** The options of {@link readFronts}. */
export interface ReadOptions {
  /**
   * The columns to read, by name or by their place in the file, counted from 1. `"objectives"` reads those that the
   * file shows to be objectives, or else all numeric ones but a row index, `x1`, `x2`, ... and `g1`, `g2`, ....
   * The default is every numeric column.
   */
  readonly columns?: readonly (string | number)[] | "objectives";
  /** The decimal mark, for a file whose numbers allow two readings, such as `1,234`. */
  readonly decimal?: DecimalMark;
}

/** The numbers in a file. */
export interface Fronts {
  /** Each set's points, with the values and signs that the file holds. */
  sets: number[][][];
  /** The name of each coordinate. One that the file does not name is `column 1`, `column 2` and so on. */
  columns: string[];
  /** Each coordinate's direction, or `null` where the file states none. */
  directions: (Direction | null)[];
  /** What the reader decided that the user may want to know, in sentences. */
  notes: string[];
}

const ROW_INDEX = /^(|#|id|index|row|no\.?|unnamed: 0)$/i;

/**
 * Reads the points in a file from amopso, jMetal, MOEA Framework, moocore or a spreadsheet. Text columns are left
 * out. Whatever cannot be read for certain throws an error that names the line and the cause.
 *
 * @example const { sets, columns } = readFronts(readFileSync("FUN.csv"));
 */
export function readFronts(content: FileContent, options: ReadOptions = {}): Fronts {
  const { columns: wanted, decimal } = checkOptions(options);
  const table = readTable(content);
  const { columns: all, notes } = columnsOf(table);
  const rows = table.sets.flat();
  const objectives = all.filter(({ objective }) => objective);
  const hasHeader = table.headings.some((heading) => heading !== "");
  if (rows.length === 0 && objectives.length === 0 && table.headings.length < 2) {
    throw new SyntaxError("the file has no rows of numbers");
  }

  let columns: readonly Column[];
  const remarks = [...table.notes, ...notes];
  if (!hasHeader && rows.length > 0 && !rows[0].values) {
    remarks.push(...checkNumberedHeader(rows));
    if (table.separator === "," && decimal !== ".") remarks.push(...checkCutNumbers(rows));
  }
  if (typeof wanted === "object") columns = chosenColumns(all, wanted);
  else if (wanted === "objectives" && objectives.length > 0) columns = objectives;
  else {
    const numeric = numericColumns(all, rows);
    columns = wanted === "objectives" && hasHeader ? likelyObjectives(numeric) : numeric;
    if (wanted === "objectives" && hasHeader && columns.length > 2) {
      remarks.push(`it does not name its objectives, so ${listNames(columns.map(labelOf))} all count as such`);
    }
    const read = new Set(columns);
    const omitted = all.filter((column) => column.name !== "" && !read.has(column));
    if (omitted.length > 0) remarks.push(`these columns are left out: ${listNames(omitted.map(labelOf))}`);
  }
  if (columns.length === 0) throw new SyntaxError("the file has no column of numbers");

  const notation = notationOf(cellsOf(rows, columns), table.separator, decimal);
  return {
    sets: (rows.length > 0 ? table.sets : [[]]).map((set) =>
      set.map((row) => columns.map((column) => numberAt(row, column, notation))),
    ),
    columns: columns.map(labelOf),
    directions: columns.map(({ direction }) => direction ?? null),
    notes: remarks,
  };
}

function chosenColumns(all: readonly Column[], wanted: readonly (string | number)[]): Column[] {
  const chosen = new Set<Column>();
  for (const choice of wanted) {
    const column = findColumn(all, choice);
    if (chosen.has(column)) throw new RangeError(`column ${column.index + 1} is chosen twice`);
    chosen.add(column);
  }
  return [...chosen];
}

/** Every column with a number in it, so that a damaged cell is an error and does not hide its column. */
function numericColumns(all: readonly Column[], rows: readonly Row[]): Column[] {
  // Beside objectives with directions, though, a column of numbers and text is a variable with such choices.
  const marked = all.some(({ direction }) => direction);
  const onlyNumbers = ({ index }: Column): boolean => rows.every(({ cells }) => isNumber(cells[index] ?? ""));
  return all.filter(
    (column) => column.objective || (marked || rows.length === 0 ? onlyNumbers(column) : holdsNumbers(rows, column)),
  );
}

function checkOptions(options: ReadOptions): ReadOptions {
  checkKeys("options", options, ["columns", "decimal"]);
  const { columns = "objectives", decimal = "." } = options;
  checkOneOf("decimal", decimal, [".", ","]);
  const isChoice = (column: unknown): boolean => typeof column === "string" || Number.isInteger(column);
  if (columns === "objectives" || (Array.isArray(columns) && columns.length > 0 && columns.every(isChoice)))
    return options;
  throw wrongType("columns", 'an array of names or whole numbers, or "objectives"', columns);
}

/** Drops a row index, and the variables and constraints that `frontToCsv` numbers, from a table with a header. */
function likelyObjectives(numeric: readonly Column[]): readonly Column[] {
  const indexed = numeric.length > 1 && numeric[0].index === 0 && ROW_INDEX.test(numeric[0].name);
  const columns = numeric.slice(indexed ? 1 : 0);
  const others = columns.filter(({ name }) => !/^[xgh]\d+$/.test(name));
  if (others.length === 0) return columns;
  if (columns[0].name === "x1") return others;
  // Constraints give away a run's front, in which named variables and objectives look alike.
  if (!columns.some(({ name }) => name === "g1" || name === "h1")) return columns;
  const names = listNames(others.map(labelOf));
  throw new RangeError(`the file does not say which of ${names} are objectives; choose the columns`);
}
