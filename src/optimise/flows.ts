import { sum } from "../base/arrays.ts";
import { ARC, type Arcs, type NumberedArcs, offGrid } from "./arcs.ts";
import { FlowTracing } from "./flow-tracing.ts";

/** A plan: the arcs that are built, what each carries, and the places that stay off the network. */
export interface Flows {
  built: Int32Array;
  carried: Float64Array;
  standAlone: Uint8Array;
}

/** The cost of each place and of the arcs into it. A place that draws on both kinds of supply bears the premium in proportion. */
export function costsByNode(arcs: Arcs, { built, carried, standAlone }: Flows): Float64Array {
  const { root, tail, head, fixed, unit, alone, connection, premium } = arcs;
  const injection = new Float64Array(root);
  const offGridInjection = new Float64Array(root);
  const costs = new Float64Array(root);
  for (const [at, arc] of built.entries()) {
    costs[head[arc]] += fixed[arc] + unit[arc] * carried[at];
    if (tail[arc] === root) injection[head[arc]] += carried[at];
    offGridInjection[head[arc]] += offGrid(arcs, arc) * carried[at];
  }
  const links = {
    from: built.map((arc) => tail[arc]),
    to: built.map((arc) => head[arc]),
    flow: carried.map((amount, at) => (tail[built[at]] === root ? 0 : amount)),
  };
  const offGridShare = new FlowTracing(links, injection).shareOf(offGridInjection);
  for (let node = 0; node < root; node++)
    costs[node] += standAlone[node] ? alone[node] : connection[node] + offGridShare[node] * premium[node];
  return costs;
}

export function costOfFlows(arcs: Arcs, flows: Flows): number {
  return sum(costsByNode(arcs, flows));
}

/** The flows on the links that the arcs were made from, positive from `from` on, and what enters at each node. */
export function flowsByLink(
  { root, head, kind, origin }: NumberedArcs,
  { built, carried }: Flows,
  linkTo: Int32Array,
): { flow: Float64Array; injection: Float64Array } {
  const flow = new Float64Array(linkTo.length);
  const injection = new Float64Array(root);
  for (let at = 0; at < built.length; at++) {
    const arc = built[at];
    if (kind[arc] !== ARC.link) injection[head[arc]] += carried[at];
    else flow[origin[arc]] += linkTo[origin[arc]] === head[arc] ? carried[at] : -carried[at];
  }
  return { flow, injection };
}
