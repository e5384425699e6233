// The sizes of least yearly cost, by a direct search over simulated years.
// It is run for each way to operate a plant. A penalty holds the limits, and the result is then grown until it meets them.

import { extent, sum } from "../base/arrays.ts";
import { HOURS_A_YEAR } from "../base/calendar.ts";
import { InputError } from "../messages/errors.ts";
import { message } from "../messages/message.ts";
import { type PlantDuty, type PlantSizes, simulate } from "./dispatch.ts";
import { nelderMead } from "./nelder-mead.ts";
import { annualCostOfPlant, type Plant, type PlantPrices, scaledPlant } from "./plant.ts";

type Operation = "solar" | "load following" | "cycle charging";
type Variable = keyof PlantSizes;

interface Effort {
  /** The size of the first simplex of each restart, as a share of each variable. */
  spreads: number[];
  /** It starts again only while it gains this share of the cost. */
  leastGain: number;
  tolerance: number;
  mostTrials: number;
}
const FROM_NOTHING: Effort = { spreads: [0.4, 0.15, 0.05], leastGain: 0, tolerance: 2e-5, mostTrials: 250 };
const FIRST_LOOK: Effort = { spreads: [0.4], leastGain: 0, tolerance: 2e-3, mostTrials: 100 };
const FROM_FIRST_LOOK: Effort = { spreads: [0.2, 0.05], leastGain: 0, tolerance: 3e-4, mostTrials: 120 };
const LAST_LOOK: Effort = { ...FROM_NOTHING, tolerance: 1e-4, mostTrials: 150 };
const FROM_SIMILAR: Effort = { spreads: [0.06, 0.12, 0.06, 0.06], leastGain: 0.02, tolerance: 5e-4, mostTrials: 60 };

/** A start that is this much dearer than the best after a first look gets no further search. */
const WORTH_REFINING = 1.05;
/** Rounding may leave this share of the load unserved. */
const NEGLIGIBLE_SHARE = 1e-9;
/** A part under this share of the mean load is left out if the plant can do without it. */
const TINY_SHARE = 0.02;
const MOST_GROWTH = 1e4;

function operationOf({ dieselKw, setPoint }: PlantSizes): Operation {
  if (dieselKw === 0) return "solar";
  return setPoint === null ? "load following" : "cycle charging";
}

class Sizing {
  private readonly duty: PlantDuty;
  private readonly prices: PlantPrices;
  private readonly loadKWh: number;
  private readonly meanKw: number;
  private readonly peakKw: number;
  /** Where nothing may go unserved, a generator covers the peak. */
  private readonly isFirm: boolean;

  constructor(duty: PlantDuty, prices: PlantPrices) {
    this.duty = duty;
    this.prices = prices;
    this.loadKWh = sum(duty.loadKw);
    this.meanKw = this.loadKWh / HOURS_A_YEAR;
    this.peakKw = extent(duty.loadKw)[1];
    this.isFirm = prices.unservedShare === 0 && prices.diesel.maxEnergyShare > 0;
  }

  /** A plant for each way to operate, in the proportions that are usual for it. */
  firstGuesses(): PlantSizes[] {
    const { meanKw, peakKw, prices } = this;
    const panelKw = this.loadKWh / Math.max(100, sum(this.duty.yields));
    const batteryKWh = (14 * meanKw) / prices.battery.usableShare;
    const solar = { panelKw: 1.4 * panelKw, batteryKWh, inverterKw: 2.4 * meanKw, dieselKw: 0, setPoint: null };
    if (prices.diesel.maxEnergyShare === 0) return [solar];
    const backedUp = { ...solar, panelKw: 1.1 * panelKw, batteryKWh: 0.8 * batteryKWh, dieselKw: meanKw };
    // With fuel in step with output and a generator that covers the peak, costs are convex and charging from it never pays.
    if (this.isFirm && prices.diesel.idleLitresPerKw + prices.diesel.minLoadShare === 0) return [backedUp];
    const hybrid = { panelKw: 0.7 * panelKw, batteryKWh: 0.3 * batteryKWh, inverterKw: meanKw, dieselKw: 0.6 * peakKw };
    return [
      ...(this.isFirm ? [] : [solar]),
      backedUp,
      { ...hybrid, setPoint: null },
      { ...backedUp, setPoint: 0.2 },
      { ...hybrid, setPoint: 0.2 },
    ];
  }

  private plantOf(sizes: PlantSizes): Plant {
    const { panelKw, batteryKWh, inverterKw, setPoint } = sizes;
    const dieselKw = this.isFirm ? this.peakKw : sizes.dieselKw;
    const own = { panelKw, batteryKWh, inverterKw, dieselKw, setPoint };
    const plant = Object.assign(own, simulate(own, this.duty, this.prices));
    const { loadKWh, peakKw } = this;
    return Object.assign(plant, { loadKWh, peakKw, annualCost: annualCostOfPlant(plant, this.prices) });
  }

  /** How far it breaks its limits. A share that is twice its limit counts 1. */
  private excessOf({ unservedKWh, dieselKWh }: Plant): number {
    const { unservedShare, diesel } = this.prices;
    const over = (kWh: number, limit: number): number =>
      Math.max(0, kWh / this.loadKWh - Math.max(limit, NEGLIGIBLE_SHARE)) / Math.max(limit, 1e-4);
    const ofDiesel = diesel.maxEnergyShare < 1 ? over(dieselKWh, diesel.maxEnergyShare) : 0;
    return over(unservedKWh, unservedShare) + ofDiesel;
  }

  private variablesOf(start: PlantSizes): Variable[] {
    const variables: Variable[] = ["panelKw", "batteryKWh", "inverterKw"];
    if (start.dieselKw > 0 && !this.isFirm) variables.push("dieselKw");
    return start.setPoint === null ? variables : [...variables, "setPoint"];
  }

