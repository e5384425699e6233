import { MinHeap } from "../../base/heap.ts";

/** A small undirected graph. Its first `terminals` nodes must be joined. The arcs out of node v are first[v] up to first[v + 1]. */
export interface SmallGraph {
  terminals: number;
  first: number[];
  head: number[];
  cost: number[];
}

/**
 * The exact Steiner tree of a few terminals (Dreyfus and Wagner). A label is the cheapest tree that joins a set of
 * terminals to a node. One that costs more than joining the set to another terminal is dropped, as no optimum holds it
 * (Hougardy, Silvanus and Vygen). So most sets have no labels at all.
 */
export class DreyfusWagner {
  work = 0;
  private readonly heap = new MinHeap();
  private label = new Float64Array();
  /** How each label came about: by an arc from `tailOf`, or as ~set for the union of that set and the rest. */
  private step = new Int32Array();
  private tailOf = new Int32Array();

  private reserve(size: number): void {
    if (size <= this.label.length) return;
    this.label = new Float64Array(2 * size).fill(Infinity);
    this.step = new Int32Array(2 * size);
    this.tailOf = new Int32Array(2 * size);
  }

  /** The arcs of the cheapest tree, or null if none costs less than `most`. */
  solve(graph: SmallGraph, most: number): number[] | null {
    const { terminals, first, head, cost } = graph;
    const count = first.length - 1;
    // The last terminal is the root, and is in no set.
    const root = terminals - 1;
    const all = (1 << root) - 1;
    this.reserve((all + 1) * count);
    const { heap, label, step, tailOf } = this;
    const labelled = new Array<number[] | undefined>(all + 1);
    const touched: number[] = [];
    const offer = (set: number, node: number, total: number, by: number, tail: number): void => {
      const at = set * count + node;
      if (total >= label[at] || total >= most) return;
      if (label[at] === Infinity) touched.push(at);
      label[at] = total;
      step[at] = by;
      tailOf[at] = tail;
      heap.push(total, node);
    };
    for (let set = 1; set <= all; set++) {
      heap.size = 0;
      const others = set & (set - 1);
      if (others === 0) offer(set, 31 - Math.clz32(set), 0, ~0, 0);
      for (let part = others; part > 0; part = (part - 1) & others) {
        const [one, other] = [labelled[part], labelled[set ^ part]];
        if (one === undefined || other === undefined) continue;
        const shorter = one.length < other.length ? one : other;
        for (const node of shorter)
          offer(set, node, label[part * count + node] + label[(set ^ part) * count + node], ~part, 0);
        this.work += shorter.length >> 2;
      }
      const settled: number[] = [];
      for (let limit = most; heap.topKey <= limit; ) {
        const reached = heap.topKey;
        const node = heap.pop();
        if (reached > label[set * count + node]) continue;
        settled.push(node);
        if (node < terminals && (set >> node) % 2 === 0) limit = reached;
        for (let arc = first[node]; arc < first[node + 1]; arc++)
          if (reached + cost[arc] <= limit) offer(set, head[arc], reached + cost[arc], arc, node);
      }
      if (settled.length > 0) labelled[set] = settled;
      this.work += 4 * settled.length;
    }
    this.work += (3 ** root) >> 4;
    const arcs = label[all * count + root] < most ? this.arcsOf(all, root, count) : null;
    for (const at of touched) label[at] = Infinity;
    return arcs;
  }

  private arcsOf(set: number, node: number, count: number): number[] {
    const at = set * count + node;
    const step = this.step[at];
    if (step >= 0) return [step, ...this.arcsOf(set, this.tailOf[at], count)];
    return step === ~0 ? [] : [...this.arcsOf(~step, node, count), ...this.arcsOf(set ^ ~step, node, count)];
  }
}
