// Which places are urban, where they were made from pixels or buildings. It follows the UN's Degree of Urbanisation.

import { gather, indices, indicesWhere } from "../base/arrays.ts";
import { UnionFind } from "../base/union-find.ts";
import type { Nodes } from "../graph/graph.ts";
import { indexNodes } from "../graph/nearest.ts";

/** People on a km². Dense ground makes a town's core, and a suburb belongs to a town if it lies this near its core. */
const DENSE = 1500;
const SUBURBAN = 300;
const SUBURB_REACH_KM = 2;
/** Density is measured over at least a km², and ground is contiguous across a gap of half its side. */
const SQUARE_RADIUS_KM = Math.sqrt(1 / Math.PI);
const WIDEST_GAP_KM = 0.5;

/** Places as discs of their own area. */
class Ground {
  readonly radiusKm: Float64Array;
  private readonly nodes: Nodes;
  private readonly index: ReturnType<typeof indexNodes>;

  constructor(nodes: Nodes, areaKm2: Float64Array) {
    const places = indices(nodes.demandCount);
    this.nodes = nodes;
    this.radiusKm = areaKm2.map((area) => Math.sqrt(area / Math.PI));
    this.index = indexNodes({
      count: places.length,
      east: gather(nodes.east, places),
      north: gather(nodes.north, places),
    });
  }

  apartKm(a: number, b: number): number {
    const { east, north } = this.nodes;
    return Math.hypot(east[a] - east[b], north[a] - north[b]) / 1000;
  }

  within(place: number, km: number): number[] {
    return this.index.neighbors(this.nodes.east[place], this.nodes.north[place], Infinity, 1000 * km);
  }

  /** Each pair of touching places is found from the larger of the two. */
  touching(place: number, reachKm: Float64Array): number[] {
    return this.within(place, 2 * reachKm[place] + WIDEST_GAP_KM).filter(
      (other) => this.apartKm(place, other) <= reachKm[place] + reachKm[other] + WIDEST_GAP_KM,
    );
  }
}

/** For each place, the people of the whole town that it is a part of; its own, if it is a part of none. */
export function builtUpPeople(
  nodes: Nodes,
  people: Float64Array,
  areaKm2: Float64Array,
  leastPeople: number,
): Float64Array {
  const ground = new Ground(nodes, areaKm2);
  const density = people.map((own, place) => {
    if (ground.radiusKm[place] >= 0.8 * SQUARE_RADIUS_KM) return own / areaKm2[place];
    return ground
      .within(place, SQUARE_RADIUS_KM)
      .reduce((total, other) => total + people[other] / Math.max(1, areaKm2[other]), 0);
  });
  const reachKm = ground.radiusKm.map((km) => Math.max(km, SQUARE_RADIUS_KM / 2));
  const joined = (places: Int32Array): { towns: UnionFind; size: Float64Array } => {
    const isMember = new Set(places);
    const towns = new UnionFind(people.length);
    for (const place of places)
      for (const other of ground.touching(place, reachKm)) if (isMember.has(other)) towns.join(place, other);
    const size = new Float64Array(people.length);
    for (const [place, own] of people.entries()) size[towns.find(place)] += own;
    return { towns, size };
  };

  const dense = indicesWhere(people.length, (place) => density[place] >= DENSE);
  const cores = joined(dense);
  const isNearCore = new Uint8Array(people.length);
  for (const place of dense.filter((each) => cores.size[cores.towns.find(each)] >= leastPeople))
    for (const other of ground.within(place, reachKm[place] + SUBURB_REACH_KM)) isNearCore[other] = 1;
  const { towns, size } = joined(
    indicesWhere(people.length, (place) => isNearCore[place] === 1 && density[place] >= SUBURBAN),
  );
  return people.map((_, place) => size[towns.find(place)]);
}
