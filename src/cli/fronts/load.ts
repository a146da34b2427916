// Brings the files of `metrics` and `plot` onto one footing: the same objectives, in the same order and signs.
import { existsSync, statSync } from "node:fs";
import { basename } from "node:path";
import { fold } from "../../io/columns.js";
import { checkFileSize } from "../../io/decode.js";
import { type Direction, layoutOf, listNames } from "../../io/layout.js";
import { type Fronts, type ReadOptions, readFronts } from "../../io/read-fronts.js";
import { limits } from "../../limits.js";
import { messageOf } from "../../node/errors.js";
import { readBytes } from "../../node/files.js";
import { printable } from "../../report/text.js";
import type { InputFlags } from "./flags.js";
import { agreeOnSigns, type Input } from "./signs.js";

/** A set of points with a name for tables and legends. */
export interface NamedSet {
  readonly name: string;
  /** The name without the set's number within its file. */
  readonly file: string;
  readonly points: number[][];
}

/** Sets that can be compared. */
export interface Comparison {
  readonly sets: NamedSet[];
  readonly reference?: Omit<NamedSet, "file">;
  readonly objectives: string[];
  readonly directions: Direction[];
  /** Whether nothing states them, although the files have headers and so may come from a tool that also maximises. */
  readonly directionsAssumed: boolean;
}

/** Reads the files and the reference front. Notes on how they were read go to the error stream. */
export async function loadComparison(files: readonly string[], flags: InputFlags): Promise<Comparison> {
  const { columns = "objectives", decimal } = flags;
  const inputs = files.map((file) => readInput(file, { columns, decimal }));
  if (flags.reference !== undefined) inputs.push(await readReference(flags.reference, flags));
  if (inputs.slice(0, files.length).every(isEmpty)) throw new Error(`there are no points in ${files.join(", ")}`);
  if (flags.reference !== undefined && isEmpty(inputs[files.length])) {
    throw new Error(`there are no points in the reference front ${flags.reference}`);
  }
  const objectives = alignColumns(inputs);
  const directions = agreeOnSigns(inputs, flags.directions);
  for (const { name, notes } of inputs) for (const note of notes) console.error(printable(`note: ${name}: ${note}`));

  const reference = inputs.at(files.length);
  const short = new Set(files.map((file) => basename(file))).size === new Set(files).size;
  return {
    sets: inputs.slice(0, files.length).flatMap(({ name, sets }) => {
      const file = short ? basename(name) : name;
      return sets.map((points, index) => ({ name: sets.length > 1 ? `${file} #${index + 1}` : file, file, points }));
    }),
    reference: reference && { name: basename(reference.name), points: reference.sets.flat() },
    objectives,
    directions,
    directionsAssumed:
      flags.directions === undefined &&
      !/^column \d+$/.test(objectives[0]) &&
      inputs.every((input) => input.directions.every((direction) => direction === null)),
  };
}

function isEmpty({ sets }: Fronts): boolean {
  return sets.every((set) => set.length === 0);
}

function readInput(file: string, options: ReadOptions): Input {
  const size = existsSync(file) ? statSync(file).size : 0;
  const inFile = <Value>(step: () => Value): Value => {
    try {
      return step();
    } catch (cause) {
      const message = messageOf(cause)
        .replace("state the decimal mark as a point", "pass --decimal .")
        .replace("state the decimal mark", "pass --decimal . or --decimal ,")
        .replace("choose the columns", "pass --columns and --directions, or save the result as .json");
      throw new Error(printable(`${file}: ${message}`), { cause });
    }
  };
  inFile(() => checkFileSize(size));
  const bytes = readBytes(file);
  return { name: file, ...inFile(() => readFronts(bytes, options)) };
}

async function readReference(source: string, { columns, decimal }: InputFlags): Promise<Input> {
  if (!/[./\\]/.test(source) && !(existsSync(source) && statSync(source).isFile())) return builtInFront(source);
  if (columns === undefined) return readInput(source, { columns: "objectives", decimal });
  try {
    return readInput(source, { columns, decimal });
  } catch (error) {
    // A reference front often holds the objectives alone, and so lacks the columns chosen for the other files.
    if (!((error as Error).cause instanceof RangeError)) throw error;
    const whole = readInput(source, { columns: "objectives", decimal });
    if (whole.columns.length !== columns.length) throw error;
    return whole;
  }
}

async function builtInFront(name: string): Promise<Input> {
  const { problemByName } = await import("../../problems/index.js");
  try {
    const problem = problemByName(name);
    const { objectives } = layoutOf(problem);
    return {
      name,
      builtIn: true,
      sets: [problem.referenceFront()],
      columns: objectives.map((objective) => objective.name),
      directions: objectives.map(({ direction }) => direction),
      notes: [],
    };
  } catch (cause) {
    throw new Error(printable(`--reference ${name} is not a file, and ${messageOf(cause)}`), { cause });
  }
}

/** Puts equally named columns in one order, and returns the most telling names. */
function alignColumns(inputs: Input[]): string[] {
  const [first] = inputs;
  const count = first.columns.length;
  if (count > limits.objectives) {
    throw new Error(`${first.name} has ${count} columns; choose at most ${limits.objectives} with --columns`);
  }
  const isNamed = ({ columns }: Input): boolean => columns.some((name) => !/^(column |f)\d+$/.test(name));
  const lead = inputs.find(isNamed) ?? inputs.find(({ columns }) => columns[0] === "f1") ?? first;
  for (const input of inputs) {
    if (input.columns.length !== count) {
      const has = ({ name, columns }: Input): string => `${name} has ${columns.length} (${listNames(columns)})`;
      throw new Error(
        printable(`the objectives differ in number: ${has(first)}, ${has(input)}; choose them with --columns`),
      );
    }
    const order = lead.columns.map((name) => input.columns.findIndex((own) => fold(own) === fold(name)));
    if (!order.includes(-1) && new Set(order).size === count) {
      const reorder = <Item>(items: Item[]): Item[] => order.map((index) => items[index]);
      input.sets = input.sets.map((set) => set.map(reorder));
      input.directions = reorder(input.directions);
    } else if (isNamed(input) && input !== lead) {
      input.notes.push(`its columns ${listNames(input.columns)} are taken for ${listNames(lead.columns)}`);
    }
  }
  return lead.columns;
}
