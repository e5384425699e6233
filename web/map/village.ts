// How a village's layout is drawn, and the handle by which its plant is dragged.

import { effect } from "@preact/signals";
import type { Feature } from "geojson";
import { type Map as MapLibre, Marker } from "maplibre-gl";
import type { LayerView, VillageView } from "../../src/page/kit.ts";
import { LAYOUT_COLOURS, PALETTE, wireColour } from "../../src/page/kit.ts";
import { html } from "../dom.ts";
import { designVillage, shownVillage } from "../state/village.ts";
import { labelOfSupply } from "../words/labels.ts";
import { t } from "../words/words.ts";
import { flowScale } from "./existing-grid.ts";
import { collection, column, coordinatesAt, positionsOf, toFeatures } from "./features.ts";
import { landPartsOf } from "./land.ts";
import type { Colouring, Key, Symbology } from "./symbols.ts";

const NOTHING: LayerView = { fields: [], coordinates: [] };
type Supply = keyof typeof PALETTE.supply;

export function villageSymbology(view: VillageView, colouring: Colouring): Symbology {
  const { poles = NOTHING, wires = NOTHING, buildings = NOTHING } = view;
  const { cables = [], maxVoltageDrop = 0.07 } = view.summary.settings.scenario.settlement?.layout ?? {};
  const [kind, cable, kv] = [
    column<string>(wires, "kind"),
    column<string>(wires, "cable"),
    column(wires, "voltage_kv"),
  ];
  const [equipment, supply] = [
    column<"" | "plant" | "transformer">(poles, "equipment"),
    column<Supply>(buildings, "supply"),
  ];
  const wireKey = (wire: number): Key => ({
    mark: "line",
    colour: wireColour(kind[wire], cable[wire], kv[wire], cables),
    size: kind[wire] === "drop" ? 1 : kv[wire] > 1 ? 6 : 2.6,
    label: kind[wire] === "drop" ? t("village.serviceDrop") : kv[wire] > 1 ? t("village.mediumVoltage") : cable[wire],
  });
  const poleKey = (name: "" | "plant" | "transformer"): Key => ({
    mark: "dot",
    colour: LAYOUT_COLOURS[name || "pole"],
    size: name ? 7 : 2.4,
    label: t(`village.${name || "pole"}`),
  });
  const oneOfEach = [...new Map(kind.map((own, wire) => [own + cable[wire], wire])).values()].map(wireKey);
  const byVoltage = flowScale(colouring, maxVoltageDrop);
  const buildingColour = byVoltage?.of(buildings) ?? ((building: number): string => PALETTE.supply[supply[building]]);
  const land = landPartsOf(view);
  const roofs = view.roofs.map(
    (ring): Feature => ({
      type: "Feature",
      properties: {},
      geometry: { type: "Polygon", coordinates: [positionsOf(view, ring)] },
    }),
  );
  const styleOf = ({ colour, size }: Key): Feature["properties"] => ({ colour, size, isSolid: true });
  return {
    data: {
      surroundings: land.features,
      roofs: () => collection(roofs),
      wires: () => toFeatures(view, wires.coordinates, (wire) => styleOf(wireKey(wire))),
      buildings: () =>
        toFeatures(view, buildings.coordinates, (building) => ({ colour: buildingColour(building), size: 2.8 })),
      poles: () => toFeatures(view, poles.coordinates, (pole) => styleOf(poleKey(equipment[pole]))),
    },
    colourKeys:
      byVoltage?.keys.map((key): Key => ({ ...key, mark: "dot" })) ??
      [...new Set(supply)].map(
        (each): Key => ({ mark: "dot", colour: PALETTE.supply[each], size: 4, label: labelOfSupply(each) }),
      ),
    entries: [
      { layer: "poles", title: t("village.poles"), keys: [...new Set(equipment)].map(poleKey) },
      {
        layer: "wires",
        title: t("village.wires"),
        keys: [...new Map(oneOfEach.map((key) => [key.label, key])).values()].sort((a, b) =>
          a.label.localeCompare(b.label),
        ),
      },
      { layer: "buildings", title: t("village.buildings"), keys: [] },
      ...land.entries,
    ],
  };
}

export function followPlant(map: MapLibre): void {
  const handle = html("div", { class: "plant-handle" });
  const marker = new Marker({ element: handle, draggable: true });
  marker.on("dragend", () => {
    const { view, request } = shownVillage.value ?? {};
    if (!view || !request) return;
    const [lon, lat] = coordinatesAt(view, marker.getLngLat().toArray());
    designVillage({ ...request, plantAt: [lon, lat] });
  });
  effect(() => {
    const { view, request } = shownVillage.value ?? {};
    const site = view?.summary.settlements.length === 1 ? view.poles?.coordinates[0] : undefined;
    handle.title = t("page.dragThePlant");
    if (view && request && site) marker.setLngLat(positionsOf(view, site)[0] as [number, number]).addTo(map);
    else marker.remove();
  });
}
