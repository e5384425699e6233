// People write their notes into the tables of a plan. A new plan in the same folder must not wipe those out.

import { createHash } from "node:crypto";
import { constants, copyFileSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { OutputFile } from "../base/files.ts";
import type { Message } from "../messages/message.ts";
import { message } from "../messages/message.ts";

const TABLES = ["places.csv", "plan.xlsx", "regions.csv"];

type Checksums = Record<string, string>;

function checksumsIn(folder: string): Checksums {
  try {
    return JSON.parse(readFileSync(join(folder, "summary.json"), "utf8")).checksums ?? {};
  } catch {
    return {};
  }
}

/** Keeps a copy of each table among `names` that may have been changed since it was written. */
export function keepEditedTables(folder: string, names: readonly string[]): Message[] {
  const written = checksumsIn(folder);
  return TABLES.filter((name) => names.includes(name) && existsSync(join(folder, name))).flatMap((name) => {
    const path = join(folder, name);
    if (createHash("sha256").update(readFileSync(path)).digest("hex") === written[name]) return [];
    let copy = path.replace(/\.\w+$/, ".edited$&");
    for (let number = 2; existsSync(copy); number++) copy = path.replace(/\.\w+$/, `.edited-${number}$&`);
    copyFileSync(path, copy, constants.COPYFILE_EXCL);
    return [message("output.editedKept", { path, copy })];
  });
}

/** The same file. If it is a table, its checksum is put into `checksums` as it is written. */
export function withChecksum(file: OutputFile, checksums: Checksums): OutputFile {
  if (!TABLES.includes(file.name)) return file;
  return {
    name: file.name,
    *chunks() {
      const hash = createHash("sha256");
      for (const chunk of file.chunks()) {
        hash.update(chunk);
        yield chunk;
      }
      checksums[file.name] = hash.digest("hex");
    },
  };
}
