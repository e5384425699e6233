// One source, from the request to a checked file under its final name.

import { createHash } from "node:crypto";
import { existsSync, renameSync, statSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { message } from "../../messages/message.ts";
import { inEnglish } from "../../messages/wording.ts";
import type { Provenance } from "../../project/schema.ts";
import type { Findings } from "./check.ts";
import { checked, jsonIn } from "./check.ts";
import type { Download } from "./download.ts";
import { discard, download, FetchFailure } from "./download.ts";
import type { Errand } from "./services.ts";
import { isWebAddress } from "./services.ts";

export interface Obtained extends Findings {
  wasHere: boolean;
  bytes: number;
  provenance: Provenance;
}

type Listening = Pick<Download, "onProgress" | "onWait">;

const briefly = (value: unknown): string | undefined =>
  typeof value === "string" && !/^(nan)?$/i.test(value.trim())
    ? value
        .replace(/\p{Cc}/gu, " ")
        .trim()
        .slice(0, 200)
    : undefined;

/** geoBoundaries answers with where the file is, and under which licence it has it. */
async function lookUpBoundary(
  wanted: Errand,
  path: string,
  listening: Listening,
): Promise<Provenance & { address: string }> {
  await download({ address: wanted.address, path, ...listening });
  const bytes = await readFile(path);
  discard(path);
  const reply = jsonIn({ name: wanted.file, bytes });
  const entry: Record<string, unknown> = Array.isArray(reply) ? Object(reply[0]) : reply;
  // Lines are routed round every corner of an outline, while regions must hold every coastal place.
  const address = (wanted.name === "outline" && entry.simplifiedGeometryGeoJSON) || entry.gjDownloadURL;
  const isAllowed = (text: string): boolean =>
    isWebAddress(text) && (text.startsWith("https:") || new URL(text).origin === new URL(wanted.address).origin);
  if (typeof address !== "string" || !isAllowed(address)) throw new FetchFailure(message("fetch.noAddress"));
  const source = briefly(entry.boundarySource);
  return {
    address,
    credit: source ? `${wanted.credit}, from ${source}` : wanted.credit,
    licence: briefly(entry.boundaryLicense) ?? wanted.licence,
  };
}

/** A file that is here already is checked and kept, be it from an earlier run or from the user. */
export async function obtain(
  wanted: Errand,
  folder: string,
  earlier: Provenance | undefined,
  listening: Listening,
): Promise<Obtained> {
  const path = join(folder, wanted.file);
  const [wasHere, part] = [existsSync(path), `${path}.part`];
  const { address, query, credit, licence } = wanted;
  let source: Provenance & { address: string } = { address, query, credit, licence };
  if (!wasHere) {
    if (wanted.service === "geoboundaries") source = await lookUpBoundary(wanted, `${path}.lookup.part`, listening);
    await download({ ...source, path: part, ...listening });
  }
  listening.onProgress("checking");
  const bytes = await readFile(wasHere ? path : part);
  const findings = await checked(wanted, { name: wanted.file, bytes }).catch((thrown) => {
    if (!wasHere) discard(part);
    throw wasHere && thrown instanceof FetchFailure
      ? new FetchFailure(message("fetch.badFileInPlace", { path, reason: thrown.reason }))
      : thrown;
  });
  if (!wasHere) renameSync(part, path);
  discard(part);
  const sha256 = createHash("sha256").update(bytes).digest("hex");
  const date = statSync(path).mtime.toISOString().slice(0, 10);
  // Of a file that someone else put here, the address is not known.
  const known = wasHere ? { credit, licence } : source;
  const provenance =
    wasHere && earlier?.sha256 === sha256
      ? earlier
      : { ...known, date, sha256, note: findings.note && inEnglish(findings.note) };
  return { ...findings, wasHere, bytes: bytes.length, provenance };
}
