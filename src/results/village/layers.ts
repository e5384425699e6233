// The poles, wires and buildings of designed settlements.

import { message } from "../../messages/message.ts";
import { inEnglish } from "../../messages/wording.ts";
import type { DesignedSettlement } from "../../village/designer.ts";
import type { Wire } from "../../village/quantities.ts";
import { integer, type Layer, real, text } from "../../write/layer.ts";
import { LAYOUT_COLOURS, PALETTE, wireColour } from "../../write/palette.ts";
import { byValue } from "../grid/styles.ts";
import { voltageColouring } from "../money/electrical.ts";
import type { VillageOutcome } from "./outcome.ts";

/** A pole, a wire or a building, with its settlement and the number of the poles before that settlement. */
interface Part {
  designed: DesignedSettlement;
  index: number;
  polesBefore: number;
}

export interface VillageLayers {
  poles: Layer;
  wires: Layer;
  buildings: Layer;
}

/** A line that turns by more degrees than this pulls its pole sideways, and needs a stay. */
const MOST_DEGREES_IN_LINE = 30;

function partsOf(
  settlements: readonly DesignedSettlement[],
  countOf: (designed: DesignedSettlement) => number,
): Part[] {
  let polesBefore = 0;
  return settlements.flatMap((designed) => {
    const parts = Array.from({ length: countOf(designed) }, (_, index) => ({ designed, index, polesBefore }));
    polesBefore += designed.layout.poles.length;
    return parts;
  });
}

/** For each pole, what its lines make of it. */
function poleTypesOf({ layout: { poles } }: DesignedSettlement): string[] {
  const bearings = poles.map((): number[] => []);
  for (const [pole, { up, position }] of poles.entries()) {
    if (up < 0) continue;
    const east = (poles[up].position[0] - position[0]) * Math.cos((position[1] * Math.PI) / 180);
    const degrees = (Math.atan2(east, poles[up].position[1] - position[1]) * 180) / Math.PI;
    bearings[pole].push(degrees);
    bearings[up].push(degrees + 180);
  }
  return bearings.map((own) => {
    if (own.length !== 2) return own.length < 2 ? "terminal" : "tee";
    return Math.abs((Math.abs(own[0] - own[1]) % 360) - 180) > MOST_DEGREES_IN_LINE ? "angle" : "intermediate";
  });
}

function poleLayer({ settlements }: VillageOutcome): Omit<Layer, "description"> {
  const parts = partsOf(settlements, ({ layout }) => layout.poles.length);
  const types = settlements.flatMap(poleTypesOf);
  const connections = new Int32Array(parts.length);
  const spanKm = new Float64Array(parts.length).fill(Number.NaN);
  for (const { designed, index, polesBefore } of partsOf(settlements, ({ wires }) => wires.length)) {
    const { kind, from, to, km } = designed.wires[index];
    if (kind === "drop") connections[polesBefore + from]++;
    else spanKm[polesBefore + to] = km;
  }
  const poleAt = (at: number) => parts[at].designed.layout.poles[parts[at].index];
  const transformersAt = (at: number): number =>
    poleAt(at).transformers + (parts[at].index === 0 ? parts[at].designed.layout.stepUps : 0);
  const equipmentAt = (at: number): string => {
    if (parts[at].index === 0 && parts[at].designed.plant) return "plant";
    return transformersAt(at) > 0 ? "transformer" : "";
  };
  return {
    name: "poles",
    geometry: "Point",
    plane: false,
    count: parts.length,
    coordinates: (at) => poleAt(at).position,
    fields: [
      integer("pole_id", message("village.pole"), (at) => at + 1),
      integer("settlement_id", message("village.settlement"), (at) => parts[at].designed.layout.settlement.id),
      text("equipment", message("village.equipment"), equipmentAt),
      integer("transformers", message("field.transformers"), transformersAt),
      text("type", message("village.poleType"), (at) => types[at]),
      integer("previous_pole", message("village.previousPole"), (at) =>
        poleAt(at).up < 0 ? null : parts[at].polesBefore + poleAt(at).up + 1,
      ),
      real("span_m", message("village.spanMetres"), (at) => 1000 * spanKm[at]),
      text("cable", message("village.cable"), (at) =>
        [poleAt(at).cable, poleAt(at).conductor].flatMap((type) => type?.name ?? []).join(" + "),
      ),
      integer("connections", message("village.connections"), (at) => connections[at]),
    ],
    style: {
      ...byValue("equipment", [
        ["", "Pole", LAYOUT_COLOURS.pole],
        ["transformer", "Transformer", LAYOUT_COLOURS.transformer],
        ["plant", "Plant", LAYOUT_COLOURS.plant],
      ]),
      classify: `coalesce("equipment", '')`,
      sizeMm: `if(coalesce("equipment", '') = '', 1.2, 4)`,
      drawOrder: `coalesce("equipment", '') != ''`,
    },
  };
}

