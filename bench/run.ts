// Usage: npm run bench [-- NAME...]. Prints the rows of the tables in docs/benchmarks.md.
// GRIDSPAN_BEFORE names another build's cli.js, to measure that side by side.

import { availableParallelism, cpus } from "node:os";
import { backbone } from "./backbone.ts";
import { againstHighs, coldAgainstHighs, demo, network, pipeline } from "./basic.ts";
import { countries } from "./countries.ts";
import { edits } from "./edits.ts";
import { existingGrid } from "./existing-grid.ts";
import { fixedCharge } from "./fixed-charge.ts";
import { page } from "./page.ts";
import { peers } from "./peers.ts";
import { phases } from "./phases.ts";
import { plantSizing, sharesOfMiniGrids, syntheticYears } from "./plants.ts";
import { hugeReliability, largeReliability, smallReliability } from "./reliability.ts";
import { routes, steiner } from "./routes.ts";
import { country, largeCountry, largeGrid, limitedSources } from "./scale.ts";
import { reproduce, sweep } from "./sweep.ts";
import { gulu, villages } from "./villages.ts";

const BENCHMARKS: Record<string, () => void | Promise<void>> = {
  countries,
  peers,
  demo,
  pipeline,
  network,
  highs: againstHighs,
  "highs-cold": coldAgainstHighs,
  "reliability-small": smallReliability,
  reliability: largeReliability,
  "reliability-huge": hugeReliability,
  sweep,
  reproduce,
  "fixed-charge": fixedCharge,
  backbone,
  "existing-grid": existingGrid,
  "plant-sizing": plantSizing,
  "synthetic-years": syntheticYears,
  "mini-grid-shares": sharesOfMiniGrids,
  villages,
  gulu,
  country,
  "country-large": largeCountry,
  "limited-sources": limitedSources,
  "large-grid": largeGrid,
  routes,
  steiner,
  phases,
  edits,
  page,
};

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(BENCHMARKS);
const unknown = names.find((name) => !Object.hasOwn(BENCHMARKS, name));
if (unknown !== undefined) {
  console.error(`There is no benchmark "${unknown}". Choose from: ${Object.keys(BENCHMARKS).join(", ")}.`);
  process.exit(2);
}
console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.versions.node}`);
for (const name of names) {
  console.log(`\n${name}\n\n| Work | Measured | Target |\n| --- | --- | --- |`);
  await BENCHMARKS[name]();
}
