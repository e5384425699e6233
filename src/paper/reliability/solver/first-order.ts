import { gather, indicesWhere } from "../../../base/arrays.ts";
import type { CapacityPlan } from "../../../graph/outages.ts";
import type { Assets } from "../assets.ts";
import { type Cut, type CutPool, regionsOf, worthOfAssets } from "./cuts.ts";

/** An asset whose earnings reach this share of its cost takes part in the next round. */
const NEARLY_PAYS = 0.9;

/** The master problem over the assets in play, as flat arrays. Cuts are grouped by outage. */
interface Layout {
  /** Plants first. */
  inPlay: Int32Array;
  plantCount: number;
  /** A plant's node, twice, or the two ends of a line. */
  from: Int32Array;
  to: Int32Array;
  regionStarts: Int32Array;
  regionMembers: Int32Array;
  cuts: Cut[];
  cutRegion: Int32Array;
  cutDemand: Float64Array;
  outageStarts: Int32Array;
}

function layOut({ graph, count }: Assets, pool: CutPool, inPlay: Int32Array): Layout {
  const placeOf = new Int32Array(count).fill(-1);
  for (let place = 0; place < inPlay.length; place++) placeOf[inPlay[place]] = place;
  const outageStarts = new Int32Array(inPlay.length + 1);
  for (const { outage } of pool.cuts) if (placeOf[outage] >= 0) outageStarts[placeOf[outage] + 1]++;
  for (let place = 0; place < inPlay.length; place++) outageStarts[place + 1] += outageStarts[place];
  const next = outageStarts.slice();
  const cuts = new Array<Cut>(outageStarts[inPlay.length]);
  for (const cut of pool.cuts) if (placeOf[cut.outage] >= 0) cuts[next[placeOf[cut.outage]]++] = cut;

  const { regions, regionOf } = regionsOf(cuts);
  const regionStarts = new Int32Array(regions.length + 1);
  const regionMembers = new Int32Array(regions.reduce((total, { suppliers }) => total + suppliers.length, 1));
  for (let region = 0, used = 0; region < regions.length; region++) {
    const { suppliers } = regions[region];
    for (let i = 0; i < suppliers.length; i++) {
      // Half are out of play, and a branch would be guessed wrong.
      regionMembers[used] = placeOf[suppliers[i]];
      used += ~regionMembers[used] >>> 31;
    }
    regionStarts[region + 1] = used;
  }
  const endOf = (ends: Int32Array): Int32Array =>
    inPlay.map((asset) => (asset < graph.nodeCount ? asset : ends[asset - graph.nodeCount]));
  return {
    inPlay,
    plantCount: inPlay.filter((asset) => asset < graph.nodeCount).length,
    from: endOf(graph.from),
    to: endOf(graph.to),
    regionStarts,
    regionMembers,
    cuts,
    cutRegion: regionOf,
    cutDemand: gather(
      regions.map(({ demand }) => demand),
      regionOf,
    ),
    outageStarts,
  };
}

/** For each region, the sum of its suppliers' values. */
function sumOverRegions({ regionStarts, regionMembers }: Layout, values: Float64Array, sums: Float64Array): void {
  for (let region = 0, at = 0; region < sums.length; region++) {
    let total = 0;
    for (const end = regionStarts[region + 1]; at < end; at++) total += values[regionMembers[at]];
    sums[region] = total;
  }
}

/** For each asset, the summed weight of the cuts in which it stands. `scratch` has one entry a region. */
function spreadOverAssets(layout: Layout, weight: Float64Array, scratch: Float64Array, worth: Float64Array): void {
  const { regionStarts, regionMembers, cutRegion, outageStarts } = layout;
  scratch.fill(0);
  for (let place = 0, cut = 0; place < worth.length; place++) {
    let own = 0;
    for (const end = outageStarts[place + 1]; cut < end; cut++) {
      own += weight[cut];
      scratch[cutRegion[cut]] += weight[cut];
    }
    worth[place] = -own;
  }
  for (let region = 0; region < scratch.length; region++) {
    const total = scratch[region];
    if (total === 0) continue;
    for (let at = regionStarts[region], end = regionStarts[region + 1]; at < end; at++)
      worth[regionMembers[at]] += total;
  }
}

/** Primal and dual variables, as views of one array. */
class Point {
  readonly all: Float64Array;
  readonly capacity: Float64Array;
  readonly use: Float64Array;
  readonly weight: Float64Array;
  readonly price: Float64Array;

