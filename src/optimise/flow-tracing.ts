import { indicesWhere } from "../base/arrays.ts";

/** Flows between nodes, positive from `from` to `to`. They must form no directed loop. */
interface LinkFlows {
  from: Int32Array;
  to: Int32Array;
  flow: Float64Array;
}

/**
 * Flow tracing by proportional sharing (Bialek): each node pools what flows in and what is injected there, and passes
 * the mixture on.
 */
export class FlowTracing {
  /** The links that carry something, each after all that feed it, and the nodes at their two ends. */
  readonly links: Int32Array;
  readonly upstream: Int32Array;
  readonly downstream: Int32Array;
  readonly injection: Float64Array;
  /** All that reaches each node. */
  readonly throughput: Float64Array;
  private readonly carried: Float64Array;

  constructor({ from, to, flow }: LinkFlows, injection: Float64Array) {
    const used = indicesWhere(flow.length, (link) => flow[link] !== 0);
    const tailOf = (link: number): number => (flow[link] > 0 ? from[link] : to[link]);
    const headOf = (link: number): number => (flow[link] > 0 ? to[link] : from[link]);
    const waitingFor = new Int32Array(injection.length);
    const firstOut = new Int32Array(injection.length).fill(-1);
    const nextOut = new Int32Array(used.length);
    for (let at = used.length - 1; at >= 0; at--) {
      waitingFor[headOf(used[at])]++;
      nextOut[at] = firstOut[tailOf(used[at])];
      firstOut[tailOf(used[at])] = at;
    }
    const order = new Int32Array(used.length);
    let count = 0;
    const leave = (node: number): void => {
      for (let at = firstOut[node]; at >= 0; at = nextOut[at]) order[count++] = used[at];
    };
    for (let node = 0; node < injection.length; node++) if (waitingFor[node] === 0) leave(node);
    for (let at = 0; at < count; at++) if (--waitingFor[headOf(order[at])] === 0) leave(headOf(order[at]));
    if (count < used.length) throw new Error("The flows of a plan run in a loop.");
    this.links = order;
    this.upstream = order.map(tailOf);
    this.downstream = order.map(headOf);
    this.carried = Float64Array.from(order, (link) => Math.abs(flow[link]));
    this.injection = injection;
    this.throughput = injection.slice();
    for (let at = 0; at < count; at++) this.throughput[this.downstream[at]] += this.carried[at];
  }

  /** Amounts that arise at nodes and on links, as they gather in each node's throughput. */
  passedOn(atNodes: Float64Array, onLink: (link: number) => number = () => 0): Float64Array {
    const { links, upstream, downstream, carried, throughput } = this;
    const gathered = atNodes.slice();
    for (let at = 0; at < links.length; at++)
      gathered[downstream[at]] += (gathered[upstream[at]] * carried[at]) / throughput[upstream[at]] + onLink(links[at]);
    return gathered;
  }

  /** The share of each node's throughput that comes from this part of the injections. */
  shareOf(part: Float64Array): Float64Array {
    return this.passedOn(part).map((amount, node) => amount / this.throughput[node] || 0);
  }
}
