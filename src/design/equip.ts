// Chooses what the branches of a feeder are built as, from its far ends up: medium-voltage lines, then substations, then
// the trunk with its level and its compensation.

import { gather, sum } from "../base/arrays.ts";
import { tangentOf } from "../base/portable-math.ts";
import type { Feeder } from "../electric/feeder.ts";
import { circuitOf, MOST_TRUNK_ANGLE } from "../electric/feeder.ts";
import { powerFlow } from "../electric/power-flow.ts";
import type { Sizing, SizingRules } from "../electric/sizing.ts";
import { sizeFeeder } from "../electric/sizing.ts";
import { BRANCH } from "../network/network.ts";
import type { Level, LineTypes } from "../network/standard-types.ts";
import { reactanceOf } from "../network/standard-types.ts";
import { fixedChargeRateOf } from "../scenario/annuity.ts";
import { addedInvestment } from "./arcs.ts";
import type { BranchEquipment } from "./decisions.ts";
import type { NetworkFeeder } from "./feeders.ts";
import { costOfLossKw } from "./feeders.ts";
import type { MoneyProblem } from "./problem.ts";

/** The ratios of Mvar to MW to which capacitors may bring a trunk's substations. Below 0, they support the line too. */
export const COMPENSATED_TANGENTS = [0, -0.15];
/** A transformer that is chosen to run exactly at its rating must not fail by rounding. */
const ROUNDING = 1 + 1e-9;

export interface Equipped {
  /** A year's cost of the types, the compensation and the losses. Infinite if there is a failure. */
  cost: number;
  /** The first bus of each medium-voltage feeder that no types hold, or else that of the trunk. */
  failures: number[];
}

/** What the sections are built as, and what each draws at its far end. It is filled in from the far ends up. */
interface Draft extends BranchEquipment {
  mw: Float64Array;
  mvar: Float64Array;
  lossMw: number;
}

export function noEquipment({ network: { branches } }: MoneyProblem): BranchEquipment {
  return { types: branches.type.slice(), compensationKvar: new Float64Array(branches.edgeCount) };
}

/** The sections of each group of lines of one kind that hangs on one line out of a source or a transformer. */
function partsOf({ network }: MoneyProblem, { up, branches }: NetworkFeeder, kind: number): Int32Array[] {
  const parts: number[][] = [];
  const partOf: number[][] = new Array(branches.length);
  for (let at = 0; at < branches.length; at++) {
    if (network.branches.kind[branches[at]] !== kind) continue;
    partOf[at] = partOf[up[at]] ?? parts[parts.push([]) - 1];
    partOf[at].push(at);
  }
  return parts.map((sections) => Int32Array.from(sections));
}

class Equipping {
  private readonly problem: MoneyProblem;
  private readonly feeder: NetworkFeeder;
  private readonly rules: SizingRules;
  /** Each section's place in the part that is being sized. */
  private readonly placeInPart: Int32Array;

  constructor(problem: MoneyProblem, feeder: NetworkFeeder) {
    const { scenario } = problem;
    this.problem = problem;
    this.feeder = feeder;
    this.placeInPart = new Int32Array(feeder.buses.length);
    this.rules = {
      tangent: tangentOf(scenario.electrical.powerFactor),
      leastPu: 1 - scenario.electrical.maxDrop,
      mostAngle: Infinity,
      fixedChargeRate: fixedChargeRateOf(scenario, scenario.lines),
      costOfLossKw: scenario.electrical.limits === "enforce" ? costOfLossKw(problem, feeder.source) : 0,
    };
  }

  newDraft(): Draft {
    const { mw } = this.feeder;
    const mvar = mw.map((load) => load * this.rules.tangent);
    return {
      types: new Int32Array(mw.length),
      compensationKvar: new Float64Array(mw.length),
      mw: mw.slice(),
      mvar,
      lossMw: 0,
    };
  }

  /** Sizes a part, and adds what it draws to the section above it. False if no types hold it. */
  private addPart(draft: Draft, sections: Int32Array, kv: number, lineTypes: LineTypes, rules: SizingRules): boolean {
    const { feeder, placeInPart } = this;
    const { isExisting, type } = this.problem.network.branches;
    for (let at = 0; at < sections.length; at++) placeInPart[sections[at]] = at;
    const part: Feeder = {
      up: sections.map((section, at) => (at === 0 ? -1 : placeInPart[feeder.up[section]])),
      km: gather(feeder.km, sections),
      mw: gather(draft.mw, sections),
      mvar: gather(draft.mvar, sections),
      existingType: sections.map((section) =>
        isExisting[feeder.branches[section]] ? type[feeder.branches[section]] : -1,
      ),
      kv,
      lineTypes,
      sourcePu: feeder.sourcePu,
    };
    const sizing = this.problem.scenario.electrical.limits === "enforce" ? sizeFeeder(part, rules) : asItIs(part);
    if (sizing === null) return false;
    for (let at = 0; at < sections.length; at++) draft.types[sections[at]] = sizing.types[at];
    draft.lossMw += sizing.lossMw;
    const above = feeder.up[sections[0]];
    if (above < 0) return true;
    draft.mw[above] += sum(part.mw) + sizing.lossMw;
    draft.mvar[above] += sum(part.mvar) + sizing.lossMvar;
    return true;
  }

