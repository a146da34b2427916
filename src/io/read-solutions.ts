import type { Candidate, Objectives, Solution, Variables } from "../index.js";
import { checkKeys, checkOneOf, describe } from "../validate.js";
import { type Column, cellError, cellsOf, columnsOf, fold, labelOf, numberAt } from "./columns.js";
import { guardFormula, unguardFormula } from "./csv.js";
import type { FileContent } from "./decode.js";
import { isList, isObject, layoutOf, listNames } from "./layout.js";
import { type DecimalMark, type Notation, notationOf, readNumber } from "./numbers.js";
import type { Row } from "./rows.js";
import { readTable } from "./source.js";

type Choice = string | number | boolean;

/**
 * Reads a front or result file as the `initial` option of a run. Rows with all the objectives become solutions, which
 * cost no evaluations. A file with the variables alone gives candidates. Columns are found by name; a file without a
 * header has to hold exactly the variables, in order.
 *
 * @example optimize(problem, { initial: readSolutions(readFileSync("front.csv"), problem) });
 */
export function readSolutions<const V extends Variables, const O extends Objectives>(
  content: FileContent,
  problem: { readonly variables: V; readonly objectives: O },
  options: { readonly decimal?: DecimalMark } = {},
): (Solution<V, O> | Candidate<V>)[] {
  const layout = layoutOf(problem);
  checkKeys("options", options, ["decimal"]);
  checkOneOf("decimal", options.decimal ?? ".", [".", ","]);
  const table = readTable(content, layout.variables);
  const { columns } = columnsOf(table);
  const rows = table.sets.flat();

  const unused = new ColumnPool(columns);
  const headless = columns.every(({ name }) => name === "") && columns.length === layout.variables.length;
  const variables = headless ? columns : layout.variables.map((name) => unused.take(name, "variable"));
  const objectiveNames = layout.objectives.map(({ name }) => name);
  // Objectives under other names are another problem's, so its solutions are evaluated afresh.
  const evaluated = objectiveNames.every((name) => unused.has(name));
  const objectives = evaluated ? objectiveNames.map((name) => unused.take(name, "objective")) : [];
  const [constraints, equalities] = ["g", "h"].map((prefix) => (evaluated ? unused.takeSeries(prefix) : []));
  // Stored values hold only for the problem that gave them, and one more variable or objective makes it another.
  const foreign = evaluated && unused.rest().find(({ name, objective }) => objective || /^x\d+$/.test(name));
  if (foreign) throw new RangeError(`the file has the column ${describe(foreign.name)}, which the problem lacks`);

  const choices = Object.values(problem.variables).map(choicesOf);
  const numeric = [...variables.filter((_, index) => !choices[index]), ...objectives, ...constraints, ...equalities];
  const notation = notationOf(cellsOf(rows, numeric), table.separator, options.decimal);
  const numbers = (row: Row, part: readonly Column[]): number[] =>
    part.map((column) => numberAt(row, column, notation));

  return rows.map((row) => {
    const values = variables.map((column, index) => {
      const allowed = choices[index];
      return allowed ? choiceAt(row, column, allowed, notation) : numberAt(row, column, notation);
    });
    const candidate = inFormOf(problem.variables, layout.variables, values);
    if (!evaluated) return candidate;
    return {
      variables: candidate,
      objectives: inFormOf(problem.objectives, objectiveNames, numbers(row, objectives)),
      constraints: numbers(row, constraints),
      ...(equalities.length > 0 ? { equalities: numbers(row, equalities) } : {}),
    };
  }) as (Solution<V, O> | Candidate<V>)[];
}

/** Hands out each column once, in file order, so that a variable and an objective may share a name. */
class ColumnPool {
  private readonly byName = new Map<string, Column[]>();

  constructor(private readonly all: readonly Column[]) {
    for (const column of all) {
      const namesakes = this.byName.get(fold(column.name));
      if (namesakes) namesakes.push(column);
      else this.byName.set(fold(column.name), [column]);
    }
  }

  has(name: string): boolean {
    return Boolean(this.byName.get(fold(name))?.length);
  }

  take(name: string, role: string): Column {
    const namesakes = this.byName.get(fold(name)) ?? [];
    const exact = namesakes.findIndex((column) => column.name === name);
    const [column] = namesakes.splice(Math.max(exact, 0), 1);
    if (column) return column;
    const known = listNames(this.all.map(labelOf));
    throw new RangeError(`there is no column for the ${role} ${describe(name)}; the columns are ${known}`);
  }

  rest(): Column[] {
    return [...this.byName.values()].flat();
  }

  /** The columns `prefix1`, `prefix2` and so on, as far as they go. */
  takeSeries(prefix: string): Column[] {
    const series: Column[] = [];
    while (this.has(`${prefix}${series.length + 1}`))
      series.push(this.take(`${prefix}${series.length + 1}`, "constraint"));
    return series;
  }
}

function choicesOf(variable: unknown): readonly Choice[] | undefined {
  return isObject(variable) && Array.isArray(variable.choices) ? variable.choices : undefined;
}

function inFormOf(declared: unknown, names: readonly string[], values: unknown[]): unknown {
  const named = isObject(declared) && !isList(declared);
  return named ? Object.fromEntries(names.map((name, index) => [name, values[index]])) : values;
}

/** The choice in a cell: as it was written, or else as a spreadsheet saves it again (`TRUE`, `1,5`, padded). */
function choiceAt(row: Row, column: Column, choices: readonly Choice[], notation: Notation): Choice {
  const cell = row.cells[column.index] ?? "";
  const written = (choice: Choice): string =>
    typeof choice === "string" ? guardFormula(choice).replace(/\r\n?/g, "\n") : String(choice);
  let matches = choices.filter((choice) =>
    row.values ? choice === row.values[column.index] : written(choice) === cell,
  );
  if (matches.length === 0) {
    const [text, number] = [fold(unguardFormula(cell)), readNumber(cell, notation)];
    matches = choices.filter((choice) =>
      typeof choice === "number" ? choice === number : fold(String(choice)) === text,
    );
  }
  if (matches.length === 1) return matches[0];
  if (matches.length > 1) throw cellError(row, column, "fits several choices; a JSON result file tells them apart");
  throw cellError(row, column, `is none of the choices ${listNames(choices.map(String))}`);
}
