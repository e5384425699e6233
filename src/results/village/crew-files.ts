// What a line crew and a buyer take with them: the KML, the pole schedule and the priced bill of quantities.

import { type OutputFile, textFile } from "../../base/files.ts";
import type { Wording } from "../../messages/wording.ts";
import { inEnglish } from "../../messages/wording.ts";
import type { BillRow } from "../../model/model.ts";
import { csvFile, type Value } from "../../write/csv.ts";
import { kmlOf } from "../../write/kml.ts";
import { fieldNamed, type Layer } from "../../write/layer.ts";
import { LAYOUT_COLOURS, PALETTE, wireColour } from "../../write/palette.ts";
import type { VillageLayers } from "./layers.ts";
import { type VillageOutcome, villageNameOf } from "./outcome.ts";

export function poleSchedule(poles: Layer): Value[][] {
  const [id, ...others] = poles.fields;
  const rounded = (value: Value): Value => (typeof value === "number" ? Number(value.toFixed(1)) : value);
  return [
    [id.name, "longitude", "latitude", ...others.map(({ name }) => name)],
    ...Array.from({ length: poles.count }, (_, pole) => [
      id.value(pole),
      ...poles.coordinates(pole),
      ...others.map(({ value }) => rounded(value(pole))),
    ]),
  ];
}

export function rowsFile(name: string, rows: () => Value[][]): OutputFile {
  return csvFile(name, (write) => rows().forEach(write));
}

export function billFile(bill: readonly BillRow[], currency: string): OutputFile {
  const cents = (amount: number): number => Number(amount.toFixed(2));
  return rowsFile("bill-of-quantities.csv", () => [
    ["item", "quantity", "unit", "unit_price", "investment", "currency"],
    ...bill.map(({ item, quantity, unit, investment }) => [
      inEnglish(item),
      Number(quantity.toFixed(4)),
      unit,
      cents(investment / quantity),
      cents(investment),
      currency,
    ]),
  ]);
}

export function kmlFile(
  outcome: VillageOutcome,
  { poles, wires, buildings }: VillageLayers,
  { say }: Wording,
): OutputFile {
  const equipment = fieldNamed(poles.fields, "equipment");
  const [kind, cable, kv] = ["kind", "cable", "voltage_kv"].map((name) => fieldNamed(wires.fields, name));
  const [id, supply] = ["building_id", "supply"].map((name) => fieldNamed(buildings.fields, name));
  const { cables } = outcome.scenario.settlement.layout;
  return textFile("layout.kml", () =>
    kmlOf(villageNameOf(outcome), outcome.diagnostics.labels.join(" "), [
      {
        title: say("village.poles"),
        layer: poles,
        nameOf: (pole) => `P${pole + 1} ${equipment(pole)}`.trim(),
        markOf: (pole) =>
          equipment(pole) ? [LAYOUT_COLOURS[equipment(pole) as "plant" | "transformer"], 1.2] : ["#ffffff", 0.6],
      },
      {
        title: say("village.wires"),
        layer: wires,
        nameOf: (wire) => String(cable(wire) || say("village.serviceDrop")),
        markOf: (wire) => [
          wireColour(String(kind(wire)), String(cable(wire)), Number(kv(wire)), cables),
          kind(wire) === "drop" ? 1 : 3,
        ],
      },
      {
        title: say("village.buildings"),
        layer: buildings,
        nameOf: (building) => `B${id(building)}`,
        markOf: (building) => [PALETTE.supply[supply(building) as keyof typeof PALETTE.supply], 0.4],
      },
    ]),
  );
}
