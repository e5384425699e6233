// What sizing will add to a feeder's cost, estimated from a few sums that a search can keep up to date.

import { tangentOf } from "../../base/portable-math.ts";
import { MOST_TRUNK_ANGLE } from "../../electric/feeder.ts";
import { dropPerMwKm } from "../../electric/sizing.ts";
import { BRANCH } from "../../network/network.ts";
import type { Level, LineTypes } from "../../network/standard-types.ts";
import { ratingMva, StandardTypes, TransformerTypes } from "../../network/standard-types.ts";
import { fixedChargeRateOf } from "../../scenario/annuity.ts";
import type { Prices } from "../../scenario/scenario.ts";
import { COMPENSATED_TANGENTS } from "../equip.ts";
import type { FeederBasis } from "./feeder-basis.ts";

/** The sums over the lines of one voltage, at and beneath some line. Each line is ℓ km long and carries f MW. */
export class FeederSums {
  mw = 0;
  /** The greatest Σ ℓ f along a path, to which the voltage drop is in proportion. */
  moment = 0;
  /** The greatest ℓ f of one line. */
  largest = 0;
  /** Σ ℓ √f along a path, with branches added as squares. Conductors that hold the drop cost in proportion to its square. */
  weight = 0;
  /** Σ ℓ f², to which the losses are in proportion. */
  square = 0;
  substations = 0;
  /** The length of the first line. */
  firstKm = 0;

  /** Starts again from a load with no line. */
  reset(mw: number, substations: number): void {
    this.mw = mw;
    this.moment = this.largest = this.weight = this.square = this.firstKm = 0;
    this.substations = substations;
  }

  copy(other: FeederSums): void {
    this.reset(other.mw, other.substations);
    this.moment = other.moment;
    this.largest = other.largest;
    this.weight = other.weight;
    this.square = other.square;
  }

  /** Puts a line in front. */
  extend(km: number): void {
    this.moment += km * this.mw;
    this.largest = Math.max(this.largest, km * this.mw);
    this.weight += km * Math.sqrt(this.mw);
    this.square += km * this.mw * this.mw;
    this.firstKm = km;
  }
}

/** How a feeder beyond its limits is priced, so that a search may pass through such plans. */
export interface Strictness {
  /** For each MW that is too much. */
  perMw: number;
  /** For being beyond them at all. */
  flat: number;
  /** The share of its limits that a feeder may use. */
  usable: number;
}

/** One voltage's line types, at one power factor. */
class LineEstimates {
  /** By type: the share of the drop that a MW·km takes, a year's added cost of a km, kW lost by a MW²·km, and the most MW. */
  private readonly drop: Float64Array;
  private readonly added: Float64Array;
  private readonly lossKw: Float64Array;
  private readonly mostMw: Float64Array;
  private readonly conductorCount: number;
  private readonly plainPerKm: number;
  private readonly maxDrop: number;

  constructor(
    scenario: Prices,
    types: LineTypes,
    kv: number,
    rules: { tangent: number; mostAngle: number; sourcePu: number; paidPerKm: number },
  ) {
    const rate = fixedChargeRateOf(scenario, scenario.lines);
    const lines = Array.from({ length: types.count }, (_, type) => types.of(type));
    const mvaPerMw = Math.hypot(1, rules.tangent) / rules.sourcePu;
    this.maxDrop = scenario.electrical.maxDrop;
    const limits = { ...rules, leastPu: 1 - this.maxDrop };
    this.drop = Float64Array.from(lines, (line) => dropPerMwKm(line, kv, rules.sourcePu, limits));
    this.added = Float64Array.from(lines, (line) => rate * (line.extraCostPerKm - rules.paidPerKm));
    this.lossKw = Float64Array.from(lines, (line) => 1000 * line.rOhmPerKm * (mvaPerMw / kv) ** 2);
    this.mostMw = Float64Array.from(lines, (line) => ratingMva(line, kv) / mvaPerMw);
    this.conductorCount = types.conductorCount;
    this.plainPerKm = rate * (scenario.lines.costPerKm + rules.paidPerKm);
  }

  costOf(sums: FeederSums, costOfLoss: number, { perMw, flat, usable }: Strictness): number {
    const { drop, added, lossKw, mostMw } = this;
    const last = drop.length - 1;
    const moment = sums.moment / usable;
    const km = moment > 0 ? (sums.weight * sums.weight) / sums.moment : 0;
    let type = 0;
    while (type < last && drop[type] * moment > 1) type++;
    const used = drop[type] * moment;
    // The current rises as the voltage falls.
    const rise = 1 + this.maxDrop * Math.min(1, used);
    const losses = sums.square * costOfLoss * rise;
    let cost = added[type] * km + lossKw[type] * losses;
    if (type > 0 && used < 1) {
      // Some lines can keep the type before. The longer they are, the less closely that can be fitted.
      const coarseness = sums.largest / sums.moment;
      const share = Math.max(
        0,
        (1 - used) / moment / (drop[type - 1] - drop[type]) - (coarseness * (1 + coarseness)) / 2,
      );
      cost += share * (added[type - 1] * km + lossKw[type - 1] * losses - cost);
    }
    for (let better = type + 1; better <= last && (better < this.conductorCount || better === type + 1); better++)
      cost = Math.min(cost, added[better] * km + lossKw[better] * losses);

    const mw = (sums.mw * rise) / usable;
    let first = type;
    while (first < last && mostMw[first] < mw) first++;
    cost += (added[first] - added[type]) * (sums.firstKm || sums.largest / sums.mw);
    const overload = Math.max(used, mw / mostMw[first]);
    if (overload <= 1) return cost;
    const moreCircuits = (overload - 1) * km * (added[last] + this.plainPerKm);
    return cost + moreCircuits + flat + perMw * sums.mw * (1 - 1 / overload);
  }
}

