// How high-voltage lines and substations are drawn, whatever the rest is coloured by.

import type { FeatureCollection } from "geojson";
import type { MapView } from "../../src/page/kit.ts";
import { HIGH_VOLTAGE_FROM_KV, PALETTE } from "../../src/page/kit.ts";
import { t } from "../words/words.ts";
import { column, toFeatures } from "./features.ts";
import type { Key } from "./symbols.ts";

const TRUNK_WIDTH = 4.5;

export interface Backbone {
  isTrunk(line: number): boolean;
  /** The width of the rim beneath a trunk. */
  trunkWidth(line: number): number;
  substations(): FeatureCollection;
  keys: Key[];
}

/** With `lastPhase`, what is built later is left out. */
export function backboneOf(view: MapView, isSmallMap: boolean, lastPhase: number | null): Backbone {
  const { lines, substations = { fields: [], coordinates: [] } } = view;
  const kv = column(lines, "voltage_kv");
  const circuits = column(lines, "circuits");
  const phase = column<number | null>(substations, "phase");
  const isTrunk = (line: number): boolean => kv[line] >= HIGH_VOLTAGE_FROM_KV;
  const scale = isSmallMap ? 0.7 : 1;
  const radius = scale * (substations.coordinates.length > 100 ? 2.5 : 3.5);
  const voltages = [...new Set(kv.filter((_, line) => isTrunk(line)))].sort((a, b) => a - b);
  const keys: Key[] = [];
  if (voltages.length > 0)
    keys.push({
      mark: "line",
      colour: PALETTE.highVoltage,
      size: TRUNK_WIDTH,
      label: t("page.highVoltageLine", { voltages: voltages.join(", ") }),
    });
  if (substations.coordinates.length > 0)
    keys.push({ mark: "square", colour: PALETTE.highVoltage, size: 4.5, label: t("page.substation") });
  return {
    isTrunk,
    trunkWidth: (line) => (isTrunk(line) ? scale * (TRUNK_WIDTH + 2 * Math.min(2, (circuits[line] ?? 1) - 1)) : 0),
    substations: () =>
      toFeatures(view, substations.coordinates, (at) => ({
        colour: PALETTE.highVoltage,
        size: lastPhase !== null && (phase[at] ?? Infinity) > lastPhase ? 0 : radius,
      })),
    keys,
  };
}
