// `summary.existingGrid`, and what is said of it.

import { extent, indicesWhere, sum } from "../../base/arrays.ts";
import { compact, counted, figure, percent } from "../../base/text.ts";
import { LINE_STATE } from "../../existing/join.ts";
import { SAME_POINT_KM } from "../../existing/measured-lines.ts";
import type { ExistingNetwork } from "../../existing/network.ts";
import type { Diagnostics } from "../../messages/diagnostics.ts";
import { message } from "../../messages/message.ts";
import type { SummaryRow } from "../../model/model.ts";
import type { Reading } from "../../read/data.ts";
import { investmentIn, itemsOf, type ReinforcementItem, type ReinforcementKind } from "../../reinforce/items.ts";
import { totalMwOf } from "../../reinforce/projects.ts";
import type { GridState, LoadedGrid } from "../../reinforce/state.ts";
import type { GridReport } from "./report.ts";

interface StateFigures {
  /** What the substations give out. */
  peakKw: number;
  lossKw: number;
  /** Null where no substation has a busbar of medium voltage. */
  minVoltagePu: number | null;
  /** Of the lines. 1 is full. */
  maxLoading: number;
  maxSubstationLoading: number;
  underVoltageKm: number;
  overloadedKm: number;
  unfedKm: number;
}

interface WorkFigures {
  investment: number;
  reconductoredKm: number;
  secondCircuitKm: number;
  regulators: number;
  transformers: number;
}

export interface SubstationFigures {
  name: string;
  mva: number;
  isRatingAssumed: boolean;
  loading: number;
  peakKw: number;
  /** The part of that which the plan adds, without losses. */
  newKw: number;
}

export interface GridFigures extends StateFigures {
  fedKm: number;
  unfedKw: number;
  /** Only in a plan, as is the reinforcement. */
  before?: StateFigures;
  reinforcement?: WorkFigures;
  cure: WorkFigures & { isComplete: boolean };
  guesses: {
    gapsBridged: number;
    longestGapMetres: number;
    loopsOpened: number;
    repeatedKm: number;
    assumedKmShare: number;
    assumedSubstationShare: number;
  };
  substations: SubstationFigures[];
  input: { substations: Reading; loads: Reading | null };
}

const ROUNDING = 1e-6;

function kmInState(
  { joined: { state, measured }, figures }: ExistingNetwork,
  wanted: number,
  isCounted: (line: number) => boolean = () => true,
): number {
  return state.reduce(
    (km, own, line) => (own === wanted && isCounted(line) ? km + figures[line].stretch * measured.lengthKm(line) : km),
    0,
  );
}

function stateFigures(
  { network, scenario }: LoadedGrid,
  { voltagePu, unregulatedPu, loading, lossKw, mw }: GridState,
): StateFigures {
  const { line, up, km, count } = network;
  const total = (values: Float64Array, isCounted: (at: number) => boolean): number =>
    values.reduce((all, value, at) => (isCounted(at) ? all + (value || 0) : all), 0);
  const mostLoading = (isLine: boolean): number =>
    loading.reduce((most, own, at) => (line[at] >= 0 === isLine && own > most ? own : most), 0);
  return {
    peakKw: 1000 * total(mw, (at) => up[at] < 0),
    lossKw: total(lossKw, () => true),
    minVoltagePu: count > 0 ? extent(unregulatedPu)[0] : null,
    maxLoading: mostLoading(true),
    maxSubstationLoading: mostLoading(false),
    underVoltageKm: total(km, (at) => voltagePu[at] < 1 - scenario.electrical.maxDrop - ROUNDING),
    overloadedKm: total(km, (at) => loading[at] > 1 + ROUNDING),
    unfedKm: kmInState(network, LINE_STATE.unfed),
  };
}