function wireLayer({ settlements, scenario }: VillageOutcome): Omit<Layer, "description"> {
  const parts = partsOf(settlements, ({ wires }) => wires.length);
  const { cables, voltageKv } = scenario.settlement.layout;
  const wireAt = (at: number): Wire => parts[at].designed.wires[parts[at].index];
  const isDrop = (at: number): boolean => wireAt(at).kind === "drop";
  const endOf = (at: number) => {
    const { poles, settlement } = parts[at].designed.layout;
    return (isDrop(at) ? settlement.buildings : poles)[wireAt(at).to];
  };
  const used = new Set(parts.map((_, at) => wireAt(at).cable));
  const cableClasses = cables
    .filter(({ name }) => used.has(name))
    .map(({ name }) => ({ value: `cable ${name}`, label: name, colour: wireColour("line", name, voltageKv, cables) }));
  return {
    name: "wires",
    geometry: "LineString",
    plane: false,
    count: parts.length,
    coordinates: (at) => [...parts[at].designed.layout.poles[wireAt(at).from].position, ...endOf(at).position],
    fields: [
      integer("wire_id", message("village.wire"), (at) => at + 1),
      text("kind", message("field.kind"), (at) => (isDrop(at) ? "drop" : "line")),
      integer("from", message("village.fromPole"), (at) => parts[at].polesBefore + wireAt(at).from + 1),
      integer("to", message("village.toPoleOrBuilding"), (at) => {
        const end = endOf(at);
        return "id" in end ? end.id : parts[at].polesBefore + wireAt(at).to + 1;
      }),
      text("cable", message("village.cable"), (at) => wireAt(at).cable),
      real("voltage_kv", message("field.voltageKv"), (at) =>
        wireAt(at).kind === "mediumVoltage" ? scenario.electrical.voltageKv : voltageKv,
      ),
      real("length_m", message("field.metres"), (at) => 1000 * wireAt(at).km),
    ],
    style: {
      classify: `if("kind" = 'drop', 'drop', if("voltage_kv" > 1, 'medium', 'cable ' || "cable"))`,
      classes: [
        ...cableClasses,
        { value: "medium", label: inEnglish(message("village.mediumVoltage")), colour: LAYOUT_COLOURS.mediumVoltage },
        { value: "drop", label: inEnglish(message("village.serviceDrop")), colour: LAYOUT_COLOURS.drop },
      ],
      sizeMm: `if("kind" = 'drop', 0.2, if("voltage_kv" > 1, 1.4, 0.6))`,
      drawOrder: '-"voltage_kv"',
    },
  };
}

function buildingLayer({ settlements, scenario }: VillageOutcome): Omit<Layer, "description"> {
  const buildingOf = ({ designed, index }: Part) => designed.layout.settlement.buildings[index];
  const parts = partsOf(settlements, ({ layout }) => layout.poleOf.length).sort(
    (a, b) => buildingOf(a).id - buildingOf(b).id,
  );
  const poleOf = (at: number): number => parts[at].designed.layout.poleOf[parts[at].index];
  const supplyOf = (at: number): keyof typeof PALETTE.supply => {
    if (poleOf(at) >= 0) return parts[at].designed.layout.settlement.supply === "grid" ? "grid" : "mini-grid";
    return buildingOf(parts[at]).kWh > 0 ? "stand-alone" : "none";
  };
  const present = new Set(parts.map((_, at) => supplyOf(at)));
  return {
    name: "buildings",
    geometry: "Point",
    plane: false,
    count: parts.length,
    coordinates: (at) => buildingOf(parts[at]).position,
    fields: [
      integer("building_id", message("village.building"), (at) => buildingOf(parts[at]).id),
      text("name", message("field.name"), (at) => buildingOf(parts[at]).name),
      integer("settlement_id", message("village.settlement"), (at) => parts[at].designed.layout.settlement.id),
      text("use", message("village.use"), (at) => buildingOf(parts[at]).use.replace(/^tier\d$/, "household")),
      real("kwh", message("field.newUseKwhAYear"), (at) => buildingOf(parts[at]).kWh),
      text("supply", message("field.supply"), supplyOf),
      integer("pole_id", message("village.pole"), (at) =>
        poleOf(at) < 0 ? null : parts[at].polesBefore + poleOf(at) + 1,
      ),
      real(
        "voltage_pu",
        message("field.voltageAtThePeakPer"),
        (at) => parts[at].designed.layout.voltagePu[parts[at].index],
      ),
    ],
    style: {
      ...byValue(
        "supply",
        [...present].sort().map((supply) => [supply, supply, PALETTE.supply[supply]]),
      ),
      sizeMm: "1.4",
      shape: "square",
    },
    colourings: { voltage: voltageColouring({ maxDrop: scenario.settlement.layout.maxVoltageDrop }) },
  };
}

export function villageLayers(outcome: VillageOutcome): VillageLayers {
  const described = (layer: Omit<Layer, "description">, subject: string): Layer => ({
    ...layer,
    description: [subject, ...outcome.diagnostics.labels].join(" "),
  });
  return {
    poles: described(poleLayer(outcome), "The poles. The plant and each transformer stand at one."),
    wires: described(wireLayer(outcome), "Each span and each service drop."),
    buildings: described(buildingLayer(outcome), "The buildings, each at the end of its service drop."),
  };
}
