// The project file: which files play which part, with the settings and where each file came from.

import * as z from "zod";
import { LIMITS } from "../base/limits.ts";
import type { SettingDefinition, SettingsInput } from "../settings/definitions.ts";
import { SETTINGS } from "../settings/definitions.ts";

const path = z.string().min(1);
const file = (description: string) => path.optional().describe(description);

const files = (description: string) =>
  z
    .union([path, z.array(path)])
    .optional()
    .describe(description);

function schemaOfSetting(definition: SettingDefinition): z.ZodType {
  const { type } = definition;
  if (type === "number")
    return z
      .number()
      .min(definition.min)
      .max(definition.max ?? LIMITS.magnitude);
  if (type === "choice") return z.enum(definition.choices);
  if (type === "switch") return z.boolean();
  if (type === "text") return z.string();
  return type === "filters" || type === "list"
    ? z.union([z.string(), z.array(z.string())])
    : z.union([z.string(), z.number(), z.array(z.union([z.string(), z.number()]))]);
}

const settings = Object.fromEntries(
  Object.entries(SETTINGS).map(([name, definition]) => [
    name,
    schemaOfSetting(definition).optional().describe(definition.help),
  ]),
);

const PROVENANCE = z.strictObject({
  address: z.string().optional(),
  query: z.string().optional().describe("What was asked of that address"),
  date: z.string().optional().describe("When it was fetched"),
  sha256: z.string().optional(),
  licence: z.string().optional(),
  credit: z.string().optional().describe("Shown with its licence on the map and in the report"),
  note: z.string().optional().describe("A caveat on every plan made from it"),
});

/** A plan without one of these is another plan. */
export const NEEDED_ROLES = ["existing", "substations", "roads", "within"] as const;

export const PROJECT_SCHEMA = z.strictObject({
  $schema: z.string().optional(),
  generator: z.string().optional(),
  formatVersion: z.literal(1),
  country: z.string().optional().describe("The ISO code that the files were fetched for"),
  files: z
    .strictObject({
      demand: file("The places"),
      names: file("Named points, from which nameless settlements take their names"),
      existing: file("Lines of the existing grid"),
      sources: file("Existing plants or substations"),
      substations: file("The substations that feed the existing lines"),
      existingLoads: file("What the existing grid carries today"),
      roads: file("Lines along which it is cheaper to build"),
      avoid: files("Polygons that no line may enter"),
      weather: files("A year of hourly weather at each of some sites"),
      load: file("A year of hourly load, for its shape"),
      within: file("Polygons that no line may leave"),
      terrain: file("A raster of heights"),
      costSurface: file("A raster of multiples of the cost of a km"),
      candidates: file("All the lines that may be built"),
      edits: file("Changes by hand"),
      regions: file("Polygons to total by"),
    })
    .describe("Paths, relative to this file"),
  scenario: z
    .union([path, z.record(z.string(), z.unknown())])
    .optional()
    .describe('"detailed", "typical", "default", the path of a scenario file, or its content'),
  settings: z
    .strictObject({ ...settings, by: z.string().optional().describe("column to total by") })
    .optional()
    .describe("The command line's flags, in camel case"),
  outputs: z
    .strictObject({
      report: z.boolean().optional(),
      tables: z.boolean().optional(),
      gpkg: z.boolean().optional(),
      matpower: z.boolean().optional(),
      language: z.enum(["en", "fr"]).optional(),
    })
    .optional()
    .describe("What `gridspan plan` writes beside the layers"),
  missing: z
    .array(z.enum(NEEDED_ROLES))
    .optional()
    .describe(
      "The files that could not be fetched. Every plan asks for them, until they are given or taken off this list",
    ),
  provenance: z.record(z.string(), PROVENANCE).optional().describe("Where each file came from, by its path"),
});

export type Provenance = z.output<typeof PROVENANCE>;
export type ProjectSettings = SettingsInput & { by?: string };
export type Project = Omit<z.output<typeof PROJECT_SCHEMA>, "settings"> & { settings?: ProjectSettings };
export type ProjectRole = keyof Project["files"];

export const PROJECT_ROLES = Object.keys(PROJECT_SCHEMA.shape.files.shape) as ProjectRole[];

export function projectJsonSchema(): Record<string, unknown> {
  return { title: "gridspan project", ...z.toJSONSchema(PROJECT_SCHEMA, { io: "input" }) };
}
