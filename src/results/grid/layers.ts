// The existing grid's lines, buses and substations, with their power flow and headroom.

import { extent, gather, indicesWhere } from "../../base/arrays.ts";
import { LINE_STATE } from "../../existing/join.ts";
import { type ExistingNetwork, positionOfBus } from "../../existing/network.ts";
import { message } from "../../messages/message.ts";
import { headroomOf } from "../../reinforce/state.ts";
import { type Field, integer, type Layer, real, text } from "../../write/layer.ts";
import { PALETTE } from "../../write/palette.ts";
import { voltageColouring } from "../money/electrical.ts";
import { substationFigures, substationsInUse } from "./figures.ts";
import { guessesLayer } from "./guesses.ts";
import type { GridReport } from "./report.ts";
import { byValue, gridColouring } from "./styles.ts";

type Headroom = ReturnType<typeof headroomOf>;

/** What the power flow adds to the layer of existing lines. */
export type ExistingLinesPart = Required<Pick<Layer, "fields" | "style" | "colourings">>;

const STATES: Record<keyof typeof LINE_STATE, string> = {
  fed: "fed",
  unfed: "unfed",
  open: "open",
  repeated: "repeated",
  idle: "idle",
  otherVoltage: "other",
};

function existingLines({ grid, state }: GridReport, headroom: Headroom): ExistingLinesPart {
  const { network, scenario } = grid;
  const { joined, figures } = network;
  const isFed = (line: number): boolean => joined.state[joined.original[line]] === LINE_STATE.fed;
  const loading = new Float64Array(joined.state.length);
  const lossKw = new Float64Array(joined.state.length);
  for (const [section, line] of network.line.entries()) {
    if (line < 0) continue;
    loading[line] = Math.max(loading[line], state.loading[section]);
    lossKw[line] += state.lossKw[section];
  }
  const ofFed =
    (value: (line: number) => number) =>
    (line: number): number =>
      isFed(line) ? value(joined.original[line]) : Number.NaN;
  const leastAlong = (values: Float64Array): ((line: number) => number) =>
    ofFed(
      (line) =>
        extent(
          network
            .sectionsAlong(line)
            .map((section) => values[section])
            .filter((value) => !Number.isNaN(value)),
        )[0],
    );
  const substationOf = (line: number): string =>
    isFed(line) ? joined.substations.names[network.substation[network.sectionsAlong(joined.original[line])[0]]] : "";
  return {
    fields: [
      text("state", message("field.state"), (line) => Object.values(STATES)[joined.state[line]]),
      text("substation", message("field.substation"), substationOf),
      text("feeder", message("field.feeder"), (line) => joined.grid.details?.feeder[line] ?? ""),
      real("voltage_kv", message("field.voltageKv"), (line) => joined.kv[line]),
      text("conductor", message("field.conductor"), (line) => (isFed(line) ? figures[line].name : "")),
      text("figures", message("field.figuresFrom"), (line) => (isFed(line) ? figures[line].basis : "")),
      real(
        "r_ohm_per_km",
        message("field.resistancePerKm"),
        ofFed((line) => figures[line].rOhmPerKm),
      ),
      real(
        "x_ohm_per_km",
        message("field.reactancePerKm"),
        ofFed((line) => figures[line].xOhmPerKm),
      ),
      real(
        "amperes",
        message("field.amperes"),
        ofFed((line) => figures[line].amperes),
      ),
      real(
        "loading",
        message("field.currentOverItsRating"),
        ofFed((line) => loading[line]),
      ),
      real("loss_kw", message("field.lossAtThePeakKw"), (line) =>
        joined.state[line] === LINE_STATE.fed ? lossKw[line] : Number.NaN,
      ),
      real("voltage_pu", message("field.lowestVoltage"), leastAlong(state.unregulatedPu)),
      real("headroom_kw", message("field.leastHeadroom"), (line) => 1000 * leastAlong(headroom.mw)(line)),
    ],
    style: { ...gridColouring("headroom"), sizeMm: "0.5" },
    colourings: {
      voltage: voltageColouring(scenario.electrical),
      loading: gridColouring("loading"),
      guesses: {
        ...byValue("state", [
          ["columns", "Figures from its columns", PALETTE.voltage[0]],
          ["name", "Figures from its conductor's name", PALETTE.voltage[1]],
          ["assumed", "Figures assumed", PALETTE.voltage[2]],
          [STATES.unfed, "No supply", PALETTE.voltage[4]],
          ["rest", "Open, idle, repeated or not medium voltage", PALETTE.existingUnmatched],
        ]),
        classify: `if("state" = 'fed', "figures", if("state" = '${STATES.unfed}', "state", 'rest'))`,
      },
    },
  };
}

