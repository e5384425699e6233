import { descending, extent, indicesWhere } from "../../base/arrays.ts";
import { compact } from "../../base/text.ts";
import { boundsOf } from "../../geo/bounds.ts";
import type { Nodes } from "../../graph/graph.ts";
import { NODE, nodesOfKind } from "../../graph/graph.ts";
import { creditLine } from "../../messages/diagnostics.ts";
import { dataLabel, message, phrasesAmong } from "../../messages/message.ts";
import type { Wording } from "../../messages/wording.ts";
import { HIGH_VOLTAGE_FROM_KV } from "../../read/data.ts";
import type { Towns } from "../../read/towns.ts";
import { fieldNamed, type Layer } from "../../write/layer.ts";
import { placeRadius, placeScale } from "../../write/marks.ts";
import { PALETTE, phaseColour, phaseLabel, REINFORCEMENT_COLOURS } from "../../write/palette.ts";
import type { MapKey } from "../../write/sketch.ts";
import { Sketch } from "../../write/sketch.ts";
import type { Geography } from "../geography.ts";
import type { PresentedOutcome } from "../outcome.ts";
import { NO_REGION } from "../regions.ts";
import type { Summary } from "../summary.ts";

const SEA = "#dce8f0";
const LAND = "#fbfaf6";
const ABROAD = "#ecebe7";
const BORDER = "#a9adb3";
/** From little to much. */
const SHADES = ["#fde9c8", "#f8c27a", "#e8893a", "#bf4f1f", "#7a2412"];
const MOST_MARKS = 20_000;
const MOST_LABELS = 22;
/** Natural Earth's coasts are a kilometre or two out, which would put a town's villages in the sea. */
const LEAST_KM_FOR_COASTS = 120;

/** Beneath the other lines, so that a trunk in the colour of its phase keeps a rim. */
function drawTrunks(sketch: Sketch, lines: Layer): MapKey {
  const kv = fieldNamed(lines.fields, "voltage_kv");
  const trunks = indicesWhere(lines.count, (line) => Number(kv(line)) >= HIGH_VOLTAGE_FROM_KV);
  if (trunks.length > 0)
    sketch.lines(
      Array.from(trunks, (line) => lines.coordinates(line)),
      PALETTE.highVoltage,
      3,
    );
  return trunks.length > 0 ? [[sketch.wording.say("chart.highVoltage"), PALETTE.highVoltage, "line"]] : [];
}

function drawExisting(sketch: Sketch, lines: Layer | undefined): MapKey {
  if (!lines) return [];
  const inService = fieldNamed(lines.fields, "in_service");
  const coursesWhere = (isIdle: boolean): number[][] =>
    Array.from(
      indicesWhere(lines.count, (line) => (inService(line) === 0) === isIdle),
      (line) => lines.coordinates(line),
    );
  const idle = coursesWhere(true);
  if (idle.length > 0) sketch.lines(idle, PALETTE.idle, 0.8, true);
  sketch.lines(coursesWhere(false), PALETTE.existing, 0.8, true);
  return idle.length > 0 ? [[sketch.wording.say("chart.idle"), PALETTE.idle, "line"]] : [];
}

function drawSubstations(sketch: Sketch, substations: Layer | undefined): MapKey {
  if (!substations?.count) return [];
  for (let at = 0; at < substations.count; at++) {
    const [x, y] = substations.coordinates(at);
    sketch.square(x, y, substations.count > 100 ? 4 : 7, PALETTE.highVoltage);
  }
  return [[sketch.wording.say("chart.substation"), PALETTE.highVoltage, "square"]];
}

function drawSources(sketch: Sketch, nodes: Nodes): MapKey {
  const sources = nodesOfKind(nodes, NODE.source);
  for (const source of sources)
    sketch.square(nodes.x[source], nodes.y[source], sources.length > 100 ? 4 : 7, PALETTE.existing);
  return sources.length > 0 ? [[sketch.wording.say("chart.source"), PALETTE.existing, "square"]] : [];
}

function drawReinforcement(sketch: Sketch, works: Layer | undefined): MapKey {
  if (!works?.count) return [];
  const shapes = Array.from({ length: works.count }, (_, at) => works.coordinates(at));
  const colour = REINFORCEMENT_COLOURS.circuit;
  sketch.lines(
    shapes.filter(({ length }) => length > 2),
    colour,
    2.4,
  );
  for (const [x, y] of shapes.filter(({ length }) => length === 2)) sketch.square(x, y, 5, colour);
  return [[sketch.wording.say("field.reinforcement"), colour, "line"]];
}

