import { setTimeout as delay } from "node:timers/promises";
import fc from "fast-check";
import { Redis } from "ioredis";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { connectJobs } from "../../src/node/queue/client.js";
import { decode, encode } from "../../src/node/queue/encoding.js";
import { serveJobs } from "../../src/node/queue/server.js";
import { describeWithRedis, startRedis } from "./redis.js";

const patiently = { timeout: 60_000, interval: 20 };

test("every double survives the queue's encoding", () => {
  const numbers = fc.array(fc.oneof(fc.double(), fc.constantFrom(Number.NaN, Infinity, -Infinity, -0)));
  fc.assert(
    fc.property(numbers, (values) => {
      const data = { values, typed: Float64Array.from(values), text: "NaN", nothing: null };
      expect(decode(encode(data))).toEqual(data);
    }),
    { seed: 1 },
  );
});

test.each([
  "localhost:6379",
  "http://:hunter2@127.0.0.1",
  "redis://user:12/hunter2@127.0.0.1",
  "redis://user:12?hunter2@127.0.0.1",
  "redis://user:12#hunter2@127.0.0.1",
  "redis://:hunter2%@127.0.0.1",
])("the malformed URL %s is refused without being repeated", async (redis) => {
  const error = await connectJobs({ redis, fingerprint: "a", name: "a" }).catch((thrown) => thrown);
  expect(error.message).toMatch(/must look like redis:/);
  expect(error.stack).not.toContain("hunter2");
});

describeWithRedis("jobs on a real Redis", () => {
  let redis: Awaited<ReturnType<typeof startRedis>>;
  let opened = [];
  beforeEach(async () => {
    redis = await startRedis({ password: "p@ss/word" });
  });
  afterEach(async () => {
    await Promise.all(opened.map((thing) => thing.close()));
    opened = [];
    await redis.stop();
  });

  async function serve(handle, { fingerprint = "a", concurrency = 2 } = {}) {
    const service = { name: `${fingerprint}.mjs`, fingerprint, handle, close: async () => {} };
    opened.push(await serveJobs(service, { redis: redis.url, concurrency }));
    return opened.at(-1);
  }
  async function client(options = {}) {
    opened.push(await connectJobs({ redis: redis.url, fingerprint: "a", name: "a.mjs", waitMs: 30_000, ...options }));
    return opened.at(-1);
  }
  /** A handler that works until it is aborted, and the signals that it got. */
  function endless() {
    const signals = [];
    const handle = (_, signal) => {
      signals.push(signal);
      return delay(1e6, null, { signal });
    };
    return { signals, handle, begun: () => vi.waitUntil(() => signals.length > 0, patiently) };
  }

  test("two runs get their own answers, and leave no jobs behind", async () => {
    await serve(async (x) => [1 / x]);
    const runs = [await client(), await client()];
    const inputs = [0, 1].map((run) => Array.from({ length: 40 }, (_, i) => 100 * run + i));
    const answers = await Promise.all(runs.map((jobs, run) => Promise.all(inputs[run].map((x) => jobs.run(x)))));
    expect(answers).toEqual(inputs.map((values) => values.map((x) => [1 / x])));

    await Promise.all(opened.map((thing) => thing.close()));
    const inspector = new Redis(redis.url);
    const left = await inspector.keys("*");
    inspector.disconnect();
    expect(left.filter((key) => !/^amopso:a:(meta|id|events|marker|stalled|stalled-check)$/.test(key))).toEqual([]);
  });

  test("a handler's error arrives with its name and message", async () => {
    await serve(async () => Promise.reject(new RangeError("too thin")));
    await expect((await client()).run(1)).rejects.toMatchObject({ name: "RangeError", message: "too thin" });
  });

  test("a worker with another problem takes nothing, and the message says so", async () => {
    const other = await serve(async () => 1, { fingerprint: "b" });
    await client({ fingerprint: "b" });
    await expect(client({ waitMs: 200 })).rejects.toThrow(/no worker for a.mjs .* different problem \(b.mjs\)/);
    expect(other.answered).toBe(0);
  });

  test("an aborted job stops on the worker", async () => {
    const work = endless();
    await serve(work.handle);
    const stop = new AbortController();
    const answer = (await client()).run(1, stop.signal);
    await work.begun();
    stop.abort(new Error("not needed"));
    await expect(answer).rejects.toThrow("not needed");
    await vi.waitUntil(() => work.signals[0].aborted, patiently);
  });

  test("a worker that closes hands its job to another", async () => {
    const work = endless();
    const first = await serve(work.handle);
    const answer = (await client()).run(20);
    await work.begun();
    await serve(async (x) => x + 1);
    await first.close();
    expect(await answer).toBe(21);
  });

  test("a job survives a restart of Redis that loses all data", async () => {
    const work = endless();
    await serve((x, signal) => (work.signals.length ? x + 1 : work.handle(x, signal)));
    const answer = (await client()).run(20);
    await work.begun();
    await redis.stop();
    redis = await startRedis({ password: "p@ss/word", port: redis.port });
    expect(await answer).toBe(21);
  });

  test("a wrong password or database is an error that shows no password", async () => {
    const address = `127.0.0.1:${redis.port}`;
    await expect(client({ redis: `redis://:hunter2@${address}` })).rejects.toThrow(
      new Error(`cannot connect to Redis at redis://${address}: the user or password is wrong or missing`),
    );
    await expect(client({ redis: `${redis.url}/99` })).rejects.toThrow(/at redis:\/\/127[\d.:]+\/99: .*DB index/);
  });
});
