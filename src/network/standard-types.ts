// The standard types of lines and transformers. docs/electrical.md gives their sources.

import type { Conductor, Prices } from "../scenario/scenario.ts";

/** So many circuits of one conductor, with the impedance, rating and cost of them all together. */
export interface LineType extends Conductor {
  circuits: number;
}

/** So many like transformers side by side. They are taken to have no impedance, and a fixed ratio. */
interface TransformerType {
  units: number;
  kva: number;
  costPerUnit: number;
}

/** pandapower's standard type for 110 kV. */
const HIGH_VOLTAGE_CONDUCTOR = { name: "149-AL1/24", rOhmPerKm: 0.194, xOhmPerKm: 0.41, amperes: 470 };

/** The ways to build a line at one voltage level, numbered from the cheapest: each conductor, then ever more circuits of the best. */
export class LineTypes {
  /** The types from here on have several circuits. */
  readonly conductorCount: number;
  private readonly types: LineType[] = [];
  private readonly costPerKm: number;

  constructor(conductors: readonly Conductor[], { electrical, lines }: Prices) {
    const tangent = Math.tan(Math.acos(electrical.powerFactor));
    const dropOf = ({ rOhmPerKm, xOhmPerKm }: Conductor): number => rOhmPerKm + tangent * xOhmPerKm;
    for (const conductor of conductors.toSorted((a, b) => a.extraCostPerKm - b.extraCostPerKm)) {
      const last = this.types.at(-1);
      if (!last || dropOf(conductor) < dropOf(last) || conductor.amperes > last.amperes)
        this.types.push({ ...conductor, circuits: 1 });
    }
    this.conductorCount = this.types.length;
    this.costPerKm = lines.costPerKm;
  }

  of(type: number): LineType {
    const best = this.types[this.conductorCount - 1];
    const circuits = type - this.conductorCount + 2;
    this.types[type] ??= {
      name: `${circuits} × ${best.name}`,
      circuits,
      rOhmPerKm: best.rOhmPerKm / circuits,
      xOhmPerKm: best.xOhmPerKm / circuits,
      amperes: best.amperes * circuits,
      extraCostPerKm: circuits * (this.costPerKm + best.extraCostPerKm) - this.costPerKm,
    };
    return this.types[type];
  }
}

/** The ways to equip a substation: type t has t + 1 units. */
class TransformerTypes {
  private readonly unitKva: number;
  private readonly costPerUnit: number;

  constructor({ electrical }: Prices) {
    this.unitKva = electrical.substationKva;
    this.costPerUnit = electrical.substationCost;
  }

  of(type: number): TransformerType {
    return { units: type + 1, kva: (type + 1) * this.unitKva, costPerUnit: this.costPerUnit };
  }

  smallestFor(kva: number): number {
    return Math.max(0, Math.ceil(kva / this.unitKva) - 1);
  }
}

export interface StandardTypes {
  mediumVoltage: LineTypes;
  highVoltage: LineTypes;
  transformers: TransformerTypes;
}

export function standardTypesOf(scenario: Prices): StandardTypes {
  const { electrical, lines } = scenario;
  const extraCostPerKm = Math.max(0, electrical.highVoltageCostPerKm - lines.costPerKm);
  return {
    mediumVoltage: new LineTypes(electrical.conductors, scenario),
    highVoltage: new LineTypes([{ ...HIGH_VOLTAGE_CONDUCTOR, extraCostPerKm }], scenario),
    transformers: new TransformerTypes(scenario),
  };
}

/** The MVA that a line carries at its rated current and nominal voltage, which is also that current per unit. */
export function ratingMva({ amperes }: Conductor, kv: number): number {
  return (Math.sqrt(3) * kv * amperes) / 1000;
}
