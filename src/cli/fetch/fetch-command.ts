import { existsSync, mkdirSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { PROJECT_FILE } from "../../base/files.ts";
import { LIMITS } from "../../base/limits.ts";
import { asArgument } from "../../base/text.ts";
import { InputError, reasonOf } from "../../messages/errors.ts";
import { message, type Phrase } from "../../messages/message.ts";
import { inEnglish } from "../../messages/wording.ts";
import { labelsOf, projectText } from "../../project/project.ts";
import { onDisk, writeWhole } from "../disk.ts";
import { EXIT } from "../exit.ts";
import { printable, type Terminal } from "../terminal.ts";
import { FetchFailure } from "./download.ts";
import { FetchedProject } from "./fetched-project.ts";
import { type Obtained, obtain } from "./obtain.ts";
import { queryFor } from "./overpass.ts";
import { requestsFor, type SourceRequest } from "./services.ts";
import { findTerritory, type Territory } from "./territory.ts";

interface FetchFlags {
  out: string;
  only?: string[];
  dryRun?: boolean;
  address?: string[];
}

type Results = Map<SourceRequest, Obtained | FetchFailure | InputError>;

const sizeOf = (bytes: number): string =>
  bytes < 1e6 ? `${Math.ceil(bytes / 1e3)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
const aligned = (rows: string[][]): string =>
  printable(rows.map(([label, text]) => `${label.padEnd(13)}${text}\n`).join(""));

/** An extract of OpenStreetMap in the folder serves in place of Overpass. */
function withExtract(requests: SourceRequest[], folder: string): SourceRequest[] {
  const extract = existsSync(folder)
    ? readdirSync(folder)
        .sort()
        .find((name) => /\.osm\.pbf$/i.test(name))
    : undefined;
  return requests.map((wanted) =>
    extract && wanted.selection && !existsSync(join(folder, wanted.file)) ? { ...wanted, file: extract } : wanted,
  );
}

function describeRequest(
  { name, file, address, selection, level }: SourceRequest,
  territory: Territory,
  folder: string,
): string[][] {
  if (existsSync(join(folder, file))) return [[name, `no request: ${file} is here`]];
  if (selection)
    return [
      [name, `POST ${address}`],
      ["", `data=${queryFor(selection, territory)}`],
    ];
  return [
    [name, `GET ${address}`],
    ...(level ? [["", "GET the address that the reply gives as simplifiedGeometryGeoJSON"]] : []),
  ];
}

function byHand({ address, selection, level, file }: SourceRequest, territory: Territory, folder: string): Phrase {
  const path = join(folder, file);
  if (selection) return message("fetch.byOverpass", { query: queryFor(selection, territory), path, folder });
  return message("fetch.byHand", { how: message(level ? "fetch.byListing" : "fetch.byDownload", { address }), path });
}

/** A plan is sound without an optional source, and without borders that geoBoundaries does not have. */
function isFailure({ isOptional, level }: SourceRequest, result: unknown): boolean {
  const isAbsent = result instanceof FetchFailure && result.kind === "absent";
  return result instanceof Error && !isOptional && !(level && isAbsent);
}

/** The services are asked side by side, and each for one thing at a time. */
async function fetchAll(
  requests: SourceRequest[],
  territory: Territory,
  fetched: FetchedProject,
  folder: string,
  terminal: Terminal,
): Promise<Results> {
  const hasPopulation = requests.some(({ name }) => name === "population");
  const underWay = new Map<string, string>();
  const results: Results = new Map();
  let saving = Promise.resolve();
  const fetchFrom = async (service: string): Promise<void> => {
    let unreachable: FetchFailure | undefined;
    for (const wanted of requests.filter((each) => each.service === service)) {
      const listening = {
        onProgress: (words: string) => underWay.set(wanted.name, words),
        onWait: (words: Phrase) => terminal.say(words),
      };
      const attempt = async (): Promise<Obtained> => {
        if (unreachable && !existsSync(join(folder, wanted.file))) throw unreachable;
        return obtain(wanted, territory, folder, fetched.project.provenance?.[wanted.file], listening);
      };
      const result = await onDisk(message("disk.writeTo", { path: folder }), attempt).catch((thrown: unknown) => {
        if (thrown instanceof FetchFailure || thrown instanceof InputError) return thrown;
        throw thrown;
      });
      results.set(wanted, result);
      underWay.delete(wanted.name);
      if (result instanceof FetchFailure && result.kind === "unreachable") unreachable = result;
      if (result instanceof Error) fetched.setMissing(wanted, isFailure(wanted, result));
      else if (result.isEmpty) fetched.setMissing(wanted, true);
      else fetched.enter(wanted, result, hasPopulation);
      if (!fetched.project.provenance) continue;
      saving = saving.then(() => writeWhole(join(folder, PROJECT_FILE), projectText(fetched.project)));
      await saving;
    }
  };
  const ticker = setInterval(
    () => terminal.status("Fetching", ` ${Array.from(underWay, (entry) => entry.join(": ")).join(", ")}`),
    200,
  );
  await Promise.all([...new Set(requests.map(({ service }) => service))].map(fetchFrom)).finally(() =>
    clearInterval(ticker),
  );
  terminal.clear();
  return results;
}

function remarksOn({ name }: SourceRequest, { isEmpty, note, isTooFine }: Obtained): Phrase[] {
  return [
    ...(note ? [message("fetch.giveUtilityLines", { note })] : []),
    ...(isEmpty ? [message("fetch.noneMapped", { name })] : []),
    ...(isTooFine ? [message("fetch.inCells", { points: LIMITS.points })] : []),
  ];
}

export async function runFetch(countryName: string, flags: FetchFlags, terminal: Terminal): Promise<void> {
  const folder = flags.out;
  const territory = await findTerritory(countryName);
  if (folder.trim() === "") throw new InputError(message("output.needsPath"));
  const path = join(folder, PROJECT_FILE);
  const fetched = await FetchedProject.at(path, territory);
  const requests = await onDisk(message("disk.read", { path: folder }), async () =>
    withExtract(requestsFor(territory, flags.only, flags.address ?? []), folder),
  );
  if (flags.dryRun)
    return void process.stdout.write(aligned(requests.flatMap((wanted) => describeRequest(wanted, territory, folder))));

  await onDisk(message("disk.writeTo", { path: folder }), async () => mkdirSync(folder, { recursive: true }));
  const results = await fetchAll(requests, territory, fetched, folder, terminal);
  const access = fetched.settleAccess();
  if (access) await writeWhole(path, projectText(fetched.project));

  const rows: string[][] = [];
  const doneWithout = new Set<string>();
  for (const wanted of requests) {
    const { name, file } = wanted;
    const result = results.get(wanted) as Obtained | Error;
    if (result instanceof Error) {
      const values = { name, reason: reasonOf(result), isSentence: result instanceof InputError };
      if (isFailure(wanted, result))
        terminal.say(message("fetch.failed", { ...values, byHand: byHand(wanted, territory, folder) }));
      else if (doneWithout.size < doneWithout.add(name).size) terminal.warn(message("fetch.goingOnWithout", values));
      continue;
    }
    for (const remark of remarksOn(wanted, result)) terminal.warn(remark);
    const credit = labelsOf(fetched.project, file).credit ?? "no credit";
    if (!result.isEmpty)
      rows.push([name, `${file}, ${sizeOf(result.bytes)}${result.wasHere ? ", kept" : ""}: ${credit}`]);
  }
  const hasFailed = requests.some((wanted) => isFailure(wanted, results.get(wanted)));
  const wasOnline = [...results.values()].some((result) =>
    result instanceof FetchFailure ? result.kind !== "unreachable" : result instanceof Error || !result.wasHere,
  );
  if (hasFailed && !wasOnline) terminal.say(message("fetch.noNetwork"));
  const { servedNear, accessNow } = fetched.project.settings ?? {};
  if (access) rows.push(["Access", inEnglish(message("fetch.accessRates", access))]);
  else if (servedNear && !accessNow)
    rows.push(["Assumed", inEnglish(message("fetch.assumedServed", { km: Number(servedNear) }))]);
  if (hasFailed) rows.push(["Incomplete", inEnglish(message("fetch.runAgain"))]);
  else if (fetched.project.files.demand !== undefined)
    rows.push(["Next", `gridspan electrify ${asArgument(folder)} --out plan`]);
  // A look-up of a name that hangs would keep the process waiting.
  process.stdout.write(aligned(rows), () => process.exit(hasFailed ? EXIT.notFetched : EXIT.done));
}
