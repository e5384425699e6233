import { randomUUID } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, renameSync, rmdirSync, rmSync, statSync } from "node:fs";
import { mkdir, open } from "node:fs/promises";
import { dirname, join, resolve } from "node:path";
import type { OutputFile } from "../base/files.ts";
import { InputError } from "../messages/errors.ts";
import type { Phrase } from "../messages/message.ts";
import { message } from "../messages/message.ts";
import { onDisk, writeFiles } from "./disk.ts";

/** Every file that gridspan writes says so near its start, except the CSV files, which their headers give away. */
const OWN_MARK =
  /generator.{1,20}gridspan|^nodes,w,r,replicate,seed,|^scenario,status,|^region,points,demand\b|^hour_of_year,load_kw,solar_kw,|^pole_id,longitude,latitude,settlement_id,|^item,quantity,unit,unit_price,investment,currency|node_id,(plan_)*share_of_node,/;
const SIGNALS = { SIGINT: 130, SIGTERM: 143, SIGHUP: 129 } as const;

async function isOurs(path: string): Promise<boolean> {
  if (!statSync(path).isFile()) return false;
  const file = await open(path);
  try {
    const { buffer, bytesRead } = await file.read(Buffer.alloc(1 << 16), 0, 1 << 16, 0);
    return OWN_MARK.test(buffer.toString("latin1", 0, bytesRead));
  } finally {
    await file.close();
  }
}

function isSameFile(a: string, b: string): boolean {
  const [first, second] = [statSync(a, { bigint: true }), statSync(b, { bigint: true })];
  return first.ino === second.ino && first.dev === second.dev;
}

const STAGING = /^\.gridspan-(?:(\d+)_)?[\da-f-]{36}$/;
const stagingName = (): string => `.gridspan-${process.pid}_${randomUUID()}`;

function isRunning(pid: number): boolean {
  try {
    return pid !== process.pid && process.kill(pid, 0);
  } catch (thrown) {
    return (thrown as NodeJS.ErrnoException).code === "EPERM";
  }
}

/** Only an attempt tells: permissions say nothing of a read-only or full disk. */
function tryWriting(folder: string): void {
  let existing = resolve(folder);
  while (!existsSync(existing) && dirname(existing) !== existing) existing = dirname(existing);
  const probe = join(existing, stagingName());
  mkdirSync(probe);
  rmdirSync(probe);
}

/** SQLite would replay the log of the old file onto the new one. */
function refuseOpenDatabase(path: string): void {
  const log = [`${path}-wal`, `${path}-journal`].find(existsSync);
  if (log !== undefined) throw new InputError(message("output.stillOpen", { path, log }));
}

export const JOURNAL = "journal.jsonl";

/** The first of these files that a folder has tells what it holds. */
const KIND_OF_FILE = [
  [JOURNAL, "sweep"],
  ["runs.csv", "sweep"],
  ["figure-1.svg", "reproduction"],
  ["nodes.qml", "plan"],
  ["buses.qml", "grid"],
  ["village.xlsx", "village"],
];

/** Plans, sweeps and reproductions each write a summary.json, and one kind must not replace another's. */
export function refuseOtherKind(folder: string, kind: "plan" | "grid" | "village" | "sweep" | "reproduction"): void {
  const has = (name: string): boolean => existsSync(join(folder, name));
  const found = KIND_OF_FILE.find(([name]) => has(name))?.[1] ?? kind;
  if (found !== kind && (has("summary.json") || has(JOURNAL)))
    throw new InputError(message("output.otherKind", { folder, found, kind }));
}

/** What the existing grid's power flow adds to a folder. */
export const GRID_FILES = [
  ...["buses", "existing-substations", "guesses", "reinforcement"].flatMap((layer) => [
    `${layer}.geojson`,
    `${layer}.qml`,
  ]),
  ...["buses-voltage", "existing-voltage", "existing-loading", "existing-guesses"].map((style) => `${style}.qml`),
];

