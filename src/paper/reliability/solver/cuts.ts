import { hashWith } from "../../../base/random.ts";
import { type Assets, supplierFinder } from "../assets.ts";

/** A set of nodes. Many outages starve the same one, so its sums are shared. */
export interface Region {
  key: number;
  nodes: Int32Array;
  suppliers: Int32Array;
  demand: number;
  cuts: Map<number, Cut>;
  /** Its place in the last list that `regionsOf` made of it. */
  place: number;
}

/** The demand lost in this outage is at least the region's demand, less the capacity of its other suppliers. */
export interface Cut {
  region: Region;
  outage: number;
  /** Its dual value: the share of the outage's penalty that it explains. */
  weight: number;
  /** Rounds in a row with no weight. */
  idleRounds: number;
}

export class CutPool {
  cuts: Cut[] = [];
  readonly regions = new Map<number, Region>();
  private readonly demand: Float64Array;
  private readonly suppliersOf: (nodes: Int32Array) => Int32Array;
  private readonly nodeKeys: Float64Array;

  constructor({ graph, demand }: Assets) {
    this.demand = demand;
    this.suppliersOf = supplierFinder(graph);
    this.nodeKeys = demand.map((_, node) => 64 * hashWith(1, node) + (hashWith(2, node) % 64));
  }

  /** False if the cut was known. Should two regions ever share a key, a cut is missed, but none is false. */
  add(outage: number, starved: Int32Array): boolean {
    let key = 0;
    for (let at = 0; at < starved.length; at++) key += this.nodeKeys[starved[at]];
    let region = this.regions.get(key);
    if (!region) {
      const nodes = starved.slice();
      region = {
        key,
        nodes,
        suppliers: this.suppliersOf(nodes),
        demand: nodes.reduce((total, node) => total + this.demand[node], 0),
        cuts: new Map(),
        place: 0,
      };
      this.regions.set(key, region);
    }
    const known = region.cuts.get(outage);
    if (known) known.idleRounds = 0;
    if (known || !region.suppliers.includes(outage)) return false;
    const cut = { region, outage, weight: 0, idleRounds: 0 };
    region.cuts.set(outage, cut);
    this.cuts.push(cut);
    return true;
  }

  /** Ages the cuts and drops those idle for too long. Returns the places that they had. */
  retire(patience: number): number[] {
    const dropped: number[] = [];
    this.cuts = this.cuts.filter((cut, index) => {
      cut.idleRounds = cut.weight > 0 ? 0 : cut.idleRounds + 1;
      if (cut.idleRounds <= patience) return true;
      cut.region.cuts.delete(cut.outage);
      if (cut.region.cuts.size === 0) this.regions.delete(cut.region.key);
      dropped.push(index);
      return false;
    });
    return dropped;
  }
}

/** The regions of these cuts, each once, and each cut's place among them. */
export function regionsOf(cuts: readonly Cut[]): { regions: Region[]; regionOf: Int32Array } {
  const regions: Region[] = [];
  const regionOf = new Int32Array(cuts.length);
  for (let cut = 0; cut < cuts.length; cut++) {
    const { region } = cuts[cut];
    if (regions[region.place] !== region) region.place = regions.push(region) - 1;
    regionOf[cut] = region.place;
  }
  return { regions, regionOf };
}

/** What a unit of each asset is worth to the cuts under these weights. */
export function worthOfAssets(
  assetCount: number,
  cuts: readonly Cut[],
  weightOf: (cut: Cut, index: number) => number,
): Float64Array {
  const worth = new Float64Array(assetCount);
  const { regions, regionOf } = regionsOf(cuts);
  const byRegion = new Float64Array(regions.length);
  for (let index = 0; index < cuts.length; index++) {
    const weight = weightOf(cuts[index], index);
    byRegion[regionOf[index]] += weight;
    worth[cuts[index].outage] -= weight;
  }
  for (let region = 0; region < regions.length; region++) {
    const { suppliers } = regions[region];
    const weight = byRegion[region];
    if (weight !== 0) for (let i = 0; i < suppliers.length; i++) worth[suppliers[i]] += weight;
  }
  return worth;
}
