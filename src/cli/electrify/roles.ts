// From files in any order to the flags that name each one's role.

import { readdirSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { isRepeatable } from "../../base/files.ts";
import { asArgument } from "../../base/text.ts";
import { InputError } from "../../messages/errors.ts";
import { message, type Phrase, series } from "../../messages/message.ts";
import { kindOfFile } from "../../page/contents.ts";
import { possibleRoles, type RoleOfFile, rivalsOf, withRolesSettled } from "../../page/file-roles.ts";
import { COMPANION_ENDINGS } from "../../read/companions.ts";
import { DATA_ENDINGS } from "../../read/open.ts";
import type { Role } from "../../read/roles.ts";
import { flagOf } from "../../settings/definitions.ts";
import { loadInput } from "../disk.ts";
import type { Dialogue } from "./dialogue.ts";

interface Entry extends RoleOfFile {
  path: string;
}

/** Paths by the flag that would give each. `--demand` names a column, so the places have another. */
export type RoleFlags = Record<string, string | string[]>;

const optionOf = (role: Role): string => (role === "demand" ? "places" : role);
const labelOf = (role: Role): Phrase => (role === "edits" ? message("workbook.edits") : message(`role.${role}`));

/** A folder stands for the data files in it. A shapefile's other parts come with it anyway. */
export function mainFiles(paths: readonly string[]): string[] {
  const all = paths.flatMap((path) =>
    statSync(path, { throwIfNoEntry: false })?.isDirectory() && !/\.gdb\/?$/i.test(path)
      ? readdirSync(path)
          .filter((name) => DATA_ENDINGS.test(name) && !/^(\.|readme|licen[cs]e)/i.test(name))
          .sort()
          .map((name) => join(path, name))
      : [path],
  );
  const mains = all.filter((path) => !COMPANION_ENDINGS.test(path));
  return [...new Set(mains.length > 0 ? mains : all)];
}

async function chosenRole(path: string, roles: Role[], dialogue: Dialogue | null): Promise<Role | null> {
  if (roles.length === 1) return roles[0];
  const flags = series(
    roles.map((role) => `${flagOf(optionOf(role))} ${asArgument(path)}`),
    "or",
  );
  const question = message("electrify.whatIsFor", { name: basename(path), flags });
  if (dialogue === null) throw new InputError(question, "conflict");
  dialogue.pose(question);
  return dialogue.choice(roles, labelOf);
}

async function chosenFile(rivals: Entry[], dialogue: Dialogue | null): Promise<Entry | null> {
  const [{ role }] = rivals;
  if (rivals.length === 1) return rivals[0];
  const names = series(
    rivals.map(({ path }) => basename(path)),
    "and",
  );
  const question = message("electrify.whichFile", { names, role: labelOf(role), flag: flagOf(optionOf(role)) });
  if (dialogue === null) throw new InputError(question, "conflict");
  dialogue.pose(question);
  return dialogue.choice(rivals, ({ path }) => basename(path));
}

/** `taken` are the flags that were typed, which win. `leftOut` names the files that lose by that. */
export async function rolesOf(
  paths: readonly string[],
  taken: Record<string, unknown>,
  has: { lines: boolean; places: boolean },
  dialogue: Dialogue | null,
): Promise<{ flags: RoleFlags; leftOut: string[] }> {
  const flags: RoleFlags = {};
  const entries: Entry[] = [];
  for (const path of paths) {
    const kind = await kindOfFile(await loadInput(path));
    if ("project" in kind || ("scenario" in kind && flags.scenario))
      throw new InputError(message("electrify.onlyOne", { path }), "conflict");
    if ("scenario" in kind) flags.scenario = path;
    else
      for (const roles of possibleRoles(kind)) {
        const role = await chosenRole(path, roles, dialogue);
        const { isGazetteer, areSubstations } = kind;
        if (role)
          entries.push({
            path,
            role: role === "demand" && isGazetteer && has.places ? "names" : role,
            isGazetteer,
            areSubstations,
          });
      }
  }
  const settled = withRolesSettled(entries, has.lines || entries.some(({ role }) => role === "existing"));
  for (const entry of settled) {
    const option = optionOf(entry.role);
    const rivals = rivalsOf(entry, settled);
    if (isRepeatable(option))
      flags[option] = [flags[option] ?? (taken[option] as string[] | undefined) ?? [], entry.path].flat();
    else if (taken[option] === undefined && rivals[0] === entry) {
      const chosen = await chosenFile(rivals, dialogue);
      if (chosen) flags[option] = chosen.path;
    }
  }
  if (taken.scenario !== undefined) delete flags.scenario;
  const used = Object.values(flags).flat();
  return { flags, leftOut: paths.filter((path) => !used.includes(path)) };
}
