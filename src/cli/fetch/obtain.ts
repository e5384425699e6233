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
import { askOverpass, queryFor } from "./overpass.ts";
import type { SourceRequest } from "./services.ts";
import { isWebAddress } from "./services.ts";
import type { Territory } from "./territory.ts";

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
  wanted: SourceRequest,
  path: string,
  listening: Listening,
): Promise<Provenance & { address: string }> {
  await download({ address: wanted.address, path, ...listening });
  const bytes = await readFile(path);
  discard(path);
  const reply = jsonIn({ name: wanted.file, bytes });
  const entry: Record<string, unknown> = Array.isArray(reply) ? Object(reply[0]) : reply;
  // The whole files can be hundreds of megabytes. A place just off a simplified coast still counts as inside.
  const address = entry.simplifiedGeometryGeoJSON || entry.gjDownloadURL;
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

/** Leaves the file at `path`, and says where it came from. */
async function receive(
  wanted: SourceRequest,
  territory: Territory,
  path: string,
  listening: Listening,
): Promise<Provenance> {
  const { address, coarserAddress, selection, credit, licence } = wanted;
  if (selection) {
    await askOverpass(selection, territory, { address, path, ...listening }).catch((thrown) => {
      discard(path);
      throw thrown;
    });
    return { address, query: queryFor(selection, territory), credit, licence };
  }
  const source = wanted.level
    ? await lookUpBoundary(wanted, `${path}.lookup`, listening)
    : { address, credit, licence };
  try {
    await download({ address: source.address, path, ...listening });
    return source;
  } catch (thrown) {
    if (!(coarserAddress && thrown instanceof FetchFailure && thrown.kind === "too much")) throw thrown;
    listening.onWait(message("fetch.takingCoarser"));
    return receive({ ...wanted, address: coarserAddress, coarserAddress: undefined }, territory, path, listening);
  }
}

/** A file that is here already is checked and kept, be it from an earlier run or from the user. An empty reply is not kept. */
export async function obtain(
  wanted: SourceRequest,
  territory: Territory,
  folder: string,
  earlier: Provenance | undefined,
  listening: Listening,
): Promise<Obtained> {
  const path = join(folder, wanted.file);
  const [wasHere, part] = [existsSync(path), `${path}.part`];
  const { credit, licence } = wanted;
  // Of a file that someone else put here, the address is not known.
  const source = wasHere ? { credit, licence } : await receive(wanted, territory, part, listening);
  listening.onProgress("checking");
  const bytes = await readFile(wasHere ? path : part);
  const findings = await checked(wanted, { name: wanted.file, bytes }).catch((thrown) => {
    if (!wasHere) discard(part);
    throw wasHere && thrown instanceof FetchFailure
      ? new FetchFailure(message("fetch.badFileInPlace", { path, reason: thrown.reason }))
      : thrown;
  });
  const sha256 = createHash("sha256").update(bytes).digest("hex");
  const date = statSync(wasHere ? path : part)
    .mtime.toISOString()
    .slice(0, 10);
  if (!wasHere && !findings.isEmpty) renameSync(part, path);
  discard(part);
  if (wasHere && findings.isEmpty && earlier?.query && earlier.sha256 === sha256) {
    discard(path);
    return obtain(wanted, territory, folder, undefined, listening);
  }
  const provenance =
    wasHere && earlier?.sha256 === sha256
      ? earlier
      : { ...source, date, sha256, note: findings.note && inEnglish(findings.note) };
  return { ...findings, wasHere, bytes: bytes.length, provenance };
}
