import { quoted } from "../base/text.ts";
import { UnionFind } from "../base/union-find.ts";
import { describePosition } from "../geo/ground.ts";
import { InfeasibleError } from "../messages/errors.ts";
import { message } from "../messages/message.ts";
import type { PaperProblem } from "./problem.ts";

/** Sums of decimals such as 0.1 + 0.2 miss their total by far less than this. */
const ROUNDING = 1e-12;

/** Lines have no upper limit, so a plan exists exactly when each component of the graph can produce its own demand. */
export function refuseIfInfeasible({ nodes, graph }: PaperProblem): void {
  if (nodes.capacity.every((limit, node) => limit >= nodes.demand[node])) return;
  const components = new UnionFind(nodes.count);
  for (let edge = 0; edge < graph.edgeCount; edge++) components.join(graph.from[edge], graph.to[edge]);
  const demand = new Float64Array(nodes.count);
  const capacity = new Float64Array(nodes.count);
  for (let node = 0; node < nodes.count; node++) {
    demand[components.find(node)] += nodes.demand[node];
    capacity[components.find(node)] += nodes.capacity[node];
  }
  const shortOf = (component: number): number => demand[component] - capacity[component];
  const short = [...demand.keys()].filter((component) => shortOf(component) > ROUNDING * demand[component]);
  if (short.length === 0) return;

  const worst = short.reduce((a, b) => (shortOf(b) > shortOf(a) ? b : a));
  const members = [...demand.keys()].filter((node) => components.find(node) === worst);
  const lack = (node: number): number => nodes.demand[node] - nodes.capacity[node];
  const neediest = members.reduce((a, b) => (lack(b) > lack(a) ? b : a));
  const name = nodes.names?.[neediest];
  const place = name ? `${quoted(name)} (${describePosition(nodes, neediest)})` : describePosition(nodes, neediest);
  const total = short.reduce((sum, component) => sum + shortOf(component), 0);
  const others = short.length > 1 ? message("infeasible.otherGroups", { groups: short.length, total }) : "";
  const remedy = components.setCount > 1 ? message("infeasible.raiseOrJoin") : message("infeasible.raise");
  throw new InfeasibleError(
    message("infeasible.shortfall", {
      nodes: members.length,
      place,
      demand: demand[worst],
      capacity: capacity[worst],
      shortfall: shortOf(worst),
      others,
      remedy,
    }),
    total,
  );
}
