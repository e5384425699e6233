import { existsSync, readFileSync } from "node:fs";
import { percent } from "../src/base/text.ts";
import type { Summary } from "../src/index.ts";
import { duration, row, runCli } from "./harness.ts";
import { DATA, EXTENDING_SENEGAL, villageFile } from "./instances.ts";

function referenceCases(): void {
  const cases: { model: string; file: string; args: string[]; objective: number }[] = JSON.parse(
    readFileSync("test/reference/cases.json", "utf8"),
  );
  for (const { file, args, objective } of cases.filter(({ model }) => model === "fixed-charge")) {
    const { summary } = runCli<Summary>(
      "plan",
      `test/reference/${file}`,
      "--crs",
      "plane",
      ...args,
      "--solver",
      "network",
    );
    const above = Math.max(0, summary.objective / objective - 1 - 1e-9);
    const met = above <= 0.005 && summary.gap <= 0.02 && summary.lowerBound <= objective * (1 + 1e-9);
    row(`${file}, \`${args.join(" ")}\``, `${percent(above)} above the optimum, gap ${percent(summary.gap)}`, {
      text: "0.5%, gap 2%",
      met,
    });
  }
}

function inMoney(name: string, flags: string[], limits?: { seconds: number; gap: number }): void {
  const { ms, megabytes, summary } = runCli<Summary>("plan", "--scenario", "default", ...flags);
  const saving = summary.savings?.greedy?.share ?? Number.NaN;
  const measured = `${duration(ms)}, ${megabytes} MB, gap ${percent(summary.gap)}, ${percent(saving)} under greedy`;
  const met = saving >= 0 && (!limits || (ms < 1000 * limits.seconds && summary.gap <= limits.gap && megabytes < 2000));
  row(name, measured, {
    text: limits ? `${limits.seconds} s, ${limits.gap < 1 ? `gap ${100 * limits.gap}%` : "2 GB"}` : "not above greedy",
    met,
  });
}

export function fixedCharge(): void {
  referenceCases();
  const schematic = ["--existing", "data/senegal/grid-schematic.geojson", "--extend"];
  inMoney(
    "100,000 made-up villages, extending the schematic grid",
    [villageFile("uniform", 1e5), "--cell", "0", ...schematic],
    { seconds: 60, gap: 1 },
  );
  if (!existsSync(DATA)) {
    row("Real files", `skipped: ${DATA} is absent`);
    return;
  }
  inMoney(
    "Senegal: 3,983 cells of GeoNames places, extending the World Bank's grid",
    [`${DATA}/senegal/geonames_SN.txt`, "--cell", "5", ...EXTENDING_SENEGAL],
    { seconds: 30, gap: 0.02 },
  );
  inMoney("Leona: 102 villages, extending its grid", [
    `${DATA}/leona/demographicsLL.csv`,
    "--demand",
    "Population",
    "--cell",
    "0",
    "--existing",
    `${DATA}/leona/networksXY.zip`,
    "--extend",
  ]);
  const typical = ["--scenario", "typical"];
  inMoney("Djibouti: OnSSET's 1,473 settlements, typical", [`${DATA}/elsewhere/djibouti_onsset.csv`, ...typical]);
  inMoney(
    "Sierra Leone: 180,674 pixels in 21,600 settlements, typical",
    [`${DATA}/elsewhere/sierra_leone_worldpop.tif`, ...typical],
    { seconds: 30, gap: 1 },
  );
  inMoney(
    "Senegal: 2,323 clusters, typical",
    [`${DATA}/senegal/clusters_openelec.geojson`, ...EXTENDING_SENEGAL, "--served-near", "1", ...typical],
    { seconds: 30, gap: 0.02 },
  );
  inMoney(
    "Senegal: 9,689 GeoNames places, typical",
    [`${DATA}/senegal/geonames_SN.txt`, ...EXTENDING_SENEGAL, "--served-near", "1", ...typical],
    { seconds: 30, gap: 0.02 },
  );
}
