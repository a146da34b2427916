import { describe } from "../../validate.js";
import { EvaluationFailure, messageOf, unlessAborted } from "../errors.js";
import { type EvaluationLimits, type Evaluator, timedOut } from "../evaluator.js";
import { ProgramProcess } from "./process.js";

/** A command and its arguments, and the folder in which it runs. */
export interface Program {
  readonly command: readonly string[];
  readonly folder: string;
}

/** How long a program has to exit by itself once its input is closed. */
const exitPatienceMs = 2000;

/** Evaluates by a program that answers one JSON line per candidate. There is one copy per concurrent evaluation. */
export async function startProgram(program: Program): Promise<Evaluator> {
  const copies = new ProgramCopies(program);
  await copies.startFirst();
  return copies;
}

class ProgramCopies implements Evaluator {
  private readonly idle: ProgramProcess[] = [];
  private readonly busy = new Map<AbortController, Promise<unknown>>();
  private nextId = 1;

  constructor(private readonly program: Program) {}

  /** Makes a command that cannot be started an error before the run, instead of a failure of every candidate. */
  async startFirst(): Promise<void> {
    const first = this.take();
    try {
      await first.started;
    } catch (error) {
      first.kill();
      throw error;
    }
    this.idle.push(first);
  }

  async evaluate(candidate: unknown, { signal, timeoutMs }: EvaluationLimits): Promise<unknown> {
    signal?.throwIfAborted();
    const stop = new AbortController();
    const abort = (): void => stop.abort(signal?.reason);
    const timer = timeoutMs === undefined ? undefined : setTimeout(() => stop.abort(timedOut(timeoutMs)), timeoutMs);
    signal?.addEventListener("abort", abort);
    const answer = this.exchange(candidate, stop.signal);
    this.busy.set(stop, answer);
    try {
      return await answer;
    } finally {
      this.busy.delete(stop);
      clearTimeout(timer);
      signal?.removeEventListener("abort", abort);
    }
  }

  async close(): Promise<void> {
    for (const stop of this.busy.keys()) stop.abort();
    await Promise.allSettled(this.busy.values());
    await Promise.all(this.idle.splice(0).map((copy) => copy.end(exitPatienceMs)));
  }

  private take(): ProgramProcess {
    for (let copy = this.idle.pop(); copy; copy = this.idle.pop()) {
      if (!copy.ending) return copy;
    }
    return new ProgramProcess(this.program.command, this.program.folder);
  }

  private async exchange(variables: unknown, stop: AbortSignal): Promise<unknown> {
    const id = this.nextId++;
    const copy = this.take();
    let answer: Record<string, unknown>;
    try {
      await copy.started;
      answer = parseAnswer(await unlessAborted(copy.ask(JSON.stringify({ id, variables })), stop), id);
    } catch (error) {
      // What it writes next could be taken for the answer to another candidate.
      await copy.end(0);
      const whileStarting = error instanceof EvaluationFailure && copy.requests === 1;
      throw failure(messageOf(error) + (whileStarting ? " of starting the program" : ""), copy);
    }
    this.idle.push(copy);
    const { id: _, error, ...values } = answer;
    if (error === undefined || error === null) return values;
    throw failure(`the program answered: ${typeof error === "string" ? error : JSON.stringify(error)}`, copy);
  }
}

function failure(reason: string, { errorOutput }: ProgramProcess): EvaluationFailure {
  const output = errorOutput.trimEnd();
  return new EvaluationFailure(output ? `${reason}; its error output:\n${output}` : reason);
}

/** Reads an answer. The id proves that it belongs to this candidate, and is not a stray line. */
function parseAnswer(line: string, id: number): Record<string, unknown> {
  let answer: Record<string, unknown> | null;
  try {
    answer = JSON.parse(withoutSpecialNumbers(line), (_, value) => (value === nanMark ? Number.NaN : value));
  } catch {
    throw new Error(
      `the program wrote a line that is not JSON: ${describe(line)} (only answers go to standard output)`,
    );
  }
  if (answer?.id !== id || !(answer.objectives !== undefined || answer.error)) {
    throw new Error(`the program must answer {"id": ${id}, "objectives": ...}, but wrote: ${line.slice(0, 200)}`);
  }
  const values = [answer.objectives, answer.constraints, answer.equalities].flatMap((part) =>
    typeof part === "object" ? Object.values(part ?? {}) : [part],
  );
  // Such as "NaN", or the asterisks of a number too wide for its field. A resumed run would meet it again for ever.
  if (!answer.error && values.some((value) => typeof value === "string")) {
    throw new Error(`the program must answer with numbers, but wrote: ${line.slice(0, 200)}`);
  }
  return answer;
}

const nanMark = "\0NaN";

/** Python's and other JSON writers print NaN and Infinity, which JSON does not have. */
function withoutSpecialNumbers(line: string): string {
  return line.replace(/"(?:[^"\\]|\\.)*"|NaN|Infinity/g, (token) => {
    if (token === "NaN") return JSON.stringify(nanMark);
    return token === "Infinity" ? "1e999" : token;
  });
}
