import type { PlanFigures } from "../../src/page/kit.ts";
import {
  dataLabel,
  fineness,
  isRaster,
  type LayerView,
  type MapView,
  PALETTE,
  phaseColour,
  phaseLabel,
  placeRadius,
  placeScale,
} from "../../src/page/kit.ts";
import { lineChanges } from "../state/changes.ts";
import { labelOfSupply } from "../words/labels.ts";
import { brief, said, t } from "../words/words.ts";
import { backboneOf } from "./backbone.ts";
import { flowScale, gridPartsOf } from "./existing-grid.ts";
import { column, largest, toDots, toFeatures } from "./features.ts";
import { landPartsOf } from "./land.ts";

import type { Colouring, Key, Symbology } from "./symbols.ts";

export const POINT_COLOUR = "#6b665c";
const KEPT = "#9aa1ab";
const NEW = "#009e73";
const GONE = "#a8123e";
const INK = "#4a5563";
/** MapLibre fades a circle's last pixel, so one of a smaller radius all but vanishes. */
const SMALLEST_DOT = 1.1;
/** Beneath its square, so that it can be clicked. */
const SOURCE_DOT = 2;
/** Shares of all demand, lost in one outage, at which the colour steps up. */
const CRITICAL = [0.0001, 0.001, 0.01, 0.05];

const key = (mark: Key["mark"], colour: string, size: number, label: string): Key => ({ mark, colour, size, label });

/** What demand, flows and capacities are counted in. */
export function demandUnit({ flowUnit, input }: PlanFigures): string {
  if (flowUnit)
    return flowUnit === "kWh" ? t("page.kwhAYear") : t(flowUnit === "points" ? "word.points" : `unit.${flowUnit}`);
  return input.used.demand ?? (isRaster(input) ? t("page.peopleText") : t("page.points"));
}

/** Round values that span the data. */
function samples(values: number[]): number[] {
  const top = largest(values);
  const unit = 10 ** Math.floor(Math.log10(top));
  const round = unit * (top >= 5 * unit ? 5 : top >= 2 * unit ? 2 : 1);
  const least = values.reduce((min, value) => (value > 0 ? Math.min(min, value) : min), Infinity);
  return [round / 100, round / 10, round].filter((value) => least < Infinity && (value >= least || value === round));
}

export function maxDropOf({ settings }: { settings: Pick<PlanFigures["settings"], "scenario"> }): number {
  return settings.scenario?.electrical?.maxDrop ?? 0.1;
}

function colours(
  view: MapView,
  colouring: Colouring,
  isNew: boolean[],
): { of(layer: LayerView): (index: number) => string; keys: Key[] } {
  const by =
    <Value>(name: string, colourOf: (value: Value) => string) =>
    (layer: LayerView) => {
      const values = column<Value>(layer, name);
      return (index: number): string => colourOf(values[index]);
    };
  if (colouring === "changes") {
    const keys = [
      key("line", NEW, 3, t("page.new")),
      key("dashes", GONE, 2, t("page.gone")),
      key("line", KEPT, 3, t("page.inBoth")),
    ];
    const places = view.summary.supply ? colours(view, "supply", []) : { of: () => () => INK, keys: [] };
    return {
      of: (layer) => (layer === view.lines ? (index) => (isNew[index] ? NEW : KEPT) : places.of(layer)),
      keys: [...keys, ...places.keys],
    };
  }
  if (colouring === "supply") {
    const keys = Object.entries(PALETTE.supply)
      .slice(0, 3)
      .map(([kind, colour]) => key("dot", colour, 4.5, labelOfSupply(kind)));
    const colourOf = (layer: LayerView): ((index: number) => string) => {
      const [kinds, hadPower] = [column<keyof typeof PALETTE.supply>(layer, "supply"), column(layer, "served_before")];
      return (index) => (hadPower[index] > 0 ? PALETTE.served : PALETTE.supply[kinds[index]]);
    };
    return {
      of: colourOf,
      keys: view.summary.access?.servedBefore ? [key("dot", PALETTE.served, 4.5, t("page.hasPower")), ...keys] : keys,
    };
  }
  if (colouring === "phase") {
    const phases = view.summary.phases ?? [];
    return {
      of(layer) {
        const [phase, hadPower, connections] = ["phase", "served_before", "new_connections"].map((name) =>
          column(layer, name),
        );
        return (index) =>
          phase[index] && !(hadPower[index] > 0 && connections[index] === 0)
            ? phaseColour(phase[index], phases.length)
            : hadPower[index] > 0
              ? PALETTE.served
              : PALETTE.offNetwork;
      },
      keys: [
        ...phases.map(({ year }, at) => key("dot", phaseColour(at + 1, phases.length), 4.5, phaseLabel(at + 1, year))),
        key("dot", PALETTE.offNetwork, 4.5, t("page.inNone")),
        ...(view.summary.access?.servedBefore ? [key("dot", PALETTE.served, 4.5, t("page.hasPower"))] : []),
      ],
    };
  }
  const byFlow = flowScale(colouring, maxDropOf(view.summary));
  if (byFlow) return byFlow;
  if (colouring === "criticality") {
    const { supply, input } = view.summary;
    const totalDemand = supply
      ? Object.values(supply).reduce((total, kind) => total + kind.demand, 0)
      : input.totalDemand;
    const keys = PALETTE.ramp.map((colour, step) =>
      key(
        "line",
        colour,
        3,
        step === 0 ? t("page.nextToNone") : t("chart.atLeast", { percent: 100 * CRITICAL[step - 1] }),
      ),
    );
    return {
      of: by<number>(
        "unserved_if_lost",
        (lost) => PALETTE.ramp[CRITICAL.filter((share) => lost > share * totalDemand).length],
      ),
      keys,
    };
  }
  const { components } = PALETTE;
  return {
    of: by<number | null>("component", (number) => (number ? components[(number - 1) % components.length] : KEPT)),
    keys: components.map((colour) => key("dot", colour, 4, "")),
  };
}

