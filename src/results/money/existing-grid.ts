// What a plan shows of the existing grid, where the substations of that grid are known.

import type { Design } from "../../design/design.ts";
import { additionsOf, type ExistingGrid } from "../../design/existing.ts";
import type { MoneyProblem } from "../../design/problem.ts";
import type { Diagnostics } from "../../messages/diagnostics.ts";
import { message } from "../../messages/message.ts";
import type { SummaryRow } from "../../model/model.ts";
import type { Loads } from "../../read/data.ts";
import { noReinforcement } from "../../reinforce/circuit.ts";
import type { Field, Layer } from "../../write/layer.ts";
import { type GridFigures, gridFigures, gridRowsOf, remarkOnGrid } from "../grid/figures.ts";
import { type ExistingLinesPart, gridLayers } from "../grid/layers.ts";
import { reinforcementLayer } from "../grid/reinforcement.ts";
import { cureOf } from "../grid/report.ts";

interface PresentedGrid {
  figures: GridFigures;
  rows: SummaryRow[];
  existingLines: ExistingLinesPart;
  layers: Layer[];
}

/** `projectFields` take a project of reinforcement. */
export function presentExistingGrid(
  problem: MoneyProblem & { existing: ExistingGrid },
  design: Design,
  loads: Loads | null,
  projectFields: Field[],
  diagnostics: Diagnostics,
): PresentedGrid {
  const { existing, scenario } = problem;
  const { grid } = existing;
  const state = design.operation.existing ?? grid.before;
  const additions = additionsOf(existing, problem, design, design.feeders);
  const report = {
    ...existing,
    additions,
    built: design.reinforcement ?? noReinforcement(grid.network),
    state,
    cure: cureOf(grid),
  };
  const figures = gridFigures(report, loads?.reading ?? null, true);
  remarkOnGrid(figures, grid, diagnostics);
  if (state.failures.length > 0)
    diagnostics.warn(message("grid.madeWorse", { feeders: new Set(state.failures).size }), "voltage");
  const { valuePerKWh, faultsPerKm } = scenario.outages;
  if (valuePerKWh * faultsPerKm > 0) diagnostics.warn(message("grid.noTies"), "assumed");
  const projectOn = new Map(design.projects.map(({ items }, project) => [grid.feederOf[items[0].section], project]));
  const ofSections = projectFields.map(
    (field): Field => ({ ...field, value: (section) => field.value(projectOn.get(grid.feederOf[section]) ?? -1) }),
  );
  const { existing: existingLines, others } = gridLayers(report);
  const items = design.projects.flatMap((project) => project.items);
  return {
    figures,
    rows: gridRowsOf(figures, scenario.currency),
    existingLines,
    layers: [...others, reinforcementLayer(grid, items, "What the plan adds to the existing grid.", ofSections)],
  };
}
