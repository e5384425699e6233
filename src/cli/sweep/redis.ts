import type { Redis } from "ioredis";
import { InputError, messageOf } from "../../messages/errors.ts";
import type { Phrase } from "../../messages/message.ts";
import { message } from "../../messages/message.ts";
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

const LEAST_VERSION = "5.0.0";

/** What a server may answer, and what to do about it. */
const REFUSALS: [answer: RegExp, advice: Phrase][] = [
  [/WRONGPASS|NOAUTH/, message("queue.badPassword")],
  [/NOPERM.*'info/i, message("queue.noInfo")],
  [/NOPERM/, message("queue.noRight")],
  [/\bOOM\b/, message("queue.memoryFull")],
  [/max number of clients/, message("queue.tooManyClients")],
  [/DB index is out of range|SELECT is not allowed/, message("queue.noDatabase")],
  [/READONLY/, message("queue.replica")],
  [/MISCONF/, message("queue.cannotSave")],
  [/invalid bulk length/, message("queue.valueTooLarge")],
  [/version needs to be greater/, message("queue.tooOld", { leastVersion: LEAST_VERSION })],
];

/** A server's refusal as a message for the user. Anything else stays as it is. */
export function asServerFault(thrown: unknown, address: string): unknown {
  const advice = REFUSALS.find(([answer]) => answer.test(messageOf(thrown)))?.[1];
  return advice === undefined || thrown instanceof InputError
    ? thrown
    : new InputError(message("queue.unusable", { address, advice }));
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
    throw new InputError(message("queue.badUrl"));
  }
  const address = `${parsed.hostname}:${parsed.port || 6379}`;
  const [bullmq, { Redis }] = await Promise.all([import("bullmq"), import("ioredis")]).catch(() => {
    throw new InputError(message("queue.needsPackages"));
  });

  let hasConnected = false;
  const redis = new Redis(url, {
    lazyConnect: true,
    // Its own check prints a refusal of INFO, and carries on.
    enableReadyCheck: false,
    maxRetriesPerRequest: null,
    connectTimeout: CONNECT_MS,
    retryStrategy: () => (hasConnected ? 1000 : null),
  });
  let timer: NodeJS.Timeout | undefined;
  let info: string;
  try {
    info = await new Promise<string>((resolve, reject) => {
      timer = setTimeout(() => reject(new Error("no answer")), CONNECT_MS);
      redis
        .on("error", reject)
        .connect()
        .then(() => redis.info())
        .then(resolve, reject);
    });
  } catch (thrown) {
    redis.disconnect();
    const refusal = asServerFault(thrown, address);
    if (refusal instanceof InputError) throw refusal;
    const cause = (thrown as NodeJS.ErrnoException).code ?? message("queue.noAnswer");
    throw new InputError(message("queue.unreachable", { address, cause }));
  } finally {
    clearTimeout(timer);
  }
  if (/^maxmemory_policy:(?!noeviction)/m.test(info)) terminal.warn(message("queue.mayEvict", { address }));
  hasConnected = true;
  let isUp = true;
  redis
    .on("ready", () => (isUp = true))
    .on("reconnecting", () => {
      if (isUp) terminal.warn(message("queue.lost", { address }));
      isUp = false;
    });
  return { redis, bullmq, address };
}
