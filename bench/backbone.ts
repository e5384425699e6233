import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { FeatureCollection } from "geojson";
import { figure, percent } from "../src/base/text.ts";
import type { Summary } from "../src/index.ts";
import { duration, folder, row, runCli } from "./harness.ts";
import { DATA, EXTENDING_SENEGAL, hasData } from "./instances.ts";

function labelled(path: string, kv: number): string {
  const lines: FeatureCollection = JSON.parse(readFileSync(path, "utf8"));
  for (const line of lines.features) line.properties = { voltage_kv: kv };
  const copy = join(folder, "labelled.geojson");
  writeFileSync(copy, JSON.stringify(lines));
  return copy;
}

function planCountry(name: string, flags: string[], mostGap: number): void {
  const { ms, megabytes, summary } = runCli<Summary>(
    "plan",
    ...flags,
    "--demand",
    "pop",
    "--served-near",
    "1",
    "--scenario",
    "typical",
  );
  const { mostCircuits = Infinity, highVoltageKm = 0, placesUnderVoltage } = summary.electrical ?? {};
  row(
    name,
    `${figure(Math.round(summary.objective / 1e6))} million a year, ${figure(Math.round(highVoltageKm))} km of high voltage, gap ${percent(summary.gap)}, ${duration(ms)}, ${megabytes} MB`,
    {
      text: `2 circuits, gap ${100 * mostGap}%, 30 s, 1 GB`,
      met: mostCircuits <= 2 && placesUnderVoltage === 0 && summary.gap <= mostGap && ms < 30_000 && megabytes < 1000,
    },
  );
}

export function backbone(): void {
  if (!hasData()) return;
  const extending = (country: string, lines: string): string[] => [
    `${DATA}/grids/${country}/clusters.geojson`,
    "--existing",
    lines,
    "--extend",
  ];
  const kenya = `${DATA}/grids/kenya/lines.geojson`;
  planCountry("Kenya, lines of unknown voltage", extending("kenya", kenya), 0.05);
  planCountry("Kenya, the same lines labelled 132 kV", extending("kenya", labelled(kenya, 132)), 0.05);
  planCountry("Zambia, OpenStreetMap's lines", extending("zambia", `${DATA}/grids/zambia/osm-lines.geojson`), 0.03);
  planCountry("Senegal's clusters", [`${DATA}/senegal/clusters_openelec.geojson`, ...EXTENDING_SENEGAL], 0.03);
}