  /** Returns the first bus of each feeder that fails. */
  addMediumVoltage(draft: Draft): number[] {
    const { problem, feeder } = this;
    const { buses, types } = problem.network;
    const kvAbove = (section: number): number => buses.kv[feeder.buses[feeder.up[section]] ?? feeder.source];
    return partsOf(problem, feeder, BRANCH.mediumVoltageLine)
      .filter((part) => !this.addPart(draft, part, kvAbove(part[0]), types.mediumVoltage, this.rules))
      .map((part) => feeder.buses[part[0]]);
  }

  /** Sizes a transformer, and adds what it draws to the section above it. */
  private addTransformer(draft: Draft, at: number, level: Level, tangent: number | null): void {
    const { up, sourcePu } = this.feeder;
    const mva = Math.hypot(draft.mw[at], draft.mvar[at]);
    draft.types[at] = level.transformers.cheapestFor(1000 * mva * ROUNDING);
    if (at === 0) return;
    const mvar = draft.mvar[at] + reactanceOf(level.transformers.of(draft.types[at])) * (mva / sourcePu) ** 2;
    const compensation = tangent === null ? 0 : Math.max(0, mvar - tangent * draft.mw[at]);
    draft.compensationKvar[at] = 1000 * compensation;
    draft.mw[up[at]] += draft.mw[at];
    draft.mvar[up[at]] += mvar - compensation;
  }

  /** A copy of the draft with all that is at high voltage; null if that fails. `tangent` is null without compensation. */
  withHighVoltage(below: Draft, level: Level, tangent: number | null): Draft | null {
    const { problem, feeder } = this;
    const { branches, types } = problem.network;
    const draft = structuredClone(below);
    const kindAt = (at: number): number => branches.kind[feeder.branches[at]];
    for (let at = 0; at < feeder.branches.length; at++)
      if (kindAt(at) === BRANCH.transformer) this.addTransformer(draft, at, level, tangent);
    const mostAngle = problem.scenario.electrical.compensationCostPerKvar === null ? Infinity : MOST_TRUNK_ANGLE;
    const rules = { ...this.rules, tangent: tangent ?? this.rules.tangent, mostAngle };
    for (const part of partsOf(problem, feeder, BRANCH.highVoltageLine))
      if (!this.addPart(draft, part, level.kv, level.lines, rules)) return null;
    if (kindAt(0) === BRANCH.stepUp) this.addTransformer(draft, 0, level, null);
    draft.types = draft.types.map((own, at) =>
      kindAt(at) === BRANCH.mediumVoltageLine ? own : types.numberOf(level, own),
    );
    return draft;
  }

  costOf({ types, compensationKvar, lossMw }: Draft): number {
    const { problem, feeder, rules } = this;
    let investment = sum(compensationKvar) * (problem.scenario.electrical.compensationCostPerKvar ?? 0);
    for (let at = 0; at < types.length; at++) investment += addedInvestment(problem, feeder.branches[at], types[at]);
    return rules.fixedChargeRate * investment + 1000 * lossMw * rules.costOfLossKw;
  }
}

/** Where the limits are only reported. A transformer must still carry what the lines lose. */
function asItIs(part: Feeder): Sizing {
  const types = part.existingType.map((type) => Math.max(0, type));
  const circuit = circuitOf(part, types);
  const flow = powerFlow(circuit, part.sourcePu);
  const lossOf = (ohms: Float64Array): number => (flow ? sum(ohms.map((pu, at) => pu * flow.current[at] ** 2)) : 0);
  return { types, lossMw: lossOf(circuit.r), lossMvar: lossOf(circuit.x) };
}

/** The ways to build a feeder's high voltage. */
function draftsOf(problem: MoneyProblem, feeder: NetworkFeeder, equipping: Equipping, below: Draft): Draft[] {
  const { buses, branches, types } = problem.network;
  const firstKind = branches.kind[feeder.branches[0]];
  if (firstKind === BRANCH.mediumVoltageLine) return [below];
  const mayCompensate =
    firstKind !== BRANCH.transformer && problem.scenario.electrical.compensationCostPerKvar !== null;
  return types
    .levelsFrom(buses.kv[feeder.source], firstKind === BRANCH.stepUp)
    .flatMap((level) =>
      [null, ...(mayCompensate ? COMPENSATED_TANGENTS : [])].flatMap(
        (tangent) => equipping.withHighVoltage(below, level, tangent) ?? [],
      ),
    );
}

/** Writes the cheapest equipment that it finds for a feeder's branches into `equipment`. */
export function equipFeeder(problem: MoneyProblem, feeder: NetworkFeeder, equipment: BranchEquipment): Equipped {
  const isPlain = problem.network.branches.kind[feeder.branches[0]] === BRANCH.mediumVoltageLine;
  if (isPlain && problem.scenario.electrical.limits !== "enforce") return { cost: 0, failures: [] };
  const equipping = new Equipping(problem, feeder);
  const below = equipping.newDraft();
  const failures = equipping.addMediumVoltage(below);
  if (failures.length > 0) return { cost: Infinity, failures };
  const drafts = draftsOf(problem, feeder, equipping, below);
  if (drafts.length === 0) return { cost: Infinity, failures: [feeder.buses[0]] };
  const costs = drafts.map((draft) => equipping.costOf(draft));
  const cost = Math.min(...costs);
  const { types, compensationKvar } = drafts[costs.indexOf(cost)];
  for (let at = 0; at < types.length; at++) {
    equipment.types[feeder.branches[at]] = types[at];
    equipment.compensationKvar[feeder.branches[at]] = compensationKvar[at];
  }
  return { cost, failures };
}