  constructor(assets: number, cuts: number, nodes: number) {
    this.all = new Float64Array(2 * assets + cuts + nodes);
    this.capacity = this.all.subarray(0, assets);
    this.use = this.all.subarray(assets, 2 * assets);
    this.weight = this.all.subarray(2 * assets, 2 * assets + cuts);
    this.price = this.all.subarray(2 * assets + cuts);
  }
}

/** One round of primal-dual hybrid gradient steps on a fixed set of cuts. */
class Round {
  readonly current: Point;
  readonly next: Point;
  private readonly step: Point;
  private readonly layout: Layout;
  private readonly assets: Assets;
  private readonly capacityCost: Float64Array;
  private readonly worth: Float64Array;
  private readonly leap: Float64Array;
  private readonly regionSums: Float64Array;
  private readonly unserved: Float64Array;

  constructor(assets: Assets, layout: Layout) {
    const point = (): Point => new Point(layout.inPlay.length, layout.cuts.length, assets.demand.length);
    this.assets = assets;
    this.layout = layout;
    this.current = point();
    this.next = point();
    this.step = point();
    this.capacityCost = Float64Array.from(layout.inPlay, (asset) => assets.capacityCost[asset]);
    this.worth = new Float64Array(layout.inPlay.length);
    this.leap = new Float64Array(layout.inPlay.length);
    this.regionSums = new Float64Array(layout.regionStarts.length - 1);
    this.unserved = new Float64Array(assets.demand.length);
  }

  /**
   * Each variable's step is how far it may have to travel, over the sum of that for the variables it meets.
   * By Schur's test, any such choice converges.
   */
  chooseSteps(travel: Point): void {
    const { layout, step, regionSums, worth, unserved } = this;
    const { from, to, plantCount, outageStarts, cutRegion } = layout;
    spreadOverAssets(layout, travel.weight, regionSums, worth);
    sumOverRegions(layout, travel.capacity, regionSums);
    unserved.fill(0);
    for (let place = 0; place < from.length; place++) {
      const meets = travel.price[from[place]] + (place < plantCount ? 0 : travel.price[to[place]]);
      step.capacity[place] = travel.capacity[place] / Math.max(worth[place], 0.01 * meets);
      step.use[place] = travel.use[place] / meets;
      unserved[from[place]] += travel.use[place];
      if (place >= plantCount) unserved[to[place]] += travel.use[place];
      for (let cut = outageStarts[place]; cut < outageStarts[place + 1]; cut++) {
        step.weight[cut] =
          travel.weight[cut] /
          Math.max(regionSums[cutRegion[cut]] - travel.capacity[place], 0.01 * travel.capacity[place]);
      }
    }
    for (let node = 0; node < unserved.length; node++)
      step.price[node] = unserved[node] > 0 ? travel.price[node] / unserved[node] : 0;
  }

  /** A gradient step for capacities and use, then back onto |use| ≤ capacity ≤ limit (eq. 3b, 3c). */
  private movePrimal(): void {
    const { layout, current, next, step, worth, capacityCost, leap, unserved } = this;
    const { from, to, plantCount } = layout;
    const { runningCost, limit, demand } = this.assets;
    const { price, capacity, use } = current;
    spreadOverAssets(layout, current.weight, this.regionSums, worth);
    unserved.set(demand);
    for (let place = 0; place < from.length; place++) {
      const isPlant = place < plantCount;
      const sizeStep = step.capacity[place];
      const useStep = step.use[place];
      let size = capacity[place] + sizeStep * (worth[place] - capacityCost[place]);
      const used =
        use[place] + useStep * (price[to[place]] - (isPlant ? runningCost[from[place]] : price[from[place]]));
      let load = isPlant ? used : Math.abs(used);
      if (load > size) size = load = (size * useStep + load * sizeStep) / (sizeStep + useStep);
      if (size < 0) size = 0;
      if (load < 0) load = 0;
      if (isPlant && size > limit[from[place]]) {
        size = limit[from[place]];
        load = Math.min(load, size);
      }
      const signed = used < 0 ? -load : load;
      next.capacity[place] = size;
      next.use[place] = signed;
      leap[place] = 2 * size - capacity[place];
      const flowLeap = 2 * signed - use[place];
      unserved[to[place]] -= flowLeap;
      if (!isPlant) unserved[from[place]] += flowLeap;
    }
  }

