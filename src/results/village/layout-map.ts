// The layout as a picture, for the printed sheet.

import { groupBy, indices } from "../../base/arrays.ts";
import { type Bounds, boundsOf } from "../../geo/bounds.ts";
import type { Wording } from "../../messages/wording.ts";
import { fieldNamed, type Layer } from "../../write/layer.ts";
import { LAYOUT_COLOURS, PALETTE, wireColour } from "../../write/palette.ts";
import { type MapKey, Sketch } from "../../write/sketch.ts";
import type { VillageLayers } from "./layers.ts";
import type { VillageOutcome } from "./outcome.ts";

/** With more buildings than this, a page has no room for single poles and drops. */
const MOST_IN_DETAIL = 2500;
const MOST_DOTS = 15_000;

export function boundsOfLayers(layers: readonly Layer[]): Bounds {
  const positions = layers.flatMap((layer) => Array.from({ length: layer.count }, (_, at) => layer.coordinates(at)));
  const [x, y] = [0, 1].map((axis) => Float64Array.from(positions, (position) => position[axis]));
  return boundsOf({ plane: false, x, y });
}

function drawLand(sketch: Sketch, { inputs }: VillageOutcome): MapKey {
  const { avoid, roads } = inputs?.land ?? {};
  for (const rings of avoid?.polygons ?? []) sketch.area(rings, "#d5e8d4", "#5d9c6b");
  const courses = roads?.names.map((_, road) =>
    Array.from(roads.x.subarray(roads.starts[road], roads.starts[road + 1]), (x, at) => [
      x,
      roads.y[roads.starts[road] + at],
    ]).flat(),
  );
  if (courses) sketch.lines(courses, "#e3d5bf", 3);
  const { say } = sketch.wording;
  return [
    ...(avoid ? [[say("village.avoided"), "#d5e8d4"]] : []),
    ...(roads ? [[say("village.road"), "#e3d5bf", "line"]] : []),
  ] as MapKey;
}

function drawWires(sketch: Sketch, { scenario }: VillageOutcome, wires: Layer, isDetailed: boolean): MapKey {
  const [kind, cable, kv] = ["kind", "cable", "voltage_kv"].map((name) => fieldNamed(wires.fields, name));
  const { say } = sketch.wording;
  const rankOf = (wire: number): number => (kind(wire) === "drop" ? 0 : Number(kv(wire)) > 1 ? 1 : 2);
  const labelOf = (wire: number): string =>
    [say("village.serviceDrop"), say("village.mediumVoltage"), String(cable(wire))][rankOf(wire)];
  const drawn = indices(wires.count).filter((wire) => isDetailed || rankOf(wire) > 0);
  const groups = [...groupBy(drawn, labelOf)].sort(
    ([a, [first]], [b, [second]]) => rankOf(first) - rankOf(second) || a.localeCompare(b),
  );
  return groups.map(([label, own]) => {
    const [wire] = own;
    const colour = wireColour(
      String(kind(wire)),
      String(cable(wire)),
      Number(kv(wire)),
      scenario.settlement.layout.cables,
    );
    sketch.lines(own.map(wires.coordinates), colour, [0.6, 4, 1.7][rankOf(wire)] * (isDetailed ? 1 : 0.35));
    return [label, colour, "line"];
  });
}

export function layoutMap(
  outcome: VillageOutcome,
  { poles, wires, buildings }: VillageLayers,
  wording: Wording,
): string {
  const { say } = wording;
  const sketch = new Sketch(boundsOfLayers([buildings, poles]), false, wording, { leastDegrees: 0.001 });
  const isDetailed = buildings.count <= MOST_IN_DETAIL;
  const landKey = drawLand(sketch, outcome);
  for (const { outline } of isDetailed
    ? outcome.settlements.flatMap(({ layout }) => layout.settlement.buildings)
    : []) {
    if (!outline) continue;
    const ring = Array.from({ length: outline.length / 2 }, (_, at) => [outline[2 * at], outline[2 * at + 1]]);
    sketch.area([ring], LAYOUT_COLOURS.roof, "none");
  }
  const supply = fieldNamed(buildings.fields, "supply");
  const isAlone = (building: number): boolean => supply(building) === "stand-alone";
  for (let building = 0; building < buildings.count; building += Math.ceil(buildings.count / MOST_DOTS)) {
    const [x, y] = buildings.coordinates(building);
    if (isAlone(building)) sketch.dot(x, y, isDetailed ? 2.4 : 0.7, PALETTE.supply["stand-alone"]);
    else if (isDetailed) sketch.square(x, y, 3.4, LAYOUT_COLOURS.drop);
  }
  const wireKey = drawWires(sketch, outcome, wires, isDetailed);
  const equipment = fieldNamed(poles.fields, "equipment");
  const byEquipment = groupBy(indices(poles.count), (pole) => String(equipment(pole)));
  const poleKey = (["pole", "transformer", "plant"] as const).flatMap((name): MapKey => {
    const own = (name === "pole" ? isDetailed && byEquipment.get("") : byEquipment.get(name)) || [];
    for (const [x, y] of own.map(poles.coordinates)) {
      if (name === "pole") sketch.dot(x, y, 1.5, LAYOUT_COLOURS.pole);
      else sketch.square(x, y, (name === "plant" ? 11 : 8) * (isDetailed ? 1 : 0.45), LAYOUT_COLOURS[name]);
    }
    return own.length > 0 ? [[say(`village.${name}`), LAYOUT_COLOURS[name]]] : [];
  });
  const homeKey: MapKey = indices(buildings.count).some(isAlone)
    ? [[say("village.homeSystem"), PALETTE.supply["stand-alone"]]]
    : [];
  return sketch.finish(
    say("village.mapTitle"),
    [...poleKey.reverse(), ...wireKey, ...homeKey, ...landKey],
    [],
    "#fbfaf6",
  );
}
