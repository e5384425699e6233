import { existsSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import { PROJECT_FILE } from "../../base/files.ts";
import { LIMITS } from "../../base/limits.ts";
import { asArgument } from "../../base/text.ts";
import { InputError, reasonOf } from "../../messages/errors.ts";
import type { Phrase } from "../../messages/message.ts";
import { message } from "../../messages/message.ts";
import { labelsOf, parseProject, projectText } from "../../project/project.ts";
import type { Project } from "../../project/schema.ts";
import type { Country } from "../../read/countries.ts";
import { findCountry } from "../../read/countries.ts";
import { loadInput, onDisk, writeWhole } from "../disk.ts";
import { EXIT } from "../exit.ts";
import { printable, type Terminal } from "../terminal.ts";
import { FetchFailure } from "./download.ts";
import type { Obtained } from "./obtain.ts";
import { obtain } from "./obtain.ts";
import type { Errand } from "./services.ts";
import { requestsFor } from "./services.ts";

interface FetchFlags {
  out: string;
  only?: string[];
  dryRun?: boolean;
  address?: string[];
}

/** Places this near the mapped grid are taken to have power. */
const SERVED_KM = 1;
const PLACES = "places.zip";

function describeRequest({ name, address, query, service }: Errand, isHere: boolean): string[][] {
  if (isHere) return [[name, "no request: the file is here"]];
  const rows = [[name, `${query === undefined ? "GET" : "POST"} ${address}`]];
  if (query !== undefined) rows.push(["", `data=${query}`]);
  if (service === "geoboundaries")
    rows.push([
      "",
      `GET the address that the reply gives as ${name === "outline" ? "simplifiedGeometryGeoJSON" : "gjDownloadURL"}`,
    ]);
  return rows;
}

function byHand({ address, query, service, file }: Errand, folder: string): Phrase {
  const get =
    query !== undefined
      ? message("fetch.byOverpass", { query })
      : service === "geoboundaries"
        ? message("fetch.byListing", { address })
        : message("fetch.byDownload", { address });
  return message("fetch.byHand", { how: get, path: join(folder, file) });
}

/** Gives a file its part in the project, with the settings that go with it. What the user has changed there stays. */
function enter(project: Project, wanted: Errand, obtained: Obtained, hasPopulation: boolean): void {
  const { files } = project;
  const isNew = project.provenance?.[wanted.file] === undefined;
  project.provenance = { ...project.provenance, [wanted.file]: obtained.provenance };
  if (obtained.isEmpty || (obtained.wasHere && !isNew)) return;
  if (wanted.name === "population" && files.demand === PLACES) [files.demand, files.names] = [undefined, PLACES];
  const role = wanted.name === "places" && !hasPopulation && files.demand === undefined ? "demand" : wanted.role;
  if (files[role] !== undefined) return;
  files[role] = wanted.file;
  project.settings = {
    ...(role === "existing" && { extend: true }),
    ...((role === "existing" || role === "sources") && { servedNear: SERVED_KM }),
    ...(obtained.isTooFine && { cell: 1 }),
    ...project.settings,
  };
}

async function projectIn(path: string, { name, code }: Country): Promise<Project> {
  const fresh: Project = {
    formatVersion: 1,
    country: code ?? undefined,
    files: {},
    scenario: "detailed",
    settings: { title: name },
    outputs: { report: true },
  };
  const project = existsSync(path) ? parseProject({ ...(await loadInput(path)), name: path }) : fresh;
  if ((project.country ?? code) !== code)
    throw new InputError(message("fetch.otherCountry", { path, country: project.country, code }));
  return { ...project, country: fresh.country };
}

function remarksOn({ name }: Errand, { isEmpty, note, isTooFine }: Obtained): Phrase[] {
  return [
    ...(note ? [message("fetch.giveUtilityLines", { note })] : []),
    ...(isEmpty ? [message("fetch.noneMapped", { name })] : []),
    ...(isTooFine ? [message("fetch.inCells", { points: LIMITS.points })] : []),
  ];
}

const sizeOf = (bytes: number): string =>
  bytes < 1e6 ? `${Math.ceil(bytes / 1e3)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;

const aligned = (rows: string[][]): string =>
  printable(rows.map(([label, text]) => `${label.padEnd(13)}${text}\n`).join(""));

export async function runFetch(countryName: string, flags: FetchFlags, terminal: Terminal): Promise<void> {
  const country = await findCountry(countryName, message("fetch.nameTheCountry"));
  if (country.code === null || country.shortCode === null)
    throw new InputError(message("fetch.noIsoCode", { name: country.name }));
  if (flags.out.trim() === "") throw new InputError(message("output.needsPath"));
  const requests = requestsFor(country.code, country.shortCode, flags.only, flags.address ?? []);
  const isHere = ({ file }: Errand): boolean => existsSync(join(flags.out, file));
  const path = join(flags.out, PROJECT_FILE);
  const project = await projectIn(path, country);
  if (flags.dryRun)
    return void process.stdout.write(aligned(requests.flatMap((wanted) => describeRequest(wanted, isHere(wanted)))));

  await onDisk(message("disk.writeTo", { path: flags.out }), async () => mkdirSync(flags.out, { recursive: true }));
  const hasPopulation = requests.some(({ name }) => name === "population");
  const underWay = new Map<string, string>();
  const ticker = setInterval(
    () => terminal.status("Fetching", ` ${Array.from(underWay, (entry) => entry.join(": ")).join(", ")}`),
    200,
  );
  const results = new Map<Errand, Obtained | Error>();
  let saving = Promise.resolve();
  // The services are asked side by side, and each for one thing at a time.
  const fetchFrom = async (service: string): Promise<void> => {
    let unreachable: FetchFailure | undefined;
    for (const wanted of requests.filter((each) => each.service === service)) {
      try {
        if (unreachable && !isHere(wanted)) throw unreachable;
        const obtained = await onDisk(message("disk.writeTo", { path: flags.out }), () =>
          obtain(wanted, flags.out, project.provenance?.[wanted.file], {
            onProgress: (words) => underWay.set(wanted.name, words),
            onWait: (words) => terminal.say(words),
          }),
        );
        results.set(wanted, obtained);
        enter(project, wanted, obtained, hasPopulation);
        saving = saving.then(() => writeWhole(path, projectText(project)));
        await saving;
      } catch (thrown) {
        if (!(thrown instanceof FetchFailure || thrown instanceof InputError)) throw thrown;
        if (thrown instanceof FetchFailure && thrown.isUnreachable) unreachable = thrown;
        results.set(wanted, thrown);
      }
      underWay.delete(wanted.name);
    }
  };
  await Promise.all([...new Set(requests.map(({ service }) => service))].map(fetchFrom)).finally(() =>
    clearInterval(ticker),
  );
  terminal.clear();

  const rows: string[][] = [];
  const failures = [...results.values()].filter((result) => result instanceof Error);
  for (const wanted of requests) {
    const result = results.get(wanted);
    if (result instanceof Error)
      terminal.say(
        message("fetch.failed", {
          name: wanted.name,
          reason: reasonOf(result),
          isSentence: result instanceof InputError,
          byHand: byHand(wanted, flags.out),
        }),
      );
    else if (result) {
      for (const remark of remarksOn(wanted, result)) terminal.warn(remark);
      rows.push([
        wanted.name,
        `${wanted.file}, ${sizeOf(result.bytes)}${result.wasHere ? ", kept" : ""}: ${labelsOf(project, wanted.file).credit ?? "no credit"}`,
      ]);
    }
  }
  const wasOnline = [...results.values()].some((result) =>
    result instanceof FetchFailure ? !result.isUnreachable : result instanceof Error || !result.wasHere,
  );
  if (failures.length > 0 && !wasOnline) terminal.say(message("fetch.noNetwork"));
  if (project.settings?.servedNear)
    rows.push([
      "Assumed",
      `places within ${project.settings.servedNear} km of the mapped grid have power (servedNear in ${path}); if you know the true rate, give --access-now`,
    ]);
  if (project.files.demand !== undefined) rows.push(["Next", `gridspan plan ${asArgument(flags.out)} --out plan`]);
  // A look-up of a name that hangs would keep the process waiting.
  process.stdout.write(aligned(rows), () => process.exit(failures.length > 0 ? EXIT.notFetched : EXIT.done));
}