  /** A gradient step for prices and weights. The weights of one outage add up to its penalty at most. */
  private moveDual(): void {
    const { layout, current, next, step, leap, unserved, regionSums } = this;
    const { outageStarts, cutRegion, cutDemand } = layout;
    const { penalty } = this.assets;
    const { weight } = next;
    for (let node = 0; node < unserved.length; node++)
      next.price[node] = current.price[node] + step.price[node] * unserved[node];
    sumOverRegions(layout, leap, regionSums);
    for (let place = 0; place < leap.length; place++) {
      const first = outageStarts[place];
      const end = outageStarts[place + 1];
      let total = 0;
      let steps = 0;
      for (let cut = first; cut < end; cut++) {
        const moved =
          current.weight[cut] + step.weight[cut] * (cutDemand[cut] - regionSums[cutRegion[cut]] + leap[place]);
        weight[cut] = Math.max(moved, 0);
        total += weight[cut];
        steps += moved > 0 ? step.weight[cut] : 0;
      }
      for (let passes = end - first; total > penalty * (1 + 1e-12) && passes > 0; passes--) {
        const shed = (total - penalty) / steps;
        total = 0;
        steps = 0;
        for (let cut = first; cut < end; cut++) {
          const moved = weight[cut] - shed * step.weight[cut];
          weight[cut] = Math.max(moved, 0);
          total += weight[cut];
          steps += moved > 0 ? step.weight[cut] : 0;
        }
      }
    }
  }

  /** Halpern's iteration: each step is reflected, then drawn a little towards the start. The result is in `next`. */
  run(steps: number): void {
    const start = this.current.all.slice();
    const current = this.current.all;
    const next = this.next.all;
    for (let done = 0; done < steps; done++) {
      this.movePrimal();
      this.moveDual();
      const pull = 1 / (done + 2);
      for (let i = 0; i < current.length; i++) current[i] = (1 - pull) * (2 * next[i] - current[i]) + pull * start[i];
    }
  }
}

/**
 * Solves the master problem roughly, by restarted Halpern PDHG (Lu and Yang; docs/solvers.md works a step). Unlike the
 * simplex method it takes time in step with the number of cuts, and it moves smoothly, so that the cuts found along its
 * way are those that matter at the end. The weights of one outage never add up to more than its penalty.
 */
export class FirstOrderMaster {
  readonly design: CapacityPlan;
  private readonly price: Float64Array;
  private readonly assets: Assets;
  private readonly pool: CutPool;

  constructor(assets: Assets, pool: CutPool, start: CapacityPlan, price: Float64Array) {
    this.assets = assets;
    this.pool = pool;
    this.design = { capacity: start.capacity.slice(), use: start.use.slice() };
    this.price = price.slice();
  }

  /** Assets that are built, or close to paying their way. The rest sit out this round. */
  private assetsInPlay(): Int32Array {
    const { count, graph, capacityCost, runningCost, limit } = this.assets;
    const { price } = this;
    const worth = worthOfAssets(count, this.pool.cuts, ({ weight }) => weight);
    // Only the cuts of assets in play are stepped, and a weight left standing would hold the bound down for good.
    const hasWeight = new Uint8Array(count);
    for (const { outage, weight } of this.pool.cuts) if (weight > 0) hasWeight[outage] = 1;
    return indicesWhere(count, (asset) => {
      const edge = asset - graph.nodeCount;
      const earning =
        edge < 0
          ? Math.max(0, price[asset] - runningCost[asset])
          : Math.abs(price[graph.from[edge]] - price[graph.to[edge]]);
      return (
        limit[asset] > 0 &&
        (this.design.capacity[asset] > 0 ||
          hasWeight[asset] === 1 ||
          worth[asset] + earning >= NEARLY_PAYS * capacityCost[asset])
      );
    });
  }

  improve(steps: number): void {
    const { assets, design } = this;
    const layout = layOut(assets, this.pool, this.assetsInPlay());
    const { inPlay, cuts } = layout;
    const round = new Round(assets, layout);
    const { current, next } = round;
    // Large values have far to go. The constants were found by trial, in units where demands and prices are about 1.
    const reach = 5 * (1 + 2 * Math.min(assets.penalty, 5));
    const travel = new Point(inPlay.length, cuts.length, this.price.length);
    for (const [place, asset] of inPlay.entries()) {
      current.capacity[place] = design.capacity[asset];
      current.use[place] = design.use[asset];
      travel.capacity[place] = travel.use[place] = reach * Math.sqrt(0.1 + design.capacity[asset]);
    }
    for (const [index, { weight }] of cuts.entries()) {
      current.weight[index] = weight;
      travel.weight[index] = Math.sqrt(0.002 + weight);
    }
    current.price.set(this.price);
    travel.price.fill(0.5);
    round.chooseSteps(travel);
    round.run(steps);

    for (const [place, asset] of inPlay.entries()) {
      design.capacity[asset] = next.capacity[place];
      design.use[asset] = next.use[place];
    }
    for (const [index, cut] of cuts.entries()) cut.weight = next.weight[index];
    this.price.set(next.price);
  }
}
