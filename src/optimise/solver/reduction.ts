// Places that have no link and prefer to stand alone leave nothing to decide. One node stands for them all during the search.

import { gather, indicesWhere, sum } from "../../base/arrays.ts";
import type { Arcs } from "../arcs.ts";
import type { Cut } from "../cuts.ts";
import type { BoundProof, Duals } from "../relaxation.ts";
import { leastCost } from "../relaxation.ts";
import type { ArcDispatch } from "./dispatch.ts";
import { Forest } from "./forest.ts";
import { Partitions } from "./partitions.ts";

/** Fewer are not worth a copy of the arcs. */
const LEAST_SETTLED = 1000;

export class Reduction {
  readonly arcs: Arcs;
  /** Each arc's number in the whole. */
  readonly arcIds: Int32Array;
  private readonly nodes: Int32Array;
  private readonly whole: Arcs;
  private readonly standIn: number;

  private constructor(whole: Arcs, settled: Int32Array) {
    const partitionOf = new Int32Array(whole.root);
    for (const node of settled.subarray(1)) partitionOf[node] = 1;
    ({ arcs: this.arcs, nodes: this.nodes, arcIds: this.arcIds } = new Partitions(whole, 1, partitionOf).take(0, true));
    this.whole = whole;
    // No node before the first settled one is gone, so it keeps its number.
    const [standIn] = settled;
    this.standIn = standIn;
    this.arcs.alone[standIn] = sum(gather(whole.alone, settled));
    this.arcs.fixed[this.arcs.first[standIn]] = Infinity;
  }

  /** Null if too few places are settled. */
  static of(arcs: Arcs): Reduction | null {
    const { root, first, demand, unit, capacity, alone } = arcs;
    const settled = indicesWhere(
      root,
      (node) =>
        first[node + 1] === first[node] + 1 &&
        demand[node] > 0 &&
        capacity[first[node]] === Infinity &&
        leastCost(arcs, node, unit[first[node]]) === alone[node],
    );
    return settled.length < LEAST_SETTLED ? null : new Reduction(arcs, settled);
  }

  wholeForest({ parentArc, joined }: Forest): Forest {
    const { whole, nodes, arcIds } = this;
    const all = { parentArc: whole.first.slice(0, whole.root), joined: new Uint8Array(whole.root) };
    for (let at = 0; at < nodes.length; at++) {
      all.parentArc[nodes[at]] = arcIds[parentArc[at]];
      all.joined[nodes[at]] = joined[at];
    }
    return new Forest(whole, all.parentArc, all.joined);
  }

  /** `ofForest` is the whole dispatch of any forest, which says all there is to say of the settled places. */
  wholeDispatch({ built, carried, standAlone, price }: ArcDispatch, ofForest: ArcDispatch): ArcDispatch {
    const { nodes, arcIds, standIn } = this;
    const all = { standAlone: ofForest.standAlone.slice(), price: ofForest.price.slice() };
    for (let at = 0; at < nodes.length; at++) {
      if (at === standIn) continue;
      all.standAlone[nodes[at]] = standAlone[at];
      all.price[nodes[at]] = price[at];
    }
    return { ...all, built: built.map((arc) => arcIds[arc]), carried };
  }

  wholeProof({ duals, multipliers, cuts }: BoundProof): BoundProof {
    const { whole, nodes, arcIds } = this;
    const all: Duals = {
      reach: new Float64Array(whole.root),
      start: new Int32Array(whole.root),
      count: new Int32Array(whole.root),
      arcs: duals.arcs.map((arc) => arcIds[arc]),
      amounts: duals.amounts,
    };
    for (const field of ["reach", "start", "count"] as const)
      for (let at = 0; at < nodes.length; at++) all[field][nodes[at]] = duals[field][at];
    const inWhole = ({ kind, nodes: inside, supplies, places }: Cut): Cut => ({
      kind,
      nodes: inside.map((node) => nodes[node]),
      supplies: supplies.map((arc) => arcIds[arc]),
      places: places.map((place) => nodes[place]),
    });
    return { duals: all, multipliers, cuts: cuts?.map(({ cut, multiplier }) => ({ cut: inWhole(cut), multiplier })) };
  }
}
