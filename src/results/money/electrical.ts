import { extent, gather, sum } from "../../base/arrays.ts";
import { compact, counted, figure, percent } from "../../base/text.ts";
import { type Electrical, gradeOf, violationsOf } from "../../design/electrical.ts";
import { furtherSubstations } from "../../design/feeders.ts";
import type { MoneyProblem, MoneySolution } from "../../design/problem.ts";
import { trueKmOf } from "../../graph/graph.ts";
import type { Diagnostics } from "../../messages/diagnostics.ts";
import type { Presentation, SummaryRow, VerifiedPlan } from "../../model/model.ts";
import { suppliesGrid } from "../../paper/fixed-charge/problem.ts";
import type { Grid } from "../../read/data.ts";
import type { Conductor, Prices } from "../../scenario/scenario.ts";
import { type Colouring, merged, real, text } from "../../write/layer.ts";
import { PALETTE, voltageLabel, voltageSteps } from "../../write/palette.ts";

export interface ElectricalFigures {
  powerFactor: number;
  /** Null without a network. */
  minVoltagePu: number | null;
  placesUnderVoltage: number;
  overloadedLines: number;
  lossKw: number;
  /** Taps in use on high voltage, and the substations that are paid for there. */
  highVoltageTaps: number;
  substations: number;
}

type Plan = VerifiedPlan<MoneyProblem, MoneySolution>;

/** One row of poles carries no more. */
const USUAL_CIRCUITS = 2;

function warnOfTaps({ problem }: Plan, { branches }: Electrical, grid: Grid | null, diagnostics: Diagnostics): void {
  const { electrical } = problem.scenario;
  const onGrid = branches.filter(({ source }) => suppliesGrid(problem, source));
  const high = onGrid.filter(({ highKv }) => highKv > 0);
  if (high.length > 0 && electrical.substationCost === 0) {
    const voltages = [...new Set(high.map(({ highKv }) => highKv))]
      .sort((a, b) => a - b)
      .map((kv) => `${figure(kv)} kV`);
    diagnostics.warn(
      `The plan has ${counted(high.length, "tap")} on lines of ${voltages.join(" and ")}, each of which needs a substation, and the scenario prices none. Set electrical.substationCost, or use --scenario typical.`,
      "voltage",
    );
  }
  if (onGrid.length === 0) return;
  const unknown = grid?.kv ? grid.kv.filter(Number.isNaN).length : grid?.names.length;
  if (grid && unknown && problem.nodes.tapKv)
    diagnostics.warn(
      `${grid.reading.file} gives no voltage for ${unknown === grid.names.length ? "its lines" : counted(unknown, "line")}, so medium voltage of ${figure(electrical.voltageKv)} kV is assumed, which can be tapped anywhere. If a column has it, give --existing-voltage.`,
      "voltage",
    );
  const heaviestKw = 1000 * extent(onGrid.map(({ mw }) => sum(mw)))[1];
  diagnostics.caveat(
    `The drop inside the existing grid is not known: it is taken to hold ${figure(100 * electrical.tapVoltagePu)}% of its voltage under new feeders of up to ${figure(Number(heaviestKw.toPrecision(3)))} kW.`,
  );
}

function warnOfManyCircuits({ problem, solution, networks }: Plan, diagnostics: Diagnostics): void {
  const circuitsOn = (edge: number): number => problem.lineTypes.circuitsOf(gradeOf(solution, edge));
  const heavy = networks.lines.filter((edge) => circuitsOn(edge) > USUAL_CIRCUITS);
  if (heavy.length === 0) return;
  diagnostics.warn(
    `To hold the voltage, ${figure(Math.ceil(sum(gather(trueKmOf(problem.graph), heavy))))} km of new line have ${USUAL_CIRCUITS + 1} or more circuits side by side, and some ${extent(heavy.map(circuitsOn))[1]}. A new high-voltage line may serve better there. The plan offers one only straight from an existing one.`,
    "voltage",
  );
}

