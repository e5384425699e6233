import { figure, percent } from "../src/base/text.ts";
import type { GridStudy, Summary } from "../src/index.ts";
import { asFastAsBefore, duration, row, runCli, wantedSpeedUp } from "./harness.ts";
import { DATA, hasData } from "./instances.ts";

const MALAWI = `${DATA}/grids/malawi`;
const LINES = `${MALAWI}/escom-mv-lines.zip`;
const SUBSTATIONS = ["--substations", `${MALAWI}/escom-substations.geojson`];
const PEOPLE = [`${MALAWI}/worldpop-2020-1km.tif`, "--access-now", "11%"];

export function existingGrid(): void {
  if (!hasData()) return;
  const { ms, megabytes, summary } = runCli<GridStudy["summary"]>("grid", LINES, ...SUBSTATIONS, "--places", ...PEOPLE);
  const { fedKm, unfedKm } = summary.existingGrid;
  row("`gridspan grid` on Malawi", `${percent(fedKm / (fedKm + unfedKm))} fed, ${duration(ms)}, ${megabytes} MB`, {
    text: "99%, 15 s, 1 GB",
    met: fedKm >= 0.99 * (fedKm + unfedKm) && ms < 15_000 && megabytes < 1000,
  });
  const [unlimited, limited] = [[], SUBSTATIONS].map((flags) =>
    runCli<Summary>("plan", ...PEOPLE, "--existing", LINES, "--extend", "--scenario", "typical", ...flags),
  );
  const describe = (run: typeof limited): string =>
    `${figure(Math.round(run.summary.objective / 1e5) / 10)} million a year, gap ${percent(run.summary.gap)}, ${duration(run.ms)}, ${run.megabytes} MB`;
  row("Malawi's plan without substations", describe(unlimited));
  row("The same with them", describe(limited), { text: "at most twice the time", met: limited.ms <= 2 * unlimited.ms });
  const near = runCli<Summary>(
    "plan",
    PEOPLE[0],
    "--served-near",
    "1",
    "--existing",
    LINES,
    "--extend",
    "--scenario",
    "typical",
  );
  row("Malawi's plan with `--served-near 1`", describe(near) + asFastAsBefore(near.speedUp), {
    text: `1 GB${wantedSpeedUp(near.speedUp, 3)}`,
    met: (near.speedUp ?? Infinity) >= 3 && near.megabytes < 1000,
  });
}
