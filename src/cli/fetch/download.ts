// One download: patient with a busy server, quick to tell that there is no network, and able to go on where it broke.

import { existsSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { open } from "node:fs/promises";
import { setTimeout as pause } from "node:timers/promises";
import { EnvHttpProxyAgent, fetch, type Response } from "undici";
import { LIMITS } from "../../base/limits.ts";
import { Failure, reasonOf } from "../../messages/errors.ts";
import type { Message, Phrase } from "../../messages/message.ts";
import { message } from "../../messages/message.ts";
import { version } from "../assets.ts";

const CONNECT_MS = 7000;
const SILENCE_MS = 60_000;
/** OpenStreetMap's wiki asks for half a minute after a 429. */
const WAITS_SECONDS = [30, 60, 120];
const LONGEST_WAIT_SECONDS = 300;
const BUSY = [429, 502, 503, 504];
/** Broken transfers in a row that brought nothing new. */
const MOST_BREAKS = 3;
const UNREACHABLE =
  /^(ENOTFOUND|EAI_AGAIN|ECONNREFUSED|ENETUNREACH|EHOSTUNREACH|ENETDOWN|ETIMEDOUT|UND_ERR_CONNECT_TIMEOUT)$/;

/** Its message completes "X could not be fetched: …". */
export class FetchFailure extends Failure {
  /** "absent" where the service has no such file, and "too much" where less should be asked for. */
  readonly kind: "unreachable" | "absent" | "too much" | "other";

  constructor(reason: Message, kind: FetchFailure["kind"] = "other") {
    super(reason);
    this.kind = kind;
  }
}

export interface Download {
  address: string;
  query?: string;
  /** How long the server may work before it answers. */
  workSeconds?: number;
  /** Where the bytes go. What is there from a broken download of the same file is kept. */
  path: string;
  onProgress(words: string): void;
  onWait(words: Message): void;
}

const timeout = { timeout: CONNECT_MS };
const dispatcher = new EnvHttpProxyAgent({
  connect: timeout,
  proxyTls: timeout,
  // Each download keeps its own watch on a silent server.
  bodyTimeout: 0,
  headersTimeout: 0,
});

const stampPath = (path: string): string => `${path}.from`;

export function discard(path: string): void {
  for (const each of [path, stampPath(path)]) rmSync(each, { force: true });
}

/** How much is here, and of which version of the file. Without a version, a rest might belong to another. */
function earlierPart({ address, path }: Download): { size: number; version: string } | null {
  const [from, version] =
    existsSync(path) && existsSync(stampPath(path)) ? readFileSync(stampPath(path), "utf8").split("\n") : [];
  return from === address && version && statSync(path).size > 0 ? { size: statSync(path).size, version } : null;
}

function ask(
  { address, query }: Download,
  part: ReturnType<typeof earlierPart>,
  signal: AbortSignal,
): Promise<Response> {
  const headers = { "user-agent": `gridspan/${version()} (electrification planning tool)` };
  if (query !== undefined)
    return fetch(address, { method: "POST", body: new URLSearchParams({ data: query }), headers, dispatcher, signal });
  // A compressed transfer could not be resumed.
  const rest = part && { range: `bytes=${part.size}-`, "if-range": part.version };
  return fetch(address, { headers: { ...headers, "accept-encoding": "identity", ...rest }, dispatcher, signal });
}

async function receive(response: Response, from: number, download: Download, onBytes: () => void): Promise<void> {
  const { path, address, query } = download;
  const { headers } = response;
  const isPlain = query === undefined && headers.get("content-encoding") === null;
  const tag = headers.get("etag");
  const whole = isPlain ? from + Number(headers.get("content-length") ?? Number.NaN) : Number.NaN;
  const tooLarge = new FetchFailure(message("fetch.tooLarge", { fileBytes: LIMITS.fileBytes / 1e6 }), "too much");
  if (whole > LIMITS.fileBytes) throw tooLarge;
  const file = await open(path, from > 0 ? "a" : "w");
  try {
    if (from === 0)
      writeFileSync(
        stampPath(path),
        `${address}\n${(isPlain && (tag?.startsWith('"') ? tag : headers.get("last-modified"))) || ""}`,
      );
    let size = from;
    for await (const chunk of response.body ?? []) {
      size += chunk.length;
      if (size > LIMITS.fileBytes) throw tooLarge;
      await file.writeFile(chunk);
      onBytes();
      download.onProgress(`${(size / 1e6).toFixed(1)}${whole > 0 ? ` of ${(whole / 1e6).toFixed(1)}` : ""} MB`);
    }
  } finally {
    await file.close();
  }
}

function causeOf(thrown: unknown): { code: string; reason: Phrase } {
  const { cause, code = "" } = thrown as NodeJS.ErrnoException;
  return cause instanceof Error ? causeOf(cause) : { code: String(code), reason: reasonOf(thrown) };
}

function secondsToWait({ headers }: Response, refusals: number): number {
  const asked = headers.get("retry-after") ?? "";
  const seconds = /^\d+$/.test(asked) ? Number(asked) : Math.ceil((Date.parse(asked) - Date.now()) / 1000);
  return Number.isNaN(seconds) ? WAITS_SECONDS[refusals] : Math.max(0, seconds);
}

export async function download(job: Download): Promise<void> {
  const { host } = new URL(job.address);
  for (let refusals = 0, breaks = 0, furthest = 0; ; ) {
    const [part, stopping] = [earlierPart(job), new AbortController()];
    const silence = setTimeout(
      () => stopping.abort(new Failure(message("fetch.silent"))),
      SILENCE_MS + 1000 * (job.workSeconds ?? 0),
    );
    try {
      job.onProgress("waiting");
      const response = await ask(job, part, stopping.signal);
      const { status, headers } = response;
      const goesOn = part !== null && status === 206 && headers.get("content-range")?.startsWith(`bytes ${part.size}-`);
      if (status === 200 || goesOn)
        return await receive(response, goesOn ? part.size : 0, job, () => silence.refresh());
      await response.body?.cancel();
      if (part !== null && (status === 206 || status === 416)) {
        discard(job.path);
        continue;
      }
      if (!BUSY.includes(status))
        throw new FetchFailure(
          message("fetch.refused", { host, status, isMissing: status === 404 }),
          status === 404 ? "absent" : "other",
        );
      const seconds = refusals < WAITS_SECONDS.length ? secondsToWait(response, refusals++) : Infinity;
      if (seconds > LONGEST_WAIT_SECONDS) throw new FetchFailure(message("fetch.tooBusy", { host, status }));
      job.onWait(message("fetch.waiting", { host, status, seconds }));
      await pause(1000 * seconds);
    } catch (thrown) {
      if (thrown instanceof FetchFailure || (thrown as NodeJS.ErrnoException).syscall !== undefined) throw thrown;
      const { code, reason } = causeOf(thrown);
      if (UNREACHABLE.test(code)) throw new FetchFailure(message("fetch.unreachable", { host, code }), "unreachable");
      if (job.query && stopping.signal.aborted)
        throw new FetchFailure(message("fetch.brokeOff", { host, reason }), "too much");
      const size = earlierPart(job)?.size ?? 0;
      breaks = size > furthest ? 0 : breaks + 1;
      furthest = Math.max(furthest, size);
      if (breaks >= MOST_BREAKS) throw new FetchFailure(message("fetch.brokeOff", { host, reason: reason || code }));
      await pause(500 * breaks);
    } finally {
      clearTimeout(silence);
      stopping.abort();
    }
  }
}