  /** The least growth of all its parts that brings it within its limits. Null if none does. */
  private withinLimits(sizes: PlantSizes): Plant | null {
    const grown = (growth: number): Plant => {
      const more = (size: number): number => size + growth * Math.max(size, TINY_SHARE * this.meanKw);
      const { panelKw, batteryKWh, inverterKw, dieselKw } = sizes;
      return this.plantOf({
        ...sizes,
        panelKw: more(panelKw),
        batteryKWh: more(batteryKWh),
        inverterKw: more(inverterKw),
        dieselKw: dieselKw * (1 + Math.min(growth, 1)),
      });
    };
    let plant = grown(0);
    if (this.excessOf(plant) === 0) return plant;
    let tooLittle = 0;
    let enough = 5e-4;
    for (plant = grown(enough); this.excessOf(plant) > 0; plant = grown(enough)) {
      if (enough > MOST_GROWTH) return null;
      tooLittle = enough;
      enough *= 3;
    }
    while (enough - tooLittle > 5e-4 * (1 + enough)) {
      const middle = (tooLittle + enough) / 2;
      const trial = grown(middle);
      if (this.excessOf(trial) > 0) tooLittle = middle;
      else [enough, plant] = [middle, trial];
    }
    return plant;
  }

  /** The search only nears 0, and nobody buys a battery of a few Wh. */
  private withoutTinyParts(plant: Plant): Plant {
    const kept = (size: number): number => (size < TINY_SHARE * this.meanKw ? 0 : size);
    const hasBattery = kept(plant.batteryKWh) * kept(plant.inverterKw) > 0;
    if (hasBattery && kept(plant.panelKw) === plant.panelKw && kept(plant.dieselKw) === plant.dieselKw) return plant;
    const simpler = this.plantOf({
      panelKw: kept(plant.panelKw),
      batteryKWh: hasBattery ? plant.batteryKWh : 0,
      inverterKw: hasBattery ? plant.inverterKw : 0,
      dieselKw: kept(plant.dieselKw),
      setPoint: hasBattery && kept(plant.dieselKw) > 0 ? plant.setPoint : null,
    });
    return this.excessOf(simpler) === 0 && simpler.annualCost <= 1.001 * plant.annualCost ? simpler : plant;
  }

  improved(start: PlantSizes, { spreads, leastGain, tolerance, mostTrials }: Effort): Plant | null {
    const variables = this.variablesOf(start);
    const sizesAt = (point: number[]): PlantSizes => {
      const sizes = { ...start };
      // Mirrored at 0, so that the simplex does not flatten there.
      for (const [axis, name] of variables.entries()) sizes[name] = Math.abs(point[axis]);
      if (sizes.setPoint !== null) sizes.setPoint = Math.min(1, sizes.setPoint);
      return sizes;
    };
    const penalised = (point: number[]): number => {
      const plant = this.plantOf(sizesAt(point));
      // A free plant would otherwise feel no penalty.
      return (plant.annualCost + 1e-6 * this.loadKWh) * (1 + 0.5 * this.excessOf(plant));
    };
    let point = variables.map((name) => start[name] ?? 0);
    let value = penalised(point);
    for (const spread of spreads) {
      const before = value;
      const steps = variables.map(
        (name, axis) => spread * Math.max(Math.abs(point[axis]), name === "setPoint" ? 0.5 : 0.3 * this.meanKw),
      );
      ({ point, value } = nelderMead(penalised, point, { steps, tolerance, mostTrials }));
      if (leastGain > 0 && value > before * (1 - leastGain)) break;
    }
    const plant = this.withinLimits(sizesAt(point));
    return plant && this.withoutTinyParts(plant);
  }
}

/** The cheapest for each way to operate, the cheapest of all first. */
function ranked(plants: (Plant | null)[]): Plant[] {
  const all = plants.filter((plant) => plant !== null).sort((a, b) => Math.fround(a.annualCost / b.annualCost) - 1);
  return all.filter((plant, at) => all.findIndex((other) => operationOf(other) === operationOf(plant)) === at);
}

/** Of several starts, only those that may still win after a first look are searched further. */
function fromFirstGuesses(sizing: Sizing): (Plant | null)[] {
  const guesses = sizing.firstGuesses();
  if (guesses.length === 1) return [sizing.improved(guesses[0], FROM_NOTHING)];
  const rough = guesses.flatMap((start) => sizing.improved(start, FIRST_LOOK) ?? []);
  const least = Math.min(...rough.map(({ annualCost }) => annualCost));
  const promising = rough.filter(({ annualCost }) => Math.fround(annualCost / least) <= WORTH_REFINING);
  return [...rough, ...promising.map((plant) => sizing.improved(plant, FROM_FIRST_LOOK))];
}

/**
 * The best plants for a load, one for each way to operate, and the cheapest first. `similar` are such plants for a
 * similar load or site, from which the search is about twenty times as fast.
 */
export function sizePlants(duty: PlantDuty, prices: PlantPrices, similar: readonly Plant[] = []): Plant[] {
  const sizing = new Sizing(duty, prices);
  const loadKWh = sum(duty.loadKw);
  const near = ranked(
    similar.map((plant) => sizing.improved(scaledPlant(plant, loadKWh / plant.loadKWh), FROM_SIMILAR)),
  );
  if (near.length > 0) return near;
  const plants = ranked(fromFirstGuesses(sizing));
  if (plants.length === 0) throw new InputError(message("plant.impossible"), "conflict");
  // A generator that starts and stops leaves many shallow minima.
  return plants.length > 1 ? ranked([...plants, sizing.improved(plants[0], LAST_LOOK)]) : plants;
}
