// Inequalities that every plan keeps where supplies have capacities. Without them, a bound may pay for part of a line only.

import { gather, sum } from "../base/arrays.ts";
import type { Arcs } from "./arcs.ts";
import { ARC } from "./arcs.ts";

/**
 * A set of nodes, and some of the supplies in it, with a capacity of C together.
 * - An `export` cut: the supplies give no more than the set's demand, unless a link leaves the set.
 * - A `cover` cut: `places` in the set need more than C, so some stand alone, or another arc enters the set.
 */
export interface Cut {
  kind: "export" | "cover";
  nodes: Int32Array;
  supplies: Int32Array;
  places: Int32Array;
}

/** perFlow × Σ flow(supply) ≤ constant + perArc × Σ built(arc) + Σ perPlace × standsAlone(place) */
export interface Inequality {
  supplies: Int32Array;
  perFlow: number;
  constant: number;
  arcs: Int32Array;
  perArc: number;
  places: Int32Array;
  perPlace: Float64Array;
}

const NONE = new Int32Array(0);

/** Null if the cut says nothing about these arcs, or is not well formed. */
export function inequalityOf(arcs: Arcs, { kind, nodes, supplies, places }: Cut): Inequality | null {
  const { root, first, tail, head, reverse, fixed, demand } = arcs;
  const inside = new Set(nodes);
  const isEachOnce = (list: Int32Array): boolean => new Set(list).size === list.length;
  const isWellFormed =
    [nodes, supplies, places].every(isEachOnce) &&
    supplies.every((arc) => tail[arc] === root && inside.has(head[arc])) &&
    places.every((place) => inside.has(place));
  const capacity = sum(gather(arcs.capacity, supplies));
  if (!isWellFormed || !(capacity > 0 && capacity < Infinity)) return null;

  const entering: number[] = [];
  for (const node of nodes)
    for (let arc = first[node]; arc < first[node + 1]; arc++)
      if (!inside.has(tail[arc]) && !supplies.includes(arc)) entering.push(arc);
  const mayBeBuilt = (arc: number): boolean => fixed[arc] < Infinity;
  if (kind === "export") {
    const usedInside = sum(gather(demand, nodes)) / capacity;
    if (usedInside >= 1) return null;
    const leaving = entering.filter((arc) => arcs.kind[arc] === ARC.link).map((arc) => reverse[arc]);
    return {
      supplies,
      perFlow: 1 / capacity,
      constant: usedInside,
      arcs: Int32Array.from(leaving.filter(mayBeBuilt)),
      perArc: 1 - usedInside,
      places: NONE,
      perPlace: new Float64Array(0),
    };
  }
  const shortfall = sum(gather(demand, places)) - capacity;
  // A plan may fill a supply to within rounding.
  if (!(shortfall > 1e-6 * capacity)) return null;
  return {
    supplies: NONE,
    perFlow: 0,
    constant: -1,
    arcs: Int32Array.from(entering.filter(mayBeBuilt)),
    perArc: 1,
    places,
    perPlace: Float64Array.from(places, (place) => Math.min(1, demand[place] / shortfall)),
  };
}
