import { extent, gather, indicesWhere, sum } from "../../base/arrays.ts";
import { compact, counted, figure, percent } from "../../base/text.ts";
import type { MoneySolution } from "../../design/design.ts";
import { isLimited } from "../../design/existing.ts";
import type { NetworkFeeder } from "../../design/feeders.ts";
import { violationsOf } from "../../design/operation.ts";
import type { MoneyProblem } from "../../design/problem.ts";
import { totalsByItem } from "../../design/register.ts";
import { NODE, trueKmOf } from "../../graph/graph.ts";
import type { Diagnostics } from "../../messages/diagnostics.ts";
import { message, series } from "../../messages/message.ts";
import { inEnglish } from "../../messages/wording.ts";
import type { Presentation, SummaryRow, VerifiedPlan } from "../../model/model.ts";
import { suppliesGrid } from "../../model/problem.ts";
import { BRANCH, isHighVoltageTap, lineTypeOf } from "../../network/network.ts";
import type { Level, LineType } from "../../network/standard-types.ts";
import type { Grid } from "../../read/data.ts";
import type { Prices } from "../../scenario/scenario.ts";
import { type Colouring, integer, merged, real, text } from "../../write/layer.ts";
import { PALETTE, voltageLabel, voltageSteps } from "../../write/palette.ts";

export interface ElectricalFigures {
  powerFactor: number;
  /** Null without a network. */
  minVoltagePu: number | null;
  placesUnderVoltage: number;
  overloadedLines: number;
  lossKw: number;
  /** Taps in use on high voltage, and the transformers that are paid for in substations. */
  highVoltageTaps: number;
  substations: number;
  /** New high-voltage line, and the most circuits that any line has side by side. */
  highVoltageKm: number;
  mostCircuits: number;
  /** The sites that were offered for substations. The bound holds for these. */
  candidateSubstations: number;
}

type Plan = VerifiedPlan<MoneyProblem, MoneySolution>;

/** One row of poles carries no more. */
const USUAL_CIRCUITS = 2;

function highVoltageTapsOf({ problem, solution }: Plan): Int32Array {
  const { nodes } = problem;
  return indicesWhere(nodes.count, (bus) => solution.design.injection[bus] > 0 && isHighVoltageTap(nodes, bus));
}

function typeOfLine({ problem: { network }, solution: { design } }: Plan, line: number): LineType {
  return lineTypeOf(network, line, design.types[line]);
}

/** Several taps may stand at one point, such as the end of a line. */
function mostKwAtOnePoint({ nodes: { x, y } }: MoneyProblem, feeders: readonly NetworkFeeder[]): number {
  const kwAt = new Map<string, number>();
  for (const { source, mw } of feeders) {
    const point = `${x[source]} ${y[source]}`;
    kwAt.set(point, (kwAt.get(point) ?? 0) + 1000 * sum(mw));
  }
  return extent([...kwAt.values()])[1];
}

function warnOfTaps(plan: Plan, grid: Grid | null, diagnostics: Diagnostics): void {
  const { problem, solution } = plan;
  const { electrical } = problem.scenario;
  const onGrid = solution.design.feeders.filter(
    ({ source }) => suppliesGrid(problem, source) && !isLimited(problem.existing, source),
  );
  const high = highVoltageTapsOf(plan);
  if (high.length > 0 && electrical.substationCost === 0) {
    const voltages = [...new Set(gather(problem.nodes.kv, high))]
      .sort((a, b) => a - b)
      .map((kv) => message("voltage.kv", { kv }));
    diagnostics.warn(
      message("voltage.unpricedSubstations", { taps: high.length, voltages: series(voltages, "and") }),
      "voltage",
    );
  }
  if (onGrid.length === 0) return;
  const unknown = grid?.kv ? grid.kv.filter(Number.isNaN).length : grid?.names.length;
  if (grid && unknown && problem.nodes.kind.includes(NODE.tap))
    diagnostics.warn(
      message("voltage.unknown", {
        file: grid.reading.file,
        isAll: unknown === grid.names.length,
        lines: unknown,
        voltageKv: electrical.voltageKv,
      }),
      "voltage",
    );
  const heaviestKw = mostKwAtOnePoint(problem, onGrid);
  diagnostics.caveat(
    message("voltage.dropInsideGrid", {
      percent: 100 * electrical.tapVoltagePu,
      heaviestKw: Number(heaviestKw.toPrecision(3)),
    }),
  );
}

