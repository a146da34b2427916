import { existsSync, mkdtempSync, realpathSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, extname, join, resolve } from "node:path";
import type { Problem, Result, Solution } from "../../index.js";
import { layoutOf } from "../../io/layout.js";
import { messageOf } from "../../node/errors.js";
import { checkWritable, writeAtomically } from "../../node/files.js";
import type { RunFlags } from "../run.js";

const endings: Readonly<Record<string, readonly string[]>> = {
  "--out": [".csv", ".json"],
  "--history": [".csv"],
  "--log": [".jsonl"],
};

/** Throws before the run if a file could not be written after it, or would replace one that the run needs. */
export function checkOutputs(flags: RunFlags, problemFile: string | undefined): void {
  const outputs = [
    ...(flags.out ?? []).map((file) => ["--out", file] as const),
    ["--history", flags.history],
    ["--log", flags.log],
    ["--checkpoint", flags.checkpoint],
  ] as const;
  const identity = (file: string): string => (existsSync(file) ? realpathSync(file) : resolve(file));
  const uses = new Map(problemFile === undefined ? [] : [[identity(problemFile), "the problem"]]);
  for (const [flag, file] of outputs) {
    if (file === undefined) continue;
    if (endings[flag]?.includes(extname(file).toLowerCase()) === false) {
      throw new RangeError(`${flag} must end in ${endings[flag].join(" or ")}, got ${JSON.stringify(file)}`);
    }
    checkWritable(file);
    // A front may replace the one that it started from, but nothing else may.
    const isInitial = flag !== "--out" && flags.initial !== undefined && identity(flags.initial) === identity(file);
    const use = isInitial ? "--initial" : uses.get(identity(file));
    if (use) throw new RangeError(`${file} is given as both ${use} and ${flag}`);
    uses.set(identity(file), flag);
  }
}

/** Writes the files of `--out` and `--history`, and returns their names. `rename` can choose other names. */
export async function writeOutputs(
  flags: RunFlags,
  problem: Problem,
  result: Result & { readonly chosen?: Solution },
  rename = (file: string): string => file,
): Promise<string[]> {
  if (!flags.out && flags.history === undefined) return [];
  const { frontToCsv, resultToJson } = await import("../../io/index.js");
  const texts = new Map<string, string>();
  for (const file of flags.out ?? []) {
    const isJson = extname(file).toLowerCase() === ".json";
    texts.set(rename(file), isJson ? resultToJson(result, problem) : frontToCsv(result.front, problem));
  }
  if (flags.history !== undefined) texts.set(rename(flags.history), await historyToCsv(problem, result));
  const troubles = [...texts].flatMap(([file, text]) => writeOrRescue(file, text));
  if (troubles.length > 0) throw new Error(troubles.join("\n"));
  return [...texts.keys()];
}

/** `front.csv` becomes `front.partial.csv`, so that a run that broke off does not replace a finished one's file. */
export function partialName(file: string): string {
  return file.replace(/\.\w+$/, ".partial$&");
}

/** A folder that has vanished or filled up during the run must not cost the result. Returns what went wrong. */
function writeOrRescue(file: string, text: string): string[] {
  try {
    writeAtomically(file, text);
    return [];
  } catch (error) {
    const refuge = join(mkdtempSync(join(tmpdir(), "amopso-")), basename(file));
    writeAtomically(refuge, text);
    return [`${messageOf(error)}; wrote ${refuge} instead`];
  }
}

async function historyToCsv(problem: Problem, { history = [] }: Result): Promise<string> {
  const { tableToCsv } = await import("../../io/csv.js");
  const rows = history.flatMap(({ evaluations, front }) => front.map((point) => [evaluations, ...point]));
  return tableToCsv(["evaluations", ...layoutOf(problem).objectives.map(({ name }) => name)], rows);
}
