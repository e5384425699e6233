// A project may come from someone else, and must not reach the user's own files unseen.

import { realpathSync } from "node:fs";
import { dirname, isAbsolute, relative, resolve, sep } from "node:path";
import { createInterface } from "node:readline/promises";
import { InputError } from "../messages/errors.ts";
import type { Message } from "../messages/message.ts";
import { message } from "../messages/message.ts";
import { inEnglish } from "../messages/wording.ts";
import { printable } from "./terminal.ts";

/** Links are followed. A path to nothing stays as it is, and its reader then says so. */
function truePath(path: string): string {
  try {
    return realpathSync(path);
  } catch {
    return resolve(path);
  }
}

/** Those of the paths that lead out of the project's folder, as they truly are. */
export function pathsOutside(projectFile: string, paths: readonly string[]): string[] {
  const folder = truePath(dirname(projectFile));
  return paths.map(truePath).filter((path) => {
    const way = relative(folder, path);
    return way.split(sep)[0] === ".." || isAbsolute(way);
  });
}

/** On a terminal, the user must agree. A script cannot, so there the remark that comes back has to be shown. */
export async function confirmOutside(projectFile: string, paths: readonly string[]): Promise<Message> {
  const remark = message("project.readsOutside", { name: projectFile, paths: paths.join(", ") });
  if (!process.stdin.isTTY || !process.stderr.isTTY) return remark;
  const dialogue = createInterface({ input: process.stdin, output: process.stderr });
  const answer = await dialogue
    .question(printable(`${inEnglish(remark)} ${inEnglish(message("project.mayRead"))} `))
    .catch(() => "")
    .finally(() => dialogue.close());
  if (/^y(es)?$/i.test(answer.trim())) return remark;
  throw new InputError(message("project.notRead"), "bad-project");
}
