import { counted, figure, percent } from "../base/text.ts";
import { message } from "../messages/message.ts";
import { inEnglish } from "../messages/wording.ts";
import type { Arcs } from "../optimise/arcs.ts";
import { unavoidableCost } from "../optimise/relaxation.ts";
import { type Field, integer, merged, text } from "../write/layer.ts";
import { PALETTE } from "../write/palette.ts";
import { type Presentation, productionCostField, type SummaryRow, type VerifiedPlan } from "./model.ts";
import type { FixedChargeSolution, Problem } from "./problem.ts";
import { type Savings, savingsAgainst, savingsOf } from "./savings.ts";
import { SUPPLY_KINDS, type Supply, type SupplyTotals } from "./supply.ts";

export interface SupplyFigures {
  supply: Supply["totals"];
  savings: Savings;
  /** The cost beyond what would remain with free lines and plants, and the gap as a share of that. */
  avoidable?: { cost: number; gap: number };
}

const LABELS = { grid: "Grid", "mini-grid": "Mini-grid", "stand-alone": "Stand-alone", none: "No demand" };

/** How a model with fixed costs words its amounts. */
interface Amounts {
  nodeFields: Field[];
  lineFields: Field[];
  totals: Supply["totals"];
  /** What the summary calls a node with demand. */
  noun: "place" | "node";
  describe(totals: SupplyTotals): string;
}

export function presentSupply(
  { problem, solution, networks, verdict }: VerifiedPlan<Problem & { arcs: Arcs }, FixedChargeSolution>,
  supply: Supply,
  amounts: Amounts,
): Presentation<SupplyFigures> {
  const { nodes, graph, arcs } = problem;
  const upstream = (edge: number): number => (solution.flow[edge] < 0 ? graph.to : graph.from)[edge];
  const savings = savingsAgainst(solution.baselines, solution.unforced?.objective ?? verdict.objective);
  const cost = Math.max(0, verdict.objective - unavoidableCost(arcs));
  const avoidable = {
    cost,
    gap: verdict.status === "optimal" ? 0 : Math.min(1, (verdict.objective - verdict.lowerBound) / cost),
  };
  return {
    nodeFields: [
      productionCostField(nodes, (node) =>
        solution.standAlone[node] ? arcs.alone[node] / nodes.demand[node] : nodes.cost[node],
      ),
      text("supply", message("field.supply"), supply.kind),
      ...amounts.nodeFields,
    ],
    lineFields: [
      text("supply", message("field.supply"), (line) => supply.networkKind(upstream(networks.lines[line]))),
      ...amounts.lineFields,
      merged(
        "rank",
        integer("build_order", message("field.buildOrder"), (line) => supply.buildOrder[line]),
      ),
    ],
    colouring: {
      classify: "supply",
      classes: Object.entries(PALETTE.supply).map(([value, colour]) => ({
        value,
        label: LABELS[value as keyof typeof LABELS],
        colour,
      })),
    },
    // With fixed costs, plants are many and small.
    plants: {
      where: problem.isOnGrid?.includes(1)
        ? `"supply" != 'stand-alone' and "served_before" = 0`
        : `"supply" != 'stand-alone'`,
      sizeMm: [0.8, 2],
    },
    figures: { supply: amounts.totals, savings, avoidable },
    rows: [
      ...SUPPLY_KINDS.map((kind, index): SummaryRow => {
        const totals = amounts.totals[kind];
        return [
          index === 0 ? "Supply" : "",
          `${kind.padEnd(13)}${counted(totals.nodes, amounts.noun)}, ${figure(totals.lineKm)} ${nodes.plane ? "units" : "km"}, ${amounts.describe(totals)}`,
        ];
      }),
      [
        "Saving",
        savingsOf(savings)
          .map(([against, share]) => `${percent(share)} against ${inEnglish(against)}`)
          .join(", "),
      ],
    ],
  };
}
