import { indicesWhere } from "../base/arrays.ts";
import { type FixedChargeProblem, type FixedChargeSolution, suppliesGrid } from "../paper/fixed-charge/problem.ts";
import type { Problem } from "./problem.ts";
import type { Costs } from "./verdict.ts";

export type Quantities = Pick<FixedChargeSolution, "production" | "standAlone" | "flow" | "lineCapacity">;

/** The rates at which a plan's parts are charged, be it each year or once. */
export interface Charges extends Pick<FixedChargeProblem, "lineFixed" | "lineCost" | "plantFixed" | "places"> {
  /** For each unit that a node produces. */
  unitCost: Float64Array;
  /** Beyond the rates, for each edge: what its line costs, and what of that and of other lines its users bear. */
  added?: { onLine: Float64Array; borne: Float64Array };
}

/** A line's cost at the rates alone. */
export function atRates(
  { lineFixed, lineCost }: Charges,
  { graph }: Problem,
  { flow }: Quantities,
  edge: number,
): number {
  return graph.lengthKm[edge] * (lineFixed + lineCost * Math.abs(flow[edge]));
}

/** With what is added to the rates: that of the line itself, or that which its users bear. */
export function costOfLine(
  charges: Charges,
  problem: Problem,
  plan: Quantities,
  edge: number,
  view: "onLine" | "borne" = "onLine",
): number {
  return atRates(charges, problem, plan, edge) + (charges.added?.[view][edge] ?? 0);
}

/** A built line, along its flow. */
export interface Link {
  edge: number;
  up: number;
  down: number;
}

/** How power spreads: each node pools what flows in and what it makes, and passes the mixture on. */
export class Spread {
  /** Each comes after all that feed it. */
  readonly links: Link[] = [];
  /** What each node's plant feeds in. */
  readonly made: Float64Array;
  readonly pool: Float64Array;
  private readonly problem: FixedChargeProblem;
  private readonly plan: Quantities;
  private readonly fromMiniGrid: Float64Array;

  constructor(problem: FixedChargeProblem, plan: Quantities) {
    const { graph, nodes } = problem;
    const { flow, production, standAlone } = plan;
    this.problem = problem;
    this.plan = plan;
    const waitingFor = new Int32Array(nodes.count);
    for (let edge = 0; edge < graph.edgeCount; edge++)
      if (flow[edge] !== 0) waitingFor[(flow[edge] > 0 ? graph.to : graph.from)[edge]]++;
    const order = Array.from(indicesWhere(nodes.count, (node) => waitingFor[node] === 0));
    for (const up of order) {
      for (let arc = graph.firstArc[up]; arc < graph.firstArc[up + 1]; arc++) {
        const edge = graph.arcEdge[arc];
        const down = graph.arcNode[arc];
        if (flow[edge] === 0 || flow[edge] > 0 !== (graph.from[edge] === up)) continue;
        this.links.push({ edge, up, down });
        if (--waitingFor[down] === 0) order.push(down);
      }
    }
    this.made = production.map((output, node) => (standAlone[node] ? output - nodes.demand[node] : output));
    this.pool = this.made.slice();
    for (const { edge, down } of this.links) this.pool[down] += Math.abs(flow[edge]);
    this.fromMiniGrid = this.passedOn(this.made.map((output, node) => (suppliesGrid(problem, node) ? 0 : output)));
  }

  /** Amounts that arise at nodes and on lines, as they gather in each node's pool. In place. */
  passedOn(amounts: Float64Array, ofLine: (edge: number) => number = () => 0): Float64Array {
    for (const { edge, up, down } of this.links)
      amounts[down] += (amounts[up] * Math.abs(this.plan.flow[edge])) / this.pool[up] + ofLine(edge);
    return amounts;
  }

  ofPlant({ unitCost, plantFixed }: Charges, node: number): number {
    return this.made[node] > 0 ? this.made[node] * unitCost[node] + plantFixed[node] : 0;
  }

  /** A place that draws on both kinds of supply pays for each in proportion. */
  ofPlace({ places }: Charges, node: number): number {
    if (this.problem.nodes.demand[node] === 0) return 0;
    if (this.plan.standAlone[node]) return places?.alone[node] ?? Number.NaN;
    if (places === null) return 0;
    const share = this.fromMiniGrid[node] / this.pool[node];
    return places.grid[node] + share * (places.miniGrid[node] - places.grid[node]);
  }
}

export function annualCharges(problem: FixedChargeProblem): Charges {
  return { ...problem, unitCost: problem.nodes.cost };
}

/** What a plan costs, from its quantities alone. */
export function fixedChargeCosts(
  problem: FixedChargeProblem,
  plan: Quantities,
  charges: Charges = annualCharges(problem),
): Costs {
  const spread = new Spread(problem, plan);
  let [production, lines] = [0, 0];
  for (let node = 0; node < problem.nodes.count; node++)
    production += spread.ofPlant(charges, node) + spread.ofPlace(charges, node);
  for (let edge = 0; edge < problem.graph.edgeCount; edge++)
    if (plan.lineCapacity[edge] > 0) lines += costOfLine(charges, problem, plan, edge);
  return { production, lines, unserved: 0 };
}