/** Towns that a reader knows come first, and then the largest places that have a name. */
function drawNames(sketch: Sketch, towns: Towns | null, { names, x, y }: Nodes, largestFirst: Int32Array): void {
  const own = Array.from(
    largestFirst.subarray(0, 3 * MOST_LABELS),
    (node) => [names?.[node] ?? "", x[node], y[node]] as const,
  );
  for (const [name, lon, lat] of [...(towns?.largestFirst() ?? []), ...own])
    if (sketch.labelCount < MOST_LABELS && /\p{L}/u.test(name)) sketch.label(lon, lat, name);
}

function keyOf({ phases, supply, access, existing }: Summary, by: "supply" | "phase", { say }: Wording): MapKey {
  let key: MapKey = [[say("chart.byNetwork"), PALETTE.components[0]]];
  if (by === "phase" && phases) {
    key = phases.map(({ year }, at) => [phaseLabel(at + 1, year), phaseColour(at + 1, phases.length)]);
    key.push([say("chart.noPhase"), PALETTE.offNetwork]);
  } else if (supply)
    key = [
      [say("chart.grid"), PALETTE.supply.grid],
      [say("chart.miniGrid"), PALETTE.supply["mini-grid"]],
      [say("projectKind.home-systems"), PALETTE.supply["stand-alone"]],
    ];
  if (access?.servedBefore) key.push([say("chart.hasPower"), PALETTE.served]);
  key = key.map(([label, colour]) => [label, colour, "dot"]);
  if (existing)
    key.push([say(existing.input.label === null ? "chart.existing" : "chart.schematic"), PALETTE.existing, "line"]);
  return key;
}

/** What a plan is drawn on. */
export interface Backdrop {
  geography: Geography;
  towns: Towns | null;
}

/** The plan, coloured by supply or by phase. */
export function planMap(
  outcome: PresentedOutcome,
  summary: Summary,
  layers: Layer[],
  { geography, towns }: Backdrop,
  { by, mostHeight }: { by: "supply" | "phase"; mostHeight: number },
  wording: Wording,
): string {
  const [nodes, lines] = layers;
  const { plane, demandCount, spanKm, x, y } = outcome.problem.nodes;
  const sketch = new Sketch(
    boundsOf({ plane, x: x.subarray(0, demandCount), y: y.subarray(0, demandCount) }),
    plane,
    wording,
    { mostHeight },
  );
  const hasCoasts = !plane && spanKm >= LEAST_KM_FOR_COASTS;
  for (const country of hasCoasts ? geography.countries : [])
    for (const rings of country.polygons)
      sketch.area(rings, (geography.home ?? country) === country ? LAND : ABROAD, BORDER);
  const layerCalled = (wanted: string): Layer | undefined => layers.find(({ name }) => name === wanted);
  const reinforcementKey = drawReinforcement(sketch, layerCalled("reinforcement"));
  const idleKey = drawExisting(sketch, layerCalled("existing"));

  const phases = summary.phases ?? [];
  const colourIn = ({ fields }: Layer): ((feature: number) => string) => {
    const [supply, phase, component, hadPower, connections] = [
      "supply",
      "phase",
      "component",
      "served_before",
      "new_connections",
    ].map((name) => fieldNamed(fields, name));
    return (feature) => {
      if (hadPower(feature) && (by === "supply" || !connections(feature) || !phase(feature))) return PALETTE.served;
      if (by === "phase")
        return phase(feature) ? phaseColour(Number(phase(feature)), phases.length) : PALETTE.offNetwork;
      return (
        PALETTE.supply[supply(feature) as "grid"] ??
        PALETTE.components[(Number(component(feature) ?? 1) - 1) % PALETTE.components.length]
      );
    };
  };
  const sizes = ({ fields }: Layer, name: string, count: number): Float64Array => {
    const value = fieldNamed(fields, name);
    return new Float64Array(count).map((_, feature) => Number(value(feature)));
  };
  const [lineColour, nodeColour] = [lines, nodes].map(colourIn);
  const trunkKey = drawTrunks(sketch, lines);
  const kv = sizes(lines, "voltage_kv", lines.count);
  const drawn = Array.from(descending(sizes(lines, "capacity", lines.count)).subarray(0, MOST_MARKS)).filter(
    (line) => by === "phase" || kv[line] < HIGH_VOLTAGE_FROM_KV,
  );
  for (const colour of new Set(drawn.map(lineColour)))
    sketch.lines(
      drawn.filter((line) => lineColour(line) === colour).map(lines.coordinates),
      colour,
      lines.count > 2000 ? 0.7 : 1.2,
    );
  const size = sizes(nodes, summary.access ? "people" : "demand", demandCount);
  const order = descending(size);
  const scale = { ...placeScale(demandCount, extent(size)[1]), ...(!summary.access && { range: 1 }) };
  for (const node of order.subarray(0, MOST_MARKS))
    sketch.dot(x[node], y[node], placeRadius(scale, size[node]), nodeColour(node));
  const substationKey = [
    ...drawSources(sketch, outcome.problem.nodes),
    ...drawSubstations(sketch, layerCalled("substations")),
  ];
  drawNames(sketch, towns, outcome.problem.nodes, order);

  const { label, randomCosts } = summary.input;
  const notes = phrasesAmong([
    Math.max(lines.count, demandCount) > MOST_MARKS && message("chart.largestOnly", { count: MOST_MARKS }),
    label && message("assumed.notReal", { subject: message("assumed.demandPoints"), label: dataLabel(label) }),
    randomCosts && message("chart.randomCosts"),
    summary.access && message("chart.sizeByPeople"),
    hasCoasts ? message("chart.coasts") : towns && message("chart.towns"),
    summary.credits?.length ? creditLine(summary.credits) : null,
  ]);
  return sketch.finish(
    wording.say(by === "phase" ? "chart.phases" : "chart.plan"),
    [...keyOf(summary, by, wording), ...idleKey, ...trunkKey, ...substationKey, ...reinforcementKey],
    notes.map((note) => wording.text(note)),
    hasCoasts ? SEA : LAND,
  );
}

