import { join, resolve } from "node:path";
import { gridViewOf } from "../page/grid-view.ts";
import { studyGridInDetail } from "../pipeline/grid-study.ts";
import { gridRowsOf } from "../results/grid/figures.ts";
import { isBuiltIn } from "../scenario/scenario.ts";
import { loadInput } from "./disk.ts";
import { settingsFrom } from "./flags.ts";
import { mapFile } from "./map-file.ts";
import { GRID_FILES, OutputFolder, refuseOtherKind } from "./output-folder.ts";
import { columnRows, formatRows } from "./print-summary.ts";
import { openInBrowser, printable, type Terminal } from "./terminal.ts";

export type GridFlags = Record<string, unknown> & {
  out: string;
  substations: string;
  existingLoads?: string;
  places?: string;
  scenario?: string;
  json?: boolean;
  gpkg?: boolean;
  map: boolean;
  open?: boolean;
};

const MAP = "map.html";
const GEOPACKAGE = "grid.gpkg";

export async function runGrid(path: string, flags: GridFlags, terminal: Terminal): Promise<void> {
  const scenarioPath = isBuiltIn(flags.scenario) ? undefined : flags.scenario;
  const optionalPaths = [flags.existingLoads, flags.places, scenarioPath];
  const [lines, substations] = [await loadInput(path), await loadInput(flags.substations)];
  const [existingLoads, places, scenarioFile] = await Promise.all(
    optionalPaths.map((own) => (own === undefined ? null : loadInput(own))),
  );
  refuseOtherKind(flags.out, "grid");
  const always = ["existing.geojson", "existing.qml", ...GRID_FILES, "summary.json"];
  const folder = await new OutputFolder(flags.out).check(
    [...always, ...(flags.map ? [MAP] : []), ...(flags.gpkg ? [GEOPACKAGE] : [])],
    [...always, MAP, GEOPACKAGE],
    [path, flags.substations, ...optionalPaths.filter((own) => own !== undefined)],
  );
  const study = await studyGridInDetail(lines, {
    ...settingsFrom(flags),
    substations,
    existingLoads,
    places,
    scenario: isBuiltIn(flags.scenario) ? flags.scenario : scenarioFile,
    onProgress: (progress) => terminal.progress(progress),
    onWarning: (warning) => terminal.warn(warning),
  });
  for (const remark of folder.remarks) terminal.warn(remark);
  const outputs = study.files();
  if (flags.map) outputs.unshift(mapFile(MAP, () => ({ grid: gridViewOf(study) })));
  const geoPackage = flags.gpkg ? await study.geoPackage() : null;
  if (geoPackage) outputs.unshift({ name: GEOPACKAGE, chunks: () => [geoPackage] });
  await folder.write(outputs, (name) => terminal.status("Writing", ` ${name}`));
  terminal.clear();

  const { summary, diagnostics } = study;
  const { existingGrid, input, settings } = summary;
  const mapPath = resolve(join(flags.out, MAP));
  const rows = [
    ...gridRowsOf(existingGrid, settings.scenario.currency),
    ...columnRows([input, existingGrid.input.substations, existingGrid.input.loads]),
    ...diagnostics.labels.map((caveat, at) => [at === 0 ? "Note" : "", caveat]),
    ["Layers", `${resolve(flags.out)} (drag ${flags.gpkg ? GEOPACKAGE : "the .geojson files"} into QGIS)`],
    ...(flags.map ? [["Map", mapPath]] : []),
  ];
  process.stdout.write(flags.json ? `${JSON.stringify(summary, null, 2)}\n` : printable(formatRows(rows)));
  if (flags.open && flags.map) openInBrowser(mapPath, terminal);
}
