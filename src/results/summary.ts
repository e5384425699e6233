import { countWhere, gather, sum } from "../base/arrays.ts";
import type { Comparison } from "../compare/compare.ts";
import { NODE, trueKmOf } from "../graph/graph.ts";
import type { Timings } from "../messages/stopwatch.ts";
import { inEnglish } from "../messages/wording.ts";
import type { Model } from "../model/model.ts";
import { lineCount } from "../model/networks.ts";
import type { SolverName } from "../model/problem.ts";
import type { Costs } from "../model/verdict.ts";
import { type Outage, worstOutages } from "../model/worst-outages.ts";
import type { Reading } from "../read/data.ts";
import type { Scenario } from "../scenario/scenario.ts";
import type { Settings } from "../settings/definitions.ts";
import type { EditFigures } from "./edits.ts";
import { editFigures } from "./edits.ts";
import type { ModelFigures } from "./model-figures.ts";
import { NO_MODEL_FIGURES } from "./model-figures.ts";
import type { PresentedOutcome } from "./outcome.ts";
import { type Region, regionTotals } from "./regions.ts";

/** The plan made again with one assumption changed by a share. The shares of supply are of the new connections. */
export interface SensitivityCase {
  assumption:
    | "use"
    | "discountRate"
    | "settlementPrices"
    | "linePrices"
    | "gridPrice"
    | "miniGridPrices"
    | "homeSystemPrices";
  change: number;
  annualCost: number;
  investment: number;
  gridShare: number;
  miniGridShare: number;
}

/** The content of summary.json. docs/outputs.md describes each field. */
export interface Summary extends ModelFigures {
  formatVersion: 1;
  generator: "gridspan";
  model: Model["name"];
  solver: SolverName;
  status: "optimal" | "feasible";
  objective: number;
  lowerBound: number;
  gap: number;
  costs: Costs;
  input: { points: number; totalDemand: number; randomCosts: boolean } & Reading;
  nodes: number;
  candidateEdges: number;
  lines: number;
  lineLengthKm: number;
  /** Null where every line is straight and there are no junctions. The km are null without roads. */
  routes?: { junctions: number; roadKm: number | null; offRoadKm: number | null } | null;
  producers: number;
  components: number;
  meanComponentSize: number;
  productionCapacity: number;
  loops: number;
  worstOutages: Outage[];
  sources: (Reading & { points: number }) | null;
  taps: number;
  existing: (Comparison["shares"] & { lines: number; idleKm?: number; input: Reading }) | null;
  /** With `by` or `regions`, else null. */
  regions?: Region[] | null;
  edits?: EditFigures[];
  /** Only on request. */
  sensitivity?: SensitivityCase[];
  /** What could change the plan, and only the planner can settle. */
  questions?: { code: string; text: string }[];
  /** The labels of what is not real. They lead `warnings` too. */
  caveats: string[];
  warnings: string[];
  /** Of the input files that have one. */
  credits?: string[];
  /** Under a scenario, the flags for costs are null. */
  settings: Omit<Settings, "w" | "gridCost" | "title"> & {
    title?: string | null;
    w: number | null;
    gridCost: number | null;
    scenario: Scenario | null;
  };
  timings: Timings;
  /** On the command line: the SHA-256 of each table that was written, by which a later run knows whether it was edited. */
  checksums?: Record<string, string>;
}

export function summarise(outcome: PresentedOutcome): Summary {
  const { problem, solution, verdict, networks, existing, settings, scenario, diagnostics, timings, presentation } =
    outcome;
  const { sites, sources } = outcome.inputs;
  const { nodes, graph } = problem;
  const [trueKm, onRoad] = [trueKmOf(graph), graph.routes?.onRoad ?? null];
  const kmWhere = (mark: number): number =>
    sum(
      gather(
        trueKm,
        networks.lines.filter((edge) => onRoad?.[edge] === mark),
      ),
    );
  const shownAs = (kind: number): number =>
    countWhere(networks.shown.length, (at) => nodes.kind[networks.shown[at]] === kind);
  return {
    formatVersion: 1,
    generator: "gridspan",
    model: outcome.model.name,
    solver: solution.solver,
    status: verdict.status,
    objective: verdict.objective,
    lowerBound: verdict.lowerBound,
    gap: verdict.gap,
    costs: verdict.costs,
    input: {
      points: sites.x.length,
      totalDemand: presentation.totalDemand ?? sum(nodes.demand),
      randomCosts: nodes.randomCosts,
      ...sites.reading,
    },
    nodes: nodes.demandCount,
    candidateEdges: (problem.candidates ?? problem).graph.edgeCount,
    lines: lineCount(networks),
    lineLengthKm: sum(gather(trueKm, networks.lines)),
    routes: graph.routes
      ? { junctions: shownAs(NODE.junction), roadKm: onRoad && kmWhere(1), offRoadKm: onRoad && kmWhere(0) }
      : null,
    producers: countWhere(solution.production.length, (node) => solution.production[node] > 0),
    components: networks.count,
    meanComponentSize: networks.members / networks.count || 0,
    productionCapacity: sum(solution.productionCapacity),
    loops: networks.loops,
    worstOutages: worstOutages(outcome),
    sources: sources && { points: shownAs(NODE.source), ...sources.reading },
    taps: shownAs(NODE.tap),
    ...NO_MODEL_FIGURES,
    ...presentation.figures,
    existing: existing && {
      ...existing.comparison.shares,
      lines: existing.grid.names.length,
      idleKm: sum(existing.comparison.lines.lengthKm.filter((_, line) => existing.grid.isIdle?.[line])),
      input: existing.grid.reading,
    },
    regions: regionTotals(outcome),
    edits: editFigures(outcome),
    questions: diagnostics.questions.map(({ code, message }) => ({ code, text: inEnglish(message) })),
    caveats: diagnostics.caveats.map(inEnglish),
    warnings: diagnostics.remarks.map(inEnglish),
    credits: [...diagnostics.credits],
    settings: {
      ...settings,
      cell: nodes.plane ? 0 : settings.cell,
      projection: nodes.projection,
      ...Object.fromEntries((presentation.unusedSettings ?? []).map((name) => [name, null])),
      scenario,
    },
    timings,
  };
}
