// The layer of what is added to the existing grid.

import { groupBy } from "../../base/arrays.ts";
import { type ExistingNetwork, positionOfBus } from "../../existing/network.ts";
import { KM_A_DEGREE } from "../../geo/ground.ts";
import { message } from "../../messages/message.ts";
import type { GridBasis } from "../../reinforce/circuit.ts";
import type { ReinforcementItem, ReinforcementKind } from "../../reinforce/items.ts";
import { type Field, integer, type Layer, real, text } from "../../write/layer.ts";
import { REINFORCEMENT_COLOURS } from "../../write/palette.ts";
import { byValue } from "./styles.ts";

const KINDS: Record<ReinforcementKind, [name: keyof typeof REINFORCEMENT_COLOURS, label: string]> = {
  reconductoring: ["conductor", "Heavier conductor"],
  secondCircuit: ["circuit", "Further circuit"],
  regulator: ["regulator", "Voltage regulator"],
  addedTransformer: ["transformer", "Further transformer"],
};
/** A layer has one kind of geometry, so a regulator or a transformer is a stroke of this length. */
const STROKE_KM = 0.02;

/** Like work on the sections of one line that follow each other. */
interface Stretch extends ReinforcementItem {
  fromKm: number;
  toKm: number;
}

const isOnLine = ({ kind }: ReinforcementItem): boolean => kind === "reconductoring" || kind === "secondCircuit";

function stretchesOf({ network, feederOf }: GridBasis, items: readonly ReinforcementItem[]): Stretch[] {
  const { line, fromKm, toKm } = network;
  const placed = items.map((item) => ({
    ...item,
    fromKm: Math.min(fromKm[item.section], toKm[item.section]),
    toKm: Math.max(fromKm[item.section], toKm[item.section]),
  }));
  const alike = groupBy(placed, (item) =>
    isOnLine(item) ? `${line[item.section]} ${feederOf[item.section]} ${item.kind} ${item.conductor}` : item,
  );
  return [...alike.values()].flatMap((parts) => {
    const stretches: Stretch[] = [];
    for (const part of parts.sort((a, b) => a.fromKm - b.fromKm)) {
      const last = stretches.at(-1);
      if (last?.toKm === part.fromKm) Object.assign(last, { toKm: part.toKm, quantity: last.quantity + part.quantity });
      else stretches.push(part);
    }
    return stretches;
  });
}

function courseOf(network: ExistingNetwork, stretch: Stretch): number[] {
  const { measured, grid } = network.joined;
  if (isOnLine(stretch)) return measured.courseOf(network.line[stretch.section], stretch.fromKm, stretch.toKm);
  const [x, y] = positionOfBus(network, stretch.section);
  return [x, y, x, y + STROKE_KM / (grid.plane ? 1 : KM_A_DEGREE)];
}

/** `moreFields` take a section. */
export function reinforcementLayer(
  grid: GridBasis,
  items: readonly ReinforcementItem[],
  description: string,
  moreFields: Field[] = [],
): Layer {
  const { network, scenario } = grid;
  const stretches = stretchesOf(grid, items);
  const ofSection = [
    text(
      "substation",
      message("field.substation"),
      (section) => network.joined.substations.names[network.substation[section]],
    ),
    integer("existing_id", message("field.existingLine"), (section) => network.line[section] + 1 || null),
    real("voltage_kv", message("field.voltageKv"), (section) => network.kv[section]),
    ...moreFields,
  ];
  return {
    name: "reinforcement",
    geometry: "LineString",
    plane: network.joined.grid.plane,
    count: stretches.length,
    description,
    coordinates: (at) => courseOf(network, stretches[at]),
    fields: [
      integer("reinforcement_id", message("field.reinforcement"), (at) => at + 1),
      text("kind", message("field.kind"), (at) => KINDS[stretches[at].kind][0]),
      text("conductor", message("field.conductor"), (at) => stretches[at].conductor ?? ""),
      real("length_km", message("field.lengthKm"), (at) =>
        isOnLine(stretches[at]) ? stretches[at].quantity : Number.NaN,
      ),
      integer("units", message("field.units"), (at) => (isOnLine(stretches[at]) ? null : stretches[at].quantity)),
      real(
        "investment",
        message("field.investment", { currency: scenario.currency }),
        (at) => stretches[at].quantity * stretches[at].price,
      ),
      ...ofSection.map((field): Field => ({ ...field, value: (at) => field.value(stretches[at].section) })),
    ],
    style: {
      ...byValue(
        "kind",
        Object.values(KINDS).map(([name, label]) => [name, label, REINFORCEMENT_COLOURS[name]]),
      ),
      sizeMm: 'if("units" is null, 0.9, 2.6)',
      drawOrder: 'coalesce("units", 0)',
    },
  };
}