function warnOfManyCircuits(plan: Plan, diagnostics: Diagnostics): void {
  const { problem, networks } = plan;
  const circuitsOn = (line: number): number => typeOfLine(plan, line).circuits;
  const heavy = networks.lines.filter((edge) => circuitsOn(edge) > USUAL_CIRCUITS);
  if (heavy.length === 0) return;
  diagnostics.warn(
    message("voltage.manyCircuits", {
      km: Math.ceil(sum(gather(trueKmOf(problem.graph), heavy))),
      circuits: USUAL_CIRCUITS + 1,
      most: extent(heavy.map(circuitsOn))[1],
    }),
    "voltage",
  );
}

/** The km from a trunk's start to its furthest substation. */
function trunkLengthKm({ network }: MoneyProblem, { up, km, branches }: NetworkFeeder): number {
  const reach = new Float64Array(km.length);
  for (let at = 0; at < km.length; at++)
    if (network.branches.kind[branches[at]] === BRANCH.highVoltageLine) reach[at] = (reach[up[at]] ?? 0) + km[at];
  return extent(reach)[1];
}

function noteTrunks({ problem, solution: { design } }: Plan, diagnostics: Diagnostics): void {
  const { buses, branches, types } = problem.network;
  const { highVoltageTypes, highVoltageCostPerKm } = problem.scenario.electrical;
  const trunks = design.feeders.filter((feeder) =>
    feeder.branches.some((branch) => branches.kind[branch] === BRANCH.highVoltageLine),
  );
  if (trunks.length === 0) return;
  const longestKm = extent(trunks.map((trunk) => trunkLengthKm(problem, trunk)))[1];
  diagnostics.caveat(message("voltage.trunks", { longestKm: Math.round(longestKm) }));
  const fromUnknown = trunks.filter(({ source }) => !isHighVoltageTap(buses, source));
  if (fromUnknown.length > 0) {
    const heaviestKw = mostKwAtOnePoint(problem, fromUnknown);
    diagnostics.caveat(
      message("voltage.trunksFromUnknown", {
        trunks: fromUnknown.length,
        heaviestKw: Number(heaviestKw.toPrecision(3)),
      }),
    );
  }
  const isUnderpriced = ({ kv, isStepUp }: Level): boolean =>
    !isStepUp && highVoltageTypes.some((type) => type.kv <= kv && type.costPerKm > 2 * highVoltageCostPerKm);
  const level = trunks.map((trunk) => types.levelOf(design.types[trunk.branches[0]])).find(isUnderpriced);
  if (level && highVoltageCostPerKm > 0) diagnostics.warn(message("voltage.plainPrice", { kv: level.kv }), "voltage");
}

/** Also says what the power flow found wanting. */
export function electricalFigures(plan: Plan, grid: Grid | null, diagnostics: Diagnostics): ElectricalFigures {
  const { problem, solution } = plan;
  const { operation, assets } = solution.design;
  const { powerFactor, maxDrop } = problem.scenario.electrical;
  const { places, branches: lines } = violationsOf(problem, solution.standAlone, operation);
  const voltages = operation.voltagePu.filter((pu) => !Number.isNaN(pu));
  warnOfTaps(plan, grid, diagnostics);
  noteTrunks(plan, diagnostics);
  warnOfManyCircuits(plan, diagnostics);
  const { kind } = problem.network.branches;
  const highVoltage = plan.networks.lines.filter((line) => kind[line] === BRANCH.highVoltageLine);
  if (places.length + lines.length > 0) {
    const collapse = voltages.includes(0) ? message("voltage.collapses") : "";
    diagnostics.warn(
      message("voltage.violated", {
        maxDrop: 100 * maxDrop,
        places: places.length,
        people: Math.round(sum(gather(problem.forecast.people, places))),
        lines: lines.length,
        collapse,
      }),
      "voltage",
    );
  }
  return {
    powerFactor,
    minVoltagePu: voltages.length > 0 ? extent(voltages)[0] : null,
    placesUnderVoltage: places.length,
    overloadedLines: lines.length,
    lossKw: sum(operation.lossKw.map((kw) => kw || 0)),
    highVoltageTaps: highVoltageTapsOf(plan).length,
    substations: totalsByItem(assets).find(({ item }) => item.kind === "substation")?.quantity ?? 0,
    highVoltageKm: sum(gather(trueKmOf(problem.graph), highVoltage)),
    mostCircuits: plan.networks.lines.reduce((most, line) => Math.max(most, typeOfLine(plan, line).circuits), 0),
    candidateSubstations: kind.filter((each) => each === BRANCH.transformer).length,
  };
}