export function symbologyOf(
  view: MapView,
  colouring: Colouring,
  pinned: MapView | null,
  isSmallMap: boolean,
  lastPhase: number | null,
): Symbology {
  const { nodes, lines, existing, summary } = view;
  const { isNew, gone } = colouring === "changes" && pinned ? lineChanges(pinned, view) : { isNew: [], gone: [] };
  const { of, keys: colourKeys } = colours(view, colouring, isNew);
  const [production, spare, supply, kind] = [
    column(nodes, "production"),
    column(nodes, "spare_capacity"),
    column<string>(nodes, "supply"),
    column<string>(nodes, "kind"),
  ];
  const [capacity, flow] = [column(lines, "capacity"), column(lines, "flow")];
  const [people, hadPower] = [column(nodes, "people"), column(nodes, "served_before")];
  // Taps, places with power and household systems supply too, but are no plants.
  const isPlant = (node: number): boolean =>
    kind[node] === "source" ||
    (production[node] + spare[node] > 0 &&
      kind[node] !== "tap" &&
      supply[node] !== "stand-alone" &&
      !(hadPower[node] > 0));
  // Where places have people, those alone give their size, and a plant shows only by its rim.
  const hasPeople = people.length > 0;
  const outputs = production.map((output, node) => (isPlant(node) && !hasPeople ? output : 0));
  const backbone = backboneOf(view, isSmallMap, lastPhase);
  const feederCapacity = capacity.filter((_, line) => !backbone.isTrunk(line));
  const [widest, biggest] = [largest(feederCapacity), largest(outputs)];
  // Beside trunks, no feeder may look like one.
  const mostWidth = feederCapacity.length < capacity.length ? 2 : 5;
  const scale = Math.min(isSmallMap ? 0.55 : 1, fineness(summary.nodes));
  const plantScale = Math.min(scale, fineness(60 * outputs.filter(Boolean).length));
  // Sizes follow the square root, so that small values stay visible beside large ones.
  const lineWidth = (value: number): number =>
    scale * ((summary.supply ? 1.2 : 0.7) + mostWidth * Math.sqrt(value / widest));
  const plantRadius = (value: number): number => 1 + plantScale * (2 + 8 * Math.sqrt(value / biggest));
  const dotRadius = Math.max(SMALLEST_DOT, scale * (summary.supply ? 2 : 1.4));
  const byPeople = placeScale(summary.nodes, largest(people));
  const radiusFor = (count: number): number =>
    Math.max(SMALLEST_DOT, (isSmallMap ? 0.7 : 1) * placeRadius(byPeople, count));
  const nodeRadius = (node: number): number => {
    if (kind[node] === "tap" || kind[node] === "junction") return 1;
    if (hasPeople) return kind[node] === "source" ? SOURCE_DOT : radiusFor(people[node]);
    return isPlant(node)
      ? plantRadius(production[node])
      : Math.max(SMALLEST_DOT, dotRadius * (supply[node] === "stand-alone" ? 0.55 : 1));
  };
  const matched = existing ? column(existing, "matched_share") : [];
  const inService = existing ? column(existing, "in_service") : [];
  const labelled = (subject: string, label: string | null | undefined): string =>
    label ? `${subject} (${said(dataLabel(label))})` : subject;
  const [lineColour, nodeColour] = [of(lines), of(nodes)];
  const [isLaterLine, isLaterNode] = [lines, nodes].map((layer) => {
    const phase = column<number | null>(layer, "phase");
    return (index: number): boolean => lastPhase !== null && (phase[index] ?? Infinity) > lastPhase;
  });
  const land = landPartsOf(view);
  const isTapped = summary.settings.extend;
  const existingColour = (line: number): string => {
    if (inService[line] === 0) return PALETTE.idle;
    // Where the plan builds on the grid, whether it runs beside it is beside the point.
    return isTapped || matched[line] >= 0.5 ? PALETTE.existing : PALETTE.existingUnmatched;
  };
  const existingKeys = isTapped
    ? [key("dashes", PALETTE.existing, 2, "")]
    : [
        key("dashes", PALETTE.existing, 2, t("page.planAgrees")),
        key("dashes", PALETTE.existingUnmatched, 2, t("page.planDoesNot")),
      ];
  if (inService.includes(0)) existingKeys.push(key("dashes", PALETTE.idle, 2, t("valueOf.state.idle")));
  const grid = gridPartsOf(view, flowScale(colouring, maxDropOf(summary)), t("field.reinforcement"), lastPhase);

  return {
    data: {
      surroundings: land.features,
      lines: () =>
        toFeatures(view, lines.coordinates, (line) => ({
          colour: colouring === "supply" && backbone.isTrunk(line) ? PALETTE.highVoltage : lineColour(line),
          size: isLaterLine(line) ? 0 : backbone.trunkWidth(line) / 2 || lineWidth(capacity[line]),
          rim: isLaterLine(line) ? 0 : backbone.trunkWidth(line),
          reserve: flow[line] === 0,
        })),
      nodes: () =>
        toFeatures(view, nodes.coordinates, (node) => ({
          colour: isLaterNode(node) && !(hadPower[node] > 0) ? PALETTE.offNetwork : nodeColour(node),
          produces: isPlant(node),
          size: nodeRadius(node),
          isSizedByOutput: !hasPeople,
        })),
      substations: backbone.substations,
      gone: () => toFeatures(view, gone, () => ({ colour: GONE, size: 1.4 })),
      existing:
        grid.existing ??
        (() => toFeatures(view, existing?.coordinates ?? [], (line) => ({ colour: existingColour(line), size: 1.8 }))),
      ...grid.data,
      points: () => toDots(view, view.points, Math.max(SMALLEST_DOT, 1.2 * scale)),
    },
    colourKeys,
    entries: [
      {
        layer: "lines",
        title: t("page.plannedLinesByCapacity", { demandUnit: demandUnit(summary) }),
        keys: [
          ...samples(feederCapacity).map((value) => key("line", INK, lineWidth(value), brief(value))),
          ...(flow.includes(0) ? [key("dashes", INK, 1.2, t("page.reserve"))] : []),
        ],
      },
      ...(backbone.keys.length > 0
        ? [{ layer: "backbone" as const, title: t("page.highVoltage"), keys: backbone.keys }]
        : []),
      {
        layer: "producers",
        title: t("page.producersByOutput", { demandUnit: demandUnit(summary) }),
        keys: samples(outputs).map((value) => key("dot", INK, plantRadius(value), brief(value))),
      },
      hasPeople
        ? {
            layer: "nodes",
            title: t("page.placesByPeople"),
            keys: samples(people).map((value) => key("dot", INK, radiusFor(value), brief(value))),
          }
        : { layer: "nodes", title: t("page.demandNodes"), keys: [key("dot", INK, dotRadius + 0.4, "")] },
      {
        layer: "points",
        title: labelled(t("page.inputPoints"), summary.input.label),
        keys: [key("dot", POINT_COLOUR, 1.3, "")],
      },
      ...(summary.existing
        ? [
            {
              layer: "existing" as const,
              title: labelled(t("page.existingGrid"), summary.existing.input.label),
              keys: existingKeys,
            },
          ]
        : []),
      ...grid.entries,
      ...land.entries,
      ...(view.plane ? [] : [{ layer: "towns" as const, title: t("page.townNames"), keys: [] }]),
    ],
  };
}
