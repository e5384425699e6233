import { randomUUID } from "node:crypto";
import { closeSync, openSync, statSync, write } from "node:fs";
import { mkdir, readdir, readFile, rename, stat, writeFile } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { promisify } from "node:util";
import type { InputFile, OutputFile } from "../base/files.ts";
import { asOneFile, REPEATABLE_ROLES } from "../base/files.ts";
import { InputError } from "../messages/errors.ts";
import type { Message, Phrase } from "../messages/message.ts";
import { message } from "../messages/message.ts";
import { isCompanionOf } from "../read/companions.ts";
import type { InputFiles } from "../read/data.ts";
import { refuseLargeFile } from "../read/open.ts";
import { otherFormat } from "../read/other-formats.ts";
import { isBuiltIn } from "../scenario/scenario.ts";

const CAUSES: Record<string, Message> = {
  ENOENT: message("disk.missing"),
  ENOTDIR: message("disk.notFolder"),
  EEXIST: message("disk.inTheWay"),
  EISDIR: message("disk.isFolder"),
  ENAMETOOLONG: message("disk.longPath"),
  ELOOP: message("disk.linkLoop"),
  EACCES: message("disk.denied"),
  EPERM: message("disk.notPermitted"),
  EBUSY: message("disk.busy"),
  EROFS: message("disk.readOnly"),
  ENOSPC: message("disk.full"),
  EDQUOT: message("disk.quota"),
  EFBIG: message("disk.fileTooLarge"),
};

/** Turns what the operating system refuses into a message for the user. `attempt` completes "Cannot …". */
export async function onDisk<Result>(attempt: Phrase, work: () => Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (thrown) {
    const cause = CAUSES[(thrown as NodeJS.ErrnoException).code ?? ""];
    throw cause === undefined ? thrown : new InputError(message("disk.cannot", { attempt, cause }));
  }
}

async function companionsOf(path: string): Promise<InputFile[]> {
  // A pipe has no folder to list.
  const beside = await readdir(dirname(path)).catch(() => []);
  const names = beside.filter((name) => isCompanionOf(basename(path), name));
  return Promise.all(names.map((name) => loadInput(join(dirname(path), name))));
}

/** What a project adds to a path: the file itself where that is not on disk, and its credit. */
export const fromProject = new Map<string, Partial<InputFile>>();

export async function loadInput(path: string): Promise<InputFile> {
  const known = fromProject.get(path);
  if (known?.name !== undefined && known.bytes) return { ...known, name: known.name, bytes: known.bytes };
  return onDisk(message("disk.read", { path }), async () => {
    const status = await stat(path);
    const refusal = status.isDirectory() ? otherFormat(basename(path)) : null;
    if (refusal) throw refusal;
    refuseLargeFile(path, status.size);
    return { name: basename(path), bytes: await readFile(path), companions: await companionsOf(path), ...known };
  });
}

const SINGLE_FILES = [
  "existing",
  "sources",
  "substations",
  "existingLoads",
  "load",
  "roads",
  "terrain",
  "costSurface",
  "candidates",
  "edits",
  "names",
] as const;

export type InputPaths = Partial<Record<(typeof SINGLE_FILES)[number] | "scenario" | "within" | "regions", string>> & {
  avoid?: string[];
  weather?: string[];
};

/** Anything else after --within is a country. */
export function isPath(within: unknown): within is string {
  return (
    typeof within === "string" &&
    (/\.\w+$|[/\\]/.test(within) || statSync(within, { throwIfNoEntry: false })?.isFile() === true)
  );
}

export async function loadInputs(demand: string, paths: InputPaths): Promise<InputFiles> {
  return { demand: await loadInput(demand), ...(await loadFurtherInputs(paths)) };
}

/** All but the places. */
export async function loadFurtherInputs(paths: InputPaths): Promise<Omit<InputFiles, "demand">> {
  const files: Omit<InputFiles, "demand"> = {};
  for (const role of SINGLE_FILES) if (paths[role] !== undefined) files[role] = await loadInput(paths[role]);
  if (isPath(paths.within)) files.within = await loadInput(paths.within);
  for (const role of REPEATABLE_ROLES)
    if (paths[role]?.length) files[role] = asOneFile(await Promise.all(paths[role].map(loadInput)));
  return files;
}

export function pathsIn(demand: string | undefined, paths: InputPaths): string[] {
  const { scenario, within, regions, avoid = [], weather = [] } = paths;
  return [
    demand,
    regions,
    ...SINGLE_FILES.map((role) => paths[role]),
    ...avoid,
    ...weather,
    isPath(within) ? within : undefined,
    isBuiltIn(scenario) ? undefined : scenario,
  ].flatMap((path) => (path === undefined || fromProject.get(path)?.bytes ? [] : [path]));
}

/** A reader finds the old content or the new, and never a part. */
export function writeWhole(path: string, content: string | Uint8Array): Promise<void> {
  return onDisk(message("disk.write", { path }), async () => {
    await mkdir(dirname(path), { recursive: true });
    const draft = `${path}.${randomUUID()}.part`;
    await writeFile(draft, content);
    await rename(draft, path);
  });
}

/** So many chunks may wait for the disk while the next is made. More would outlive the young heap, and cost full collections. */
const MOST_WAITING = 2;

const writePart = promisify(write);

async function writeAt(file: number, chunk: Uint8Array, position: number): Promise<void> {
  for (let done = 0; done < chunk.length; )
    done += (await writePart(file, chunk, done, chunk.length - done, position + done)).bytesWritten;
}

/** Makes new files in a folder. `beforeEach` runs before each file is made. */
export async function writeFiles(
  folder: string,
  outputs: readonly OutputFile[],
  beforeEach: (name: string) => void,
): Promise<void> {
  const files: number[] = [];
  const waiting: Promise<void>[] = [];
  try {
    for (const output of outputs) {
      beforeEach(output.name);
      // Synchronous, so that no file can appear while a signal's handler removes the folder.
      const file = openSync(join(folder, output.name), "wx");
      files.push(file);
      let position = 0;
      for (const chunk of output.chunks()) {
        const writing = writeAt(file, chunk, position);
        // A failure is thrown when its turn comes.
        writing.catch(() => {});
        position += chunk.length;
        if (waiting.push(writing) > MOST_WAITING) await waiting.shift();
      }
    }
    await Promise.all(waiting);
  } finally {
    await Promise.allSettled(waiting);
    for (const file of files) closeSync(file);
  }
}
