import { createHash } from "node:crypto";
import { sum } from "../../base/arrays.ts";
import type { InputFile } from "../../base/files.ts";
import { InputError } from "../../messages/errors.ts";
import { message } from "../../messages/message.ts";
import { bearsOnValues } from "../../read/companions.ts";
import { SETTING_NAMES } from "../../settings/definitions.ts";
import { differsFromDefault } from "../../settings/resolve.ts";
import type { Sweep } from "../../sweep/sweep.ts";

const partsOfFile = (file: InputFile): InputFile[] => [
  file,
  ...(file.companions ?? []),
  ...(file.others ?? []).flatMap(partsOfFile),
];

/** In base64 this is just under the 512 MB that one value in Redis, and one string in Node, can hold. */
const MOST_QUEUED_BYTES = 380e6;

export function refuseTooLargeForQueue({ files }: Sweep): void {
  const all = Object.values(files ?? {}).flatMap((file) => (file ? partsOfFile(file) : []));
  const size = sum(all.map(({ bytes }) => bytes.length));
  if (size > MOST_QUEUED_BYTES)
    throw new InputError(
      message("queue.filesTooLarge", { size: size / 1e6, mostQueuedBytes: MOST_QUEUED_BYTES / 1e6 }),
    );
}

/** The sweep with its files, for a worker that shares no disk with us. */
export function packSweep(sweep: Sweep): string {
  // Replaced on the file, one level up, before a Buffer can turn itself into a list of numbers.
  return JSON.stringify(sweep, (_, value) =>
    value?.bytes instanceof Uint8Array ? { ...value, bytes: Buffer.from(value.bytes).toString("base64") } : value,
  );
}

export function unpackSweep(text: string): Sweep {
  return JSON.parse(text, (key, value) => (key === "bytes" ? Buffer.from(value, "base64") : value));
}

/** What makes two sweeps the same. Settings at their default are left out, so that new settings change no identity. */
export function identityOf({ files, settings, points, replicates, prices }: Sweep): Record<string, unknown> {
  const contents = Object.entries(files ?? {}).flatMap(([role, file]) => {
    if (!file) return [];
    const hash = createHash("sha256");
    for (const { bytes } of partsOfFile(file).filter(bearsOnValues)) hash.update(bytes);
    return [[`${role} file`, hash.digest("hex")]];
  });
  // Every sweep of prices sets allPlaces, and journals from before that setting must still resume.
  const chosen = SETTING_NAMES.filter((name) => !(prices && name === "allPlaces"));
  const changed = chosen.filter((name) => differsFromDefault(settings, name)).map((name) => [name, settings[name]]);
  const axis = (name: "nodes" | "w" | "r"): unknown[] => [...new Set(points.map((point) => point[name]))];
  return {
    ...Object.fromEntries([...contents, ...changed]),
    nodes: axis("nodes"),
    w: axis("w"),
    r: axis("r"),
    replicates,
    ...(prices && { scenarios: createHash("sha256").update(JSON.stringify(prices.cases)).digest("hex") }),
  };
}
