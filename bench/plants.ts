import { readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import Papa from "papaparse";
import { sum } from "../src/base/arrays.ts";
import { compact, percent } from "../src/base/text.ts";
import type { Summary } from "../src/index.ts";
import { loadLpSolver } from "../src/lp/load.ts";
import { Diagnostics } from "../src/messages/diagnostics.ts";
import { simulate } from "../src/plant/dispatch.ts";
import { type PlantPrices, plantPricesOf } from "../src/plant/plant.ts";
import { sizePlants } from "../src/plant/sizing.ts";
import { readWeather } from "../src/read/hourly/weather.ts";
import { openScenario } from "../src/scenario/read.ts";
import type { ScenarioInput } from "../src/scenario/scenario.ts";
import { panelYield } from "../src/weather/panel-yield.ts";
import { syntheticWeather } from "../src/weather/synthetic.ts";
import { duration, folder, row, runCli, timed, times } from "./harness.ts";
import { DATA, EXTENDING_SENEGAL, hasData } from "./instances.ts";
import { linearScenario, plantProgram } from "./plant-program.ts";

const FILES = `${DATA}/minigrids`;
const tableOf = (name: string): Record<string, string>[] =>
  Papa.parse<Record<string, string>>(readFileSync(`${FILES}/answers/${name}`, "utf8"), {
    header: true,
    skipEmptyLines: true,
  }).data;
const pricesOf = (scenario: ScenarioInput): PlantPrices =>
  plantPricesOf(openScenario(scenario).prices({})) as PlantPrices;
const seriesOf = (name: string): Float64Array =>
  Float64Array.from(tableOf("sizing-inputs.csv"), (hour) => Number(hour[name]));

export async function plantSizing(): Promise<void> {
  if (!hasData()) return;
  const highs = await loadLpSolver("highs");
  for (const known of tableOf("sizing-lp.csv")) {
    const mode = known.mode as "firm" | "solar" | "free";
    const duty = { yields: seriesOf(known.pv), loadKw: seriesOf(known.load) };
    const prices = pricesOf(linearScenario(known.prices as "dear" | "cheap", mode));
    const search = await timed(3, () => sizePlants(duty, prices)[0]);
    const above = search.result.annualCost / Number(known.annual_cost) - 1;
    const name = `${known.pv}, ${known.prices}, ${mode}`;
    const measured = `${(100 * above).toFixed(3)}% above the optimum, ${duration(search.ms)}`;
    if (mode === "free") {
      row(name, measured);
      continue;
    }
    const program = await timed(1, () => highs(plantProgram(duty, prices)));
    const ratio = program.ms / search.ms;
    row(name, `${measured}; HiGHS ${duration(program.ms)}, ${times(ratio)}`, {
      text: "0.5%, 50×",
      met: above <= 0.005 && ratio >= 50,
    });
  }
}

const SITES = [
  { name: "Lodwar", file: "lodwar-pvwatts.csv", latitude: 3.12, sunshine: 2236, load: "load_nigeria" },
  { name: "Bahir Dar", file: "ETH_Bahar.Dar.633320_SWERA.epw", latitude: 11.6, sunshine: 2153, load: "load_nigeria" },
  { name: "Lesotho", file: "lesotho-pvgis-tmy.csv", latitude: -29, sunshine: 1962, load: "load_lesotho" },
];

export async function syntheticYears(): Promise<void> {
  if (!hasData()) return;
  for (const { name, file, latitude, sunshine, load } of SITES) {
    const input = { name: basename(file), bytes: readFileSync(`${FILES}/weather/${file}`) };
    const [weather] = (await readWeather(input, { encoding: null, decimal: null }, new Diagnostics())).sites;
    const loadKw = seriesOf(load);
    for (const maxEnergyShare of [0.5, 0]) {
      const prices = pricesOf({ base: "detailed", miniGrid: { hourly: { diesel: { maxEnergyShare } } } });
      const real = { yields: panelYield(weather, prices.panel), loadKw };
      const [ofReal] = sizePlants(real, prices);
      const [ofSynthetic] = sizePlants(
        { yields: panelYield(syntheticWeather(latitude, sunshine), prices.panel), loadKw },
        prices,
      );
      const change = ofSynthetic.annualCost / ofReal.annualCost - 1;
      const unserved = simulate(ofSynthetic, real, prices).unservedKWh / sum(loadKw);
      row(
        `${name}, ${maxEnergyShare > 0 ? "with" : "without"} diesel`,
        `cost ${percent(change)}, ${percent(unserved)} unserved in the real weather`,
        { text: "10%", met: Math.abs(change) <= 0.1 },
      );
    }
  }
}

/** For each part, the lowest price among the tools that docs/mini-grids.md lists. */
const LOWEST_PRICES: ScenarioInput = {
  base: "detailed",
  miniGrid: {
    hourly: {
      panel: { costPerKw: 441 },
      battery: { costPerKWh: 150 },
      inverter: { costPerKw: 415 },
      diesel: { costPerKw: 200, pricePerLitre: 0.9 },
    },
  },
};

export function sharesOfMiniGrids(): void {
  if (!hasData()) return;
  const lowest = join(folder, "lowest.json");
  writeFileSync(lowest, JSON.stringify(LOWEST_PRICES));
  const countries = {
    Senegal: [`${DATA}/senegal/clusters_openelec.geojson`, ...EXTENDING_SENEGAL],
    Kenya: [`${DATA}/grids/kenya/clusters.geojson`, "--existing", `${DATA}/grids/kenya/lines.geojson`, "--extend"],
  };
  for (const [name, files] of Object.entries(countries)) {
    let typicalMs = 0;
    for (const scenario of ["typical", "detailed", lowest]) {
      const { ms, summary } = runCli<Summary>(
        "plan",
        ...files,
        "--demand",
        "pop",
        "--served-near",
        "1",
        "--scenario",
        scenario,
      );
      const { nodes = 0, newConnections = 0 } = summary.supply?.["mini-grid"] ?? {};
      typicalMs ||= ms;
      row(
        `${name}, ${basename(scenario, ".json")}`,
        `${percent(newConnections / (summary.access?.newConnections ?? 1))} of new connections, ${nodes} places, ${compact(summary.objective)} a year, gap ${percent(summary.gap)}, ${duration(ms)}`,
        scenario === "detailed" ? { text: "5 s more than typical", met: ms <= typicalMs + 5000 } : undefined,
      );
    }
  }
}
