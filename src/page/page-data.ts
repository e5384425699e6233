import type { Solution } from "../models/problem.ts";
import { asParsedFile, type Inputs } from "../read/data.ts";
import type { Outcome } from "../results/outcome.ts";
import type { DetailedPlan } from "../results/result.ts";
import { mapViewOf } from "./map-view.ts";
import type { PageData } from "./saved-page.ts";

/** More points than this would make the page too large to send. */
const MOST_POINTS_CARRIED = 120_000;

function carriedFiles({ sites, grid, sources }: Inputs): PageData["files"] {
  if (sites.x.length + (grid?.x.length ?? 0) / 4 > MOST_POINTS_CARRIED) return null;
  return {
    demand: asParsedFile(sites),
    existing: grid && asParsedFile(grid),
    sources: sources && asParsedFile(sources),
  };
}

/** The solution without its proof, which is bulky and has been checked; null if it can simply be found again. */
export function keptSolution({ model, solution }: Outcome): Solution | null {
  return model.improvesStepByStep ? { ...solution, proof: null } : null;
}

export function pageDataOf(plan: DetailedPlan): PageData {
  const files = carriedFiles(plan.outcome.inputs);
  return { view: mapViewOf(plan), files, solution: files && keptSolution(plan.outcome) };
}