function workFigures(items: readonly ReinforcementItem[]): WorkFigures {
  const quantityOf = (wanted: ReinforcementKind): number =>
    sum(items.map(({ kind, quantity }) => (kind === wanted ? quantity : 0)));
  return {
    investment: investmentIn(items),
    reconductoredKm: quantityOf("reconductoring"),
    secondCircuitKm: quantityOf("secondCircuit"),
    regulators: quantityOf("regulator"),
    transformers: quantityOf("addedTransformer"),
  };
}

/** Those that have a busbar of medium voltage. */
export function substationsInUse({ transformer }: ExistingNetwork): Int32Array {
  return indicesWhere(transformer.length, (substation) => transformer[substation] >= 0);
}

export function substationFigures({ grid, state, built, additions }: GridReport): SubstationFigures[] {
  const { network, variants } = grid;
  const { names, mva } = network.joined.substations;
  const newMw = new Float64Array(network.count);
  for (const addition of additions) newMw[addition.section] += totalMwOf(addition);
  return Array.from(substationsInUse(network), (substation) => {
    const at = network.transformer[substation];
    return {
      name: names[substation],
      mva: Number((variants.of(at)[built.variant[at]].rating * network.setpointPu[substation]).toPrecision(12)),
      isRatingAssumed: Number.isNaN(mva[substation]),
      loading: state.loading[at],
      peakKw: 1000 * state.mw[at],
      newKw: 1000 * sum(newMw.subarray(at, network.end[at])),
    };
  });
}

export function gridFigures(report: GridReport, loads: Reading | null, isPlan: boolean): GridFigures {
  const { grid, state, built, cure, unfedKw } = report;
  const { network } = grid;
  const { joints, outlets, substations: read } = network.joined;
  const gaps = [...joints, ...outlets].map(({ gapKm }) => gapKm).filter((km) => km > SAME_POINT_KM);
  const fedKm = kmInState(network, LINE_STATE.fed);
  const substations = substationFigures(report);
  return {
    ...stateFigures(grid, state),
    fedKm,
    unfedKw,
    ...(isPlan && { before: stateFigures(grid, grid.before), reinforcement: workFigures(itemsOf(grid, built)) }),
    cure: { ...workFigures(cure.items), isComplete: cure.isComplete },
    guesses: {
      gapsBridged: gaps.length,
      longestGapMetres: 1000 * Math.max(0, extent(gaps)[1]),
      loopsOpened: network.opened.length,
      repeatedKm: kmInState(network, LINE_STATE.repeated),
      assumedKmShare:
        kmInState(network, LINE_STATE.fed, (line) => network.figures[line].basis === "assumed") / fedKm || 0,
      assumedSubstationShare:
        substations.filter(({ isRatingAssumed }) => isRatingAssumed).length / substations.length || 0,
    },
    substations,
    input: { substations: read.reading, loads },
  };
}

function hasFaults({ underVoltageKm, overloadedKm, maxSubstationLoading }: StateFigures): boolean {
  return underVoltageKm + overloadedKm > 0 || maxSubstationLoading > 1 + ROUNDING;
}

