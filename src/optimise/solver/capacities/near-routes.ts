// Where a new line from a node may lead. This depends on the arcs alone, so every run of the annealing shares it.

import { MinHeap } from "../../../base/heap.ts";
import type { Arcs } from "../../arcs.ts";
import { ARC } from "../../arcs.ts";
import { leastCost, unitPrices } from "../../relaxation.ts";

/** A new line leads to one of so many places or supplies near its start, and the search for those passes so many nodes. */
const [TARGETS, MOST_PASSED] = [12, 200];

export class NearRoutes {
  /** Marks the places that would join a network at its cheapest price. */
  readonly mayJoin: Uint8Array;
  private readonly arcs: Arcs;
  private readonly known = new Map<number, number[][]>();

  constructor(arcs: Arcs) {
    const price = unitPrices(arcs);
    this.arcs = arcs;
    this.mayJoin = new Uint8Array(arcs.root).map((_, node) =>
      Number(leastCost(arcs, node, price[node]) < arcs.alone[node]),
    );
  }

  /** The cheapest lines from a node to the nearest places and supplies, each as the arcs on its way. */
  from(start: number): number[][] {
    const known = this.known.get(start);
    if (known) return known;
    const { first, tail, kind, reverse, fixed } = this.arcs;
    const found: number[][] = [];
    const best = new Map([[start, { cost: 0, route: [] as number[] }]]);
    const heap = new MinHeap();
    heap.push(0, start);
    for (let passed = 0; heap.size > 0 && found.length < TARGETS && passed < MOST_PASSED; ) {
      const cost = heap.topKey;
      const node = heap.pop();
      const way = best.get(node);
      if (way?.cost !== cost) continue;
      passed++;
      if (node !== start && (this.mayJoin[node] || kind[first[node]] === ARC.gridSupply)) found.push(way.route);
      for (let arc = first[node]; arc < first[node + 1]; arc++) {
        const further = cost + Math.min(fixed[arc], fixed[reverse[arc]]);
        if (kind[arc] !== ARC.link || !(further < (best.get(tail[arc])?.cost ?? Infinity))) continue;
        best.set(tail[arc], { cost: further, route: [...way.route, reverse[arc]] });
        heap.push(further, tail[arc]);
      }
    }
    this.known.set(start, found);
    return found;
  }
}
