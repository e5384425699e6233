import { descending, extent } from "../../base/arrays.ts";
import { compact, figure } from "../../base/text.ts";
import { boundsOf } from "../../geo/bounds.ts";
import type { Wording } from "../../language/wording.ts";
import { creditLine } from "../../messages/diagnostics.ts";
import type { Areas } from "../../read/data.ts";
import { fieldNamed, type Layer } from "../../write/layer.ts";
import { PALETTE, phaseColour, phaseLabel } from "../../write/palette.ts";
import { Sketch } from "../../write/sketch.ts";
import type { PresentedOutcome } from "../outcome.ts";
import { NO_REGION, REGION_AMOUNTS } from "../regions.ts";
import type { Summary } from "../summary.ts";

const [SEA, LAND, BORDER] = ["#dce8f0", "#fbfaf6", "#a9adb3"];
/** From little to much. */
const SHADES = ["#fde9c8", "#f8c27a", "#e8893a", "#bf4f1f", "#7a2412"];
const MOST_MARKS = 20_000;
const MOST_LABELS = 14;
/** Natural Earth's coasts are a kilometre or two out, which would put a town's villages in the sea. */
const LEAST_KM_FOR_COASTS = 120;

type Key = [label: string, colour: string][];

/** The plan, coloured by supply or by phase. `land` is the countries to draw it on. */
export function planMap(
  outcome: PresentedOutcome,
  summary: Summary,
  [nodes, lines, existing]: Layer[],
  land: Areas["polygons"],
  by: "supply" | "phase",
  { say, number }: Wording,
): string {
  const { plane, demandCount, spanKm, names, x, y } = outcome.problem.nodes;
  const sketch = new Sketch(
    boundsOf({ plane, x: x.subarray(0, demandCount), y: y.subarray(0, demandCount) }),
    plane,
    number,
  );
  const hasCoasts = !plane && spanKm >= LEAST_KM_FOR_COASTS;
  for (const rings of hasCoasts ? land : []) sketch.area(rings, LAND, BORDER);
  if (existing)
    sketch.lines(
      Array.from({ length: existing.count }, (_, line) => existing.coordinates(line)),
      PALETTE.existing,
      0.8,
      true,
    );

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
      if (hadPower(feature) && (by === "supply" || !connections(feature)))
        return by === "supply" ? PALETTE.served : PALETTE.supply.grid;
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
  const drawn = Array.from(descending(sizes(lines, "capacity", lines.count)).subarray(0, MOST_MARKS));
  for (const colour of new Set(drawn.map(lineColour)))
    sketch.lines(
      drawn.filter((line) => lineColour(line) === colour).map(lines.coordinates),
      colour,
      lines.count > 2000 ? 0.7 : 1.2,
    );
  const size = sizes(nodes, summary.access ? "people" : "demand", demandCount);
  const [largest, order] = [extent(size)[1] || 1, descending(size)];
  const least = demandCount > 3000 ? 0.8 : demandCount > 300 ? 1.2 : 2.2;
  for (const node of order.subarray(0, MOST_MARKS))
    sketch.dot(x[node], y[node], least + (summary.access ? 6 : 1) * Math.sqrt(size[node] / largest), nodeColour(node));
  for (const node of order.subarray(0, MOST_LABELS))
    if (/\p{L}/u.test(names?.[node] ?? "")) sketch.label(x[node], y[node], names?.[node] ?? "");

  const key: Key =
    by === "phase"
      ? [
          ...phases.map(({ year }, at): Key[number] => [phaseLabel(at + 1, year), phaseColour(at + 1, phases.length)]),
          ["In no phase", PALETTE.offNetwork],
        ]
      : summary.supply
        ? [
            ["Grid", PALETTE.supply.grid],
            ["Mini-grid", PALETTE.supply["mini-grid"]],
            ["Stand-alone", PALETTE.supply["stand-alone"]],
          ]
        : [["A colour for each network", PALETTE.components[0]]];
  if (summary.access?.servedBefore) key.push(["Has power", by === "supply" ? PALETTE.served : PALETTE.supply.grid]);
  if (summary.existing)
    key.push([`${summary.existing.input.label === null ? "Existing" : "Schematic"} grid (dashed)`, PALETTE.existing]);
  const notes = [
    ...(Math.max(lines.count, demandCount) > MOST_MARKS
      ? [`Only the ${figure(MOST_MARKS)} largest places and lines are drawn.`]
      : []),
    ...(summary.input.label ? [`The demand points are ${summary.input.label} data, not real.`] : []),
    ...(summary.input.randomCosts ? ["Production costs are random."] : []),
    ...(hasCoasts ? ["Coasts and borders: Natural Earth."] : []),
    ...(summary.credits?.length ? [creditLine(summary.credits)] : []),
  ];
  return sketch.finish(
    say(by === "phase" ? "What is built when" : "The plan"),
    key.map(([label, colour]) => [say(label), colour]),
    notes.map(say),
    hasCoasts ? SEA : LAND,
  );
}

/** Regions shaded by their investment, in fifths by rank. Without outlines, their points take the shade. */
export function regionMap(
  { origin, inputs: { sites } }: PresentedOutcome,
  { regions, settings }: Summary,
  notes: readonly string[],
  { say, number }: Pick<Wording, "say" | "number">,
): string {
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
  const sketch = new Sketch(boundsOf({ plane: sites.plane, x, y }), sites.plane, number);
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
  const key = SHADES.flatMap((shade, step): Key => {
    const within = sorted.filter((value) => stepOf(value) === step).map(compact);
    return within.length > 0
      ? [[within[0] === within.at(-1) ? number(within[0]) : say(`${within[0]} to ${within.at(-1)}`), shade]]
      : [];
  });
  return sketch.finish(
    say(`${REGION_AMOUNTS[amount]} by region${settings.scenario ? ` (${settings.scenario.currency})` : ""}`),
    key,
    notes,
    "white",
  );
}
