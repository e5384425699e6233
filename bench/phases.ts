import { existsSync, readFileSync } from "node:fs";
import { descending, sum } from "../src/base/arrays.ts";
import { randomStream } from "../src/base/random.ts";
import { compact, percent } from "../src/base/text.ts";
import type { MoneySolution } from "../src/design/design.ts";
import type { MoneyProblem } from "../src/design/problem.ts";
import { investmentsOf } from "../src/finance/investments-of.ts";
import type { Investments } from "../src/phases/investments.ts";
import { type Goal, schedule } from "../src/phases/schedule.ts";
import { planInDetail } from "../src/pipeline/plan.ts";
import { duration, row, runCli, timed } from "./harness.ts";
import { DATA, EXTENDING_SENEGAL, SENEGAL_GRID } from "./instances.ts";

const CLUSTERS = `${DATA}/senegal/clusters_openelec.geojson`;

const budgets = (...amounts: number[]): Goal[] =>
  amounts.map((budget) => ({ budget, connections: Infinity, people: null }));

/** The people reached by going down a ranking, and connecting each place whose lines and connections still fit. */
function byRanking({ assets, places }: Investments, score: Float64Array, budget: number): number {
  const isBuilt = new Uint8Array(assets.cost.length);
  let [left, people] = [budget, 0];
  for (const place of descending(score)) {
    const path: number[] = [];
    for (let asset = places.asset[place]; asset >= 0 && !isBuilt[asset]; asset = assets.parent[asset]) path.push(asset);
    const cost = places.cost[place] + sum(path.map((asset) => assets.cost[asset]));
    if (cost > left) continue;
    for (const asset of path) isBuilt[asset] = 1;
    left -= cost;
    people += places.people[place];
  }
  return people;
}

async function senegal(): Promise<void> {
  const [demand, existing] = [CLUSTERS, SENEGAL_GRID].map((name) => ({ name, bytes: readFileSync(name) }));
  const { outcome, layers } = await planInDetail(demand, {
    existing,
    existingWhere: "status=Existing",
    extend: true,
    servedNear: 1,
    scenario: "typical",
  });
  const [problem, solution] = [outcome.problem as MoneyProblem, outcome.solution as MoneySolution];
  const investments = investmentsOf(problem, solution.design);
  const started = performance.now();
  const { steps } = schedule(investments, budgets(50e6, 200e6, 400e6), false);
  const ms = performance.now() - started;
  const gaps = steps.map(({ weight, bound }) => 1 - weight / bound);
  row(
    "Senegal's clusters: phases of 50, 200 and 400 million",
    `gaps ${gaps.map(percent).join(", ")}; ${duration(ms)}`,
    {
      text: "1%, 2 s",
      met: Math.max(...gaps) <= 0.01 && ms < 2000,
    },
  );
  const shared = layers[0].fields.find(({ name }) => name === "investment");
  const rankings = {
    population: investments.places.people,
    "cost a connection": investments.places.connections.map(
      (count, place) => count / Number(shared?.value(place)) || 0,
    ),
  };
  let [spent, reached] = [0, 0];
  for (const [at, budget] of [50e6, 200e6, 400e6].entries()) {
    spent += budget;
    reached += steps[at].people;
    const gains = Object.entries(rankings).map(
      ([name, score]) => `${percent(reached / byRanking(investments, score, spent) - 1)} more than ranking by ${name}`,
    );
    row(`  people after ${compact(spent)}`, `${compact(reached)}: ${gains.join(", ")}`);
  }

  const sweep = runCli<{ failed: number }>(
    ...["sweep", CLUSTERS, ...EXTENDING_SENEGAL, "--served-near", "1", "--scenario", "typical"],
    ...[
      "--vary",
      "lines.costPerKm=10000,20000,30000",
      "--vary",
      "tier=2,3,4",
      "--vary",
      "grid.pricePerKWh=0.08,0.12,0.16",
    ],
  );
  row("27 scenarios on them", `${duration(sweep.ms)}, ${sweep.summary.failed} failed`, {
    text: "2 min",
    met: sweep.ms < 120_000,
  });
}

/** Feeders of 200 villages with log-normal people. It is the phasing alone, on a forest made for it. */
async function million(): Promise<void> {
  const [count, random] = [1e6, randomStream(1)];
  const normal = (): number => Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
  const people = new Float64Array(count).map(() => Math.ceil(120 * Math.exp(1.2 * normal())));
  const parent = new Int32Array(count).map((_, at) =>
    at % 200 === 0 ? -1 : at - 1 - Math.floor(random() * Math.min(8, at % 200)),
  );
  const investments: Investments = {
    assets: { parent, cost: people.map(() => 40_000 * random()) },
    places: {
      asset: parent.map((_, at) => at),
      cost: people.map((each) => 100 * each),
      people,
      connections: people.map((each) => each / 5),
      weight: people,
    },
  };
  const fifth = (sum(investments.assets.cost) + sum(investments.places.cost)) / 5;
  const { ms, result } = await timed(1, () => schedule(investments, budgets(fifth, fifth, fifth), false));
  const gap = Math.max(...result.steps.map(({ weight, bound }) => 1 - weight / bound));
  row("Three phases for a million places, without their solve", `${duration(ms)}, gap ${percent(gap)}`, {
    text: "20 s",
    met: ms < 20_000,
  });
}

export async function phases(): Promise<void> {
  await million();
  if (existsSync(CLUSTERS)) await senegal();
}
