import type { Conductor, Prices } from "../scenario/scenario.ts";

/** A line to a substation at its far end, at the voltage of the line that it taps. */
export const HIGH_VOLTAGE = -1;
const HIGH_VOLTAGE_WIRE = { name: "149-AL1/24", rOhmPerKm: 0.194, xOhmPerKm: 0.41, amperes: 470 };

/** The ways to build a line, by grade: each conductor from the cheapest, then ever more circuits of the best. */
export class LineTypes {
  private readonly types: Conductor[] = [];
  private readonly conductorCount: number;
  private readonly highVoltage: Conductor;
  private readonly costPerKm: number;

  constructor({ electrical, lines }: Prices) {
    const tangent = Math.tan(Math.acos(electrical.powerFactor));
    const dropOf = ({ rOhmPerKm, xOhmPerKm }: Conductor): number => rOhmPerKm + tangent * xOhmPerKm;
    for (const conductor of electrical.conductors.toSorted((a, b) => a.extraCostPerKm - b.extraCostPerKm)) {
      const last = this.types.at(-1);
      if (!last || dropOf(conductor) < dropOf(last) || conductor.amperes > last.amperes) this.types.push(conductor);
    }
    this.conductorCount = this.types.length;
    this.costPerKm = lines.costPerKm;
    this.highVoltage = {
      ...HIGH_VOLTAGE_WIRE,
      extraCostPerKm: Math.max(0, electrical.highVoltageCostPerKm - lines.costPerKm),
    };
  }

  /** Grades from here on are several circuits. */
  get singleGrades(): number {
    return this.conductorCount;
  }

  circuitsOf(grade: number): number {
    return Math.max(1, grade - this.conductorCount + 2);
  }

  of(grade: number): Conductor {
    if (grade === HIGH_VOLTAGE) return this.highVoltage;
    const [best, circuits] = [this.types[this.conductorCount - 1], this.circuitsOf(grade)];
    this.types[grade] ??= {
      name: `${circuits} × ${best.name}`,
      rOhmPerKm: best.rOhmPerKm / circuits,
      xOhmPerKm: best.xOhmPerKm / circuits,
      amperes: best.amperes * circuits,
      extraCostPerKm: circuits * (this.costPerKm + best.extraCostPerKm) - this.costPerKm,
    };
    return this.types[grade];
  }
}

/** The MVA that a line carries at its rated current and nominal voltage, which is also that current per unit. */
export function ratingMva({ amperes }: Conductor, kv: number): number {
  return (Math.sqrt(3) * kv * amperes) / 1000;
}
