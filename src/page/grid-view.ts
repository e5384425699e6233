// What the page draws of the existing grid's power flow, with a plan on it or by itself.

import { boundsOf } from "../geo/bounds.ts";
import { message, series } from "../messages/message.ts";
import type { DetailedGridStudy, GridSummary } from "../results/grid/study.ts";
import { type DrawnView, existingView, gridLayerViews } from "./map-view.ts";

/** The existing grid with no plan. */
export interface GridView extends DrawnView {
  summary: Omit<GridSummary, "timings">;
}

export function gridViewOf({ layers, diagnostics, summary: { timings: _, ...summary } }: DetailedGridStudy): GridView {
  const { view: existing, cuts } = existingView(layers);
  const flat = existing?.coordinates.flat() ?? [];
  const [x, y] = [0, 1].map((axis) => Float64Array.from(flat.filter((_, at) => at % 2 === axis)));
  const { plane } = layers[0];
  const nothing = { fields: [], coordinates: [] };
  return {
    summary,
    caveats: diagnostics.caveats,
    notices: diagnostics.notices,
    plane,
    bounds: boundsOf({ plane, x, y }),
    points: [],
    nodes: nothing,
    lines: nothing,
    existing,
    ...gridLayerViews(layers),
    thinning: cuts.length > 0 ? message("thinning.summary", { cuts: series(cuts, "semicolon") }) : null,
  };
}
