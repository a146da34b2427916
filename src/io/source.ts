import { wrongType } from "../validate.js";
import { decode, type FileContent } from "./decode.js";
import { isList, isObject, namesOf, type StoredSolution, tabulate } from "./layout.js";
import {
  checkResultFile,
  looksLikeJson,
  parseJson,
  RESULT_FORMAT,
  STUDY_RUN_FORMAT,
  withoutFence,
} from "./result-json.js";
import { parseTable, type Table } from "./table.js";

/**
 * Any file of points as a table: text with separators, a result file, or a JSON array of points. A row that holds all
 * the `expected` names is the header, whatever they look like.
 */
export function readTable(content: FileContent, expected: readonly string[] = []): Table {
  const text = decode(content);
  const unfenced = withoutFence(text);
  if (!looksLikeJson(unfenced)) return parseTable(text, expected);
  const parsed = parseJson(unfenced);
  if (Array.isArray(parsed)) return tableOfPoints(parsed);
  const json = isObject(parsed) && parsed.format === STUDY_RUN_FORMAT ? parsed.result : parsed;
  const { front, variables, objectives } = checkResultFile(isBareResult(json) ? describeBareResult(json) : json);
  const { header, rows } = tabulate(front, { variables, objectives });
  const marks = objectives.map(({ direction }, k) => [variables.length + k, direction] as const);
  return { ...tableOf(header, rows), directions: new Map(marks) };
}

function tableOf(headings: string[], rows: readonly (readonly unknown[])[]): Table {
  const set = rows.map((row, index) => ({ line: index + 1, cells: row.map(String), values: row }));
  return { headings, sets: [set], separator: ",", preamble: [], notes: [] };
}

function tableOfPoints(points: readonly unknown[]): Table {
  const width = isList(points[0]) ? points[0].length : 0;
  for (const [index, point] of points.entries()) {
    if (Array.isArray(point) && point.length === width && point.every(Number.isFinite)) continue;
    throw wrongType(`item ${index + 1} of the JSON array`, `an array of ${width || "one or more"} numbers`, point);
  }
  return tableOf(Array(width).fill(""), points as number[][]);
}

interface BareResult {
  readonly front: readonly StoredSolution[];
  readonly directions: readonly unknown[];
}

/** Whether this is what `JSON.stringify(result)` gives. */
function isBareResult(json: unknown): json is BareResult {
  return isObject(json) && !("format" in json) && Array.isArray(json.front) && Array.isArray(json.directions);
}

/** A bare result as a result file, with the names that its first solution shows. */
function describeBareResult({ front, directions }: BareResult): object {
  const names = namesOf(front[0]?.objectives ?? directions, "f");
  return {
    ...RESULT_FORMAT,
    variables: namesOf(front[0]?.variables ?? [], "x"),
    objectives: names.map((name, index) => ({ name, direction: directions[index] })),
    front,
  };
}
