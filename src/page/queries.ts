import type { InputFile } from "../base/files.ts";
import { foldText } from "../base/text.ts";
import { wordingIn } from "../messages/language.ts";
import type { Solution } from "../model/problem.ts";
import { lineCostFor } from "../paper/line-cost.ts";
import type { GridOptions } from "../pipeline/grid-study.ts";
import { studyGridInDetail } from "../pipeline/grid-study.ts";
import { solveProblem } from "../pipeline/pipeline.ts";
import { type PlanOptions, planForTheInterim, planInDetail, tryReading } from "../pipeline/plan.ts";
import { Run } from "../pipeline/run.ts";
import { StageCache } from "../pipeline/stage.ts";
import type { VillageOptions } from "../pipeline/village.ts";
import { designVillageInDetail } from "../pipeline/village.ts";
import type { DetailedGridStudy } from "../results/grid/study.ts";
import { regionMap } from "../results/handover/maps.ts";
import type { DetailedPlan } from "../results/result.ts";
import type { DetailedVillageDesign } from "../results/village/design.ts";
import { type Inspection, inspect } from "./inspect.ts";

export { wasmBinaries } from "../base/wasm.ts";
export type { DetailedGridStudy } from "../results/grid/study.ts";
export type { DetailedPlan } from "../results/result.ts";
export { editsIn, kindOfFile, outlineOf } from "./contents.ts";
export { gridViewOf } from "./grid-view.ts";
export { mapViewOf } from "./map-view.ts";
export { keptSolution, pageDataOf } from "./page-data.ts";

export interface Place {
  name: string;
  x: number;
  y: number;
}

/** The core as the page's worker uses it: many plans of the same files, and questions about the last one. */
export class PlanQueries {
  private readonly cache = new StageCache();
  private readonly villageCache = new StageCache();
  private readonly folded = new WeakMap<readonly string[], string[]>();

  /** A `known` solution is verified and used in place of solving. */
  plan(demand: InputFile, options: PlanOptions, known: Solution | null): Promise<DetailedPlan> {
    return planInDetail(demand, options, { cache: this.cache, known });
  }

  /** A valid plan at once, where only the scenario differs from that of `earlier`. */
  interimPlan(demand: InputFile, options: PlanOptions, earlier: DetailedPlan): Promise<DetailedPlan | null> {
    return planForTheInterim(demand, options, this.cache, earlier.outcome);
  }

  studyGrid(lines: InputFile, options: GridOptions): Promise<DetailedGridStudy> {
    return studyGridInDetail(lines, options, this.cache);
  }

  /** It has a cache of its own, as it reads the same file in another way than a plan does. */
  designVillage(buildings: InputFile | null, options: VillageOptions): Promise<DetailedVillageDesign> {
    return designVillageInDetail(buildings, options, this.villageCache);
  }

  check(demand: InputFile, options: PlanOptions): Promise<void> {
    return tryReading(demand, options, this.cache);
  }

  /** As SVG. The plan must have regions. */
  drawRegions({ outcome, summary }: DetailedPlan, language: string): string {
    return regionMap(outcome, summary, [], wordingIn(language));
  }

  inspect({ outcome }: DetailedPlan, layer: "nodes" | "lines", id: number): Inspection {
    return inspect(outcome, layer, id);
  }

  /** The basic model's mean network size at another line cost. */
  async sizeAt({ outcome }: DetailedPlan, w: number): Promise<number> {
    const { nodes, graph } = outcome.problem;
    const problem = { nodes, graph, lineCost: lineCostFor(w, nodes) };
    return nodes.demandCount / (await solveProblem(new Run({ solver: "network" }), problem)).networks.count;
  }

  /** Input points by name, those that begin with the text first, then the largest. */
  find({ outcome }: DetailedPlan, text: string, most: number): Place[] {
    const { inputs, problem } = outcome;
    const sites = inputs.names ? problem.nodes : inputs.sites;
    const wanted = foldText(text);
    const folded = this.foldedNames(sites.names ?? []);
    const matches = [...folded.keys()].filter(
      (site) => (!inputs.names || site < problem.nodes.demandCount) && folded[site].includes(wanted),
    );
    const rank = (site: number): number => (folded[site] === wanted ? 2 : Number(folded[site].startsWith(wanted)));
    matches.sort((a, b) => rank(b) - rank(a) || sites.demand[b] - sites.demand[a]);
    return matches
      .slice(0, most)
      .map((site) => ({ name: sites.names?.[site] ?? "", x: sites.x[site], y: sites.y[site] }));
  }

  private foldedNames(names: readonly string[]): string[] {
    const folded = this.folded.get(names) ?? names.map(foldText);
    this.folded.set(names, folded);
    return folded;
  }
}
export { threadSupply } from "../base/threads.ts";
export { designPlaces } from "../pipeline/layouts.ts";
export { runHelperTask } from "../pipeline/models.ts";
export type { PlanOptions } from "../pipeline/plan.ts";
export { packProject } from "../project/pack.ts";
export type { DetailedVillageDesign } from "../results/village/design.ts";
export type { LayoutChoices } from "../results/village/outcome.ts";
export { villageViewOf } from "./village-view.ts";
