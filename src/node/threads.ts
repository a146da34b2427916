import { randomUUID } from "node:crypto";
import { BroadcastChannel, type Worker } from "node:worker_threads";
import { Tinypool } from "tinypool";
import { EvaluationFailure, messageOf, type Outcome, unlessAborted, unwrap } from "./errors.js";
import { type EvaluationLimits, type Evaluator, timedOut } from "./evaluator.js";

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
  private readonly pool: Tinypool;
  private readonly channel: BroadcastChannel;
  private readonly watched = new WeakSet<Worker>();
  private readonly tasks = new Map<number, { begin(): void; stop: AbortController; ended: Promise<unknown> }>();
  private nextId = 0;

  constructor(source: string, count: number) {
    const setup: ThreadSetup = { source, channel: randomUUID() };
    this.channel = new BroadcastChannel(setup.channel);
    this.channel.onmessage = (message) => this.tasks.get((message as { data: Notice }).data.id)?.begin();
    this.pool = new Tinypool({
      filename: new URL("./evaluation-thread.js", import.meta.url).href,
      minThreads: count,
      maxThreads: count,
      workerData: setup,
      // Waiting on atomics would freeze a model's timers and sockets between evaluations.
      useAtomics: false,
      // A thread inherits this flag of `node --eval`, and then refuses to start.
      execArgv: process.execArgv.some((flag) => flag.startsWith("--input-type")) ? [] : undefined,
    });
    // A thread that crashes while idle is replaced, and costs no evaluation.
    this.pool.on("error", () => this.watchForExits());
    this.watchForExits();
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
    await this.pool.destroy();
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
      return await this.pool.run(task, { signal: replace.signal });
    } catch (cause) {
      this.watchForExits();
      throw new EvaluationFailure(`the thread crashed: ${messageOf(cause)}`, { cause });
    } finally {
      stop.onabort = null;
      clearTimeout(grace);
    }
  }

  /** Tinypool replaces a thread that throws, but would wait for ever on one that calls `process.exit`. */
  private watchForExits(): void {
    const threads = (): Worker[] => this.pool.threads as unknown as Worker[];
    for (const thread of threads()) {
      if (this.watched.has(thread)) continue;
      this.watched.add(thread);
      thread.once("exit", (code) => {
        if (threads().includes(thread)) thread.emit("error", new Error(`it exited with code ${code}`));
      });
    }
  }
}
