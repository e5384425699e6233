// What the page asks of a file before it plans with it: what it is for, and what its controls can offer.

import type { InputFile } from "../base/files.ts";
import { asOneFile } from "../base/files.ts";
import { isPlane } from "../geo/crs/crs.ts";
import { Diagnostics } from "../messages/diagnostics.ts";
import { InputError } from "../messages/errors.ts";
import { isProjectFile, isProjectZip } from "../project/detect.ts";
import { readProject } from "../project/open.ts";
import type { Edit } from "../read/edits.ts";
import { hourlyRoleOf } from "../read/hourly/recognise.ts";
import { openLayers } from "../read/open.ts";
import { readEdits } from "../read/read-edits.ts";
import type { Recognised, Role } from "../read/roles.ts";
import { recognise } from "../read/roles.ts";
import type { Wanted } from "../read/table/choose-layer.ts";
import { chooseLayer, layerNames } from "../read/table/choose-layer.ts";
import type { FileOptions } from "../read/table/table.ts";
import { cellText } from "../read/table/table.ts";
import { openScenario } from "../scenario/read.ts";
import type { ScenarioInput } from "../scenario/scenario.ts";

/** A project as the page's controls hold it. */
export interface OpenedProject {
  files: Partial<Record<Exclude<Role, "edits">, InputFile>>;
  edits: Edit[];
  settings: Record<string, unknown>;
  scenario: ScenarioInput | null;
}

export type FileKind = { project: OpenedProject } | { scenario: ScenarioInput } | Recognised;

export interface Outline {
  layers: string[];
  /** Each column's commonest values. `isComplete` if those are all of them. */
  columns: { name: string; values: string[]; isComplete: boolean }[];
}

const MOST_VALUES = 60;
const MOST_COUNTED = 2000;
const LARGEST_SCENARIO = 100_000;

const AS_IT_IS: Required<FileOptions> = {
  unit: [],
  flagPrefix: "--",
  where: [],
  layer: null,
  crs: null,
  encoding: null,
  decimal: null,
  x: null,
  y: null,
  keepsLastBits: false,
};

/** Map data in JSON has a type, or a list of features or elements. */
function isScenario({ bytes }: InputFile): boolean {
  if (bytes.length > LARGEST_SCENARIO) return false;
  const text = new TextDecoder().decode(bytes);
  return /^\s*\{/.test(text) && !/"(type|features|elements|error)"\s*:/.test(text);
}

async function readScenario(file: Parameters<typeof openScenario>[0]): Promise<ScenarioInput> {
  const { given, prices } = openScenario(file);
  // The page has a control for the kWh, and none for these two ways of stating them.
  const { tier, kWhPerUnit, ...stated } = given;
  return tier === undefined && kWhPerUnit === undefined
    ? stated
    : { ...stated, kWhPerHousehold: prices({}).kWhPerHousehold };
}

async function openProject(file: InputFile): Promise<OpenedProject> {
  const {
    demand,
    options: { scenario, avoid, weather, edits, ...rest },
  } = await readProject(file);
  const isFile = ([, value]: [string, unknown]): boolean =>
    typeof value === "object" && value !== null && "bytes" in value;

  return {
    files: {
      demand,
      ...Object.fromEntries(Object.entries(rest).filter(isFile)),
      ...(avoid && { avoid: asOneFile(avoid) }),
      ...(weather && { weather: asOneFile(weather) }),
    },
    edits: edits ? await editsIn(edits, rest.crs ?? null) : [],
    settings: Object.fromEntries(Object.entries(rest).filter((entry) => !isFile(entry))),
    scenario: scenario ? await readScenario(scenario) : null,
  };
}

export async function kindOfFile(file: InputFile): Promise<FileKind> {
  if (isProjectFile(file) || isProjectZip(file)) return { project: await openProject(file) };
  if (isScenario(file)) return { scenario: await readScenario(file) };
  const hourly = await hourlyRoleOf(file);
  return hourly ? { uses: [[hourly]], isAbstract: false } : recognise(await openLayers(file, AS_IT_IS, "points"));
}

export function editsIn(file: InputFile, crs: string | null): Promise<Edit[]> {
  return readEdits(file, { ...AS_IT_IS, crs: isPlane(crs) ? crs : null }, null, new Diagnostics());
}

export async function outlineOf(
  file: InputFile,
  wanted: Wanted,
  given: Pick<FileOptions, "layer" | "encoding">,
): Promise<Outline> {
  const options = { ...AS_IT_IS, ...given };
  const tables = await openLayers(file, options, wanted);
  const layers = tables.length > 1 ? layerNames(file.name, tables) : [];
  try {
    const table = chooseLayer(file.name, tables, options, wanted, new Diagnostics());
    const counts = table.columns.map(() => new Map<string, number>());
    table.scan((cells) => {
      for (const [column, seen] of counts.entries()) {
        const value = cellText(cells[column]);
        if (value !== "" && (seen.size < MOST_COUNTED || seen.has(value))) seen.set(value, (seen.get(value) ?? 0) + 1);
      }
    });
    const columns = counts.map((seen, column) => ({
      name: table.columns[column],
      values: [...seen]
        .sort((a, b) => b[1] - a[1])
        .slice(0, MOST_VALUES)
        .map(([value]) => value),
      isComplete: seen.size <= MOST_VALUES,
    }));
    return { layers, columns };
  } catch (thrown) {
    // A raster has no columns, and nor has a file whose layer is yet to be chosen.
    if (thrown instanceof InputError) return { layers, columns: [] };
    throw thrown;
  }
}
