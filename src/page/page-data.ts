import { sum } from "../base/arrays.ts";
import type { Solution } from "../model/problem.ts";
import { asParsedFile, LAND_ROLES } from "../read/data.ts";
import type { Outcome, PresentedOutcome } from "../results/outcome.ts";
import type { DetailedPlan } from "../results/result.ts";
import { mapViewOf } from "./map-view.ts";
import type { PageData } from "./saved-page.ts";

/** More points than this would make the page too large to send. */
const MOST_POINTS_CARRIED = 120_000;

function carriedFiles({
  inputs,
  origin: { regions, notes, demand },
  diagnostics: { credits },
}: PresentedOutcome): PageData["files"] {
  const { sites, grid, sources, substations, existingLoads, names, weather, load } = inputs;
  // Drawn areas are carried as edits.
  const land = inputs.landAsGiven;
  const vertices =
    (grid?.x.length ?? 0) +
    (land.roads?.x.length ?? 0) +
    sum([land.avoid, land.within, regions?.areas].map((areas) => areas?.polygons.flat(2).length ?? 0));
  const pixels = (land.terrain?.values.length ?? 0) + (land.costSurface?.values.length ?? 0);
  if (sites.x.length + vertices / 4 + pixels / 10 > MOST_POINTS_CARRIED) return null;
  // The page knows the countries itself.
  const carried = LAND_ROLES.flatMap((role) =>
    land[role] && !(role === "within" && land.within?.isCoarse) ? [[role, asParsedFile(land[role])]] : [],
  );
  return {
    ...Object.fromEntries(carried),
    demand: {
      ...asParsedFile({ ...sites, rows: undefined }),
      credit: credits.join("; "),
      note: notes.join(" "),
      missing: demand.missing,
    },
    ...(names && { names: asParsedFile(names) }),
    existing: grid && asParsedFile(grid),
    sources: sources && asParsedFile(sources),
    ...(substations && { substations: asParsedFile(substations) }),
    ...(existingLoads && { existingLoads: asParsedFile(existingLoads) }),
    ...(weather && { weather: asParsedFile(weather) }),
    ...(load && { load: asParsedFile(load) }),
    ...(regions && { regions: asParsedFile({ ...regions, reading: regions.areas?.reading ?? sites.reading }) }),
  };
}

/** The solution without its proof, which is bulky and has been checked; null if it can simply be found again. */
export function keptSolution({ model, solution }: Outcome): Solution | null {
  return model.improvesStepByStep ? { ...(model.store?.(solution) ?? solution), proof: null } : null;
}

export function pageDataOf(plan: DetailedPlan): PageData {
  const files = carriedFiles(plan.outcome);
  return {
    view: mapViewOf(plan),
    files,
    edits: plan.outcome.inputs.edits,
    solution: files && keptSolution(plan.outcome),
  };
}
