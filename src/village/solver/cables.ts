// Gives a tree of poles its source, its transformers and its cables, so that every building holds its voltage.

import { extent, sum } from "../../base/arrays.ts";
import { tangentOf } from "../../base/portable-math.ts";
import { circuitOf, type Feeder, momentLimit } from "../../electric/feeder.ts";
import { powerFlow } from "../../electric/power-flow.ts";
import { sizeFeeder } from "../../electric/sizing.ts";
import { InputError } from "../../messages/errors.ts";
import { message } from "../../messages/message.ts";
import { LineTypes, ratingMva } from "../../network/standard-types.ts";
import type { Conductor } from "../../scenario/scenario.ts";
import { peakOfBuilding, serviceDropPu } from "../diversity.ts";
import type { Ground } from "../ground.ts";
import {
  cheapestCable,
  type Layout,
  type LayoutPrices,
  type Pole,
  type PoleTree,
  type Settlement,
} from "../settlement.ts";
import { type Walk, type ZoneLimits, Zoning } from "./zones.ts";

/** Medium voltage may take this share of the drop. */
const MEDIUM_VOLTAGE_SHARE = 0.3;
/** A zone is planned for this share of what the thickest cable allows, and for less each time that its cables fail. */
const FIRST_SHARE = 0.93;
const SHRINK = 0.85;
const MOST_TRIES = 25;
/** The verifier measures on the ellipsoid. */
const SPARE_PU = 2e-4;
const CURRENT_MARGIN = 1.15;
const LOWEST_PU = 0.6;

interface Level {
  kv: number;
  lineTypes: LineTypes;
  leastPu: number;
}

/** A zone's sources, and whether the plant feeds the first of them itself, with no transformer. */
export interface Sources {
  supply: number;
  poles: number[];
  isDirect: boolean;
}

export class Cabling {
  readonly zoning: Zoning;
  private readonly settlement: Settlement;
  private readonly scenario: LayoutPrices;
  private readonly tangent: number;
  private readonly low: Level;
  private readonly medium: Level;

  constructor(settlement: Settlement, tree: PoleTree, scenario: LayoutPrices) {
    const { electrical } = scenario;
    const { layout } = scenario.settlement;
    const peaks = tree.buildings.map((own) => {
      const each = own.map((building) => peakOfBuilding(settlement.buildings[building]));
      return { meanKw: sum(each.map(({ meanKw }) => meanKw)), squares: sum(each.map(({ squares }) => squares)) };
    });
    const typesOf = (conductors: Conductor[]): LineTypes =>
      new LineTypes(conductors, { electrical: { ...electrical, maxCircuits: 1 }, lines: { costPerKm: 0 } });
    const cables = layout.cables.map((cable) => ({
      ...cable,
      extraCostPerKm: cable.costPerKm - cheapestCable(layout).costPerKm,
    }));
    const inDrops = tree.buildings
      .flat()
      .map((building) => serviceDropPu(settlement.buildings[building], layout.maxDropMetres / 1000, layout.voltageKv));
    const leastPu = Math.max(LOWEST_PU, 1 - layout.maxVoltageDrop + Math.max(0, extent(inDrops)[1]) + SPARE_PU);
    this.zoning = new Zoning(tree, peaks);
    this.settlement = settlement;
    this.scenario = scenario;
    this.tangent = tangentOf(electrical.powerFactor);
    this.low = { kv: layout.voltageKv, lineTypes: typesOf(cables), leastPu };
    this.medium = {
      kv: electrical.voltageKv,
      lineTypes: typesOf(electrical.conductors),
      leastPu: 1 - MEDIUM_VOLTAGE_SHARE * (1 - leastPu),
    };
  }