/** Also says what the power flow found wanting. */
export function electricalFigures(
  plan: Plan,
  electrical: Electrical,
  grid: Grid | null,
  diagnostics: Diagnostics,
): ElectricalFigures {
  const { problem, solution } = plan;
  const { powerFactor, maxDrop, substationCost } = problem.scenario.electrical;
  const { places, lines } = violationsOf(problem, solution, electrical);
  const voltages = electrical.voltagePu.filter((pu) => !Number.isNaN(pu));
  const high = electrical.branches.filter(({ highKv }) => highKv > 0);
  warnOfTaps(plan, electrical, grid, diagnostics);
  warnOfManyCircuits(plan, diagnostics);
  if (places.length + lines.length > 0) {
    const collapse = voltages.includes(0) ? " On some feeders it collapses." : "";
    diagnostics.warn(
      `At peak load the voltage falls by more than ${figure(100 * maxDrop)}% in ${counted(places.length, "place")} with ${compact(Math.round(sum(gather(problem.forecast.people, places))))} people, and ${counted(lines.length, "line is", "lines are")} overloaded.${collapse} For a plan that holds, set electrical.limits to "enforce", or use --scenario typical.`,
      "voltage",
    );
  }
  return {
    powerFactor,
    minVoltagePu: voltages.length > 0 ? extent(voltages)[0] : null,
    placesUnderVoltage: places.length,
    overloadedLines: lines.length,
    lossKw: sum(electrical.lossKw.map((kw) => kw || 0)),
    highVoltageTaps: high.length,
    substations: substationCost > 0 ? sum(high.map((branch) => 1 + furtherSubstations(problem, branch))) : 0,
  };
}

export function electricalRow({
  minVoltagePu,
  placesUnderVoltage,
  lossKw,
  substations,
}: ElectricalFigures): SummaryRow {
  const lowest =
    minVoltagePu === null
      ? "no network"
      : `lowest ${percent(minVoltagePu)} of nominal, ${counted(placesUnderVoltage, "place")} too low, ${compact(lossKw)} kW lost`;
  return ["Voltage", `${lowest}${substations > 0 ? `, ${counted(substations, "new substation")}` : ""}`];
}

export function electricalFields(
  { problem, solution, networks }: Plan,
  electrical: Electrical,
): Pick<Presentation<unknown>, "nodeFields" | "lineFields"> {
  const { graph, wireKm, lineTypes } = problem;
  const ofEdge =
    <Value>(value: (edge: number) => Value) =>
    (line: number): Value =>
      value(networks.lines[line]);
  const typeOf = (edge: number): Conductor => lineTypes.of(gradeOf(solution, edge));
  return {
    nodeFields: [
      real("voltage_pu", "Voltage at the peak (per unit)", (node) =>
        solution.standAlone[node] ? Number.NaN : electrical.voltagePu[node],
      ),
    ],
    lineFields: [
      merged(
        "least",
        real(
          "voltage_kv",
          "Voltage (kV)",
          ofEdge((edge) => electrical.kv[edge]),
        ),
      ),
      merged(
        "list",
        text(
          "conductor",
          "Conductor",
          ofEdge((edge) => typeOf(edge).name),
        ),
      ),
      merged(
        "sum",
        real(
          "r_ohm",
          "Resistance (Ω)",
          ofEdge((edge) => wireKm[edge] * typeOf(edge).rOhmPerKm),
        ),
      ),
      merged(
        "sum",
        real(
          "x_ohm",
          "Reactance (Ω)",
          ofEdge((edge) => wireKm[edge] * typeOf(edge).xOhmPerKm),
        ),
      ),
      merged(
        "most",
        real(
          "loading",
          "Current over its rating",
          ofEdge((edge) => electrical.loading[edge]),
        ),
      ),
      merged(
        "sum",
        real(
          "loss_kw",
          "Loss at the peak (kW)",
          ofEdge((edge) => electrical.lossKw[edge]),
        ),
      ),
      merged(
        "least",
        real(
          "voltage_pu",
          "Voltage at its far end (per unit)",
          ofEdge((edge) =>
            Math.min(
              ...[graph.from[edge], graph.to[edge]].map((end) => electrical.voltagePu[end]).filter((pu) => pu >= 0),
            ),
          ),
        ),
      ),
    ],
  };
}

export function voltageColouring({ maxDrop }: Prices["electrical"]): Colouring {
  const steps = voltageSteps(maxDrop);
  return {
    classify: `if("voltage_pu" is null, 'none', ${steps.map((pu) => `if("voltage_pu" < ${pu}, 1, 0)`).join(" + ")})`,
    classes: [
      ...PALETTE.voltage.map((colour, step) => ({ value: String(step), label: voltageLabel(steps, step), colour })),
      { value: "none", label: "Off the network", colour: PALETTE.offNetwork },
    ],
  };
}
