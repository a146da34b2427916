import { appendFileSync, closeSync, existsSync, ftruncateSync, openSync } from "node:fs";
import type { Evaluation } from "../../index.js";
import { messageOf } from "../../node/errors.js";
import { fileError, readBytes } from "../../node/files.js";

/** The file of `--log`: one JSON line per evaluation, written at once so that a kill loses none. */
export class EvaluationLog {
  private descriptor: number | undefined;

  constructor(private readonly file: string) {}

  /** Adds the run's evaluation with this number, counted from 1. */
  add(number: number, evaluation: Evaluation): void {
    const error = evaluation.failed && evaluation.error !== undefined ? messageOf(evaluation.error) : undefined;
    try {
      this.descriptor ??= this.openAt(number);
      appendFileSync(this.descriptor, `${JSON.stringify({ evaluation: number, ...evaluation, error })}\n`);
    } catch (cause) {
      throw fileError("write", this.file, cause);
    }
  }

  close(): void {
    if (this.descriptor !== undefined) closeSync(this.descriptor);
  }

  /** A killed run has logged more than its checkpoint holds. Those evaluations come again, so their lines go. */
  private openAt(number: number): number {
    if (number === 1 || !existsSync(this.file)) return openSync(this.file, "w");
    const logged = readBytes(this.file);
    // Only at the start of a line: a variable may be called "evaluation" too.
    const repeated = Buffer.concat([Buffer.from("\n"), logged]).lastIndexOf(`\n{"evaluation":${number},`);
    const descriptor = openSync(this.file, "a");
    ftruncateSync(descriptor, repeated >= 0 ? repeated : logged.lastIndexOf("\n") + 1);
    return descriptor;
  }
}
