import { descending, extent, gather, NumberList, sum } from "../base/arrays.ts";
import { spatialOrder } from "../geo/spatial-order.ts";
import type { Attributes, Sites } from "../read/data.ts";

/** Sites that share a position. Group g is members[starts[g]] up to members[starts[g + 1]], largest demand first. */
export interface Groups {
  members: Int32Array;
  starts: Int32Array;
  leaders: Int32Array;
}

export function groupCoincident(sites: Sites, east: Float64Array, north: Float64Array): Groups {
  const { demand, cost, capacity, names } = sites;
  // A full order within a group makes its sums independent of row order, down to the last bit.
  const members = spatialOrder(
    east,
    north,
    (a, b) =>
      demand[b] - demand[a] ||
      (cost && cost[a] - cost[b]) ||
      (capacity && capacity[a] - capacity[b]) ||
      (names && Number(names[a] > names[b]) - Number(names[a] < names[b])) ||
      0,
  );
  const starts = new NumberList();
  for (let i = 0; i < members.length; i++) {
    if (i === 0 || east[members[i]] !== east[members[i - 1]] || north[members[i]] !== north[members[i - 1]])
      starts.push(i);
  }
  const leaders = starts.toIntegers().map((start) => members[start]);
  starts.push(members.length);
  return { members, starts: starts.toIntegers(), leaders };
}

export function sumByGroup({ members, starts, leaders }: Groups, valueAt: (site: number) => number): Float64Array {
  const sums = new Float64Array(leaders.length);
  for (let group = 0; group < sums.length; group++) {
    for (let i = starts[group]; i < starts[group + 1]; i++) sums[group] += valueAt(members[i]);
  }
  return sums;
}

export function groupOfSites({ members, starts, leaders }: Groups): Int32Array {
  const groupOf = new Int32Array(members.length);
  for (let group = 0; group < leaders.length; group++)
    for (let i = starts[group]; i < starts[group + 1]; i++) groupOf[members[i]] = group;
  return groupOf;
}

const MERGES: Record<keyof Attributes, "sum" | "mean" | "median" | "least" | "most"> = {
  people: "sum",
  households: "sum",
  served: "sum",
  servedPeople: "sum",
  servedHouseholds: "sum",
  hasPower: "most",
  gridKm: "least",
  areaKm2: "sum",
  urban: "mean",
  tier: "mean",
  sunshine: "mean",
  extraKWh: "sum",
  schoolKWh: "sum",
  clinicKWh: "sum",
  travelHours: "mean",
  priority: "mean",
  settlementDemand: "median",
  light: "most",
  force: "most",
};

/** Means and medians are weighted by demand. What no member knows stays unknown. */
export function mergeAttributes(
  { members, starts, leaders }: Groups,
  attributes: Attributes,
  demand: Float64Array,
): Attributes {
  const merge = (values: Float64Array, how: (typeof MERGES)[keyof Attributes]): Float64Array =>
    Float64Array.from(leaders, (leader, group) => {
      if (starts[group + 1] - starts[group] === 1) return values[leader];
      const sites = members.subarray(starts[group], starts[group + 1]).filter((site) => !Number.isNaN(values[site]));
      const own = gather(values, sites);
      if (own.length === 0) return Number.NaN;
      if (how !== "mean" && how !== "median") return how === "sum" ? sum(own) : extent(own)[how === "least" ? 0 : 1];
      const weight = sum(gather(demand, sites));
      if (how === "median") {
        let passed = 0;
        const middle = descending(values, sites).find((site) => {
          passed += demand[site];
          return passed >= weight / 2;
        });
        return values[middle ?? leader];
      }
      return weight > 0 ? sum(own.map((value, at) => value * demand[sites[at]])) / weight : own[0];
    });
  const names = (Object.keys(MERGES) as (keyof Attributes)[]).filter((name) => attributes[name]);
  return Object.fromEntries(names.map((name) => [name, merge(attributes[name] as Float64Array, MERGES[name])]));
}
