import { counted, figure, quoted } from "../base/text.ts";
import { UnionFind } from "../base/union-find.ts";
import { describePosition } from "../geo/ground.ts";
import { InfeasibleError } from "../messages/errors.ts";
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
  const others = short.length > 1 ? ` In all, ${short.length} groups are short, by ${figure(total)}.` : "";
  const remedy =
    components.setCount > 1
      ? "Raise the capacities there, or let lines join the groups with --graph bridged."
      : "Raise the capacities, or lower the demand.";
  throw new InfeasibleError(
    `No plan can serve the demand. The group of ${counted(members.length, "node")} around ${place} needs ${figure(demand[worst])} but can produce ${figure(capacity[worst])}: a shortfall of ${figure(shortOf(worst))}.${others} ${remedy}`,
    total,
  );
}
