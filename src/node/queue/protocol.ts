// What runs and workers agree on.
//
// Each problem or study has its own BullMQ queue, named by its fingerprint, so a worker never takes another's job.
// A run lists the jobs that it still wants in a set that expires, so the jobs of a killed run are dropped. Answers go
// to a list of the run's own: BullMQ can then delete a job the moment it ends, and runs never see each other's.
import type { Redis } from "ioredis";
import type { Outcome } from "../errors.js";

/** A job's data. */
export interface Request {
  /** The id of the run that waits for it. */
  readonly run: string;
  /** The encoded input. */
  readonly input: string;
}

/** What a worker puts on a run's list, encoded. */
export interface Reply {
  readonly jobId: string;
  readonly outcome: Outcome<unknown>;
}

/** A worker's entry in the list of workers. */
export interface Presence {
  readonly id: string;
  readonly fingerprint: string;
  readonly name: string;
}

/** How often runs and workers show that they are alive. */
export const heartbeatMs = 1000;
/** How long a worker may be silent before it counts as gone and its jobs go to others. */
export const workerLifeMs = 5000;
/** How long a run may be silent before its jobs and answers are dropped. */
export const runLifeMs = 15_000;

/** The prefix of every Redis key. */
export const prefix = "amopso";

/** The keys that are not BullMQ's. */
export const keys = {
  /** A sorted set of `Presence`s, scored by when they lapse. */
  workers: `${prefix}:workers`,
  wanted: (run: string): string => `${prefix}:run:${run}:wanted`,
  replies: (run: string): string => `${prefix}:run:${run}:replies`,
} as const;

/** The time on the server in milliseconds: the machines' own clocks may disagree. */
export async function serverTime(redis: Redis): Promise<number> {
  const [seconds, microseconds] = await redis.time();
  return Number(seconds) * 1000 + Math.floor(Number(microseconds) / 1000);
}
