import type { Redis } from "ioredis";
import { InputError, messageOf } from "../../messages/errors.ts";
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
const REFUSALS: [answer: RegExp, advice: string][] = [
  [/WRONGPASS|NOAUTH/, "it refuses the user or password. Check the URL after --queue."],
  [/NOPERM.*'info/i, "this user may not run INFO, which the queue needs. Grant it: ACL SETUSER NAME +info"],
  [/NOPERM/, "this user lacks a right that the queue needs. Grant all commands on the keys gridspan:* and bull:*."],
  [/\bOOM\b/, "its memory is full. Free some or raise maxmemory, then run the same command to go on."],
  [/max number of clients/, "it has as many clients as it allows. Close some, or raise maxclients."],
  [
    /DB index is out of range|SELECT is not allowed/,
    "it has no database of that number. Correct the number at the end of the URL, or leave it out.",
  ],
  [/READONLY/, "it is a read-only replica. Give the address of its primary."],
  [/MISCONF/, "it cannot save to its disk, and so takes no writes. Free that disk."],
  [/invalid bulk length/, "it takes no value as large as these files. Raise proto-max-bulk-len, or zip them."],
  [/version needs to be greater/, `it is too old. The queue needs Redis ${LEAST_VERSION} or later.`],
];

/** A server's refusal as a message for the user. Anything else stays as it is. */
export function asServerFault(thrown: unknown, address: string): unknown {
  const advice = REFUSALS.find(([answer]) => answer.test(messageOf(thrown)))?.[1];
  return advice === undefined || thrown instanceof InputError
    ? thrown
    : new InputError(`Cannot use the Redis server at ${address}: ${advice}`);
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
    const cause = (thrown as NodeJS.ErrnoException).code ?? "no answer";
    throw new InputError(
      `Cannot use the Redis server at ${address}: ${cause}. Check that it runs, and the URL after --queue.`,
    );
  } finally {
    clearTimeout(timer);
  }
  if (/^maxmemory_policy:(?!noeviction)/m.test(info))
    terminal.warn(
      `The Redis server at ${address} may drop runs when it is full. Set its maxmemory-policy to noeviction.`,
    );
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
