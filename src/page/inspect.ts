import { descending, joined } from "../base/arrays.ts";
import type { MoneySolution } from "../design/design.ts";
import type { MoneyProblem } from "../design/problem.ts";
import { courseOf, NODE, trueKmOf } from "../graph/graph.ts";
import { OutageSolver } from "../graph/outages.ts";
import type { Phrase } from "../messages/message.ts";
import { message } from "../messages/message.ts";
import { isLine } from "../model/problem.ts";
import { plantViewAt } from "../results/money/mini-grids.ts";
import type { Outcome } from "../results/outcome.ts";
import type { PlantView } from "../write/plant-charts.ts";

/** What lies behind one node or line of a plan. Positions are x, y, x, y, … */
export interface Inspection {
  /** For a node: the main way by which power reaches it. */
  route: { lines: number[][]; lengthKm: number; source: Phrase; isOnlyWay: boolean } | null;
  /** For a line or a plant: the demand lost without it, and the places among which that loss falls. */
  outage: { unserved: number; demandThere: number; places: number; largest: Phrase[]; positions: number[] } | null;
  /** For a node on a mini-grid that is sized by the hour. */
  plant?: PlantView | null;
}

const MOST_NAMED = 4;
const MOST_MARKED = 20_000;

function nameOf({ problem: { nodes }, networks }: Outcome, node: number): Phrase {
  if (nodes.kind[node] === NODE.tap) return message("word.tap");
  return nodes.names?.[node] || message("word.node", { id: networks.nodeId[node] });
}

/** Upstream by the largest inflow at each node, as far as a node that makes more than it receives on any one line. */
function routeTo(outcome: Outcome, target: number): Inspection["route"] {
  const { graph } = outcome.problem;
  const { flow, production } = outcome.solution;
  const passed = new Set([target]);
  const lines: number[][] = [];
  let [lengthKm, isOnlyWay, source] = [0, true, target];
  for (const node of passed) {
    const inflows = Array.from(graph.arcEdge.subarray(graph.firstArc[node], graph.firstArc[node + 1]), (edge) => ({
      edge,
      amount: graph.to[edge] === node ? flow[edge] : -flow[edge],
    }))
      .filter(({ amount }) => amount > 0)
      .sort((a, b) => b.amount - a.amount);
    isOnlyWay &&= inflows.length + Number(production[node] > 0) <= 1;
    if (inflows.length === 0 || production[node] >= inflows[0].amount) break;
    const [{ edge }] = inflows;
    source = graph.from[edge] + graph.to[edge] - node;
    passed.add(source);
    if (!isLine(outcome.problem, edge)) continue;
    const course = courseOf(outcome.problem, edge, source);
    // A junction that is only passed ends no line.
    if (lines.length > 0 && outcome.networks.nodeId[node] === 0)
      lines[lines.length - 1].unshift(...course.slice(0, -2));
    else lines.push(course);
    lengthKm += trueKmOf(graph)[edge];
  }
  return lines.length === 0 ? null : { lines, lengthKm, source: nameOf(outcome, source), isOnlyWay };
}

function outageOf(outcome: Outcome, asset: number): Inspection["outage"] {
  const { problem, solution, verdict } = outcome;
  const { nodes, graph } = problem;
  const design = {
    capacity: joined(solution.productionCapacity, solution.lineCapacity),
    use: joined(solution.production, solution.flow),
  };
  if (design.capacity[asset] === 0) return null;
  const unserved = verdict.losses[asset];
  const outages = new OutageSolver(graph, design, 1e-9 * unserved);
  const starved = unserved > 0 && outages.lose(asset) > 0 ? outages.starved : new Int32Array(0);
  const dark = descending(
    nodes.demand,
    starved.filter((node) => nodes.demand[node] > 0),
  );
  return {
    unserved,
    demandThere: dark.reduce((total, node) => total + nodes.demand[node], 0),
    places: dark.length,
    largest: [...new Set(Array.from(dark.subarray(0, MOST_NAMED), (node) => nameOf(outcome, node)))],
    positions: Array.from(dark.subarray(0, MOST_MARKED)).flatMap((node) => [nodes.x[node], nodes.y[node]]),
  };
}

/** `id` is a node_id or a line_id. */
export function inspect(outcome: Outcome, layer: "nodes" | "lines", id: number): Inspection {
  const { shown, lines, runs } = outcome.networks;
  if (layer === "lines")
    return { route: null, outage: outageOf(outcome, outcome.problem.nodes.count + lines[runs?.[id - 1][0] ?? id - 1]) };
  const node = shown[id - 1];
  const plant =
    outcome.scenario && plantViewAt(outcome.problem as MoneyProblem, (outcome.solution as MoneySolution).design, node);
  return { route: routeTo(outcome, node), outage: outageOf(outcome, node), plant };
}