interface TrunkOption {
  level: Level;
  lines: LineEstimates[];
  /** For each of those, a year's cost of the capacitors for a MW. */
  compensation: number[];
}

/** The MVA that a transformer passes, and the Mvar that it takes itself, for each MVA of load beneath it. */
const TRANSFORMER_LOAD = 1.02;
const TRANSFORMER_MVAR = 0.08;
/** The losses beneath a substation are at most about this share of the allowed drop. */
const LOSS_SHARE = 0.7;

/** A year's costs beyond those that the arcs hold. */
export class FeederEstimates {
  strictness: Strictness;
  /** What a substation draws from its trunk, for each MW of load. */
  readonly withLosses: number;
  private readonly basis: FeederBasis;
  private readonly types: StandardTypes;
  private readonly rate: number;
  private readonly kvaPerMw: number;
  private readonly tangent: number;
  private readonly anyTransformer: TransformerTypes;
  private readonly leastTransformer: number;

  private readonly mediumVoltage = new Map<number, LineEstimates>();
  /** By the voltage of the source, which is negative for a step-up. */
  private readonly trunks = new Map<number, TrunkOption[]>();

  constructor(basis: FeederBasis, strictness: Strictness) {
    const { scenario } = basis;
    const { powerFactor, maxDrop } = scenario.electrical;
    this.strictness = strictness;
    this.basis = basis;
    this.types = new StandardTypes(scenario, basis.tapVoltages);
    this.rate = fixedChargeRateOf(scenario, scenario.lines);
    this.withLosses = 1 + LOSS_SHARE * maxDrop;
    this.kvaPerMw = (1000 * TRANSFORMER_LOAD) / powerFactor;
    this.tangent = tangentOf(powerFactor);
    this.anyTransformer = new TransformerTypes(this.types.levels.flatMap(({ transformers }) => transformers.units));
    this.leastTransformer = this.anyTransformer.costFor(0);
  }

  ofTransformer(mw: number): number {
    return this.rate * (this.anyTransformer.costFor(mw * this.kvaPerMw) - this.leastTransformer);
  }

  /** For a feeder that leaves this bus by a branch of this kind. A plant's feeders differ from a substation's. */
  ofFeeder(bus: number, isPlant: boolean, kind: number, sums: FeederSums): number {
    const { basis } = this;
    if (kind === BRANCH.transformer || basis.scenario.electrical.limits !== "enforce") return 0;
    const costOfLoss = isPlant ? basis.costOfLoss[bus] : basis.costOfGridLoss;
    const kv = basis.kv[bus];
    if (kind !== BRANCH.mediumVoltageLine) return this.ofTrunk(kv, kind === BRANCH.stepUp, sums, costOfLoss);
    const isOffGrid = isPlant && !basis.isExisting[bus];
    const lines = this.mediumVoltage.get(isOffGrid ? -kv : kv) ?? this.addMediumVoltage(kv, isOffGrid);
    return lines.costOf(sums, costOfLoss, this.strictness);
  }

  private addMediumVoltage(kv: number, isOffGrid: boolean): LineEstimates {
    const { scenario } = this.basis;
    const sourcePu = isOffGrid ? 1 : scenario.electrical.tapVoltagePu;
    const rules = { tangent: this.tangent, mostAngle: Infinity, sourcePu, paidPerKm: 0 };
    const lines = new LineEstimates(scenario, this.types.mediumVoltage, kv, rules);
    this.mediumVoltage.set(isOffGrid ? -kv : kv, lines);
    return lines;
  }

  private ofTrunk(kv: number, isStepUp: boolean, sums: FeederSums, costOfLoss: number): number {
    const kva = sums.mw * this.kvaPerMw;
    const meanKva = kva / this.withLosses / sums.substations;
    const paid = this.anyTransformer.costFor(meanKva);
    let least = Infinity;
    for (const { level, lines, compensation } of this.trunks.get(isStepUp ? -kv : kv) ?? this.addTrunks(kv, isStepUp)) {
      const stepUp = isStepUp ? level.transformers.costFor(kva) - this.leastTransformer : 0;
      const transformers = this.rate * (stepUp + sums.substations * (level.transformers.costFor(meanKva) - paid));
      for (let at = 0; at < lines.length && transformers < least; at++)
        least = Math.min(
          least,
          transformers + compensation[at] * sums.mw + lines[at].costOf(sums, costOfLoss, this.strictness),
        );
    }
    return least;
  }

  private addTrunks(kv: number, isStepUp: boolean): TrunkOption[] {
    const { types } = this;
    const { scenario } = this.basis;
    const { tapVoltagePu: sourcePu, compensationCostPerKvar: perKvar, powerFactor } = scenario.electrical;
    const own = this.tangent + TRANSFORMER_MVAR / powerFactor;
    const tangents = [own, ...(perKvar === null ? [] : COMPENSATED_TANGENTS)];
    const rules = {
      sourcePu,
      mostAngle: perKvar === null ? Infinity : MOST_TRUNK_ANGLE,
      paidPerKm: types.leastHighVoltageExtra,
    };
    const options = types.levelsFrom(kv, isStepUp).map((level) => ({
      level,
      lines: tangents.map((tangent) => new LineEstimates(scenario, level.lines, level.kv, { ...rules, tangent })),
      compensation: tangents.map((tangent) => this.rate * 1000 * (own - tangent) * (perKvar ?? 0)),
    }));
    this.trunks.set(isStepUp ? -kv : kv, options);
    return options;
  }
}
