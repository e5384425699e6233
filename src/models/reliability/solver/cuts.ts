import { hashWith } from "../../../base/random.ts";
import { type Assets, supplierFinder } from "../assets.ts";

/** A set of nodes. Many outages starve the same one, so its sums are shared. */
export interface Region {
  key: number;
  nodes: Int32Array;
  suppliers: Int32Array;
  demand: number;
  cuts: Map<number, Cut>;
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
    for (const node of starved) key += this.nodeKeys[node];
    let region = this.regions.get(key);
    if (!region) {
      const nodes = starved.slice();
      region = {
        key,
        nodes,
        suppliers: this.suppliersOf(nodes),
        demand: nodes.reduce((total, node) => total + this.demand[node], 0),
        cuts: new Map(),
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

/** What a unit of each asset is worth to the cuts under these weights. */
export function worthOfAssets(
  assetCount: number,
  cuts: readonly Cut[],
  weightOf: (cut: Cut, index: number) => number,
): Float64Array {
  const worth = new Float64Array(assetCount);
  const byRegion = new Map<Region, number>();
  for (const [index, cut] of cuts.entries()) {
    const weight = weightOf(cut, index);
    if (weight === 0) continue;
    byRegion.set(cut.region, (byRegion.get(cut.region) ?? 0) + weight);
    worth[cut.outage] -= weight;
  }
  for (const [{ suppliers }, weight] of byRegion)
    for (let i = 0; i < suppliers.length; i++) worth[suppliers[i]] += weight;
  return worth;
}
