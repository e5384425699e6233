import { gather, indices, indicesWhere, sum } from "../base/arrays.ts";
import { type Bounds, boundsOf } from "../geo/bounds.ts";
import type { Phrase } from "../messages/message.ts";
import { message, phrasesAmong, series } from "../messages/message.ts";
import type { Notice } from "../messages/notice.ts";
import type { Land } from "../read/data.ts";
import type { DetailedPlan } from "../results/result.ts";
import type { Summary } from "../results/summary.ts";
import type { Prices } from "../scenario/scenario.ts";
import { isOneVillage } from "../village/buildings.ts";
import { hasOwnBuildings } from "../village/estimates.ts";
import { fieldNamed, type Layer } from "../write/layer.ts";

/** A layer as columns, which is a third the size of GeoJSON. */
export interface LayerView {
  fields: { name: string; label: Phrase; values: (number | string | null)[] }[];
  /** x, y, x, y, … for each feature. */
  coordinates: number[][];
}

/** All that the map draws. */
export interface DrawnView {
  /** The summary's caveats and warnings, for any language. */
  caveats: Phrase[];
  notices: Notice[];

  plane: boolean;
  bounds: Bounds;
  points: number[];
  nodes: LayerView;
  lines: LayerView;
  existing: LayerView | null;
  /** Only a plan in money has this layer, and one that an earlier release stored has not. */
  substations?: LayerView;
  /** These three come with the substations of the existing grid. Buses are those of long lines only. */
  buses?: LayerView;
  existingSubstations?: LayerView;
  reinforcement?: LayerView;
  /** These three are those of a village's layout. */
  poles?: LayerView;
  wires?: LayerView;
  buildings?: LayerView;
  /** Roads as lines, and areas as their rings, each x, y, x, y, … */
  land?: { roads: number[][]; avoided: number[][][]; outline: number[][] };
  /** What the map leaves out to stay quick, in words; null if it shows everything. */
  thinning: Phrase | null;
}

/** All that the page needs to show a plan. */
export interface MapView extends DrawnView {
  summary: Omit<Summary, "timings">;
  /** Whether the scenario left some prices to its base. The summary has them all filled in. */
  usesBasePrices: boolean;
  /** The questions about defaults. A page of an earlier release has none. */
  asked?: Notice[];
  /** Set where its places are made of buildings, and can be laid out. */
  layouts?: "one village" | "settlements";
}

/** A shorter line is much the same from end to end. */
const LONG_LINE_KM = 3;

/** What a browser draws smoothly without a graphics card. */
const MOST_SHOWN = {
  points: 30_000,
  nodes: 30_000,
  lines: 40_000,
  buses: 10_000,
  existingLines: 40_000,
  existingVertices: 300_000,
  landVertices: 100_000,
};

/** The heaviest features. Among equals the choice is scattered, so that no part of the map is favoured. */
function heaviest(count: number, most: number, weightOf: (feature: number) => number): Int32Array {
  if (count <= most) return indices(count);
  const weights = new Float64Array(count);
  for (let feature = 0; feature < count; feature++)
    weights[feature] = (weightOf(feature) + 1e-9) * (1 + (Math.imul(feature, 0x9e3779b1) >>> 0) / 2 ** 52);
  // A sample tells which few are worth sorting.
  const stride = Math.ceil(count / most);
  const sample = Float64Array.from({ length: Math.floor(count / stride) }, (_, at) => weights[at * stride]).sort();
  const least = sample[Math.max(0, sample.length - Math.ceil((2 * most) / stride))];
  const heavy = gather(
    weights,
    indicesWhere(count, (feature) => weights[feature] >= least),
  );
  const cutoff = (heavy.length >= most ? heavy : weights.slice()).sort().at(-most) ?? 0;
  return indicesWhere(count, (feature) => weights[feature] >= cutoff).subarray(0, most);
}

function numberField(layer: Layer, name: string): (feature: number) => number {
  const value = fieldNamed(layer.fields, name);
  return (feature) => Number(value(feature));
}

function shorten(value: number, plane: boolean, decimals: number = 5): number {
  return plane ? value : Math.round(value * 10 ** decimals) / 10 ** decimals;
}

/** To six significant digits. */
function brief(value: number | string | null): number | string | null {
  if (typeof value !== "number" || Number.isInteger(value)) return value;
  const size = Math.abs(value);
  if (!(size >= 1e-9 && size < 1e6)) return Number(value.toPrecision(6));
  // Far quicker than the way through a string.
  let scale = 1;
  while (size * scale < 1e5) scale *= 10;
  return Math.round(value * scale) / scale;
}

export function viewOfLayer(
  layer: Layer,
  shown: Int32Array = indices(layer.count),
  vertexStride: number = 1,
  decimals?: number,
): LayerView {
  const features = Array.from(shown);
  const kept = (flat: number[]): number[] =>
    flat.filter((_, at) => (at >> 1) % vertexStride === 0 || at >= flat.length - 2);
  return {
    fields: layer.fields.map(({ name, label, value }) => ({
      name,
      label,
      values: features.map((feature) => brief(value(feature))),
    })),
    coordinates: features.map((feature) =>
      kept(layer.coordinates(feature)).map((value) => shorten(value, layer.plane, decimals)),
    ),
  };
}

