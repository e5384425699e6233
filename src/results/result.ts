import type { FeatureCollection } from "geojson";
import { jsonFile, type OutputFile } from "../base/files.ts";
import { InputError } from "../messages/errors.ts";
import { wordingIn } from "../messages/language.ts";
import { message } from "../messages/message.ts";
import { inEnglish } from "../messages/wording.ts";
import { featuresOf } from "../write/geojson.ts";
import type { Layer } from "../write/layer.ts";
import { layerFiles } from "../write/layer-files.ts";
import type { GridLayerName } from "./grid/study.ts";
import { regionFiles } from "./handover/region-files.ts";
import type { ProjectFigures } from "./money/projects.ts";
import type { Origin, Outcome, PresentedOutcome } from "./outcome.ts";
import { layersOf } from "./plan-layers.ts";
import { type Summary, summarise } from "./summary.ts";

export const NO_MATPOWER = message("conflict.matpowerNeedsScenario");

export const NO_FEEDERS = message("output.noFeeders");

/** A verified plan. */
export interface Plan {
  summary: Summary;
  /** A layer as GeoJSON objects. One that the plan does not have is empty. For very large plans, stream `files()`. */
  layer(name: "nodes" | "lines" | "substations" | GridLayerName): FeatureCollection;
  /** The layers, their QGIS styles, and last summary.json. */
  files(): OutputFile[];
  /** Every layer and its style in one GeoPackage. */
  geoPackage(): Promise<Uint8Array>;
  /** The new feeders as a MATPOWER case. Only a plan with a scenario has one. Without a new line, it is a warning and no case. */
  matpower(): string;
  /** places.csv, with the user's own rows and their results, and plan.xlsx. */
  tables(language?: "en" | "fr"): Promise<OutputFile[]>;
  /** The parts of a plan in money that can be tendered one by one, from the largest investment down. */
  projects(language?: "en" | "fr"): Promise<ProjectFigures[]>;
  /** One offline page that prints on A4. */
  report(language?: "en" | "fr"): Promise<string>;
}

/** A plan with what it was made from, for the command line and the page. The library does not offer this. */
export interface DetailedPlan extends Plan {
  outcome: PresentedOutcome;
  layers: Layer[];
}

export function toPlan(solved: Outcome, origin: Origin): DetailedPlan {
  const outcome: PresentedOutcome = { ...solved, origin, presentation: solved.model.present(solved) };
  const [layers, summary] = [layersOf(outcome), summarise(outcome)];
  return {
    summary,
    layer: (name) => featuresOf(layers.find((layer) => layer.name === name)),
    files: () => [
      ...layers.flatMap(layerFiles),
      ...(outcome.presentation.files ?? []),
      ...regionFiles(outcome, summary),
      jsonFile("summary.json", summary),
    ],
    geoPackage: async () => (await import("../write/geopackage.ts")).geoPackageOf(layers),
    tables: async (language) =>
      (await import("./handover/tables.ts")).tableFiles(outcome, summary, layers, wordingIn(language)),
    report: async (language) =>
      (await import("./handover/report.ts")).reportOf(outcome, summary, layers, wordingIn(language)),
    async projects(language) {
      const { books } = outcome.presentation;
      if (!books) throw new InputError(message("conflict.projectsNeedScenario"), "conflict");
      const { text } = wordingIn(language);
      const geography = await (await import("./geography.ts")).Geography.of(outcome.inputs.sites);
      return Array.from(books.projects(await geography.towns()), (project) => ({
        ...project,
        name: text(project.name),
        location: text(project.location),
      }));
    },
    matpower() {
      if (!outcome.presentation.matpower) throw new InputError(NO_MATPOWER, "conflict");
      const text = outcome.presentation.matpower();
      if (text === null) outcome.diagnostics.warn(NO_FEEDERS, "idle-setting");
      return text ?? `% ${inEnglish(NO_FEEDERS)}\n`;
    },
    outcome,
    layers,
  };
}
