// The standard types of lines and transformers. docs/electrical.md gives their sources.

import { indicesWhere } from "../base/arrays.ts";
import { LIMITS } from "../base/limits.ts";
import { tangentOf } from "../base/portable-math.ts";
import type { Conductor, Prices } from "../scenario/scenario.ts";

/** So many circuits of one conductor, with the impedance, rating and cost of them all together. */
export interface LineType extends Conductor {
  circuits: number;
}

interface TransformerUnit {
  kva: number;
  cost: number;
}

/** So many like transformers side by side, with the rating and cost of them all together. */
export interface TransformerType extends TransformerUnit {
  units: number;
}

/** pandapower's standard type for 110 kV. */
const HIGH_VOLTAGE_CONDUCTOR = { name: "149-AL1/24", rOhmPerKm: 0.194, xOhmPerKm: 0.41, amperes: 470 };
/** Per unit of a transformer's own rating. */
const TRANSFORMER_REACTANCE = 0.1;
/** Equipment for 220 kV also serves a grid of 225 kV. */
const SAME_LEVEL = 0.05;

/** The ways to build a line at one voltage level, numbered from the cheapest: each conductor, then more circuits of the best. */
export class LineTypes {
  readonly count: number;
  /** The types from here on have several circuits. */
  readonly conductorCount: number;
  private readonly types: LineType[] = [];
  private readonly costPerKm: number;
  private readonly secondCircuitShare: number;

  /** Each row of towers takes two circuits, and the second costs this share of the first. */
  constructor(
    conductors: readonly Conductor[],
    {
      electrical,
      lines,
    }: { electrical: Pick<Prices["electrical"], "powerFactor" | "maxCircuits">; lines: { costPerKm: number } },
    secondCircuitShare: number = 1,
  ) {
    this.secondCircuitShare = secondCircuitShare;
    const tangent = tangentOf(electrical.powerFactor);
    const dropOf = ({ rOhmPerKm, xOhmPerKm }: Conductor): number => rOhmPerKm + tangent * xOhmPerKm;
    for (const conductor of conductors.toSorted((a, b) => a.extraCostPerKm - b.extraCostPerKm)) {
      const last = this.types.at(-1);
      if (!last || dropOf(conductor) < dropOf(last) || conductor.amperes > last.amperes)
        this.types.push({ ...conductor, circuits: 1 });
    }
    this.conductorCount = this.types.length;
    this.count = this.conductorCount && this.conductorCount + (electrical.maxCircuits ?? LIMITS.circuits) - 1;
    this.costPerKm = lines.costPerKm;
  }

  of(type: number): LineType {
    const best = this.types[this.conductorCount - 1];
    const circuits = type - this.conductorCount + 2;
    const paidCircuits = circuits - Math.floor(circuits / 2) * (1 - this.secondCircuitShare);
    this.types[type] ??= {
      name: `${circuits} × ${best.name}`,
      circuits,
      rOhmPerKm: best.rOhmPerKm / circuits,
      xOhmPerKm: best.xOhmPerKm / circuits,
      amperes: best.amperes * circuits,
      extraCostPerKm: paidCircuits * (this.costPerKm + best.extraCostPerKm) - this.costPerKm,
    };
    return this.types[type];
  }

  /** Each conductor, and the fewest and the most circuits, odd and even. What is linear in the rows of towers is least at one of these. */
  get extremes(): LineType[] {
    const types = indicesWhere(this.count, (type) => type <= this.conductorCount || type >= this.count - 2);
    return Array.from(types, (type) => this.of(type));
  }
}

/** The ways to equip a substation: one of each unit, then two of each, and so on. */
export class TransformerTypes {
  readonly units: readonly TransformerUnit[];

  constructor(units: readonly TransformerUnit[]) {
    this.units = units;
  }

  of(type: number): TransformerType {
    const { kva, cost } = this.units[type % this.units.length];
    const units = 1 + Math.floor(type / this.units.length);
    return { units, kva: units * kva, cost: units * cost };
  }

  cheapestFor(kva: number): number {
    const types = this.units.map((unit, at) => Math.max(0, Math.ceil(kva / unit.kva) - 1) * this.units.length + at);
    return types.reduce((best, type) => (this.of(type).cost < this.of(best).cost ? type : best));
  }

  costFor(kva: number): number {
    let least = Infinity;
    for (const unit of this.units) least = Math.min(least, Math.max(1, Math.ceil(kva / unit.kva)) * unit.cost);
    return least;
  }
}

