// The entry of a study's worker threads. Each loads the study for itself, because functions cannot cross threads.
import { Tinypool } from "tinypool";
import { paperPlan } from "../../study/paper/plan.js";
import { type Plan, planStudy } from "../../study/plan.js";
import type { Study } from "../../study/types.js";
import { messageOf, type Outcome, outcomeOf } from "../errors.js";
import { importDefault } from "../modules.js";
import type { Call, ThreadSetup } from "./crew.js";
import { Tasks } from "./tasks.js";

let tasks: Promise<Tasks> | undefined;

/** Performs one of the study's tasks. */
export default function perform({ task, inputs }: Call): Promise<Outcome<unknown>> {
  tasks ??= loadPlan((Tinypool.workerData as ThreadSetup).studySource).then((plan) => new Tasks(plan));
  const loading = tasks;
  return outcomeOf(async () => {
    const loaded = await loading;
    return Reflect.apply(loaded[task], loaded, inputs);
  });
}

async function loadPlan(source: string): Promise<Plan> {
  if (source === "paper") return paperPlan();
  const study = await importDefault(source);
  try {
    return planStudy(study as Study);
  } catch (cause) {
    throw new Error(`${source}: ${messageOf(cause)}`, { cause });
  }
}