/** A folder of results. It replaces only files that gridspan wrote, and only once all their successors are complete. */
export class OutputFolder {
  readonly path: string;
  /** What the user should know about files that stay as they are. */
  readonly remarks: Phrase[] = [];
  private readonly kept = new Set<string>();

  constructor(path: string) {
    if (path.trim() === "") throw new InputError(message("output.needsPath"));
    this.path = path;
  }

  /** Runs before any solving, so that a clash costs no time. `possible` lists all that this command ever writes. */
  check(names: readonly string[], possible: readonly string[], inputs: readonly string[]): Promise<this> {
    return onDisk(message("disk.writeTo", { path: this.path }), async () => {
      if (statSync(this.path, { throwIfNoEntry: false })?.isDirectory() === false) {
        throw new InputError(message("output.isFile", { path: this.path }));
      }
      tryWriting(this.path);
      this.clearStaging();
      for (const name of names) refuseOpenDatabase(join(this.path, name));
      const leftOver: string[] = [];
      for (const name of possible) {
        const path = join(this.path, name);
        if (!existsSync(path)) continue;
        const ours = await isOurs(path);
        if (!names.includes(name)) {
          if (ours) leftOver.push(name);
        } else if (inputs.some((input) => isSameFile(input, path))) {
          throw new InputError(message("output.isInput", { path }));
        } else if (!ours && name.endsWith(".qml")) {
          this.kept.add(name);
          this.remarks.push(message("output.ownStyle", { path }));
        } else if (!ours) throw new InputError(message("output.notOurs", { path }));
      }
      if (leftOver.length > 0)
        this.remarks.push(message("output.leftOver", { path: this.path, leftOver: leftOver.join(", ") }));
      return this;
    });
  }

  /** A run that was killed leaves its half-written files. If it had begun to move them in, it holds earlier ones too. */
  private clearStaging(): void {
    for (const name of existsSync(this.path) ? readdirSync(this.path) : []) {
      const [match, pid] = STAGING.exec(name) ?? [];
      if (match === undefined || (pid !== undefined && isRunning(Number(pid)))) continue;
      const path = join(this.path, name);
      if (readdirSync(path).some((file) => file.endsWith(".earlier")))
        this.remarks.push(message("output.leftByKilledRun", { path }));
      else rmSync(path, { recursive: true, force: true });
    }
  }

  /** `beforeEach` runs before each file is made. */
  write(outputs: readonly OutputFile[], beforeEach: (name: string) => void): Promise<void> {
    return onDisk(message("disk.writeTo", { path: this.path }), async () => {
      await mkdir(this.path, { recursive: true });
      const staging = join(this.path, stagingName());
      const discard = (): void => rmSync(staging, { recursive: true, force: true });
      const stop = (signal: keyof typeof SIGNALS): void => {
        discard();
        process.exit(SIGNALS[signal]);
      };
      for (const signal of Object.keys(SIGNALS)) process.on(signal, stop);
      try {
        // After the handlers, and synchronous, so that no signal can leave it behind.
        mkdirSync(staging);
        const wanted = outputs.filter(({ name }) => !this.kept.has(name));
        await writeFiles(staging, wanted, beforeEach);
        this.moveIn(
          staging,
          wanted.map(({ name }) => name),
        );
      } finally {
        discard();
        for (const signal of Object.keys(SIGNALS)) process.off(signal, stop);
      }
    });
  }

  /** Synchronous, so no signal handler runs halfway. If one move fails, as on a locked file, all are undone. */
  private moveIn(staging: string, names: readonly string[]): void {
    for (const name of names) refuseOpenDatabase(join(this.path, name));
    const done: [from: string, to: string][] = [];
    const move = (from: string, to: string): void => {
      renameSync(from, to);
      done.push([from, to]);
    };
    try {
      for (const name of names) {
        if (existsSync(join(this.path, name))) move(join(this.path, name), join(staging, `${name}.earlier`));
        move(join(staging, name), join(this.path, name));
      }
    } catch (thrown) {
      for (const [from, to] of done.reverse()) renameSync(to, from);
      throw thrown;
    }
  }
}
