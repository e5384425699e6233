// The roles of files that come together, for the page and for `gridspan electrify`.

import { isRepeatable } from "../base/files.ts";
import type { Recognised, Role } from "../read/roles.ts";

export interface RoleOfFile extends Pick<Recognised, "isGazetteer" | "areSubstations"> {
  role: Role;
}

/** For each part that a file plays, its possible roles. A layer in doubt counts only where no other is certain. */
export function possibleRoles({ uses }: Recognised): Role[][] {
  const certain = uses.filter(({ length }) => length === 1);
  return certain.length > 0 ? certain : uses.slice(0, 1);
}

/** Beside other places a gazetteer gives their names, and beside lines, substations feed those. */
export function withRolesSettled<Entry extends RoleOfFile>(entries: readonly Entry[], mayFeedLines: boolean): Entry[] {
  const hasOtherPlaces = entries.some(({ role, isGazetteer }) => role === "demand" && !isGazetteer);
  return entries.map((entry) => {
    if (entry.role === "demand" && entry.isGazetteer && hasOtherPlaces) return { ...entry, role: "names" };
    return entry.role === "sources" && entry.areSubstations && mayFeedLines ? { ...entry, role: "substations" } : entry;
  });
}

/** The files that want the same role, itself included, where only one can have it. */
export function rivalsOf<Entry extends RoleOfFile>(entry: Entry, entries: readonly Entry[]): Entry[] {
  return entries.filter((other) => other === entry || (other.role === entry.role && !isRepeatable(entry.role)));
}