function pointLayer(
  network: ExistingNetwork,
  sections: Int32Array,
  fields: Field[],
): Pick<Layer, "geometry" | "plane" | "count" | "coordinates" | "fields"> {
  return {
    geometry: "Point",
    plane: network.joined.grid.plane,
    count: sections.length,
    coordinates: (at) => positionOfBus(network, sections[at]),
    fields,
  };
}

function busLayer({ grid, state }: GridReport, headroom: Headroom, shown: Int32Array): Layer {
  const { network, scenario } = grid;
  const children = new Int32Array(network.count);
  for (const above of network.up) if (above >= 0) children[above]++;
  const kindOf = (section: number): string => {
    if (network.line[section] < 0) return "substation";
    return network.mw[section] > 0 ? "load" : (["end", "line"][children[section]] ?? "junction");
  };
  const fields = [
    integer("bus_id", message("field.bus"), (at) => at + 1),
    text("kind", message("field.kind"), (at) => kindOf(shown[at])),
    text(
      "substation",
      message("field.substation"),
      (at) => network.joined.substations.names[network.substation[shown[at]]],
    ),
    integer("existing_id", message("field.existingLine"), (at) => network.line[shown[at]] + 1 || null),
    real("voltage_kv", message("field.voltageKv"), (at) => network.kv[shown[at]]),
    real("load_kw", message("field.presentLoad"), (at) => 1000 * network.mw[shown[at]]),
    real("loading", message("field.currentOverItsRating"), (at) => state.loading[shown[at]]),
    real("voltage_pu", message("field.voltageAtThePeakPer"), (at) => state.voltagePu[shown[at]]),
    real("headroom_kw", message("field.headroom"), (at) => 1000 * headroom.mw[shown[at]]),
    text("limit", message("field.limit"), (at) => headroom.limit[shown[at]] ?? ""),
  ];
  return {
    ...pointLayer(network, shown, fields),
    name: "buses",
    description: "Points of the existing grid, with the further load that each could take alone.",
    style: {
      ...gridColouring("headroom"),
      sizeMm: `if("kind" = 'substation', 2.4, 0.9)`,
      rimmed: `"kind" = 'substation'`,
    },
    colourings: { voltage: voltageColouring(scenario.electrical) },
  };
}

function substationLayer(report: GridReport, headroom: Headroom): Layer {
  const { network } = report.grid;
  const inUse = substationsInUse(network);
  const sections = Int32Array.from(gather(network.transformer, inUse));
  const figures = substationFigures(report);
  const fields = [
    integer("substation_id", message("field.substation"), (at) => inUse[at] + 1),
    text("name", message("field.name"), (at) => figures[at].name),
    text(
      "fed_from",
      message("field.fedFrom"),
      (at) => network.joined.substations.names[network.substation[network.up[sections[at]]]] ?? "",
    ),
    real("mva", message("field.ratingMva"), (at) => figures[at].mva),
    text("figures", message("field.figuresFrom"), (at) => (figures[at].isRatingAssumed ? "assumed" : "columns")),
    real("setpoint_pu", message("field.lowerBusbarVoltage"), (at) => network.setpointPu[inUse[at]]),
    real("peak_kw", message("field.peakKw"), (at) => figures[at].peakKw),
    real("new_kw", message("field.newPeakKw"), (at) => figures[at].newKw),
    real("loading", message("field.loadOverRating"), (at) => figures[at].loading),
    real("headroom_kw", message("field.headroom"), (at) => 1000 * headroom.mw[sections[at]]),
  ];
  return {
    ...pointLayer(network, sections, fields),
    name: "existing-substations",
    description: "The existing substations, with their load.",
    style: { ...gridColouring("loading"), sizeMm: "2.6", rimmed: "true", shape: "square" },
  };
}

export function gridLayers(report: GridReport): { existing: ExistingLinesPart; others: Layer[] } {
  const { grid, additions, built, state } = report;
  const isShown = grid.network.isForTap.map((isForTap, at) => Number(!isForTap || built.regulators[at] > 0));
  for (const { section } of additions) isShown[section] = 1;
  const headroom = headroomOf(grid, additions, built, state, (section) => isShown[section] === 1);
  const shown = indicesWhere(isShown.length, (section) => isShown[section] === 1);
  return {
    existing: existingLines(report, headroom),
    others: [busLayer(report, headroom, shown), substationLayer(report, headroom), guessesLayer(grid.network)],
  };
}
