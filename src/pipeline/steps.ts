import type { InputFile } from "../base/files.ts";
import { connectNodes } from "../graph/build.ts";
import type { Graph, Nodes } from "../graph/graph.ts";
import type { Listeners } from "../messages/diagnostics.ts";
import { message } from "../messages/message.ts";
import type { SolverName } from "../model/problem.ts";
import type { Costs } from "../model/verdict.ts";
import type { Grid, Sites } from "../read/data.ts";
import type { FileSettings, SettingName, SettingsInput } from "../settings/definitions.ts";
import { poseProblem, readInputs, solveProblem } from "./pipeline.ts";
import type { PlanOptions } from "./plan.ts";
import { Run, type RunOptions } from "./run.ts";
import { existingStage, nodesStage, randomCostStage } from "./stages.ts";

type Options<Name extends SettingName> = Pick<SettingsInput, Name> & Listeners;

function runOf({
  onProgress,
  onWarning,
  signal,
  ...given
}: SettingsInput & Pick<RunOptions, keyof Listeners | "signal">): Run {
  return new Run(given, { onProgress, onWarning, signal });
}

/**
 * Reads demand points from a file of any format, as WGS84 longitudes and latitudes.
 *
 * @example
 * const sites = await readDemand({ name: "villages.csv", bytes }, { demand: "population" });
 */
export async function readDemand(
  file: InputFile,
  options: Options<keyof FileSettings<"demand"> | "cell" | "projection"> = {},
): Promise<Sites> {
  return (await readInputs(runOf(options), { demand: file })).sites;
}

/**
 * Reads existing lines from a file of any format.
 *
 * @example
 * const grid = await readGrid({ name: "grid.zip", bytes }, { existingWhere: "status=Existing" });
 */
export async function readGrid(file: InputFile, options: Options<keyof FileSettings<"existing">> = {}): Promise<Grid> {
  return runOf(options).stage(existingStage, file, null, null);
}

/**
 * Projects points and sums them into cells.
 *
 * @example
 * const nodes = await buildNodes(sites, { cell: 2 });
 */
export async function buildNodes(
  sites: Sites,
  options: Options<"cell" | "cluster" | "projection" | "seed"> = {},
): Promise<Nodes> {
  const run = runOf(options);
  return run.stage(randomCostStage, await run.stage(nodesStage, sites, false));
}

/**
 * Finds where lines may go.
 *
 * @example
 * const graph = buildGraph(nodes, { graph: "knn", k: 8 });
 */
export function buildGraph(nodes: Nodes, options: Options<"graph" | "k"> = {}): Graph {
  const { settings, diagnostics } = runOf(options);
  diagnostics.progress(message("stage.findingNeighbours"));
  return connectNodes(nodes, settings);
}

/** A verified solution. Its arrays follow those of the nodes and of the graph's edges. */
export interface Solved {
  solver: SolverName;
  status: "optimal" | "feasible";
  objective: number;
  lowerBound: number;
  gap: number;
  costs: Costs;
  production: Float64Array;
  productionCapacity: Float64Array;
  price: Float64Array;
  /** Positive from an edge's `from` to its `to`. */
  flow: Float64Array;
  lineCapacity: Float64Array;
}

/**
 * Solves the model that the options choose, and verifies the result.
 *
 * @example
 * const { objective, flow } = await solve(nodes, graph, { w: 0.03 });
 */
export async function solve(
  nodes: Nodes,
  graph: Graph,
  options: Options<
    "w" | "lineCost" | "r" | "capitalShare" | "lineFixed" | "plantFixed" | "solver" | "gap" | "timeLimit"
  > &
    Pick<PlanOptions, "signal"> = {},
): Promise<Solved> {
  const run = runOf(options);
  const { solution, verdict } = await solveProblem(run, poseProblem(run, { nodes, graph }, null));
  const { solver, production, productionCapacity, price, flow, lineCapacity } = solution;
  const { status, objective, lowerBound, gap, costs } = verdict;
  return {
    solver,
    production,
    productionCapacity,
    price,
    flow,
    lineCapacity,
    status,
    objective,
    lowerBound,
    gap,
    costs,
  };
}
