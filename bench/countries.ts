// Real countries as a planner runs them: `electrify` under `detailed`, with the report and the tables.

import { compact, figure, percent } from "../src/base/text.ts";
import type { Summary } from "../src/index.ts";
import { duration, row, runCli } from "./harness.ts";
import { DATA, EXTENDING_SENEGAL, hasData, SENEGAL_CLUSTERS } from "./instances.ts";

const NEAR_GRID = ["--served-near", "1"];
const MALAWI = [
  `${DATA}/grids/malawi/worldpop-2020-1km.tif`,
  `${DATA}/grids/malawi/escom-mv-lines.zip`,
  "--access-now",
  "11%",
];

const COUNTRIES: Record<string, string[]> = {
  Djibouti: [`${DATA}/elsewhere/djibouti_onsset.csv`],
  "Senegal, clusters": [SENEGAL_CLUSTERS, ...EXTENDING_SENEGAL, ...NEAR_GRID],
  "Senegal, GeoNames": [`${DATA}/senegal/geonames_SN.txt`, ...EXTENDING_SENEGAL, ...NEAR_GRID],
  Kenya: [`${DATA}/grids/kenya/clusters.geojson`, `${DATA}/grids/kenya/lines.geojson`, ...NEAR_GRID],
  Zambia: [`${DATA}/grids/zambia/clusters.geojson`, `${DATA}/grids/zambia/osm-lines.geojson`, ...NEAR_GRID],
  "Sierra Leone": [`${DATA}/elsewhere/sierra_leone_worldpop.tif`],
  Malawi: MALAWI,
  "Malawi, with substations": [...MALAWI, "--substations", `${DATA}/grids/malawi/escom-substations.geojson`],
};

export function countries(): void {
  if (!hasData()) return;
  for (const [name, files] of Object.entries(COUNTRIES)) {
    const { ms, megabytes, summary } = runCli<Summary>("electrify", ...files);
    const { nodes, objective, gap, electrical } = summary;
    row(
      `${name}, ${figure(nodes)} places`,
      `${compact(objective)} a year, ${figure(Math.round(electrical?.highVoltageKm ?? 0))} km of high voltage, gap ${percent(gap)}, ${duration(ms)}, ${megabytes} MB`,
    );
  }
}