  private zoneLimits(share: number): ZoneLimits {
    const { kv, lineTypes, leastPu } = this.low;
    const { powerFactor } = this.scenario.electrical;
    const best = lineTypes.of(lineTypes.count - 1);
    return {
      kwKm: share * 1000 * kv ** 2 * momentLimit(best.rOhmPerKm, best.xOhmPerKm, this.tangent, 1, leastPu),
      kwOnCable: (share * 1000 * ratingMva(best, kv) * powerFactor) / CURRENT_MARGIN,
      kwInAll: this.scenario.settlement.transformerKva * powerFactor,
    };
  }

  /** As few as the thickest cable allows, since a transformer and its line cost far more than cable. */
  sources(share: number = FIRST_SHARE): Sources {
    const { zoning } = this;
    const { fixed } = zoning.tree;
    const limits = this.zoneLimits(share);
    const hasPlant = this.settlement.supply === "miniGrid";
    const unlimited = hasPlant ? { ...limits, kwInAll: Infinity } : limits;
    const centre = zoning.loadCentre();
    const whole = fixed >= 0 ? fixed : zoning.bestSource(centre, () => true, unlimited).pole;
    zoning.zoneOf.fill(0);
    if (zoning.holds(whole, () => true, unlimited)) return { supply: whole, poles: [whole], isDirect: hasPlant };
    const poles = zoning.divide(centre, limits);
    const { zoneOf } = zoning;
    const home = zoneOf[fixed >= 0 ? fixed : centre];
    const own = poles.find((pole) => zoneOf[pole] === home);
    const supply = fixed >= 0 ? fixed : (own ?? poles[0]);
    const feedsItsZone =
      fixed < 0 || (own !== undefined && zoning.holds(fixed, (pole) => zoneOf[pole] === home, limits));
    if (!feedsItsZone) return { supply, poles, isDirect: false };
    return { supply, poles: [supply, ...poles.filter((pole) => zoneOf[pole] !== zoneOf[supply])], isDirect: hasPlant };
  }

  /** The spans of a walk that carry something, with a type each and the voltage at their far ends. Null if none hold. */
  private sized(
    walk: Walk,
    carriedKw: Float64Array,
    level: Level,
    sourcePu: number,
  ): Map<number, { type: number; pu: number }> | null {
    const sized = new Map<number, { type: number; pu: number }>();
    const starts = [...walk.up.keys()].filter((at) => walk.up[at] === 0);
    for (const [number, start] of starts.entries()) {
      const spans: number[] = [];
      for (let at = start; at < (starts[number + 1] ?? walk.poles.length); at++) if (carriedKw[at] > 0) spans.push(at);
      if (spans.length === 0) continue;
      const placeOf = new Map(spans.map((at, place) => [at, place]));
      const up = spans.map((at) => placeOf.get(walk.up[at]) ?? -1);
      // With diversity a span carries less than those beyond it together, which a negative load at the fork makes up.
      const mw = Float64Array.from(spans, (at) => carriedKw[at] / 1000);
      for (const [place, at] of spans.entries()) if (place > 0) mw[up[place]] -= carriedKw[at] / 1000;
      const feeder: Feeder = {
        ...level,
        up,
        km: Float64Array.from(spans, (at) => this.zoning.kmBetween(walk.poles[at], walk.poles[walk.up[at]])),
        mw,
        mvar: mw.map((load) => load * this.tangent),
        existingType: new Int32Array(spans.length).fill(-1),
        sourcePu,
      };
      const rules = {
        tangent: this.tangent,
        leastPu: level.leastPu,
        mostAngle: Infinity,
        fixedChargeRate: 1,
        costOfLossKw: 0,
      };
      const types = sourcePu > level.leastPu ? sizeFeeder(feeder, rules)?.types : null;
      const flow = types && powerFlow(circuitOf(feeder, types), sourcePu);
      if (!flow) return null;
      for (const [place, at] of spans.entries())
        sized.set(walk.poles[at], { type: types[place], pu: flow.voltage[place] });
    }
    return sized;
  }

  zoneFrom(source: number): Walk {
    const { zoneOf } = this.zoning;
    return this.zoning.walk(source, (pole) => zoneOf[pole] === zoneOf[source]);
  }

