import { randomUUID } from "node:crypto";
import { setTimeout as delay } from "node:timers/promises";
import type { Queue } from "bullmq";
import type { Redis } from "ioredis";
import { messageOf, type Outcome, QueueError, unlessAborted, unwrap } from "../errors.js";
import { briefly, type Connection, connect } from "./connection.js";
import { decode, encode } from "./encoding.js";
import {
  heartbeatMs,
  keys,
  type Presence,
  prefix,
  type Reply,
  type Request,
  runLifeMs,
  serverTime,
} from "./protocol.js";

/** Where jobs go, and which workers may take them. */
export interface JobTarget {
  /** The Redis URL. */
  readonly redis: string;
  /** Only workers with this fingerprint take the jobs. */
  readonly fingerprint: string;
  /** The problem or study, for messages. */
  readonly name: string;
  /** How long to wait while there is no worker, or Redis is silent. The default is 5,000. */
  readonly waitMs?: number;
}

/** Hands jobs to workers on other machines. */
export interface Jobs<Input, Output> {
  /** Has a worker handle `input`. Rejects with the handler's error, or with the reason of `signal` or `broken`. */
  run(input: Input, signal?: AbortSignal): Promise<Output>;
  /** Aborts when Redis is gone or no worker is left. */
  readonly broken: AbortSignal;
  /** Withdraws the unfinished jobs and disconnects. */
  close(): Promise<void>;
}

/** Connects to Redis and waits for a worker with the same fingerprint, or until `signal` aborts. */
export async function connectJobs<Input, Output>(
  target: JobTarget,
  signal?: AbortSignal,
): Promise<Jobs<Input, Output>> {
  const client = new JobClient<Input, Output>(await connect(target.redis), target);
  try {
    await (signal ? unlessAborted(client.start(), signal) : client.start());
  } catch (error) {
    await client.close();
    throw error;
  }
  return client;
}

interface PendingJob {
  readonly input: string;
  jobId: string;
  settle(outcome: Outcome<unknown>): void;
  reject(reason: unknown): void;
}

class JobClient<Input, Output> implements Jobs<Input, Output> {
  private readonly id = randomUUID();
  private readonly failure = new AbortController();
  readonly broken = this.failure.signal;
  private readonly pending = new Map<string, PendingJob>();
  private readonly redis: Redis;
  /** A second connection, because waiting for replies blocks it. */
  private readonly listener: Redis;
  private readonly queue: Queue<Request>;
  private readonly waitMs: number;
  private watchdog: NodeJS.Timeout | undefined;
  private silentBeats = 0;
  private reconnected = false;
  private jobCount = 0;

  constructor(
    private readonly connection: Connection,
    private readonly target: JobTarget,
  ) {
    this.waitMs = target.waitMs ?? 5000;
    this.redis = connection.redis;
    this.listener = this.redis.duplicate().on("error", () => {});
    this.queue = new connection.bullmq.Queue(target.fingerprint, {
      connection: this.redis,
      prefix,
      streams: { events: { maxLen: 10 } },
      defaultJobOptions: { removeOnComplete: true, removeOnFail: true },
    });
    // Lost connections are the watchdog's to report.
    this.queue.on("error", () => {});
    for (const link of [this.redis, this.listener]) {
      link.on("reconnecting", () => {
        this.reconnected = true;
      });
    }
  }

  async start(): Promise<void> {
    // Counts beats instead of time, so that a process that was busy or asleep does not blame Redis.
    this.watchdog = setInterval(() => {
      if (++this.silentBeats * heartbeatMs <= Math.max(this.waitMs, 3 * heartbeatMs)) return;
      this.fail(new QueueError(`lost the connection to Redis at ${this.connection.address}`));
    }, heartbeatMs);
    await new Promise<void>((found, reject) => {
      this.broken.addEventListener("abort", () => reject(this.broken.reason));
      this.inBackground(this.keepAlive(found));
      this.inBackground(this.receive());
    });
  }

  run(input: Input, signal?: AbortSignal): Promise<Output> {
    let withdraw = (): void => {};
    return new Promise<Outcome<unknown>>((settle, reject) => {
      this.broken.throwIfAborted();
      signal?.throwIfAborted();
      const job: PendingJob = { input: encode({ input }), jobId: "", settle, reject };
      withdraw = () => {
        this.inBackground(this.withdraw([job.jobId]));
        reject(signal?.reason);
      };
      signal?.addEventListener("abort", withdraw);
      this.inBackground(this.send(job));
    })
      .then((outcome) => unwrap(outcome) as Output)
      .finally(() => signal?.removeEventListener("abort", withdraw));
  }

