// A whole country in money, and sources whose capacity binds.

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { randomStream } from "../src/base/random.ts";
import { figure, percent } from "../src/base/text.ts";
import type { Summary } from "../src/index.ts";
import { asFastAsBefore, duration, folder, median, row, runAlone, runCli, times, wantedSpeedUp } from "./harness.ts";
import { countryFlags } from "./instances.ts";

interface Limit {
  gap: number;
  megabytes: number;
  speedUp: number;
}

function planCountry(
  count: number,
  scenario: string,
  limit?: Limit,
  ...flags: string[]
): { ms: number; summary: Summary } {
  const run = flags.length > 0 || scenario === "detailed" ? runAlone : runCli;
  // One run of a few seconds is too noisy for a ratio.
  const runs = Array.from({ length: count === 100_000 && scenario !== "default" ? 5 : 1 }, () =>
    run<Summary>("plan", ...countryFlags(count), "--scenario", scenario, ...flags),
  );
  const ms = median(runs.map((each) => each.ms));
  const { megabytes, summary } = runs.find((each) => each.ms === ms) ?? runs[0];
  const speedUp = runs[0].speedUp && median(runs.map((each) => each.speedUp ?? 0));
  const { gap, timings, objective } = summary;
  row(
    `${figure(count)} villages, ${[scenario, ...flags].join(" ")}`,
    `${duration(ms)} (solving ${duration(timings.solveMs)}), ${megabytes} MB, cost ${figure(objective)}, gap ${percent(gap)}${asFastAsBefore(speedUp)}`,
    limit && {
      text: `${percent(limit.gap)}, ${limit.megabytes} MB${wantedSpeedUp(speedUp, limit.speedUp)}`,
      met: gap <= limit.gap && megabytes <= limit.megabytes && (speedUp ?? Infinity) >= limit.speedUp,
    },
  );
  return { ms, summary };
}

function planUnderBoth(count: number, limit: Limit): { ms: number; summary: Summary } {
  const typical = planCountry(count, "typical", limit);
  const detailed = planCountry(count, "detailed");
  row("`detailed` against `typical`", `${times(detailed.ms / typical.ms)} the time`, {
    text: "1.25×",
    met: detailed.ms <= 1.25 * typical.ms,
  });
  return typical;
}

function planOnOneThread(count: number, typical: { ms: number; summary: Summary }): void {
  const alone = planCountry(count, "typical", undefined, "--threads", "1");
  const isSame = alone.summary.objective === typical.summary.objective;
  const solving = alone.summary.timings.solveMs / typical.summary.timings.solveMs;
  row(
    "Two threads against one",
    `${times(alone.ms / typical.ms)}, and ${times(solving)} in solving, with ${isSame ? "the same" : "another"} plan`,
    {
      text: "1.6×, the same plan",
      met: isSame && alone.ms >= 1.6 * typical.ms,
    },
  );
}

export function country(): void {
  for (const count of [1000, 10_000])
    for (const scenario of ["detailed", "typical", "default"]) planCountry(count, scenario);
  planOnOneThread(100_000, planUnderBoth(100_000, { gap: 0.01, megabytes: 1000, speedUp: 3 }));
  planCountry(100_000, "default");
}

export function largeCountry(): void {
  planUnderBoth(1_000_000, { gap: 0.015, megabytes: 3000, speedUp: 2 });
}

/** Villages in a square, with sources that can serve about 40% of them. */
function withLimitedSources(count: number, seed: number, scenario: string = "default"): string[] {
  const random = randomStream(seed);
  const side = 4 * Math.sqrt(count);
  const position = (): string => `${side * random()},${side * random()}`;
  const people = Array.from({ length: count }, () => Math.ceil(100 * 20 ** random()));
  const sources = Math.ceil(count / 8);
  const each = (0.8 * people.reduce((total, own) => total + own)) / sources;
  const [places, plants] = ["limited-places.csv", "limited-sources.csv"].map((name) => join(folder, name));
  writeFileSync(places, `x,y,population\n${people.map((own) => `${position()},${own}`).join("\n")}`);
  writeFileSync(
    plants,
    `x,y,capacity\n${Array.from({ length: sources }, () => `${position()},${Math.ceil(each * random())}`).join("\n")}`,
  );
  return [places, "--sources", plants, "--crs", "plane", "--scenario", scenario];
}

export function limitedSources(): void {
  const against = (name: string, flags: string[], optimum?: number): void => {
    const mostGap = flags.includes("typical") ? 0.025 : 0.015;
    const { ms, summary } = runCli<Summary>("plan", ...flags, "--solver", "network");
    const above = optimum === undefined ? 0 : Math.max(0, summary.objective / optimum - 1);
    row(
      name,
      `${duration(ms)}, ${optimum === undefined ? "" : `${percent(above)} above the optimum, `}gap ${percent(summary.gap)}`,
      {
        text: `0.5%, gap ${percent(mostGap)}`,
        met: above <= 0.005 && summary.gap <= mostGap,
      },
    );
  };
  const sixty = [
    "test/faults/money/villages6.csv",
    "--sources",
    "test/faults/money/sources6.csv",
    "--crs",
    "plane",
    "--scenario",
    "default",
  ];
  against("60 villages, 12 sources", sixty, 984_684);
  for (let seed = 1; seed <= 4; seed++) {
    const flags = withLimitedSources(24, seed);
    against(
      `24 villages, draw ${seed}`,
      flags,
      runCli<Summary>("plan", ...flags, "--solver", "highs").summary.objective,
    );
  }
  for (const count of [1000, 10_000]) against(`${figure(count)} villages`, withLimitedSources(count, 1));
  for (const count of [100, 1000])
    against(`${figure(count)} villages, typical`, withLimitedSources(count, 1, "typical"));
}

/** 100,000 winding lines of 100 vertices, with a vertex every 33 m. */
export function largeGrid(): void {
  const random = randomStream(1);
  for (const lines of [10_000, 99_990]) {
    const features = Array.from({ length: lines }, () => {
      let [x, y, heading] = [20 + 3.4 * random(), 3.4 * random() - 1.7, 2 * Math.PI * random()];
      const positions = Array.from({ length: 100 }, () => {
        heading += 0.3 * (random() - 0.5);
        x += 0.0003 * Math.cos(heading);
        y += 0.0003 * Math.sin(heading);
        return `[${x.toFixed(6)},${y.toFixed(6)}]`;
      });
      return `{"type":"Feature","properties":{},"geometry":{"type":"LineString","coordinates":[${positions}]}}`;
    });
    const path = join(folder, "large-grid.geojson");
    writeFileSync(path, `{"type":"FeatureCollection","features":[${features.join(",\n")}]}`);
    const { ms, megabytes } = runCli(
      "plan",
      countryFlags(100_000)[0],
      "--existing",
      path,
      "--extend",
      "--scenario",
      "default",
    );
    row(`100,000 villages, extending a grid of ${figure(100 * lines)} vertices`, `${duration(ms)}, ${megabytes} MB`);
  }
}