export function electricalRow({
  minVoltagePu,
  placesUnderVoltage,
  lossKw,
  substations,
  highVoltageKm,
}: ElectricalFigures): SummaryRow {
  const lowest =
    minVoltagePu === null
      ? "no network"
      : `lowest ${percent(minVoltagePu)} of nominal, ${counted(placesUnderVoltage, "place")} too low, ${compact(lossKw)} kW lost`;
  const parts = [
    lowest,
    substations > 0 && counted(substations, "new substation transformer"),
    highVoltageKm > 0 && `${figure(Math.round(highVoltageKm))} km of high-voltage line`,
  ];
  return ["Voltage", parts.filter(Boolean).join(", ")];
}

export function electricalFields(plan: Plan): Required<Pick<Presentation<unknown>, "nodeFields" | "lineFields">> {
  const { problem, solution, networks } = plan;
  const { from, to, wireKm } = problem.network.branches;
  const { voltagePu, kv, loading, lossKw } = solution.design.operation;
  const ofLine =
    <Value>(value: (branch: number) => Value) =>
    (line: number): Value =>
      value(networks.lines[line]);
  const conductor = ofLine((branch) => typeOfLine(plan, branch).name);
  const resistance = ofLine((branch) => wireKm[branch] * typeOfLine(plan, branch).rOhmPerKm);
  const reactance = ofLine((branch) => wireKm[branch] * typeOfLine(plan, branch).xOhmPerKm);
  const nominalKv = ofLine((branch) => kv[branch]);
  const current = ofLine((branch) => loading[branch]);
  const loss = ofLine((branch) => lossKw[branch]);
  const farVoltage = ofLine((branch) =>
    Math.min(...[voltagePu[from[branch]], voltagePu[to[branch]]].filter((pu) => pu >= 0)),
  );
  return {
    nodeFields: [
      real("voltage_pu", message("field.voltageAtThePeakPer"), (node) =>
        solution.standAlone[node] ? Number.NaN : voltagePu[node],
      ),
    ],
    lineFields: [
      merged("least", real("voltage_kv", message("field.voltageKv"), nominalKv)),
      merged("list", text("conductor", message("field.conductor"), conductor)),
      merged("sum", real("r_ohm", message("field.resistance"), resistance)),
      merged("sum", real("x_ohm", message("field.reactance"), reactance)),
      merged("most", real("loading", message("field.currentOverItsRating"), current)),
      merged("sum", real("loss_kw", message("field.lossAtThePeakKw"), loss)),
      merged("least", real("voltage_pu", message("field.voltageAtItsFarEnd"), farVoltage)),
      merged(
        "most",
        integer(
          "circuits",
          message("field.circuits"),
          ofLine((branch) => typeOfLine(plan, branch).circuits),
        ),
      ),
    ],
  };
}

export function voltageColouring({ maxDrop }: Pick<Prices["electrical"], "maxDrop">): Colouring {
  const steps = voltageSteps(maxDrop);
  return {
    classify: `if("voltage_pu" is null, 'none', ${steps.map((pu) => `if("voltage_pu" < ${pu}, 1, 0)`).join(" + ")})`,
    classes: [
      ...PALETTE.voltage.map((colour, step) => ({
        value: String(step),
        label: inEnglish(voltageLabel(steps, step)),
        colour,
      })),
      { value: "none", label: "Off the network", colour: PALETTE.offNetwork },
    ],
  };
}
