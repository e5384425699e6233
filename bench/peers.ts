// gridspan beside other tools: pandapower as it runs here, and OnSSET by its stored result.

import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { FeatureCollection } from "geojson";
import Papa from "papaparse";
import { compact, figure } from "../src/base/text.ts";
import { type Summary, studyGrid } from "../src/index.ts";
import { duration, folder, median, row, runCli, timed } from "./harness.ts";
import { DATA, hasData } from "./instances.ts";

const OBERRHEIN = `${DATA}/grids/test-networks/oberrhein`;

/** Prints the seconds of one power flow, and those of one bus's headroom by bisection to 0.5 kW, with that headroom. */
const PANDAPOWER = `
import json, sys, time, pandapower as pp
rows = lambda name: [each["properties"] for each in json.load(open(f"{sys.argv[1]}/{name}.geojson"))["features"]]
net = pp.create_empty_network()
lines = [line for line in rows("lines") if line["status"] == "closed"]
for bus in {line[end] for line in lines for end in ("from", "to")}: pp.create_bus(net, 20, index=bus)
for line in lines:
    pp.create_line_from_parameters(net, line["from"], line["to"], line["length_km"], line["r_ohm_per_km"], line["x_ohm_per_km"], 0, line["amperes"] / 1000)
for load in rows("loads"): pp.create_load(net, load["bus"], load["kw"] / 1000, load["kvar"] / 1000)
for substation in rows("substations"): pp.create_ext_grid(net, substation["bus"], substation["setpoint_pu"])
pp.runpp(net)
started = time.perf_counter()
pp.runpp(net)
flow = time.perf_counter() - started
added = pp.create_load(net, net.res_bus.vm_pu.idxmin(), 0)
started, low, high = time.perf_counter(), 0, 8
while high - low > 0.0005:
    mw = (low + high) / 2
    net.load.loc[added, ["p_mw", "q_mvar"]] = mw, mw * 0.4843
    pp.runpp(net)
    low, high = (mw, high) if net.res_bus.vm_pu.min() >= 0.9 and net.res_line.loading_percent.max() <= 100 else (low, mw)
print(json.dumps([flow, time.perf_counter() - started, 1000 * low]))
`;

async function besidePandapower(): Promise<void> {
  const [lines, substations, existingLoads] = ["lines", "substations", "loads"].map((name) => ({
    name: `${name}.geojson`,
    bytes: readFileSync(`${OBERRHEIN}/${name}.geojson`),
  }));
  const { ms, result } = await timed(5, async () =>
    (await studyGrid(lines, { substations, existingLoads })).layer("buses"),
  );
  const buses = result.features.map(({ properties }) => properties ?? {});
  const weakest = buses.reduce((a, b) => (b.voltage_pu < a.voltage_pu ? b : a));
  row(
    `Oberrhein: from files to the headroom of ${buses.length} buses`,
    `${duration(ms)}; ${Math.round(weakest.headroom_kw)} kW at the weakest`,
  );
  const { status, stdout } = spawnSync(process.env.PYTHON ?? "python3", ["-c", PANDAPOWER, OBERRHEIN], {
    encoding: "utf8",
  });
  if (status !== 0) return row("pandapower", "skipped: PYTHON must name a Python that has it");
  const [flow, search, kw]: number[] = JSON.parse(stdout.trim().split("\n").at(-1) ?? "");
  row(
    "pandapower",
    `one power flow ${duration(1000 * flow)}; the headroom of that one bus ${duration(1000 * search)}, ${Math.round(kw)} kW`,
  );
}

function tableOf(path: string): Record<string, string>[] {
  return Papa.parse<Record<string, string>>(readFileSync(`${DATA}/${path}`, "utf8"), {
    header: true,
    skipEmptyLines: true,
  }).data;
}

const ONSSET_SUPPLY: Record<string, string> = {
  "grid-densification": "grid",
  "grid-extension": "grid",
  "mini-grid-pv": "mini-grid",
  "stand-alone-pv": "stand-alone",
};

/** OnSSET's input for Djibouti, with the people and the tiers that its result has for 2030. */
function besideOnsset(): void {
  const results = new Map(tableOf("onsset/djibouti-settlements.csv").map((place) => [place.id, place]));
  const in2030 = tableOf("elsewhere/djibouti_onsset.csv").map((place) => {
    const { tier, people_2030: people } = results.get(place.id) ?? {};
    return { ...place, Pop: people, tier };
  });
  const path = join(folder, "djibouti-2030.csv");
  writeFileSync(path, Papa.unparse(in2030));
  const { ms, summary, out } = runCli<Summary>("plan", path, "--scenario", "typical", "--tier", "tier");
  const counts = Object.values(summary.supply ?? {}).map(({ nodes }) => nodes);
  row(
    "Djibouti in 2030",
    `${counts.join(", ")} places by kind of supply, ${figure(summary.lineLengthKm)} km, ${figure(Math.round(summary.access?.newConnections ?? 0))} households, ${compact(summary.investment?.total ?? 0)} invested, ${duration(ms)}`,
  );
  const { features }: FeatureCollection = JSON.parse(readFileSync(join(out, "nodes.geojson"), "utf8"));
  const places = features.map(({ properties }) => properties ?? {}).filter(({ kind }) => kind === "demand");
  const alike = places.filter(({ name, supply }) => ONSSET_SUPPLY[results.get(name)?.technology ?? ""] === supply);
  row("Places with the same supply as in OnSSET", figure(alike.length));
  for (const kind of ["mini-grid", "stand-alone"]) {
    const costs = places.filter(({ supply }) => supply === kind).map((place) => place.cost_per_kwh);
    row(`Median cost a kWh, ${kind}`, median(costs).toFixed(2));
  }
}

export async function peers(): Promise<void> {
  if (!hasData()) return;
  await besidePandapower();
  besideOnsset();
}
