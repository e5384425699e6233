// What the page draws of designed settlements.

import { indicesWhere } from "../base/arrays.ts";
import type { Phrase } from "../messages/message.ts";
import { message } from "../messages/message.ts";
import { asParsedFile, type InputFiles } from "../read/data.ts";
import type { DetailedVillageDesign } from "../results/village/design.ts";
import { boundsOfLayers } from "../results/village/layout-map.ts";
import type { VillageFigures } from "../results/village/rows.ts";
import { layoutStatements } from "../results/village/sheet.ts";
import type { PlantView } from "../write/plant-charts.ts";
import { type DrawnView, landViewOf, viewOfLayer } from "./map-view.ts";

export interface VillageView extends DrawnView {
  summary: VillageFigures;
  /** The rules that it meets, and its gap. */
  statements: Phrase[];
  /** Each footprint as x, y, x, y, … */
  roofs: number[][];
  plant: PlantView | null;
}

/** What the page of `gridspan village` holds. */
export interface VillagePageData {
  village: VillageView;
  /** With these the plant can be moved. Null for several settlements, and for one of a plan. */
  files: InputFiles | null;
}

/** With more buildings than this, the map leaves out drops and footprints. */
const MOST_IN_DETAIL = 12_000;
/** A centimetre. */
const DECIMALS = 7;

export function villageViewOf({
  outcome,
  layers,
  plantView,
  summary: { timings: _, ...summary },
}: DetailedVillageDesign): VillageView {
  const { diagnostics, inputs, settlements } = outcome;
  const nothing = { fields: [], coordinates: [] };
  const isDetailed = (layers?.buildings.count ?? 0) <= MOST_IN_DETAIL;
  const outlines = isDetailed
    ? settlements.flatMap(({ layout }) => layout.settlement.buildings.map(({ outline }) => outline))
    : [];
  const wires = settlements.flatMap((designed) => designed.wires);
  const shownWires = indicesWhere(wires.length, (wire) => isDetailed || wires[wire].kind !== "drop");
  return {
    summary,
    statements: layoutStatements(summary, outcome),
    caveats: diagnostics.caveats,
    notices: diagnostics.notices,
    plane: false,
    bounds: layers ? boundsOfLayers([layers.buildings, layers.poles]) : [0, 0, 0, 0],
    points: [],
    nodes: nothing,
    lines: nothing,
    existing: null,
    ...(layers && {
      poles: viewOfLayer(layers.poles, undefined, 1, DECIMALS),
      wires: viewOfLayer(layers.wires, shownWires, 1, DECIMALS),
      buildings: viewOfLayer(layers.buildings, undefined, 1, DECIMALS),
    }),
    roofs: outlines.flatMap((outline) =>
      outline ? [Array.from(outline, (degrees) => Number(degrees.toFixed(DECIMALS)))] : [],
    ),
    land: inputs ? landViewOf(inputs.land, false) : undefined,
    plant: plantView,
    thinning: isDetailed ? null : message("village.withoutDrops"),
  };
}

export function villagePageData(design: DetailedVillageDesign): VillagePageData {
  const { inputs, settlements } = design.outcome;
  const isWholeFile =
    inputs && settlements.length === 1 && settlements[0].layout.poleOf.length === inputs.sites.x.length;
  if (!isWholeFile) return { village: villageViewOf(design), files: null };
  const { sites, weather, load, land } = inputs;
  const others = Object.entries({ weather, load, roads: land.roads, avoid: land.avoid }).flatMap(([role, data]) =>
    data ? [[role, asParsedFile(data)]] : [],
  );
  return {
    village: villageViewOf(design),
    files: { ...Object.fromEntries(others), demand: asParsedFile({ ...sites, rows: undefined }) },
  };
}
