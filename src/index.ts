import { supplyNodeThreads } from "./cli/threads/helper-threads.ts";
import { supplyReadingTrials } from "./cli/threads/trial-host.ts";

supplyNodeThreads();
supplyReadingTrials();

export type { InputFile, OutputFile } from "./base/files.ts";
export type { Graph, Nodes } from "./graph/graph.ts";
// Whatever is exported here is kept working in every later release, so add with care.
export type { Progress } from "./messages/diagnostics.ts";
export { InfeasibleError, InputError } from "./messages/errors.ts";
export { type GridOptions, studyGrid } from "./pipeline/grid-study.ts";
export { type PlanOptions, plan } from "./pipeline/plan.ts";
export { buildGraph, buildNodes, readDemand, readGrid, type Solved, solve } from "./pipeline/steps.ts";
export { designVillage, type VillageOptions } from "./pipeline/village.ts";
export { readProject } from "./project/open.ts";
export type { Grid, Sites } from "./read/data.ts";
export type { GridStudy } from "./results/grid/study.ts";
export type { Plan } from "./results/result.ts";
export type { Summary } from "./results/summary.ts";
export type { VillageDesign } from "./results/village/design.ts";
export type { Scenario, ScenarioInput } from "./scenario/scenario.ts";
