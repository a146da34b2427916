// The code of one thread of `threads.ts`.
import { BroadcastChannel } from "node:worker_threads";
import { Tinypool } from "tinypool";
import type { Problem } from "../index.js";
import { type Outcome, outcomeOf } from "./errors.js";
import { loadProblem } from "./problem-source.js";
import type { Notice, ThreadSetup, ThreadTask } from "./threads.js";

const setup: ThreadSetup = Tinypool.workerData;
const loading = loadProblem(setup.source);
// The pool gives this thread no task while it loads. An error is left to the tasks, which can report it.
await loading.catch(() => {});

let current: { readonly id: number; readonly stop: AbortController } | undefined;
const channel = new BroadcastChannel(setup.channel);
channel.onmessage = (message) => {
  const { id, event } = (message as { data: Notice }).data;
  if (event === "abort" && id === current?.id) current.stop.abort();
};

/** Evaluates one candidate. */
export default function runTask({ id, candidate, timed }: ThreadTask): Promise<Outcome<unknown>> {
  return outcomeOf(async () => {
    const { problem } = await loading;
    current = { id, stop: new AbortController() };
    const { signal } = current.stop;
    if (timed) channel.postMessage({ id, event: "begun" } satisfies Notice);
    if (problem.evaluate) return problem.evaluate(candidate as never, { signal });
    return evaluateAsBatch(problem, candidate as object, signal);
  });
}

/** Serves a problem that has only `evaluateBatch`, with a batch of one. */
async function evaluateAsBatch(problem: Problem, candidate: object, signal: AbortSignal): Promise<unknown> {
  const declared = Object.values(problem.variables);
  const variables = Float64Array.from(Object.values(candidate), (value, i) =>
    "choices" in declared[i] ? declared[i].choices.indexOf(value) : value,
  );
  const room = (count = 0): Float64Array => new Float64Array(count).fill(Number.NaN);
  const { objectives } = problem;
  const answer = {
    objectives: room(typeof objectives === "number" ? objectives : Object.keys(objectives).length),
    constraints: room(problem.constraints),
    equalities: room(problem.equalities),
  };
  await problem.evaluateBatch?.({ count: 1, variables, ...answer }, { signal });
  return answer;
}
