import type { z } from "zod";
import type { InputFile } from "../base/files.ts";
import { quoted } from "../base/text.ts";
import { InputError } from "../messages/errors.ts";
import type { Phrase } from "../messages/message.ts";
import { listed, message, series } from "../messages/message.ts";
import { problemOf } from "../scenario/issues.ts";
import { parseJsonFile } from "../scenario/read.ts";
import { SETTING_NAMES } from "../settings/definitions.ts";
import { resolveSettings } from "../settings/resolve.ts";
import type { Project, ProjectSettings } from "./schema.ts";
import { PROJECT_ROLES, PROJECT_SCHEMA } from "./schema.ts";

function describeIssue(issue: z.core.$ZodIssue): Phrase {
  const path = issue.path.join(".");
  if (path === "formatVersion") return message("project.otherVersion");
  if (issue.code === "unrecognized_keys")
    return message("project.unknownField", {
      path: path || message("project.any"),
      keys: listed(issue.keys.map(quoted)),
    });
  return message("invalid.field", {
    path: path || message("project.itself"),
    problem: problemOf(issue),
    isShare: false,
  });
}

export function parseProject(file: InputFile): Project {
  const { data, error } = PROJECT_SCHEMA.safeParse(parseJsonFile(file));
  if (data) return data as Project;
  throw new InputError(
    message("project.invalid", { name: file.name, issues: series(error.issues.map(describeIssue), "also") }),
    "bad-project",
  );
}

/** In a fixed order, whichever download ended first. */
export function projectText({ $schema, generator: _, formatVersion, ...rest }: Project): string {
  const files = Object.fromEntries(PROJECT_ROLES.map((role) => [role, rest.files[role]]));
  const provenance =
    rest.provenance && Object.fromEntries(Object.entries(rest.provenance).sort(([a], [b]) => (a < b ? -1 : 1)));
  return `${JSON.stringify({ $schema, generator: "gridspan", formatVersion, ...rest, files, provenance }, null, 2)}\n`;
}

/** Only those that were given, checked, and as numbers and lists where they came as text. */
export function projectSettings({ by, ...given }: ProjectSettings): ProjectSettings {
  const resolved = resolveSettings(given);
  const stated = SETTING_NAMES.filter((name) => (given[name] ?? null) !== null).map((name) => [name, resolved[name]]);
  return { ...Object.fromEntries(stated), ...(by !== undefined && { by }) };
}

export function labelsOf(
  { provenance, files, missing }: Project,
  path: string,
): Pick<InputFile, "credit" | "note" | "missing"> {
  const { credit, licence, note } = provenance?.[path] ?? {};
  return {
    ...(credit && { credit: licence ? `${credit} (${licence})` : credit }),
    ...(note && { note }),
    ...(missing?.length && path === files.demand && { missing }),
  };
}

export function noDemandIn(name: string): InputError {
  return new InputError(message("project.noPlaces", { name }), "bad-project");
}
