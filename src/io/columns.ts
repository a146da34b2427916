// What a table's columns mean, and the numbers in them.
import { describe } from "../validate.js";
import { type Direction, listNames, splitHeading } from "./layout.js";
import { isNumber, isSpoiltNumber, type Notation, readNumber } from "./numbers.js";
import { lineError, type Row } from "./rows.js";
import type { Table } from "./table.js";

/** One column of a table. */
export interface Column {
  /** Its place in the file, counted from 0. */
  readonly index: number;
  /** Without the direction mark, and empty if the file gives none. */
  readonly name: string;
  /** Whether the file shows it to be an objective. */
  readonly objective: boolean;
  /** Present if the file states it. */
  readonly direction?: Direction;
}

/** A table's columns, with any doubt about them. */
export interface Columns {
  readonly columns: readonly Column[];
  readonly notes: readonly string[];
}

/** Names the columns and finds the objectives: by their directions, a MOEA Framework header, or the names f1, f2, ... */
export function columnsOf(table: Table): Columns {
  const framework = frameworkColumns(table);
  if (framework) return framework;
  const headings = table.headings.map((heading, index) =>
    table.directions ? { name: heading.trim(), direction: table.directions.get(index) } : splitHeading(heading),
  );
  const marked = headings.some(({ direction }) => direction);
  const isNumbered = ({ name }: { name: string }): boolean => /^f\d+$/i.test(name);
  // A lone f1 is more likely the F1 score than a first objective, unless it follows x1.
  const series = headings.filter(isNumbered).length > 1 || headings[0]?.name === "x1";
  const columns = headings.map(({ name, direction }, index) => {
    const objective = marked ? direction !== undefined : series && isNumbered({ name });
    return { index, name, objective, direction };
  });
  return { columns, notes: [] };
}

/** MOEA Framework's rows hold variables, objectives and constraints, as many of each as its `#` header says. */
function frameworkColumns({ preamble, headings, sets }: Table): Columns | undefined {
  const count = (part: string): number => {
    const pattern = new RegExp(`^#\\s*(?:NumberOf)?${part}\\s*=\\s*(\\d{1,6})$`);
    return Number(preamble.map((line) => pattern.exec(line)?.[1]).find(Boolean) ?? 0);
  };
  const [variables, objectives, constraints] = ["Variables", "Objectives", "Constraints"].map(count);
  if (objectives === 0 || sets.length === 0 || headings.some((heading) => heading !== "")) return undefined;
  const width = headings.length;
  const first = [variables + objectives + constraints, variables + objectives].includes(width) ? variables : 0;
  if (first === 0 && width !== objectives && width !== objectives + constraints) {
    const declared = `${variables} variables, ${objectives} objectives and ${constraints} constraints`;
    throw lineError(sets[0][0].line, `the rows have ${width} cells, but the header declares ${declared}`);
  }
  const maximised = new Set(preamble.map((line) => /^#\s*Objective\.(\d+)\.Definition=\S*Maximize/.exec(line)?.[1]));
  maximised.delete(undefined);
  const columns = headings.map((_, index): Column => {
    const place = index - first + 1;
    if (place < 1) return { index, name: `x${index + 1}`, objective: false };
    if (place > objectives) return { index, name: `g${place - objectives}`, objective: false };
    // Whole solutions are stored as evaluated. Reference fronts, which hold objectives alone, may be negated.
    const direction = first > 0 && maximised.has(String(place)) ? "max" : undefined;
    return { index, name: `f${place}`, objective: true, direction };
  });
  const doubt =
    "the header says Maximize, but MOEA Framework's reference fronts store such values negated, so it is not applied";
  return { columns, notes: first === 0 && maximised.size > 0 ? [doubt] : [] };
}

/** What to call a column. */
export function labelOf({ index, name }: Column): string {
  return name || `column ${index + 1}`;
}

/** The column with this name, or at this place counted from 1. Letter case matters only where it makes a difference. */
export function findColumn(columns: readonly Column[], wanted: string | number): Column {
  if (typeof wanted === "number") {
    if (columns[wanted - 1]) return columns[wanted - 1];
    throw new RangeError(`there is no column ${wanted}; they are numbered from 1 to ${columns.length}`);
  }
  const name = splitHeading(wanted).name.normalize();
  const exact = columns.filter((column) => labelOf(column).normalize() === name);
  const named = exact.length > 0 ? exact : columns.filter((column) => fold(column.name) === fold(name));
  const matches = named.some(({ objective }) => objective) ? named.filter(({ objective }) => objective) : named;
  if (matches.length === 1) return matches[0];
  if (matches.length > 1) throw new RangeError(`several columns are named ${describe(name)}; choose one by its number`);
  const known = columns.some((column) => column.name !== "")
    ? `the columns are ${listNames(columns.map(labelOf))}`
    : `the file has no header, so choose by number, from 1 to ${columns.length}`;
  throw new RangeError(`there is no column ${describe(wanted)}; ${known}`);
}

/** A name without the differences that editors and spreadsheets introduce. */
export function fold(name: string): string {
  return name.trim().normalize().toLowerCase();
}

/** Whether a column holds numbers, if only in part or in a form that cannot be read, rather than text or nothing. */
export function holdsNumbers(rows: readonly Row[], { index }: Column): boolean {
  if (rows.some(({ cells }) => isNumber(cells[index] ?? ""))) return true;
  const filled = rows.map(({ cells }) => cells[index] ?? "").filter((cell) => cell.trim() !== "");
  return filled.length > 0 && filled.every(isSpoiltNumber);
}

/** The cells of some columns, row by row. */
export function* cellsOf(rows: readonly Row[], columns: readonly Column[]): Generator<string> {
  for (const { cells } of rows) for (const { index } of columns) yield cells[index] ?? "";
}

/** The error for a cell that cannot be used. */
export function cellError({ line, cells, values }: Row, column: Column, cause: string): SyntaxError {
  const cell = cells[column.index] ?? "";
  const place = `column ${column.index + 1}${column.name ? ` (${describe(column.name)})` : ""}`;
  const fault = cell.trim() === "" ? `${place} is empty` : `${describe(cell)} in ${place} ${cause}`;
  return values ? new SyntaxError(`solution ${line}: ${fault}`) : lineError(line, fault);
}

/** The number in a cell. Throws if there is none. */
export function numberAt(row: Row, column: Column, notation: Notation): number {
  const cell = row.cells[column.index] ?? "";
  if (notation.maybeCut && column.index > 0 && /^0\d/.test(cell)) {
    throw cellError(row, column, "may be the digits after a decimal comma; separate the cells by semicolons");
  }
  const value = readNumber(cell, notation);
  if (typeof value === "string") throw cellError(row, column, value);
  return value;
}
