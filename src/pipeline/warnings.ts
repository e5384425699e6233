import { isPlane } from "../geo/crs/crs.ts";
import { message } from "../messages/message.ts";
import type { Verdict } from "../model/verdict.ts";
import type { Inputs } from "../read/data.ts";
import type { IdleRule } from "../settings/conflicts.ts";
import { FILE_SETTINGS, flagOf } from "../settings/definitions.ts";
import { differsFromDefault } from "../settings/resolve.ts";
import type { Run } from "./run.ts";

/** Says so whenever a setting that the user changed can have no effect on this run. */
export function warnOfIdleSettings(
  { settings, scenario, model, diagnostics }: Run,
  { sites, grid, sources, substations, existingLoads, land }: Inputs,
): void {
  const { r, graph } = settings;
  const rules: IdleRule[] = [
    [grid === null, [...FILE_SETTINGS.existing, "near"], message("idle.withoutExisting")],
    [land.roads === null, [...FILE_SETTINGS.roads, "offRoad"], message("idle.withoutRoads")],
    [land.candidates !== null, ["graph", "k"], message("idle.withCandidates")],
    [sources === null, FILE_SETTINGS.sources, message("idle.withoutSources")],
    [substations === null, FILE_SETTINGS.substations, message("idle.withoutFile", { file: "--substations" })],
    [existingLoads === null, FILE_SETTINGS.existingLoads, message("idle.withoutFile", { file: "--existing-loads" })],
    [!settings.extend && (sources === null || sources.cost !== null), ["gridCost"], message("idle.withoutExtend")],
    [
      isPlane(settings.crs),
      settings.cell === 0 ? ["cluster", "projection"] : ["cell", "projection"],
      message("idle.onPlane"),
    ],
    [graph === "complete" || (graph === "delaunay" && sources === null), ["k"], message("idle.withGraph", { graph })],
    [scenario === null, ["allPlaces"], message("idle.withoutFile", { file: "--scenario" })],
    [r === null, ["capitalShare"], message("idle.withoutReliability")],
    ...model.idleSettings(settings),
    [sites.cost !== null, ["seed"], message("idle.nothingRandom")],
  ];
  for (const [applies, names, reason] of rules) {
    for (const name of applies ? names : []) {
      if (differsFromDefault(settings, name))
        diagnostics.warn(message("idle.setting", { flag: flagOf(name), reason }), "idle-setting");
    }
  }
}

export function warnOfOpenGap(verdict: Verdict, { settings, signal, diagnostics }: Run): void {
  if (verdict.status === "optimal") return;
  if (signal?.aborted) diagnostics.warn(message("solver.interrupted", { gap: verdict.gap }), "open-gap");
  // GLPK's bound is worked out from --gap, and comes back as that but for rounding.
  else if ((verdict.searchGap ?? verdict.gap) > settings.gap + 1e-9) {
    diagnostics.warn(message("solver.openGap", { gap: verdict.gap, target: settings.gap }), "open-gap");
  }
}
