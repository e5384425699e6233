import { percent } from "../base/text.ts";
import { isPlane } from "../geo/crs/crs.ts";
import type { Verdict } from "../model/verdict.ts";
import type { Inputs } from "../read/data.ts";
import type { IdleRule } from "../settings/conflicts.ts";
import { FILE_SETTINGS, flagOf } from "../settings/definitions.ts";
import { differsFromDefault } from "../settings/resolve.ts";
import type { Run } from "./run.ts";

/** Says so whenever a setting that the user changed can have no effect on this run. */
export function warnOfIdleSettings(
  { settings, model, diagnostics }: Run,
  { sites, grid, sources, land }: Inputs,
): void {
  const { r, graph } = settings;
  const rules: IdleRule[] = [
    [grid === null, [...FILE_SETTINGS.existing, "near"], "without --existing"],
    [land.roads === null, [...FILE_SETTINGS.roads, "offRoad"], "without --roads"],
    [land.candidates !== null, ["graph", "k"], "with --candidates"],
    [sources === null, FILE_SETTINGS.sources, "without --sources"],
    [
      !settings.extend && (sources === null || sources.cost !== null),
      ["gridCost"],
      "without --extend, or sources that lack a cost",
    ],
    [
      isPlane(settings.crs),
      settings.cell === 0 ? ["cluster", "projection"] : ["cell", "projection"],
      "with --crs plane",
    ],
    [graph === "complete" || (graph === "delaunay" && sources === null), ["k"], `with --graph ${graph}`],
    [r === null, ["capitalShare"], "without --r"],
    ...model.idleSettings(settings),
    [sites.cost !== null, ["seed"], "because no cost is random"],
  ];
  for (const [applies, names, reason] of rules) {
    for (const name of applies ? names : []) {
      if (differsFromDefault(settings, name))
        diagnostics.warn(`${flagOf(name)} has no effect ${reason}.`, "idle-setting");
    }
  }
}

export function warnOfOpenGap(verdict: Verdict, { settings, signal, diagnostics }: Run): void {
  if (verdict.status === "optimal") return;
  if (signal?.aborted)
    diagnostics.warn(
      `The solver was interrupted at a gap of ${percent(verdict.gap)}. The plan is valid, and the best found by then.`,
      "open-gap",
    );
  // GLPK's bound is worked out from --gap, and comes back as that but for rounding.
  else if ((verdict.searchGap ?? verdict.gap) > settings.gap + 1e-9) {
    diagnostics.warn(
      `The solver stopped at a gap of ${percent(verdict.gap)}, short of --gap ${settings.gap}. The plan is valid, and may be nearer the optimum than can be proven.`,
      "open-gap",
    );
  }
}