export function landViewOf({ roads, avoid, within }: Land, plane: boolean): MapView["land"] {
  const thinned = (lines: number[][][]): number[][] => {
    const stride = Math.ceil(sum(lines.map(({ length }) => length)) / MOST_SHOWN.landVertices);
    return lines.map((line) =>
      line
        .filter((_, at) => at % stride === 0 || at === line.length - 1)
        .flatMap((position) => position.map((value) => shorten(value, plane))),
    );
  };
  const roadLines = Array.from(
    heaviest(roads?.names.length ?? 0, MOST_SHOWN.existingLines, (line) =>
      roads ? roads.starts[line + 1] - roads.starts[line] : 0,
    ),
    (line) =>
      roads
        ? Array.from(roads.x.subarray(roads.starts[line], roads.starts[line + 1]), (x, at) => [
            x,
            roads.y[roads.starts[line] + at],
          ])
        : [],
  );
  const rings = thinned(avoid?.polygons.flat() ?? []).reverse();
  return {
    roads: thinned(roadLines),
    avoided: (avoid?.polygons ?? []).map((polygon) => polygon.map(() => rings.pop() ?? [])),
    outline: within && !within.isCoarse ? thinned(within.polygons.flat()) : [],
  };
}

const named = (layers: Layer[], wanted: string): Layer | undefined => layers.find(({ name }) => name === wanted);

/** With what was left out of it. */
export function existingView(layers: Layer[]): { view: LayerView | null; cuts: Phrase[] } {
  const layer = named(layers, "existing");
  if (!layer) return { view: null, cuts: [] };
  const shown = heaviest(layer.count, MOST_SHOWN.existingLines, numberField(layer, "length_km"));
  const vertices = indices(layer.count).reduce((total, line) => total + layer.coordinates(line).length / 2, 0);
  const vertexStride = Math.ceil(vertices / MOST_SHOWN.existingVertices);
  const cuts = phrasesAmong([
    shown.length < layer.count && message("thinning.existing", { existingLines: shown.length }),
    vertexStride > 1 && message("thinning.simplified"),
  ]);
  return { view: viewOfLayer(layer, shown, vertexStride), cuts };
}

export function gridLayerViews(layers: Layer[]): Pick<DrawnView, "buses" | "existingSubstations" | "reinforcement"> {
  const [existing, buses, substations, reinforcement] = [
    "existing",
    "buses",
    "existing-substations",
    "reinforcement",
  ].map((name) => named(layers, name));
  if (!existing || !buses || !substations || !reinforcement) return {};
  const [lengthKm, lineOf] = [numberField(existing, "length_km"), numberField(buses, "existing_id")];
  const onLongLines = indicesWhere(buses.count, (bus) => lineOf(bus) > 0 && lengthKm(lineOf(bus) - 1) > LONG_LINE_KM);
  return {
    buses: viewOfLayer(
      buses,
      heaviest(onLongLines.length, MOST_SHOWN.buses, () => 1).map((at) => onLongLines[at]),
    ),
    existingSubstations: viewOfLayer(substations),
    reinforcement: viewOfLayer(reinforcement),
  };
}

export function mapViewOf({ outcome, layers, summary: { timings: _, ...summary } }: DetailedPlan): MapView {
  const { problem } = outcome;
  const { sites } = outcome.inputs;
  const [nodeLayer, lineLayer] = layers;
  const substationLayer = named(layers, "substations");
  const [production, demand, people] = ["production", "demand", "people"].map((name) => numberField(nodeLayer, name));
  const supply = fieldNamed(nodeLayer.fields, "supply");
  const points = heaviest(sites.x.length, MOST_SHOWN.points, () => 1);
  // Home systems produce too, but must not crowd out the towns.
  const nodes = heaviest(nodeLayer.count, MOST_SHOWN.nodes, (node) =>
    production(node) > 0 && supply(node) !== "stand-alone" ? 1e6 * production(node) : people(node) || demand(node),
  );
  const lines = heaviest(lineLayer.count, MOST_SHOWN.lines, numberField(lineLayer, "capacity"));
  const existing = existingView(layers);

  const cuts = phrasesAmong([
    lines.length < lineLayer.count && message("thinning.lines", { lines: lines.length, count: lineLayer.count }),
    nodes.length < nodeLayer.count && message("thinning.nodes", { nodes: nodes.length, count: nodeLayer.count }),
    points.length < sites.x.length && message("thinning.points", { points: points.length }),
    ...existing.cuts,
  ]);
  return {
    summary,
    caveats: outcome.diagnostics.caveats,
    notices: outcome.diagnostics.notices,
    asked: outcome.diagnostics.asked,
    usesBasePrices: outcome.origin.usesBasePrices,
    ...(hasOwnBuildings(sites, outcome.scenario as Prices | null, outcome.settings.cell) && {
      layouts: isOneVillage(sites) ? "one village" : "settlements",
    }),
    plane: sites.plane,
    bounds: boundsOf(problem.nodes),
    points: Array.from(points).flatMap((site) => [
      shorten(sites.x[site], sites.plane),
      shorten(sites.y[site], sites.plane),
    ]),
    nodes: viewOfLayer(nodeLayer, nodes),
    lines: viewOfLayer(lineLayer, lines),
    existing: existing.view,
    ...gridLayerViews(layers),
    substations: substationLayer && viewOfLayer(substationLayer),
    land: landViewOf(outcome.inputs.land, sites.plane),
    thinning: cuts.length > 0 ? message("thinning.summary", { cuts: series(cuts, "semicolon") }) : null,
  };
}

export type PlanFigures = MapView["summary"];
