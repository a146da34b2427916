import type { EventEmitter } from "node:events";
import type { Worker } from "node:worker_threads";
import { Tinypool } from "tinypool";

/** A fixed number of threads that run users' code, and so may hang, crash or exit. Such a thread is replaced. */
export class Pool {
  private readonly pool: Tinypool;
  private readonly watched = new WeakSet<Worker>();

  /** Each thread loads `filename`, whose default export handles a task, and finds `workerData` in `Tinypool`. */
  constructor(filename: URL, count: number, workerData: unknown) {
    this.pool = new Tinypool({
      filename: filename.href,
      minThreads: count,
      maxThreads: count,
      workerData,
      // Waiting on atomics would freeze a model's timers and sockets between tasks.
      useAtomics: false,
      // A thread inherits this flag of `node --eval`, and then refuses to start.
      execArgv: process.execArgv.some((flag) => flag.startsWith("--input-type")) ? [] : undefined,
    });
    // A thread that crashes while idle costs no task.
    this.pool.on("error", () => this.watchForExits());
    this.watchForExits();
  }

  /** Runs a task on the next free thread. Rejects if the thread dies. An "abort" from `signal` replaces it. */
  async run<Output>(task: unknown, signal?: AbortSignal | EventEmitter): Promise<Output> {
    try {
      return await this.pool.run(task, { signal });
    } catch (error) {
      this.watchForExits();
      throw error;
    }
  }

  /** Ends all threads. Unfinished tasks reject. */
  close(): Promise<void> {
    return this.pool.destroy();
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
