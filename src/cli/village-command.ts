import { join, resolve } from "node:path";
import { InputError } from "../messages/errors.ts";
import { message } from "../messages/message.ts";
import { ENGLISH, inEnglish } from "../messages/wording.ts";
import { villagePageData } from "../page/village-view.ts";
import { designVillageInDetail } from "../pipeline/village.ts";
import type { DetailedVillageDesign } from "../results/village/design.ts";
import { type FigureRow, financeRows, headlineRows, layoutRows, plantRows } from "../results/village/rows.ts";
import { layoutStatements } from "../results/village/sheet.ts";
import { isBuiltIn } from "../scenario/scenario.ts";
import { PLANT_CHARTS } from "../write/plant-charts.ts";
import { type InputPaths, loadFurtherInputs, loadInput, pathsIn } from "./disk.ts";
import { settingsFrom } from "./flags.ts";
import { mapFile } from "./map-file.ts";
import { OutputFolder, refuseOtherKind } from "./output-folder.ts";
import { columnRows, formatRows } from "./print-summary.ts";
import { openInBrowser, printable, type Terminal } from "./terminal.ts";

interface WritingFlags {
  language?: "en" | "fr";
  gpkg?: boolean;
  map: boolean;
}

export type VillageFlags = Record<string, unknown> &
  InputPaths &
  WritingFlags & { out: string; connectAll?: boolean; plantAt?: string; json?: boolean; open?: boolean };

const MAP = "map.html";
const SHEET = "sheet.html";
const GEOPACKAGE = "village.gpkg";
const OF_PLANT = [
  "hours.csv",
  ...PLANT_CHARTS.map((chart) => `${chart}.svg`),
  "bill-of-quantities.csv",
  "village.xlsx",
  SHEET,
  "summary.json",
];
const OF_LAYOUT = [
  ...["poles", "wires", "buildings"].flatMap((layer) => [`${layer}.geojson`, `${layer}.qml`]),
  "buildings-voltage.qml",
  "layout.kml",
  "pole-schedule.csv",
];

export function villageFolder(
  path: string,
  hasBuildings: boolean,
  { map, gpkg }: WritingFlags,
  inputs: string[],
): Promise<OutputFolder> {
  refuseOtherKind(path, "village");
  const ofLayout = [...OF_LAYOUT, ...(map ? [MAP] : []), ...(gpkg ? [GEOPACKAGE] : [])];
  return new OutputFolder(path).check(
    [...OF_PLANT, ...(hasBuildings ? ofLayout : [])],
    [...OF_PLANT, ...OF_LAYOUT, MAP, GEOPACKAGE],
    inputs,
  );
}

export async function writeVillage(
  design: DetailedVillageDesign,
  folder: OutputFolder,
  flags: WritingFlags,
  terminal: Terminal,
): Promise<void> {
  for (const remark of folder.remarks) terminal.warn(remark);
  const outputs = design.files(flags.language);
  if (flags.map && design.layers) outputs.unshift(mapFile(MAP, () => villagePageData(design)));
  const geoPackage = flags.gpkg ? await design.geoPackage() : null;
  if (geoPackage) outputs.unshift({ name: GEOPACKAGE, chunks: () => [geoPackage] });
  await folder.write(outputs, (name) => terminal.status("Writing", ` ${name}`));
  terminal.clear();
}

function describeVillage({ summary, outcome }: DetailedVillageDesign): string[][] {
  const { layout, plant, finance } = summary;
  const { currency, finance: terms } = outcome.scenario;
  const groups: [string, FigureRow[]][] = [
    ["Cost", headlineRows(summary, ENGLISH)],
    ["Network", layout ? layoutRows(layout, currency, ENGLISH) : []],
    [outcome.plants.length > 1 ? "Plants" : "Plant", plant ? plantRows(plant, currency, ENGLISH) : []],
    ["Finance", financeRows(finance, terms.tariffPerKWh, currency, ENGLISH)],
  ];
  const width = Math.max(...groups.flatMap(([, rows]) => rows.map(([label, value]) => label.length + value.length)));
  const notes = [...layoutStatements(summary, outcome).map(inEnglish), ...outcome.diagnostics.labels];
  return [
    ...groups.flatMap(([name, rows]) =>
      rows.map(([label, value], at) => [at === 0 ? name : "", `${label}  ${value.padStart(width - label.length)}`]),
    ),
    ...columnRows([summary.input]),
    ...notes.map((note, at) => [at === 0 ? "Note" : "", note]),
  ];
}

export async function runVillage(path: string | undefined, flags: VillageFlags, terminal: Terminal): Promise<void> {
  if (path === undefined && flags.gpkg)
    throw new InputError(message("village.needsBuildings", { flag: "--gpkg" }), "conflict");
  const buildings = path === undefined ? null : await loadInput(path);
  const { weather, load, roads, avoid } = await loadFurtherInputs(flags);
  const scenario =
    flags.scenario === undefined || isBuiltIn(flags.scenario) ? flags.scenario : await loadInput(flags.scenario);
  const folder = await villageFolder(flags.out, buildings !== null, flags, pathsIn(path, flags));
  const design = await designVillageInDetail(buildings, {
    ...settingsFrom(flags),
    weather,
    load,
    roads,
    avoid,
    scenario,
    connectAll: flags.connectAll,
    plantAt: flags.plantAt,
    onProgress: (progress) => terminal.progress(progress),
    onWarning: (warning) => terminal.warn(warning),
  });
  await writeVillage(design, folder, flags, terminal);
  const inFolder = (name: string): string => resolve(join(flags.out, name));
  const hasMap = flags.map && buildings !== null;
  const paths = [
    ["Files", resolve(flags.out)],
    ["Sheet", inFolder(SHEET)],
    ...(hasMap ? [["Map", inFolder(MAP)]] : []),
  ];
  process.stdout.write(
    flags.json
      ? `${JSON.stringify(design.summary, null, 2)}\n`
      : printable(formatRows([...describeVillage(design), ...paths])),
  );
  if (flags.open) openInBrowser(inFolder(hasMap ? MAP : SHEET), terminal);
}
