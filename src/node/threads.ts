import { randomUUID } from "node:crypto";
import { BroadcastChannel } from "node:worker_threads";
import { EvaluationFailure, messageOf, type Outcome, unlessAborted, unwrap } from "./errors.js";
import { type EvaluationLimits, type Evaluator, timedOut } from "./evaluator.js";
import { Pool } from "./pool.js";

/** What every thread is told when it starts. */
export interface ThreadSetup {
  /** A built-in problem's name or a module's path. */
  readonly source: string;
  /** The name of the channel that carries `Notice`s. */
  readonly channel: string;
}

/** One candidate for a thread. */
export interface ThreadTask {
  readonly id: number;
  readonly candidate: unknown;
  /** Whether the thread says when it begins. */
  readonly timed: boolean;
}

/** A thread says that it has begun a task, or is asked to abort it. */
export interface Notice {
  readonly id: number;
  readonly event: "begun" | "abort";
}

/** How long an aborted `evaluate` has to clean up, for example to end its own child process. */
const graceMs = 200;

/** Evaluates the problem of `source` on `count` worker threads. One that hangs or crashes is replaced. */
export function startThreads(source: string, count: number): Evaluator {
  return new Threads(source, count);
}

class Threads implements Evaluator {
  private readonly pool: Pool;
  private readonly channel: BroadcastChannel;
  private readonly tasks = new Map<number, { begin(): void; stop: AbortController; ended: Promise<unknown> }>();
  private nextId = 0;

  constructor(source: string, count: number) {
    const setup: ThreadSetup = { source, channel: randomUUID() };
    this.channel = new BroadcastChannel(setup.channel);
    this.channel.onmessage = (message) => this.tasks.get((message as { data: Notice }).data.id)?.begin();
    this.pool = new Pool(new URL("./evaluation-thread.js", import.meta.url), count, setup);
  }

  async evaluate(candidate: unknown, { signal, timeoutMs }: EvaluationLimits): Promise<unknown> {
    signal?.throwIfAborted();
    const id = this.nextId++;
    const stop = new AbortController();
    const abort = (): void => stop.abort(signal?.reason);
    let timer: NodeJS.Timeout | undefined;
    const begin = (): void => {
      if (timeoutMs !== undefined) timer = setTimeout(() => stop.abort(timedOut(timeoutMs)), timeoutMs).unref();
    };
    signal?.addEventListener("abort", abort);
    const outcome = this.runTask({ id, candidate, timed: timeoutMs !== undefined }, stop.signal);
    const ended = outcome.catch(() => {}).then(() => this.tasks.delete(id));
    this.tasks.set(id, { begin, stop, ended });
    try {
      return unwrap(await unlessAborted(outcome, stop.signal));
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener("abort", abort);
    }
  }

  async close(): Promise<void> {
    const tasks = [...this.tasks.values()];
    for (const { stop } of tasks) stop.abort();
    await Promise.all(tasks.map(({ ended }) => ended));
    this.channel.close();
    await this.pool.close();
  }

  /** When `stop` aborts, asks the thread to give up, and replaces the thread if it does not. */
  private async runTask(task: ThreadTask, stop: AbortSignal): Promise<Outcome<unknown>> {
    const replace = new AbortController();
    let grace: NodeJS.Timeout | undefined;
    stop.onabort = () => {
      this.channel.postMessage({ id: task.id, event: "abort" } satisfies Notice);
      grace = setTimeout(() => replace.abort(), graceMs);
    };
    try {
      return await this.pool.run(task, replace.signal);
    } catch (cause) {
      throw new EvaluationFailure(`the thread crashed: ${messageOf(cause)}`, { cause });
    } finally {
      stop.onabort = null;
      clearTimeout(grace);
    }
  }
}