/** Tells of every guess, and of the faults that the grid has. */
export function remarkOnGrid(
  figures: GridFigures,
  { network, scenario, shedding }: LoadedGrid,
  diagnostics: Diagnostics,
): void {
  const { guesses, cure, unfedKm, unfedKw, fedKm, substations, reinforcement, input, before = figures } = figures;
  const { gapsBridged, longestGapMetres, loopsOpened, repeatedKm, assumedKmShare, assumedSubstationShare } = guesses;
  diagnostics.caveat(message("grid.highVoltageHolds"));
  const namedShare = kmInState(network, LINE_STATE.fed, (line) => network.figures[line].basis === "name") / fedKm || 0;
  if (assumedKmShare + namedShare > 0)
    diagnostics.caveat(
      message("grid.assumedConductors", {
        named: Math.floor(100 * namedShare + 1e-9),
        assumed: Math.ceil(100 * assumedKmShare - 1e-9),
      }),
    );
  if (assumedSubstationShare > 0)
    diagnostics.caveat(
      message("grid.assumedRatings", {
        assumed: Math.round(assumedSubstationShare * substations.length),
        substations: substations.length,
      }),
    );
  if (unfedKm > 0)
    diagnostics.caveat(
      message("grid.unfed", { km: Number(unfedKm.toPrecision(3)), isPlan: reinforcement !== undefined }),
    );
  if (input.loads === null) diagnostics.caveat(message(before.peakKw > 0 ? "grid.loadFromPeople" : "grid.noLoad"));
  if (cure.investment + (reinforcement?.investment ?? 0) > 0) diagnostics.caveat(message("grid.assumedPrices"));
  if (fedKm === 0) diagnostics.warn(message("grid.nothingFed", { file: input.substations.file }), "doubtful-data");
  if (gapsBridged + loopsOpened + repeatedKm > 0)
    diagnostics.warn(
      message("grid.guesses", {
        gapsBridged,
        metres: Math.round(longestGapMetres),
        loopsOpened,
        repeatedKm: Number(repeatedKm.toPrecision(3)),
      }),
      "assumed",
    );
  if (unfedKw > 0) diagnostics.warn(message("grid.unfedLoad", { kw: Number(unfedKw.toPrecision(3)) }), "doubtful-data");
  if (shedding.length > 0) diagnostics.warn(message("grid.shedding", { feeders: shedding.length }), "voltage");
  if (hasFaults(before))
    diagnostics.warn(
      message("grid.faults", {
        underVoltageKm: Math.ceil(before.underVoltageKm),
        overloadedKm: Math.ceil(before.overloadedKm),
        hasOverloadedSubstation: before.maxSubstationLoading > 1 + ROUNDING,
        investment: Math.round(cure.investment),
        currency: scenario.currency,
        isComplete: cure.isComplete,
        isPlan: reinforcement !== undefined,
      }),
      "voltage",
    );
  if (scenario.electrical.substationCost === 0 && cure.transformers + (reinforcement?.transformers ?? 0) > 0)
    diagnostics.warn(message("grid.unpricedTransformers"), "voltage");
}

function describeState({ peakKw, lossKw, minVoltagePu, maxLoading }: StateFigures): string {
  return `${figure(Math.round(peakKw))} kW, ${figure(Math.round(lossKw))} kW lost, lowest voltage ${percent(minVoltagePu ?? 0)}, highest loading ${percent(maxLoading)}`;
}

function describeWork(
  { investment, reconductoredKm, secondCircuitKm, regulators, transformers }: WorkFigures,
  currency: string,
): string {
  const parts = [
    reconductoredKm > 0 && `${figure(reconductoredKm)} km of heavier conductor`,
    secondCircuitKm > 0 && `${figure(secondCircuitKm)} km of further circuits`,
    regulators > 0 && counted(regulators, "regulator"),
    transformers > 0 && counted(transformers, "transformer"),
  ].filter(Boolean);
  return parts.length > 0 ? `${compact(Math.round(investment))} ${currency} for ${parts.join(", ")}` : "nothing";
}

export function gridRowsOf(figures: GridFigures, currency: string): SummaryRow[] {
  const { fedKm, unfedKm, substations, before, reinforcement, cure } = figures;
  const rows: (SummaryRow | undefined | false)[] = [
    [
      "Network",
      `${figure(fedKm)} km fed by ${counted(substations.length, "substation")}, ${figure(unfedKm)} km with no supply`,
    ],
    ["Today", describeState(before ?? figures)],
    cure.investment > 0 && ["", `its faults need ${describeWork(cure, currency)}`],
    before && ["Planned", describeState(figures)],
    reinforcement && ["", `the plan pays ${describeWork(reinforcement, currency)}`],
  ];
  return rows.filter((row) => Array.isArray(row));
}
