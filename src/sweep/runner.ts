import { deflateSync } from "fflate";
import { gather, sum } from "../base/arrays.ts";
import { toBase64 } from "../base/base64.ts";
import { randomStream } from "../base/random.ts";
import { trueKmOf } from "../graph/graph.ts";
import { InfeasibleError, InputError, messageOf } from "../messages/errors.ts";
import { lineCount } from "../model/networks.ts";
import { chooseModel } from "../pipeline/models.ts";
import { runPipeline } from "../pipeline/pipeline.ts";
import { Run } from "../pipeline/run.ts";
import { StageCache } from "../pipeline/stage.ts";
import { asParsedFile, type InputFiles } from "../read/data.ts";
import type { Outcome } from "../results/outcome.ts";
import { measuredInMoney, type PriceMeasure } from "./prices/measure.ts";
import { type Batch, type Sweep, seedOf } from "./sweep.ts";

/** What is measured on each run, with the words for it. The columns of runs.csv and the means derive from this. */
export const MEASURES = {
  meanComponentSize: "Mean network size (nodes)",
  components: "Networks",
  objective: "Total cost",
  lowerBound: "Lower bound",
  gap: "Gap",
  lines: "Lines",
  lineLengthKm: "Line length",
  loops: "Loops",
  productionCapacity: "Production capacity",
  plannedNearShare: "Planned km near the existing grid",
  existingNearShare: "Existing km near the plan",
} as const;
export type Measure = keyof typeof MEASURES;

export type RunRecord = { replicate: number; seed: number } & (
  | { status: "optimal" | "feasible"; values: Partial<Record<Measure | PriceMeasure, number>> }
  | { status: "failed"; cause: "input" | "infeasible" | "fault"; error: string }
);

export interface BatchResult {
  id: number;
  runs: RunRecord[];
  /** For a demand file: in how many runs each node was networked, then each edge built. One byte each, deflated. */
  counts: string | null;
}

/** The paper's instance: unit demands, uniform in the unit square. */
export function randomFiles(count: number, seed: number): InputFiles {
  const random = randomStream(seed);
  const [x, y] = [0, 1].map(() => new Float64Array(count).map(random));
  const reading = {
    file: "random points",
    format: "random",
    layer: null,
    crs: "plane",
    columns: [],
    used: {},
    skipped: 0,
    label: null,
  };
  const demand = new Float64Array(count).fill(1);
  return { demand: asParsedFile({ plane: true, x, y, demand, cost: null, capacity: null, names: null, reading }) };
}

function measuresOf({ problem, solution, verdict, networks, existing }: Outcome): Partial<Record<Measure, number>> {
  const { objective, lowerBound, gap } = verdict;
  const { lines, count: components, loops } = networks;
  const { plannedNearShare, existingNearShare } = existing?.comparison.shares ?? {};
  return {
    meanComponentSize: networks.members / components,
    lines: lineCount(networks),
    components,
    objective,
    lowerBound,
    gap,
    lineLengthKm: sum(gather(trueKmOf(problem.graph), lines)),
    loops,
    productionCapacity: sum(solution.productionCapacity),
    plannedNearShare,
    existingNearShare,
  };
}

function addToCounts({ problem: { nodes, graph }, networks }: Outcome, counts: Uint8Array): void {
  const networked = new Uint8Array(nodes.count);
  for (const edge of networks.lines) {
    counts[nodes.count + edge]++;
    networked[graph.from[edge]] = networked[graph.to[edge]] = 1;
  }
  for (let node = 0; node < nodes.count; node++) counts[node] += networked[node];
}

/** Solves the batches of one sweep. A demand file is read once, and its graph serves every run. */
export class SweepRunner {
  private readonly sweep: Sweep;
  private readonly cache = new StageCache();

  constructor(sweep: Sweep) {
    this.sweep = sweep;
  }

  async run({ id, point, firstReplicate, size }: Batch): Promise<BatchResult> {
    const { settings: common, points, files, prices } = this.sweep;
    const { nodes: nodeCount, w, r } = points[point];
    // Among many exact plans, "auto" means the network solver.
    const isExact = !chooseModel({ ...common, r }, null).improvesStepByStep;
    const solver = common.solver === "auto" && isExact ? "network" : common.solver;
    const runs: RunRecord[] = [];
    let counts: Uint8Array | undefined;
    for (let replicate = firstReplicate; replicate < firstReplicate + size; replicate++) {
      const seed = seedOf(common.seed, points[point], replicate);
      try {
        if (prices && files) {
          const scenario = (await import("../scenario/read.ts")).openScenario(prices.cases[point].scenario);
          const outcome = await runPipeline(new Run(prices.given, { cache: this.cache, scenario }), files);
          const measured = measuredInMoney(outcome);
          runs.push({ replicate, seed, status: outcome.verdict.status, values: measured.values });
          counts = measured.counts;
          continue;
        }
        // The sweep's own process has read the same files, and passed their warnings on.
        const run = new Run({ ...common, w, lineCost: null, r, seed, solver }, { cache: this.cache });
        const outcome = await runPipeline(run, files ?? randomFiles(nodeCount, seed));
        runs.push({ replicate, seed, status: outcome.verdict.status, values: measuresOf(outcome) });
        if (files === null) continue;
        counts ??= new Uint8Array(outcome.problem.nodes.count + outcome.problem.graph.edgeCount);
        addToCounts(outcome, counts);
      } catch (thrown) {
        const cause =
          thrown instanceof InputError ? "input" : thrown instanceof InfeasibleError ? "infeasible" : "fault";
        runs.push({ replicate, seed, status: "failed", cause, error: messageOf(thrown) });
      }
    }
    return { id, runs, counts: counts ? toBase64(deflateSync(counts, { level: 1 })) : null };
  }
}