/** A high voltage, with the equipment that is offered at it. */
export interface Level {
  kv: number;
  /** False for the level of a line that keeps the voltage of its tap. */
  isStepUp: boolean;
  lines: LineTypes;
  transformers: TransformerTypes;
}

/** The scenario's plain prices hold at the voltage of any tap, and at `highVoltageKv`. A listed type holds at its own. */
function levelAt(kv: number, isStepUp: boolean, scenario: Prices): Level {
  const { electrical, lines } = scenario;
  const isNear = (other: number): boolean => Math.abs(other - kv) <= SAME_LEVEL * kv;
  const listed = electrical.highVoltageTypes.filter((type) => isNear(type.kv));
  const hasPlain = !isStepUp || isNear(electrical.highVoltageKv);
  const plainLine = { ...HIGH_VOLTAGE_CONDUCTOR, costPerKm: electrical.highVoltageCostPerKm };
  const conductors = [...(hasPlain && plainLine.costPerKm > 0 ? [plainLine] : []), ...listed].map(
    ({ name, rOhmPerKm, xOhmPerKm, amperes, costPerKm }) => ({
      name,
      rOhmPerKm,
      xOhmPerKm,
      amperes,
      extraCostPerKm: Math.max(0, costPerKm - lines.costPerKm),
    }),
  );
  const units = [...(hasPlain ? [electrical] : []), ...listed].map(({ substationKva, substationCost }) => ({
    kva: substationKva,
    cost: substationCost,
  }));
  return {
    kv,
    isStepUp,
    lines: new LineTypes(conductors, scenario, electrical.secondCircuitShare),
    transformers: new TransformerTypes(units),
  };
}

/** The number of a high-voltage line's or a transformer's type also tells its level. */
export class StandardTypes {
  readonly mediumVoltage: LineTypes;
  readonly levels: readonly Level[];
  /** With the scenario, these are enough to make the same types again. */
  readonly tapVoltages: readonly number[];

  constructor(scenario: Prices, tapVoltages: readonly number[]) {
    const { conductors, highVoltageKv, highVoltageTypes } = scenario.electrical;
    const distinct = (voltages: readonly number[]): number[] => [...new Set(voltages)].sort((a, b) => a - b);
    this.mediumVoltage = new LineTypes(conductors, scenario);
    this.tapVoltages = distinct(tapVoltages);
    this.levels = [
      ...this.tapVoltages.map((kv) => levelAt(kv, false, scenario)),
      ...distinct([highVoltageKv, ...highVoltageTypes.map(({ kv }) => kv)])
        .map((kv) => levelAt(kv, true, scenario))
        .filter(({ lines }) => lines.count > 0),
    ];
  }

  /** The least `extraCostPerKm` at any high voltage. */
  get leastHighVoltageExtra(): number {
    return Math.min(...this.levels.flatMap(({ lines }) => lines.extremes.map((line) => line.extraCostPerKm)));
  }

  /** The levels that can be reached from a bus of this voltage, with a step-up transformer or without. */
  levelsFrom(kv: number, isStepUp: boolean): Level[] {
    return this.levels.filter((level) =>
      isStepUp ? level.isStepUp && level.kv > kv * (1 + SAME_LEVEL) : !level.isStepUp && level.kv === kv,
    );
  }

  /** `own` is the type's number among the level's lines, or among its transformers. */
  numberOf(level: Level, own: number): number {
    return own * this.levels.length + this.levels.indexOf(level);
  }

  ownNumberOf(type: number): number {
    return Math.floor(type / this.levels.length);
  }

  levelOf(type: number): Level {
    return this.levels[type % this.levels.length];
  }

  highVoltageLine(type: number): LineType {
    return this.levelOf(type).lines.of(this.ownNumberOf(type));
  }

  transformer(type: number): TransformerType {
    return this.levelOf(type).transformers.of(this.ownNumberOf(type));
  }
}

/** The MVA that a line carries at its rated current and nominal voltage, which is also that current per unit. */
export function ratingMva({ amperes }: Pick<Conductor, "amperes">, kv: number): number {
  return (Math.sqrt(3) * kv * amperes) / 1000;
}

/** Per unit, on 1 MVA. */
export function reactanceOf({ kva }: TransformerType): number {
  return (1000 * TRANSFORMER_REACTANCE) / kva;
}
