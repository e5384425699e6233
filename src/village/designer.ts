// Designs settlements one by one: the layout, the plant, and the check of both.

import Flatbush from "flatbush";
import { extent } from "../base/arrays.ts";
import type { SolverControl } from "../optimise/solver-control.ts";
import type { Site } from "../plant/sites.ts";
import type { Land, Sites } from "../read/data.ts";
import { LocalProjection } from "../routes/local-projection.ts";
import { SegmentSet, segmentsOf } from "../routes/segments.ts";
import type { Surroundings } from "./ground.ts";
import { type SizePlant, type VillagePlant, verified } from "./plants.ts";
import { layoutCostOf, type Wire, wiresOf } from "./quantities.ts";
import type { Building, Layout, LayoutPrices, Settlement } from "./settlement.ts";
import { designLayout, movesFor } from "./solver/design.ts";
import { BuildingSupply } from "./supply.ts";
import { footprintsOf, verifyLayout } from "./verify.ts";

/** A line may leave its settlement's box by about this many degrees, to follow a road. */
const MARGIN_DEGREES = 0.004;

export interface DesignedSettlement {
  layout: Layout;
  wires: Wire[];
  /** Of its poles, lines and drops. */
  cost: number;
  /** Null on the grid, and where every building has a home system. */
  plant: VillagePlant | null;
  supply: BuildingSupply;
}

export interface Brief {
  settlement: Settlement;
  /** Null on the grid. */
  site: Site | null;
  sunshine: number;
  /** Which buildings get a line: all; those for which it pays; or those, if together they also pay for a plant. */
  connects: "all" | "where it pays" | "if the plant pays";
}

export async function surroundingsOf(sites: Sites, land: Land, offRoad: number): Promise<Surroundings> {
  const projection = new LocalProjection(sites);
  const within = land.within?.isCoarse || land.within?.isCountry ? null : land.within;
  // Turf takes over half a second to load.
  const Areas = land.avoid || within ? (await import("../routes/obstacles.ts")).Obstacles : null;
  return {
    projection,
    obstacles: Areas && new Areas(projection, { avoid: land.avoid, within }),
    roads: land.roads && new SegmentSet(segmentsOf(projection, land.roads).segments),
    offRoad,
  };
}

export class Designer {
  private readonly buildings: readonly Building[];
  private readonly index: Flatbush;
  private readonly isInFootprint: (position: readonly number[]) => boolean;
  private readonly land: Surroundings;
  private readonly scenario: LayoutPrices;
  private readonly sizePlant: SizePlant;

  /** `buildings` are all those of the file, since poles must keep clear of a neighbour's too. */
  constructor(buildings: readonly Building[], land: Surroundings, scenario: LayoutPrices, sizePlant: SizePlant) {
    this.buildings = buildings;
    this.index = new Flatbush(buildings.length);
    for (const { position } of buildings) this.index.add(...land.projection.at(...position));
    this.index.finish();
    this.isInFootprint = footprintsOf(buildings);
    this.land = land;
    this.scenario = scenario;
    this.sizePlant = sizePlant;
  }

  private neighboursOf({ buildings, plantAt }: Settlement): Building[] {
    const points = [...buildings.map(({ position }) => position), ...(plantAt ? [plantAt] : [])].map((position) =>
      this.land.projection.at(...position),
    );
    const [[west, east], [south, north]] = [0, 1].map((axis) => extent(points.map((point) => point[axis])));
    const own = new Set(buildings.map(({ id }) => id));
    return this.index
      .search(west - MARGIN_DEGREES, south - MARGIN_DEGREES, east + MARGIN_DEGREES, north + MARGIN_DEGREES)
      .map((at) => this.buildings[at])
      .filter(({ id }) => !own.has(id));
  }

  /** `buildingsInAll` are those of all the settlements that are designed in this run, and set the effort. */
  async design(
    { settlement, site, sunshine, connects }: Brief,
    buildingsInAll: number,
    control: SolverControl,
  ): Promise<DesignedSettlement> {
    const { scenario, land } = this;
    const { buildings } = settlement;
    const supply = new BuildingSupply(settlement, sunshine, scenario);
    const users = buildings.filter(({ kWh }) => kWh > 0);
    const forAll = connects !== "all" && site && users.length > 0 ? this.sizePlant(site, users).plant : null;
    const task = {
      settlement,
      nearby: this.neighboursOf(settlement),
      worth: forAll
        ? supply.worth(forAll.annualCost / forAll.loadKWh)
        : new Float64Array(buildings.length).fill(Infinity),
      fixedCost: connects === "if the plant pays" ? scenario.miniGrid.fixedCost : -Infinity,
      moves: movesFor(buildings.length, buildingsInAll),
    };
    const layout = await designLayout(task, land, scenario, control);
    const wires = wiresOf(layout, scenario);
    const cost = layoutCostOf(layout, wires, scenario);
    verifyLayout(layout, cost, scenario, land, this.isInFootprint);
    const connected = buildings.filter((_, building) => layout.poleOf[building] >= 0);
    const plant = site && connected.length > 0 ? verified(this.sizePlant(site, connected)) : null;
    return { layout, wires, cost, plant, supply };
  }
}
