import { readFileSync } from "node:fs";
import { basename } from "node:path";
import type { LineString, Point } from "geojson";
import { groundKm } from "../src/geo/ground.ts";
import type { InputFile, Plan } from "../src/index.ts";
import { planInDetail } from "../src/pipeline/plan.ts";
import { StageCache } from "../src/pipeline/stage.ts";
import { type Edit, editsFile } from "../src/read/edits.ts";
import { duration, median, row, timed } from "./harness.ts";
import { hasData, SENEGAL_CLUSTERS, SENEGAL_GRID } from "./instances.ts";

const EACH_KIND = 4;

const loaded = (path: string): InputFile => ({ name: basename(path), bytes: readFileSync(path) });

function spreadOver<Item>(items: Item[]): Item[] {
  return Array.from({ length: EACH_KIND }, (_, at) => items[Math.floor(((at + 0.5) * items.length) / EACH_KIND)]);
}

function editsOf(plan: Plan): Edit[] {
  const placesWith = (supply: string): number[][] =>
    spreadOver(
      plan
        .layer("nodes")
        .features.filter(({ properties }) => properties?.supply === supply && properties.new_connections > 0),
    ).map(({ geometry }) => (geometry as Point).coordinates);
  const lines = spreadOver(plan.layer("lines").features).map(({ geometry }) => (geometry as LineString).coordinates);
  const squareOn = ([[x0, y0], [x1, y1]]: number[][]): number[][][] => [
    [
      [-1, -1],
      [1, -1],
      [1, 1],
      [-1, 1],
      [-1, -1],
    ].map(([east, north]) => [(x0 + x1) / 2 + 0.004 * east, (y0 + y1) / 2 + 0.004 * north]),
  ];
  return [
    ...placesWith("stand-alone").map((positions): Edit => ({ edit: "hold", name: "", supply: "grid", positions })),
    ...placesWith("grid").map((positions): Edit => ({ edit: "hold", name: "", supply: "mini-grid", positions })),
    ...lines.map((positions): Edit => ({ edit: "forbid", name: "", positions })),
    ...lines.map((line): Edit => ({ edit: "avoid", name: "", positions: squareOn(line) })),
  ];
}

/** As in the page, which keeps the plan without edits. */
export async function edits(): Promise<void> {
  if (!hasData()) return;
  const demand = loaded(SENEGAL_CLUSTERS);
  const options = {
    existing: loaded(SENEGAL_GRID),
    existingWhere: "status=Existing",
    extend: true,
    demand: "pop",
    servedNear: 1,
    scenario: "detailed" as const,
  };
  const cache = new StageCache();
  const free = await planInDetail(demand, options, { cache });
  const coursesOf = (plan: Plan): Set<string> =>
    new Set(plan.layer("lines").features.map(({ geometry }) => JSON.stringify((geometry as LineString).coordinates)));
  const before = coursesOf(free);
  const results: Record<"ms" | "km" | "lines" | "cost", number>[] = [];
  for (const edit of editsOf(free)) {
    const { ms, result } = await timed(1, () =>
      planInDetail(demand, { ...options, edits: editsFile([edit]) }, { cache }),
    );
    const after = coursesOf(result);
    const changed = [...before, ...after].filter((course) => before.has(course) !== after.has(course));
    const km = Math.max(0, ...changed.map((course) => groundKm(JSON.parse(course)[0], edit.positions.flat(2))));
    results.push({ ms, km, lines: changed.length, cost: result.summary.objective - free.summary.objective });
  }
  const [spans, kms, lines, costs] = (["ms", "km", "lines", "cost"] as const).map((name) =>
    results.map((result) => result[name]),
  );
  row(
    `${results.length} edits on Senegal, one at a time`,
    `median ${duration(median(spans))}, slowest ${duration(Math.max(...spans))}; at most ${Math.max(...lines)} lines change, within ${Math.round(Math.max(...kms))} km; the cheapest adds ${Math.round(Math.min(...costs))} USD a year`,
    { text: "under 2 s, and no saving", met: Math.max(...spans) < 2000 && Math.min(...costs) > -0.5 },
  );
}
