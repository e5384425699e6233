// What an existing line or substation can be rebuilt as.

import { tangentOf } from "../base/portable-math.ts";
import type { Variant } from "../electric/upgrades.ts";
import type { ConductorFigures, LineFigures } from "../existing/conductors.ts";
import type { ExistingNetwork } from "../existing/network.ts";
import { LineTypes, ratingMva } from "../network/standard-types.ts";
import type { Conductor, Prices } from "../scenario/scenario.ts";

export interface Rebuilding extends Variant {
  /** The conductor that takes the place of the present one. */
  reconductored?: Conductor;
  /** So many further circuits of this conductor, or so many further transformers. */
  added: number;
  addedConductor?: Conductor;
}

/** Where the scenario sets no limit. */
const MOST_CIRCUITS = 8;
const MOST_TRANSFORMERS = 200;
const MOST_REGULATORS = 6;

/** Circuits side by side share the current by their admittances, so the one that fills first sets the rating. */
function inParallel(circuits: ConductorFigures[], kv: number): Omit<Variant, "cost"> {
  const squaredOf = ({ rOhmPerKm, xOhmPerKm }: ConductorFigures): number => rOhmPerKm ** 2 + xOhmPerKm ** 2;
  const [first] = circuits;
  if (circuits.length === 1 || squaredOf(first) === 0)
    return { r: first.rOhmPerKm / kv ** 2, x: first.xOhmPerKm / kv ** 2, rating: ratingMva(first, kv) };
  const conductance = circuits.reduce((total, each) => total + each.rOhmPerKm / squaredOf(each), 0);
  const susceptance = circuits.reduce((total, each) => total + each.xOhmPerKm / squaredOf(each), 0);
  const squared = conductance ** 2 + susceptance ** 2;
  return {
    r: conductance / squared / kv ** 2,
    x: susceptance / squared / kv ** 2,
    rating: Math.min(...circuits.map((each) => ratingMva(each, kv) * Math.sqrt(squaredOf(each) * squared))),
  };
}

function lineVariants(present: LineFigures, kv: number, { electrical, lines, existingGrid }: Prices): Rebuilding[] {
  const priceOf = (conductor: Conductor): number => lines.costPerKm + conductor.extraCostPerKm;
  const variantOf = (reconductored: Conductor | undefined, added: number, addedConductor?: Conductor): Rebuilding => ({
    ...inParallel([reconductored ?? present, ...Array<ConductorFigures>(added).fill(addedConductor ?? present)], kv),
    cost:
      (reconductored ? existingGrid.reconductoringShare * priceOf(reconductored) : 0) +
      (addedConductor ? added * priceOf(addedConductor) : 0),
    reconductored,
    added,
    addedConductor,
  });
  const isHeavier = ({ rOhmPerKm, amperes }: Conductor): boolean =>
    rOhmPerKm < 0.9 * present.rOhmPerKm || amperes > 1.1 * present.amperes;
  const heavier = present.circuits === 1 ? electrical.conductors.filter(isHeavier) : [];
  const all = [undefined, ...heavier].flatMap((first) => [
    variantOf(first, 0),
    ...Array.from({ length: (electrical.maxCircuits ?? MOST_CIRCUITS) - present.circuits }, (_, more) =>
      electrical.conductors.map((conductor) => variantOf(first, more + 1, conductor)),
    ).flat(),
  ]);
  const tangent = tangentOf(electrical.powerFactor);
  const kept: Rebuilding[] = [];
  for (const variant of all.sort((a, b) => a.cost - b.cost)) {
    const isNoBetterThan = ({ r, x, rating }: Variant): boolean =>
      r + tangent * x <= variant.r + tangent * variant.x && rating >= variant.rating;
    if (!kept.some(isNoBetterThan)) kept.push(variant);
  }
  return kept;
}

/** The first of each list is the thing as it is. A transformer's or a regulator's rating is a current, like a line's. */
export class Variants {
  private readonly network: ExistingNetwork;
  private readonly scenario: Prices;
  private readonly newLines: LineTypes;
  private readonly ofLine: (Rebuilding[] | undefined)[];
  private readonly known = new Map<string, Rebuilding[]>();

  constructor(network: ExistingNetwork, scenario: Prices) {
    this.network = network;
    this.scenario = scenario;
    this.newLines = new LineTypes(scenario.electrical.conductors, scenario);
    this.ofLine = network.figures.map(() => undefined);
  }

  private once(key: string, make: () => Rebuilding[]): Rebuilding[] {
    const variants = this.known.get(key) ?? make();
    this.known.set(key, variants);
    return variants;
  }

  of(section: number): readonly Rebuilding[] {
    const { line, kv, figures, substation, mva, setpointPu } = this.network;
    const { substationKva, substationCost } = this.scenario.electrical;
    if (line[section] < 0) {
      const own = substation[section];
      return this.once(`substation ${own}`, () =>
        Array.from({ length: MOST_TRANSFORMERS }, (_, added) => ({
          r: 0,
          x: 0,
          rating: (mva[own] + (added * substationKva) / 1000) / setpointPu[own],
          cost: added * substationCost,
          added,
        })),
      );
    }
    const present = figures[line[section]];
    const variants =
      this.ofLine[line[section]] ??
      this.once(`line ${[kv[section], present.rOhmPerKm, present.xOhmPerKm, present.amperes, present.circuits]}`, () =>
        lineVariants(present, kv[section], this.scenario),
      );
    this.ofLine[line[section]] = variants;
    return variants;
  }

  /** By the number of units, from one. */
  ofRegulator(heldPu: number): readonly Rebuilding[] {
    const { regulatorKva, regulatorCost } = this.scenario.existingGrid;
    return this.once(`regulator ${heldPu}`, () =>
      Array.from({ length: MOST_REGULATORS }, (_, more) => ({
        r: 0,
        x: 0,
        rating: ((more + 1) * regulatorKva) / 1000 / heldPu,
        cost: (more + 1) * (regulatorCost ?? Infinity),
        added: more + 1,
      })),
    );
  }

  /** By the number of its standard type. */
  ofNewLine(kv: number): readonly Variant[] {
    return this.once(`new ${kv}`, () =>
      Array.from({ length: this.newLines.count }, (_, type) => ({
        ...inParallel([this.newLines.of(type)], kv),
        cost: this.newLines.of(type).extraCostPerKm,
        added: 0,
      })),
    );
  }
}
