// What `gridspan grid` gives.

import type { FeatureCollection } from "geojson";
import { jsonFile, type OutputFile } from "../../base/files.ts";
import type { ExistingGrid } from "../../design/existing.ts";
import type { Diagnostics } from "../../messages/diagnostics.ts";
import { message, type Phrase } from "../../messages/message.ts";
import type { Timings } from "../../messages/stopwatch.ts";
import { inEnglish } from "../../messages/wording.ts";
import type { Loads, Reading } from "../../read/data.ts";
import { noReinforcement } from "../../reinforce/circuit.ts";
import type { Scenario } from "../../scenario/scenario.ts";
import { GRID_SETTINGS, type Settings } from "../../settings/definitions.ts";
import { featuresOf } from "../../write/geojson.ts";
import { type Layer, real } from "../../write/layer.ts";
import { layerFiles } from "../../write/layer-files.ts";
import { drawnLines } from "../plan-layers.ts";
import { type GridFigures, gridFigures, remarkOnGrid } from "./figures.ts";
import { gridLayers } from "./layers.ts";
import { reinforcementLayer } from "./reinforcement.ts";
import { cureOf } from "./report.ts";

export type GridLayerName = "existing" | "buses" | "existing-substations" | "guesses" | "reinforcement";

/** The content of its summary.json. */
export interface GridSummary {
  formatVersion: 1;
  generator: "gridspan";
  kind: "grid";
  /** How the file of lines was read. */
  input: Reading;
  existingGrid: GridFigures;
  caveats: string[];
  warnings: string[];
  credits: string[];
  settings: Pick<Settings, (typeof GRID_SETTINGS)[number]> & { scenario: Scenario };
  timings: Timings;
}

/** An existing grid's power flow and headroom. */
export interface GridStudy {
  summary: GridSummary;
  layer(name: GridLayerName): FeatureCollection;
  /** The layers, their QGIS styles, and last summary.json. */
  files(): OutputFile[];
  geoPackage(): Promise<Uint8Array>;
}

/** For the command line and the page. */
export interface DetailedGridStudy extends GridStudy {
  layers: Layer[];
  diagnostics: Diagnostics;
}

interface Studied {
  existing: ExistingGrid;
  loads: Loads | null;
  settings: Settings;
  diagnostics: Diagnostics;
  timings: Timings;
  /** Says whose prices the scenario's are. */
  priceCaveat: Phrase | null;
}

export function toGridStudy({
  existing,
  loads,
  settings,
  diagnostics,
  timings,
  priceCaveat,
}: Studied): DetailedGridStudy {
  const { grid } = existing;
  const { joined, figures } = grid.network;
  const report = {
    ...existing,
    additions: [],
    built: noReinforcement(grid.network),
    state: grid.before,
    cure: cureOf(grid),
  };
  const existingGrid = gridFigures(report, loads?.reading ?? null, false);
  remarkOnGrid(existingGrid, grid, diagnostics);
  if (priceCaveat && report.cure.items.length > 0) diagnostics.caveat(priceCaveat);
  const { existing: flow, others } = gridLayers(report);
  const drawn = drawnLines(joined.grid);
  const length = real(
    "length_km",
    message("field.lengthKm"),
    (line) => figures[line].stretch * joined.measured.lengthKm(line),
  );
  const layers = [
    {
      ...drawn,
      ...flow,
      fields: [...drawn.fields, length, ...flow.fields],
      description: "The existing lines at their peak.",
    },
    ...others,
    reinforcementLayer(grid, report.cure.items, "What would end the faults that the grid has today."),
  ].map((layer): Layer => ({ ...layer, description: [layer.description, ...diagnostics.labels].join(" ") }));
  const used = Object.fromEntries(GRID_SETTINGS.map((name) => [name, settings[name]])) as Pick<
    Settings,
    (typeof GRID_SETTINGS)[number]
  >;
  const summary: GridSummary = {
    formatVersion: 1,
    generator: "gridspan",
    kind: "grid",
    input: joined.grid.reading,
    existingGrid,
    caveats: diagnostics.caveats.map(inEnglish),
    warnings: diagnostics.remarks.map(inEnglish),
    credits: [...diagnostics.credits],
    settings: { ...used, scenario: grid.scenario },
    timings,
  };
  return {
    summary,
    layer: (name) => featuresOf(layers.find((layer) => layer.name === name)),
    files: () => [...layers.flatMap(layerFiles), jsonFile("summary.json", summary)],
    geoPackage: async () => (await import("../../write/geopackage.ts")).geoPackageOf(layers),
    layers,
    diagnostics,
  };
}