/** Regions shaded by their investment, in fifths by rank. Without outlines, their points take the shade. */
export function regionMap(
  { origin, inputs: { sites } }: PresentedOutcome,
  { regions, settings }: Summary,
  notes: readonly string[],
  wording: Wording,
  mostHeight?: number,
): string {
  const { say, number } = wording;
  const amount = settings.scenario ? "investment" : "demand";
  const values = new Map(regions?.map((region) => [region.name, region[amount] ?? 0]));
  const sorted = [...new Set(values.values())].sort((a, b) => a - b);
  const stepOf = (value: number): number => Math.floor(((sorted.indexOf(value) + 0.5) * SHADES.length) / sorted.length);
  const shades = new Map(Array.from(values, ([name, value]) => [name, SHADES[stepOf(value)]]));
  const { areas = null, ofSite = [] } = origin.regions ?? {};
  const corners = areas?.polygons.flatMap(([outer]) => outer);
  const [x, y] = corners
    ? [0, 1].map((axis) => Float64Array.from(corners, (corner) => corner[axis]))
    : [sites.x, sites.y];
  const sketch = new Sketch(boundsOf({ plane: sites.plane, x, y }), sites.plane, wording, { mostHeight });
  for (const [at, rings] of areas?.polygons.entries() ?? [])
    sketch.area(rings, shades.get(areas?.names?.[at] ?? "") ?? LAND, "#5d6570");
  const members = new Map<string, number[]>();
  const stride = Math.ceil(ofSite.length / MOST_MARKS);
  for (let site = 0; site < ofSite.length; site += stride) {
    const name = ofSite[site] || NO_REGION;
    if (!areas) sketch.dot(sites.x[site], sites.y[site], ofSite.length > 1000 ? 2 : 4, shades.get(name) ?? LAND);
    if (members.get(name)?.push(site) === undefined) members.set(name, [site]);
  }
  for (const [name, own] of members) {
    const [middleX, middleY] = [sites.x, sites.y].map(
      (axis) => own.map((site) => axis[site]).sort((a, b) => a - b)[own.length >> 1],
    );
    if (name !== NO_REGION) sketch.label(middleX, middleY, name);
  }
  const key = SHADES.flatMap((shade, step): MapKey => {
    const within = sorted.filter((value) => stepOf(value) === step);
    if (within.length === 0) return [];
    const [from, to] = extent(within);
    return [[compact(from) === compact(to) ? number(from, "compact") : say("chart.range", { from, to }), shade]];
  });
  return sketch.finish(
    settings.scenario
      ? say("chart.investmentByRegion", { currency: settings.scenario.currency })
      : say("chart.demandByRegion"),
    key,
    notes,
    "white",
  );
}