  /** What medium voltage carries on each span of the whole tree, as walked from the supply. */
  mediumVoltageKw(whole: Walk, { poles, isDirect }: Sources): Float64Array {
    const loads = new Map(
      poles.slice(Number(isDirect)).map((pole) => [pole, this.zoning.carriedKw(this.zoneFrom(pole))[0]]),
    );
    const carried = Float64Array.from(whole.poles, (pole) => loads.get(pole) ?? 0);
    for (let at = carried.length - 1; at > 0; at--) carried[whole.up[at]] += carried[at];
    return carried;
  }

  transformersFor(kw: number): number {
    return Math.ceil(kw / (this.scenario.settlement.transformerKva * this.scenario.electrical.powerFactor) - 1e-9);
  }

  private layoutWith(ground: Ground, sources: Sources): Omit<Layout, "lowerBound" | "cutOff"> | null {
    const { zoning, settlement, low, medium } = this;
    const { tree } = zoning;
    const { cables } = this.scenario.settlement.layout;
    const whole = zoning.walk(sources.supply);
    const numberOf = new Int32Array(whole.poles.length);
    for (const [at, pole] of whole.poles.entries()) numberOf[pole] = at;
    const mediumKw = this.mediumVoltageKw(whole, sources);
    const trunk = this.sized(whole, mediumKw, medium, 1);
    if (!trunk) throw new InputError(message("village.tooLarge"), "too-large");
    const poles = whole.poles.map((pole, at): Pole => {
      const type = trunk.get(pole)?.type;
      const conductor = type === undefined ? null : medium.lineTypes.of(type);
      return {
        position: ground.positionOf(tree.x[pole], tree.y[pole]),
        up: whole.up[at],
        cable: null,
        conductor,
        fedBy: -1,
        transformers: 0,
      };
    });
    const poleOf = new Int32Array(settlement.buildings.length).fill(-1);
    const voltagePu = new Float64Array(poleOf.length).fill(Number.NaN);
    for (const [number, source] of sources.poles.entries()) {
      const zone = this.zoneFrom(source);
      const carried = zoning.carriedKw(zone);
      const sourcePu = trunk.get(source)?.pu ?? 1;
      const spans = this.sized(zone, carried, low, sourcePu);
      if (!spans) return null;
      if (number > 0 || !sources.isDirect)
        poles[numberOf[source]].transformers = Math.max(1, this.transformersFor(carried[0]));
      for (const [at, pole] of zone.poles.entries()) {
        const span = spans.get(pole);
        if (at > 0 && !span) continue;
        poles[numberOf[pole]].fedBy = numberOf[source];
        // A span belongs to its end that is further from the supply, which need not be that further from the transformer.
        if (span)
          poles[Math.max(numberOf[pole], numberOf[zone.poles[zone.up[at]]])].cable =
            cables.find(({ name }) => name === low.lineTypes.of(span.type).name) ?? null;
        for (const building of tree.buildings[pole]) {
          const km = Math.hypot(tree.x[pole] - ground.x[building], tree.y[pole] - ground.y[building]) / 1000;
          poleOf[building] = numberOf[pole];
          voltagePu[building] = (span?.pu ?? sourcePu) - serviceDropPu(settlement.buildings[building], km, low.kv);
        }
      }
    }
    const stepUps = settlement.supply === "miniGrid" ? this.transformersFor(mediumKw[0]) : 0;
    return { settlement, poles, stepUps: Math.max(0, stepUps), poleOf, voltagePu };
  }

  /** With the pole of the tree at which its supply stands. */
  layout(ground: Ground): { layout: Omit<Layout, "lowerBound" | "cutOff">; supply: number } {
    for (let tries = 0, share = FIRST_SHARE; tries < MOST_TRIES && this.low.leastPu < 1; tries++, share *= SHRINK) {
      const sources = this.sources(share);
      const layout = this.layoutWith(ground, sources);
      if (layout) return { layout, supply: sources.supply };
    }
    throw new InputError(message("village.noVoltage"), "conflict");
  }
}
