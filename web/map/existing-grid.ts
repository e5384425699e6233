// How the existing grid's power flow is drawn, with its substations and its reinforcement.

import type { FeatureCollection } from "geojson";
import type { DrawnView, GridScale, LayerView } from "../../src/page/kit.ts";
import { GRID_SCALES, PALETTE, REINFORCEMENT_COLOURS, voltageLabel, voltageSteps } from "../../src/page/kit.ts";
import { said, t } from "../words/words.ts";
import { collection, column, toFeatures } from "./features.ts";
import type { Colouring, GridSource, Key, Symbology } from "./symbols.ts";

const NOTHING: LayerView = { fields: [], coordinates: [] };
type Kind = keyof typeof REINFORCEMENT_COLOURS;

export interface Scale {
  of(layer: LayerView): (index: number) => string;
  keys: Key[];
}

function voltageScale(maxDrop: number): GridScale {
  const steps = voltageSteps(maxDrop);
  return {
    field: "voltage_pu",
    steps: steps.toReversed(),
    colours: PALETTE.voltage.toReversed(),
    labelOf: (step) => voltageLabel(steps, steps.length - step),
  };
}

/** Null for a colouring that says nothing of the power flow. */
export function flowScale(colouring: Colouring, maxDrop: number): Scale | null {
  if (colouring !== "voltage" && colouring !== "headroom" && colouring !== "loading") return null;
  const { field, steps, colours, labelOf }: GridScale =
    colouring === "voltage" ? voltageScale(maxDrop) : GRID_SCALES[colouring];
  const keys = colours.map((colour, step): Key => ({ mark: "line", colour, size: 3, label: said(labelOf(step)) }));
  return {
    of(layer) {
      const values = column<number | null>(layer, field);
      return (index) => {
        const value = values[index] ?? null;
        return value === null ? PALETTE.offNetwork : colours[steps.filter((step) => value >= step).length];
      };
    },
    keys: colouring === "loading" ? keys : keys.toReversed(),
  };
}

interface GridParts {
  data: Record<GridSource, () => FeatureCollection>;
  /** Null where the lines are not coloured by their flow. */
  existing: (() => FeatureCollection) | null;
  entries: Symbology["entries"];
}

/** With `lastPhase`, what is built later is left out. */
export function gridPartsOf(
  view: DrawnView,
  scale: Scale | null,
  reinforcementTitle: string,
  lastPhase: number | null,
): GridParts {
  const { existing, buses = NOTHING, existingSubstations, reinforcement = NOTHING } = view;
  const [kinds, phases] = [column<Kind>(reinforcement, "kind"), column<number | null>(reinforcement, "phase")];
  const isEquipment = (kind: Kind): boolean => kind === "regulator" || kind === "transformer";
  const isLater = (at: number): boolean => lastPhase !== null && (phases[at] ?? Infinity) > lastPhase;
  const width = (existing?.coordinates.length ?? 0) > 5000 ? 1.6 : 2.6;
  const coloured = (layer: LayerView, size: number): FeatureCollection => {
    const colourOf = scale?.of(layer);
    return colourOf
      ? toFeatures(view, layer.coordinates, (at) => ({ colour: colourOf(at), size, isSolid: true }))
      : collection([]);
  };
  const keys = (Object.keys(REINFORCEMENT_COLOURS) as Kind[])
    .filter((kind) => kinds.includes(kind))
    .map(
      (kind): Key => ({
        mark: isEquipment(kind) ? "dot" : "line",
        colour: REINFORCEMENT_COLOURS[kind],
        size: 4,
        label: t(`reinforcement.${kind}`),
      }),
    );
  const courses = reinforcement.coordinates.map((flat, at) => (isEquipment(kinds[at]) ? flat.slice(0, 2) : flat));
  // The points of --sources are substations or plants, and must not look like places.
  const kindOfNode = column<string>(view.nodes, "kind");
  const hasPeople = column(view.nodes, "people").length > 0;
  const sources = view.nodes.coordinates.filter((_, node) => hasPeople && kindOfNode[node] === "source");
  const squares = [...(existingSubstations?.coordinates ?? []), ...sources];
  return {
    data: {
      buses: () => coloured(buses, 0.7 * width),
      existingSubstations: () => toFeatures(view, squares, () => ({ colour: PALETTE.existing, size: 3.5 })),
      reinforcement: () =>
        toFeatures(view, courses, (at) => ({
          colour: REINFORCEMENT_COLOURS[kinds[at]],
          size: isLater(at) ? 0 : kinds[at] === "transformer" ? 6 : isEquipment(kinds[at]) ? 4 : width + 3,
        })),
    },
    existing: existing && existingSubstations && scale ? () => coloured(existing, width) : null,
    entries: [
      ...(squares.length > 0
        ? [
            {
              layer: "existingSubstations" as const,
              title: t(existingSubstations ? "role.substations" : "role.sources"),
              keys: [{ mark: "square" as const, colour: PALETTE.existing, size: 4.5, label: "" }],
            },
          ]
        : []),
      ...(keys.length > 0 ? [{ layer: "reinforcement" as const, title: reinforcementTitle, keys }] : []),
    ],
  };
}

/** Of a grid with no plan on it. */
export function gridSymbology(view: DrawnView, colouring: Colouring, maxDrop: number): Symbology {
  const scale = flowScale(colouring, maxDrop);
  const { data, existing, entries } = gridPartsOf(view, scale, t("page.cureOfFaults"), null);
  return {
    data: { existing: existing ?? undefined, ...data },
    colourKeys: scale?.keys ?? [],
    entries: [
      {
        layer: "existing",
        title: t("page.existingGrid"),
        keys: [{ mark: "line", colour: PALETTE.offNetwork, size: 3, label: t("chart.notInTheFlow") }],
      },
      ...entries,
      ...(view.plane ? [] : [{ layer: "towns" as const, title: t("page.townNames"), keys: [] }]),
    ],
  };
}