  async close(): Promise<void> {
    this.fail(new QueueError("the queue is closed"));
    this.listener.disconnect();
    if (this.redis.status === "ready") {
      const withdrawn = this.withdraw([...this.pending.keys()]);
      await briefly(Promise.all([withdrawn, this.redis.del(keys.wanted(this.id), keys.replies(this.id))]));
    }
    await briefly(this.queue.close());
    this.redis.disconnect();
  }

  private async send(job: PendingJob): Promise<void> {
    const jobId = `${this.id}-${this.jobCount++}`;
    job.jobId = jobId;
    this.pending.set(jobId, job);
    // One connection carries both, in this order, so no worker sees the job before it is wanted.
    await Promise.all([
      this.redis.sadd(keys.wanted(this.id), jobId),
      this.queue.add("job", { run: this.id, input: job.input }, { jobId }),
    ]);
  }

  /** Removes the jobs that still wait. A worker gives up a running job when it finds it no longer wanted. */
  private async withdraw(jobIds: readonly string[]): Promise<void> {
    for (const jobId of jobIds) this.pending.delete(jobId);
    await Promise.all(
      jobIds.flatMap((jobId) => [this.redis.srem(keys.wanted(this.id), jobId), this.queue.remove(jobId)]),
    );
  }

  private async receive(): Promise<void> {
    while (!this.broken.aborted) {
      const popped = await this.listener.blpop(keys.replies(this.id), 5);
      if (!popped) continue;
      const { jobId, outcome } = decode<Reply>(popped[1]);
      this.pending.get(jobId)?.settle(outcome);
      this.pending.delete(jobId);
      this.inBackground(this.redis.srem(keys.wanted(this.id), jobId));
    }
  }

  /** Tells the workers that this run lives, and checks that one of them does. */
  private async keepAlive(onWorker: () => void): Promise<void> {
    let aloneSince: number | undefined;
    while (!this.broken.aborted) {
      await this.renew();
      const now = await serverTime(this.redis);
      const workers = (await this.redis.zrangebyscore(keys.workers, now, "+inf")).map(decode<Presence>);
      this.silentBeats = 0;
      if (workers.some(({ fingerprint }) => fingerprint === this.target.fingerprint)) {
        aloneSince = undefined;
        onWorker();
      } else {
        aloneSince ??= now;
        if (now - aloneSince >= this.waitMs) this.fail(this.noWorker(workers));
      }
      await delay(aloneSince ? heartbeatMs / 10 : heartbeatMs, undefined, { signal: this.broken });
    }
  }

  /** After a gap in the connection or in this process, jobs or replies may be lost, so all are sent again. */
  private async renew(): Promise<void> {
    const wanted = keys.wanted(this.id);
    // The run's own id keeps the set in being while no job is pending.
    const [added] = await Promise.all([this.redis.sadd(wanted, this.id), this.redis.pexpire(wanted, runLifeMs)]);
    if (added === 0 && !this.reconnected) return;
    this.reconnected = false;
    const jobs = [...this.pending.values()];
    this.inBackground(this.withdraw(jobs.map(({ jobId }) => jobId)));
    for (const job of jobs) this.inBackground(this.send(job));
  }

  private noWorker(others: readonly Presence[]): Error {
    const { name } = this.target;
    const names = [...new Set(others.map((worker) => worker.name))].join(", ");
    const advice = names
      ? `the workers there hold a different problem (${names}) and refuse its jobs; files and amopso version must match`
      : `start one with "amopso worker ${name} --redis URL"`;
    return new QueueError(`no worker for ${name} at ${this.connection.address}: ${advice}`);
  }

  private inBackground(work: Promise<unknown>): void {
    work.catch((error) => this.fail(new QueueError(`Redis at ${this.connection.address} failed: ${messageOf(error)}`)));
  }

  private fail(reason: Error): void {
    if (this.broken.aborted) return;
    clearInterval(this.watchdog);
    this.failure.abort(reason);
    for (const job of this.pending.values()) job.reject(reason);
  }
}
