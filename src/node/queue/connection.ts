import type { Redis } from "ioredis";
import { messageOf, unlessAborted } from "../errors.js";

const connectTimeoutMs = 5000;

/** A Redis server that has answered. */
export interface Connection {
  readonly bullmq: typeof import("bullmq");
  /** Reconnects by itself, and holds commands back until then. */
  readonly redis: Redis;
  /** The server's URL without the user and password. */
  readonly address: string;
}

/** Loads the optional packages and connects. No message of this function holds the URL's password. */
export async function connect(url: string): Promise<Connection> {
  const address = publicAddress(url);
  const [bullmq, ioredis] = await loadPeers();
  const redis = new ioredis.Redis(url, { lazyConnect: true, maxRetriesPerRequest: null, retryStrategy: () => 500 });
  // A wrong password or database number comes as an event, not as a rejection.
  const refused = new Promise<never>((_, reject) => redis.on("error", reject));
  try {
    const ready = redis.connect().then(() => redis.ping());
    await unlessAborted(Promise.race([refused, ready]), AbortSignal.timeout(connectTimeoutMs));
  } catch (error) {
    redis.disconnect();
    throw new Error(`cannot connect to Redis at ${address}: ${reasonOf(error, url)}`);
  }
  return { bullmq, redis, address };
}

function publicAddress(url: unknown): string {
  const parsed = typeof url === "string" && URL.canParse(url) ? new URL(url) : undefined;
  // An unescaped "/", "?" or "#" in a password moves the rest of it into the parts that are printed.
  const wellFormed = parsed?.host && /^(\/\d*)?$/.test(parsed.pathname) && !parsed.hash && !parsed.search.includes("@");
  if (!wellFormed || !/^rediss?:$/.test(parsed.protocol) || /%(?![\da-f]{2})/i.test(parsed.password)) {
    throw new TypeError(
      "the Redis URL must look like redis://host:6379 or rediss://user:password@host:6379/0, " +
        "with special characters in the password percent-encoded",
    );
  }
  return `${parsed.protocol}//${parsed.host}${parsed.pathname}`;
}

function reasonOf(error: unknown, url: string): string {
  const { name, code } = error as NodeJS.ErrnoException;
  if (name === "TimeoutError") return `no answer within ${connectTimeoutMs / 1000} s`;
  if (code === "ECONNREFUSED") return "nothing is listening there";
  const message = messageOf(error);
  if (/^(WRONGPASS|NOAUTH)/.test(message)) return "the user or password is wrong or missing";
  // A server may quote the command that it refuses.
  const { password, searchParams } = new URL(url);
  const secret = searchParams.get("password") ?? decodeURIComponent(password);
  return secret ? message.replaceAll(secret, "***") : message;
}

async function loadPeers(): Promise<[typeof import("bullmq"), { Redis: typeof Redis }]> {
  try {
    return await Promise.all([import("bullmq"), import("ioredis")]);
  } catch (cause) {
    if (!/MODULE_NOT_FOUND$/.test((cause as NodeJS.ErrnoException).code ?? "")) throw cause;
    throw new Error('the queue needs two optional packages; add them with "npm install bullmq@6 ioredis@6"', { cause });
  }
}

/** Waits for work that may fail without harm, but not for a server that is gone. */
export async function briefly(work: Promise<unknown>): Promise<void> {
  await unlessAborted(work, AbortSignal.timeout(2000)).catch(() => {});
}
