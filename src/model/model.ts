import type { OutputFile } from "../base/files.ts";
import type { CandidateGraph, Nodes } from "../graph/graph.ts";
import type { Diagnostics } from "../messages/diagnostics.ts";
import type { Message } from "../messages/message.ts";
import { message } from "../messages/message.ts";
import type { Inputs } from "../read/data.ts";
import type { Prices, Scenario } from "../scenario/scenario.ts";
import type { IdleRule } from "../settings/conflicts.ts";
import type { Settings, SettingsInput } from "../settings/definitions.ts";
import type { Layer, Style } from "../write/layer.ts";
import { type Colouring, type Field, real } from "../write/layer.ts";
import type { Networks } from "./networks.ts";
import type { Problem, Solution } from "./problem.ts";
import type { Verdict } from "./verdict.ts";

/** All that a model may draw on to put costs on a network. */
export interface Pricing {
  settings: Settings;
  /** The settings as the user gave them, without defaults. */
  given: SettingsInput;
  scenario: Prices | null;
  /** Null where nodes come without their files, as in the library's `solve`. */
  inputs: Inputs | null;
  /** A stored plan that is to be priced as it was. */
  stored?: Solution | null;
}

export type SolveSettings = Pick<Settings, "solver" | "gap" | "timeLimit"> & { threads?: number | null };
type Solver<S extends Solution> = (signal?: AbortSignal) => Promise<S>;

export interface VerifiedPlan<P extends Problem = Problem, S extends Solution = Solution> {
  problem: P;
  solution: S;
  verdict: Verdict;
  networks: Networks;
}

/** A label, and the text beside it. */
export type SummaryRow = [label: string, text: string];

export interface BillRow {
  item: Message;
  quantity: number;
  unit: string;
  investment: number;
}

/** What a model adds to the outputs that all plans have. */
export interface Presentation<Figures> {
  /** These take a node's number. One with the name of a common field takes its place. */
  nodeFields?: Field[];
  /** These take a line's place among those built. */
  lineFields?: Field[];
  /** In place of one colour for each network. */
  colouring?: Colouring;
  /** Further ones for both layers, by name. */
  colourings?: Record<string, Colouring>;
  /** How the nodes' and the lines' styles differ from the common ones. */
  nodeStyle?(common: Style): Style;
  lineStyle?(common: Style): Style;
  /** Beside the nodes, the lines and the existing lines. */
  layers?: Layer[];
  /** What a power flow adds to the existing lines. */
  existingLines?: Required<Pick<Layer, "fields" | "style" | "colourings">>;
  /** Beside the layers and the summary. */
  files?: OutputFile[];
  /** The investment, item by item. */
  bill?: BillRow[];
  /** The new feeders as a MATPOWER case; null if there are none. */
  matpower?(): string | null;
  /** Which producers are drawn as plants, as a QGIS condition, and their least and greatest size. */
  plants?: { where: string; sizeMm: [number, number] };
  /** For summary.json. */
  figures: Figures;
  /** Settings that the model has no use for, and that a summary must not repeat. */
  unusedSettings?: readonly ("w" | "lineCost" | "gridCost")[];
  /** Where the model plans for something other than the demand as it was read. */
  totalDemand?: number;
  /** For the terminal: rows that come first, and what to say of the plan in place of its networks and producers. */
  lead?: SummaryRow[];
  built?: string;
  /** For the terminal: the unit of the objective, its parts beyond production and lines, and further rows. */
  costUnit?: string;
  moreCosts?: [label: string, cost: number][];
  rows?: SummaryRow[];
}

/** One way to price, solve, check and show a plan. docs/architecture.md says how to add one. */
export interface Model<P extends Problem = Problem, S extends Solution = Solution, Figures = object> {
  name: "basic" | "reliability" | "fixed-charge";
  /** False where a plan is exact and takes moments, so that it is solved again rather than stored. */
  improvesStepByStep: boolean;
  isChosen(settings: Settings, scenario: Scenario | null): boolean;
  idleSettings(settings: Settings): IdleRule[];
  pose(network: CandidateGraph, pricing: Pricing, diagnostics: Diagnostics): P;
  /** Throws if the problem is infeasible or past the model's limits, and warns if it will take long. */
  chooseSolver(problem: P, settings: SolveSettings, diagnostics: Diagnostics): Solver<S>;
  /** For a model whose solutions are more than plain data: the form that a page stores, and the way back from any release's. */
  store?(solution: S): Solution;
  restore?(problem: P, stored: Solution): S;
  scenarioOfStored?(stored: Solution, scenario: Prices): Prices;
  /** Checks a plan against the problem alone, whatever solved it, and prices it afresh. */
  verify(problem: P, solution: S): Verdict;
  present(plan: VerifiedPlan<P, S> & { inputs: Inputs; diagnostics: Diagnostics }): Presentation<Figures>;
}

/** The common field, for a model in which a node's cost depends on the plan. */
export function productionCostField(nodes: Nodes, value: (node: number) => number): Field {
  return real(
    "cost",
    nodes.randomCosts ? message("field.productionCostRandom") : message("field.productionCost"),
    value,
  );
}
