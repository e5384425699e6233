import type { Redis } from "ioredis";
import { InputError, messageOf } from "../../base/errors.ts";
import { version } from "../assets.ts";
import type { Terminal } from "../terminal.ts";

const CONNECT_MS = 4000;

/** Each version has its own queue, so that a worker never runs a sweep that it would solve differently. */
export const queueName = (): string => `gridspan-${version()}`;
export const sweepKey = (id: string): string => `gridspan:sweep:${id}`;

export interface Connection {
  redis: Redis;
  bullmq: typeof import("bullmq");
  /** The server, without credentials. */
  address: string;
}

/** Fails within seconds if the server cannot be reached. Once connected, it reconnects for as long as it takes. */
export async function connect(url: string, terminal: Terminal): Promise<Connection> {
  const parsed = URL.canParse(url) ? new URL(url) : null;
  // The text itself is never shown: in a malformed URL the password could be anywhere.
  if (
    !parsed?.hostname ||
    !["redis:", "rediss:"].includes(parsed.protocol) ||
    !/^\/?\d*$/.test(parsed.pathname) ||
    parsed.hash ||
    parsed.search.includes("@")
  ) {
    throw new InputError(
      "--queue takes a URL such as redis://user:password@host:6379. Percent-encode any / ? # or @ in the password.",
    );
  }
  const address = `${parsed.hostname}:${parsed.port || 6379}`;
  const [bullmq, { Redis }] = await Promise.all([import("bullmq"), import("ioredis")]).catch(() => {
    throw new InputError(
      "--queue needs the optional packages bullmq and ioredis. Install them with `npm install bullmq ioredis`.",
    );
  });

  let hasConnected = false;
  const redis = new Redis(url, {
    lazyConnect: true,
    maxRetriesPerRequest: null,
    connectTimeout: CONNECT_MS,
    retryStrategy: () => (hasConnected ? 1000 : null),
  });
  let timer: NodeJS.Timeout | undefined;
  try {
    await new Promise((resolve, reject) => {
      timer = setTimeout(() => reject(new Error("no answer")), CONNECT_MS);
      redis
        .on("error", reject)
        .connect()
        .then(() => redis.ping())
        .then(resolve, reject);
    });
  } catch (thrown) {
    redis.disconnect();
    const cause = /WRONGPASS|NOAUTH/.test(messageOf(thrown))
      ? "it refuses the user or password"
      : ((thrown as NodeJS.ErrnoException).code ?? "no answer");
    throw new InputError(
      `Cannot use the Redis server at ${address}: ${cause}. Check that it runs, and the URL after --queue.`,
    );
  } finally {
    clearTimeout(timer);
  }
  hasConnected = true;
  let isUp = true;
  redis
    .on("ready", () => (isUp = true))
    .on("reconnecting", () => {
      if (isUp) terminal.warn(`Lost the Redis server at ${address}; trying again until it is back.`);
      isUp = false;
    });
  return { redis, bullmq, address };
}
