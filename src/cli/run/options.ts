import { type Algorithm, adaptive, amopso, mopso, nsga2, type Problem, paes, smpso } from "../../index.js";
import { BATCH_SETTINGS } from "../../limits.js";
import { messageOf } from "../../node/errors.js";
import { readBytes } from "../../node/files.js";
import { importDefault } from "../../node/modules.js";
import { isPath } from "../../node/problem-source.js";
import type { RunOptions } from "../../node/run-problem.js";
import { checkOneOf } from "../../validate.js";
import type { RunFlags } from "../run.js";
import { counted } from "../text.js";

type AlgorithmFactory = (settings: object) => Algorithm;

const algorithms: Readonly<Record<string, AlgorithmFactory>> = { adaptive, amopso, nsga2, paes, mopso, smpso };

/** The options of code that the flags stand for. A flag that is absent leaves the library's default. */
export async function optionsOf(flags: RunFlags, problem: Problem): Promise<RunOptions & { algorithm: Algorithm }> {
  return {
    algorithm: await algorithmOf(flags),
    seed: flags.seed,
    maxEvaluations: flags.evaluations,
    frontSize: flags.frontSize,
    backend: flags.backend,
    initial: flags.initial === undefined ? undefined : await readInitial(flags.initial, problem),
    cache: flags.cache,
    history: flags.history === undefined ? undefined : true,
    maxTimeMs: flags.maxTime,
    stagnation: flags.stagnation,
    checkpoint: flags.checkpoint,
    evaluationTimeoutMs: flags.timeout,
    retries: flags.retries,
    onError: flags.skipErrors ? "skip" : undefined,
    concurrency: flags.concurrency,
  };
}

/** A warning if some workers would stay idle. The batch is never enlarged for them: that would change the result. */
export function idleWarning(
  { name, settings = {} }: Algorithm,
  { workers, concurrency }: RunFlags,
): string | undefined {
  const wanted = workers ?? concurrency ?? 1;
  const setting = BATCH_SETTINGS.find((key) => key in settings);
  const size = name === "paes" ? 1 : Number(setting && settings[setting]);
  if (!(wanted > size)) return undefined;
  const advice = setting ? ` without --set ${setting}=${wanted}` : "";
  return `warning: ${name} asks for ${counted(size, "candidate")} at a time, so ${wanted} evaluations cannot run at once${advice}`;
}

async function algorithmOf({ algorithm = "adaptive", set }: RunFlags): Promise<Algorithm> {
  const source = isPath(algorithm)
    ? await importDefault(algorithm)
    : algorithms[checkOneOf("--algorithm", algorithm.toLowerCase(), Object.keys(algorithms))];
  if (typeof source === "function") return source(set ?? {});
  if (set) throw new TypeError(`--set needs the default export of ${algorithm} to be a function of the settings`);
  return source as Algorithm;
}

async function readInitial(file: string, problem: Problem): Promise<RunOptions["initial"]> {
  const bytes = readBytes(file);
  const { readSolutions } = await import("../../io/index.js");
  try {
    return readSolutions(bytes, problem);
  } catch (cause) {
    throw new Error(`${file}: ${messageOf(cause)}`, { cause });
  }
}
