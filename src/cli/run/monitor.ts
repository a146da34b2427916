import type { Evaluation, Progress } from "../../index.js";
import { messageOf } from "../../node/errors.js";
import type { LoadedProblem } from "../../node/problem-source.js";
import type { RunOptions } from "../../node/run-problem.js";
import { onInterrupt } from "../interrupt.js";
import type { RunFlags } from "../run.js";
import { EvaluationLog } from "./evaluation-log.js";
import { StatusLine } from "./status-line.js";
import { inBrief } from "./summary.js";

const maxFailureKinds = 10;
const silenceMs = 15_000;

/** Watches a run for the person at the terminal: progress, failures, the log, and Ctrl-C. */
export class Monitor {
  /** The options through which it watches. */
  readonly hooks: Pick<RunOptions, "signal" | "onProgress" | "onEvaluation">;
  /** How long the run took; set by `close`. */
  elapsedMs = 0;
  /** The message of the first error that failed an evaluation. */
  firstFailure: string | undefined;
  private readonly startedAt = performance.now();
  private readonly stop = new AbortController();
  private readonly status: StatusLine;
  private readonly log: EvaluationLog | undefined;
  private readonly failureKinds = new Set<string>();
  private readonly silence: NodeJS.Timeout | undefined;

  constructor({ file, program }: LoadedProblem, flags: RunFlags) {
    this.status = new StatusLine(!flags.quiet);
    this.log = flags.log === undefined ? undefined : new EvaluationLog(flags.log);
    this.hooks = {
      signal: this.stop.signal,
      onProgress: (progress) => this.status.update(progress),
      // A built-in problem is quicker than this callback, and does not fail.
      onEvaluation: file || this.log ? (evaluation, progress) => this.hear(evaluation, progress) : undefined,
    };
    if (program) {
      const advice =
        "No answer from the program yet. If it is not just slow, it must flush its output after each line.";
      this.silence = setTimeout(() => this.status.say(advice), silenceMs).unref();
    }
    // A handler cannot run while synchronous code does. Until the model has returned once, Ctrl-C must simply kill.
    setImmediate(() =>
      onInterrupt((exitCode) => {
        process.exitCode = exitCode;
        this.stop.abort();
      }),
    );
    process.once("beforeExit", this.reportDeadlock);
    process.once("exit", this.reportExit);
  }

  get interrupted(): boolean {
    return this.stop.signal.aborted;
  }

  close(): void {
    this.elapsedMs = performance.now() - this.startedAt;
    clearTimeout(this.silence);
    process.off("beforeExit", this.reportDeadlock);
    process.off("exit", this.reportExit);
    this.status.close();
    this.log?.close();
  }

  private hear(evaluation: Evaluation, progress: Progress): void {
    clearTimeout(this.silence);
    this.status.update(progress);
    this.log?.add(progress.evaluations, evaluation);
    if (!evaluation.failed || evaluation.error === undefined || this.failureKinds.size >= maxFailureKinds) return;
    const message = messageOf(evaluation.error);
    this.firstFailure ??= message;
    // Failures that differ only in their numbers are shown once.
    const kind = message.replace(/[-+.\d]+/g, "");
    if (this.failureKinds.has(kind)) return;
    this.failureKinds.add(kind);
    this.status.say(
      `warning: evaluation ${progress.evaluations} failed for ${inBrief(evaluation.variables)}: ${message}`,
    );
  }

  /** Node ends a process that waits for nothing, and would not say why. */
  private readonly reportDeadlock = (): void => {
    this.status.say("error: evaluate returned a promise that never settles; --timeout counts that as a failure");
    process.off("exit", this.reportExit);
    process.exitCode = 1;
  };

  /** A model that calls `process.exit(0)` would otherwise look like a run that went well. */
  private readonly reportExit = (): void => {
    if (this.interrupted) return;
    this.status.say("error: the model ended the process; with --workers 1, that would fail only one evaluation");
    process.exitCode = 1;
  };
}
