/** A crash, hang or garbled answer. */
export class EvaluationFailure extends Error {
  override readonly name = "EvaluationFailure";
  /** The run counts one failed evaluation and goes on, whatever its `onError` says. */
  readonly fatal = false;
}

/** Redis or the last worker is gone. */
export class QueueError extends Error {
  override readonly name = "QueueError";
  /** That is no candidate's fault, so the run must not retry it, skip it or save it as a failure. */
  readonly fatal = true;
}

/** An error as data, fit to cross to another thread or machine. */
export interface PackedError {
  readonly name: string;
  readonly message: string;
  readonly stack?: string;
  readonly fatal?: boolean;
}

/** How a piece of work ended, as data. */
export type Outcome<Value> = { readonly value: Value } | { readonly error: PackedError };

/** The message of anything thrown. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Runs `work` and turns its value or its error into data. */
export async function outcomeOf<Value>(work: () => Value | Promise<Value>): Promise<Outcome<Value>> {
  try {
    return { value: await work() };
  } catch (thrown) {
    const { name, message, stack, fatal }: PackedError = thrown instanceof Error ? thrown : new Error(String(thrown));
    return { error: { name, message, stack, fatal } };
  }
}

/** Returns an outcome's value or throws its error. */
export function unwrap<Value>(outcome: Outcome<Value>): Value {
  if ("error" in outcome) throw Object.assign(new Error(), outcome.error);
  return outcome.value;
}

/** Settles like `work`, unless `signal` aborts first. */
export function unlessAborted<Value>(work: Promise<Value>, signal: AbortSignal): Promise<Value> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason);
    if (signal.aborted) abort();
    signal.addEventListener("abort", abort);
    work.then(resolve, reject).finally(() => signal.removeEventListener("abort", abort));
  });
}
