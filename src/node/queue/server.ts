import { randomUUID } from "node:crypto";
import type { Job, Worker } from "bullmq";
import type { Redis } from "ioredis";
import { EvaluationFailure, messageOf, outcomeOf } from "../errors.js";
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
  workerLifeMs,
} from "./protocol.js";

/** The work that a worker offers. */
export interface JobService<Input = never, Output = unknown> {
  /** The problem or study, for messages. */
  readonly name: string;
  /** The worker takes only the jobs with this fingerprint. */
  readonly fingerprint: string;
  /** Does one job. It must leave the main thread free, which renews the job's lock. */
  handle(input: Input, signal: AbortSignal): Promise<Output>;
  /** Frees the service's threads or processes. */
  close(): Promise<void>;
}

/** A worker that takes jobs from Redis until it is closed. */
export interface QueueWorker {
  /** The Redis URL without the user and password. */
  readonly address: string;
  /** The number of jobs answered so far. */
  readonly answered: number;
  /** Hands unfinished jobs back to the other workers, and disconnects. */
  close(): Promise<void>;
}

/** Where and how a service is offered. */
export interface ServeOptions {
  readonly redis: string;
  /** The most jobs handled at once. */
  readonly concurrency: number;
  /** Hears of lost and regained connections. */
  readonly onNotice?: (message: string) => void;
}

/** A job that was running on more workers than this when they died is taken to be the cause. */
const maxDeaths = 2;

/** Offers `service` on the queue. Closing the worker, or failing to connect, closes the service. */
export async function serveJobs(service: JobService, options: ServeOptions): Promise<QueueWorker> {
  let connection: Connection;
  try {
    connection = await connect(options.redis);
  } catch (error) {
    await service.close();
    throw error;
  }
  const server = new JobServer(connection, service, options);
  await briefly(server.announced);
  return server;
}

class JobServer implements QueueWorker {
  readonly address: string;
  /** Resolves once runs can see this worker. */
  readonly announced: Promise<void>;
  answered = 0;
  private readonly redis: Redis;
  private readonly worker: Worker<Request>;
  private readonly presence: string;
  private readonly active = new Map<Job<Request>, AbortController>();
  private readonly heartbeat: NodeJS.Timeout;
  private closing: Promise<void> | undefined;
  private trouble: string | undefined;

  constructor(
    private readonly connection: Connection,
    private readonly service: JobService,
    private readonly options: ServeOptions,
  ) {
    const { fingerprint, name } = service;
    this.address = connection.address;
    this.redis = connection.redis;
    this.presence = encode({ id: randomUUID(), fingerprint, name } satisfies Presence);
    this.worker = new connection.bullmq.Worker(fingerprint, (job) => this.process(job), {
      connection: this.redis,
      prefix,
      concurrency: options.concurrency,
      // With BullMQ's defaults, a killed worker's job would wait for a minute.
      lockDuration: workerLifeMs,
      stalledInterval: heartbeatMs,
      runRetryDelay: heartbeatMs,
      // BullMQ would fail such a job without a reply, so `process` counts for itself.
      maxStalledCount: Number.MAX_SAFE_INTEGER,
    });
    // BullMQ retries by itself, and the heartbeat reports what lasts.
    this.worker.on("error", () => {});
    const beat = (): Promise<void> => this.beat().catch((error) => this.report(messageOf(error)));
    this.heartbeat = setInterval(beat, heartbeatMs);
    this.announced = beat();
  }

  close(): Promise<void> {
    this.closing ??= this.shutDown();
    return this.closing;
  }

  private async shutDown(): Promise<void> {
    clearInterval(this.heartbeat);
    const connected = this.redis.status === "ready";
    const closed = this.worker.close(!connected);
    for (const stop of this.active.values()) stop.abort();
    await briefly(Promise.all([closed, connected && this.redis.zrem(keys.workers, this.presence)]));
    this.redis.disconnect();
    await this.service.close();
  }

  private async process(job: Job<Request>): Promise<void> {
    const stop = new AbortController();
    this.active.set(job, stop);
    try {
      if (!(await this.isWanted(job))) return;
      const outcome = await outcomeOf(() => {
        if (this.closing) stop.abort();
        stop.signal.throwIfAborted();
        if (job.stalledCounter > maxDeaths) throw new EvaluationFailure(`${job.stalledCounter} workers died on it`);
        return this.service.handle(decode<{ input: never }>(job.data.input).input, stop.signal);
      });
      if (!stop.signal.aborted) return await this.reply(job, encode({ jobId: job.id ?? "", outcome } satisfies Reply));
      if (!this.closing) return;
      await job.moveToWait(job.token);
      throw new this.connection.bullmq.WaitingError();
    } finally {
      this.active.delete(job);
    }
  }

  private async reply(job: Job<Request>, reply: string): Promise<void> {
    const replies = keys.replies(job.data.run);
    await this.redis
      .multi()
      .rpush(replies, reply)
      .pexpire(replies, 2 * runLifeMs)
      .exec();
    this.answered++;
  }

  private async isWanted(job: Job<Request>): Promise<boolean> {
    return (await this.redis.sismember(keys.wanted(job.data.run), job.id ?? "")) === 1;
  }

  /** Tells the runs that this worker lives, and gives up the jobs that nobody waits for. */
  private async beat(): Promise<void> {
    if (this.redis.status !== "ready") return this.report("the connection is lost; trying again");
    const now = await serverTime(this.redis);
    if (this.closing) return;
    await Promise.all([
      this.redis.zremrangebyscore(keys.workers, 0, now),
      this.redis.zadd(keys.workers, now + workerLifeMs, this.presence),
      this.redis.pexpire(keys.workers, workerLifeMs),
    ]);
    this.report(undefined);
    for (const [job, stop] of this.active) {
      if (!(await this.isWanted(job))) stop.abort();
    }
  }

  private report(trouble: string | undefined): void {
    if (trouble === this.trouble || this.closing) return;
    this.trouble = trouble;
    this.options.onNotice?.(`Redis at ${this.address}: ${trouble ?? "connected again"}`);
  }
}
