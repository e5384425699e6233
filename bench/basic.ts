import { writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Summary } from "../src/index.ts";
import { solveAsNetwork, solveBasic } from "../src/paper/basic/solver/solve.ts";
import { verifyBasic } from "../src/paper/basic/verify.ts";
import { lineCostFor } from "../src/paper/line-cost.ts";
import { asFastAsBefore, duration, folder, median, row, runCli, timed, times, wantedSpeedUp } from "./harness.ts";
import { type Pattern, planeProblem, villageFile } from "./instances.ts";

const PATTERNS: Pattern[] = ["uniform", "clustered", "grid"];

export function demo(): void {
  const { ms, megabytes } = [1, 2, 3].map(() => runCli("demo")).sort((a, b) => a.ms - b.ms)[1];
  row("`gridspan demo`", `${duration(ms)}, ${megabytes} MB`, {
    text: "under 5 s and 500 MB",
    met: ms < 5000 && megabytes < 500,
  });
}

export async function network(): Promise<void> {
  const small = await planeProblem("uniform", 1000);
  const slider = await timed(201, (run) =>
    solveAsNetwork({ ...small, lineCost: lineCostFor(10 ** (-run / 50), small.nodes) }),
  );
  row("1,000 nodes, a new w on the same graph", duration(slider.ms), { text: "under 2 ms", met: slider.ms < 2 });
  for (const limited of [false, true]) {
    for (const [pattern, count] of [
      ["uniform", 10_000] as const,
      ...PATTERNS.map((each) => [each, 100_000] as const),
      ["uniform", 1_000_000] as const,
    ]) {
      const problem = await planeProblem(pattern, count, { limited });
      const { ms, result } = await timed(count > 100_000 ? 1 : 5, () => solveAsNetwork(problem));
      verifyBasic(problem, result);
      row(
        `${count.toLocaleString("en")} nodes, ${pattern}, ${limited ? "with" : "no"} capacities: solve`,
        duration(ms),
      );
    }
  }
}

export async function againstHighs(): Promise<void> {
  for (const [limited, factor] of [
    [false, 500],
    [true, 100],
  ] as const) {
    const problem = await planeProblem("uniform", 100_000, { limited });
    const ours = await timed(5, () => solveBasic(problem, "network"));
    const highs = await timed(1, () => solveBasic(problem, "highs"));
    if (Math.abs(ours.result.objective / highs.result.objective - 1) > 1e-8) throw new Error("The solvers disagree.");
    const ratio = highs.ms / ours.ms;
    row(
      `100,000 nodes, ${limited ? "capacities of 1 to 6" : "no capacities"}`,
      `${duration(ours.ms)} against ${duration(highs.ms)} on HiGHS: ${times(ratio)}`,
      { text: `${factor}×`, met: ratio >= factor },
    );
  }
}

/** The same problem as a user meets it: one command, with a cold compiler and the verifier in its time. */
export async function coldAgainstHighs(): Promise<void> {
  for (const count of [10_000, 100_000]) await coldAt(count);
}

async function coldAt(count: number): Promise<void> {
  const { nodes } = await planeProblem("uniform", count);
  const path = join(folder, "uniform-cold.csv");
  writeFileSync(
    path,
    `x,y,cost\n${Array.from(nodes.x, (x, node) => `${x},${nodes.y[node]},${nodes.cost[node]}`).join("\n")}`,
  );
  const solveMs = (solver: string): number =>
    runCli<Summary>("plan", path, "--crs", "plane", "--no-map", "--solver", solver).summary.timings.solveMs;
  const [ours, highs] = [median([1, 2, 3, 4, 5].map(() => solveMs("network"))), solveMs("highs")];
  row(
    `${count.toLocaleString("en")} nodes, no capacities: \`solveMs\` of one command`,
    `${duration(ours)} against ${duration(highs)} on HiGHS: ${times(highs / ours)}`,
    count === 100_000 ? { text: "500×", met: highs / ours >= 500 } : undefined,
  );
}

export function pipeline(): void {
  const planned = (path: string, ...flags: string[]): ReturnType<typeof runCli<Summary>> =>
    runCli<Summary>("plan", path, "--cell", "0", ...flags);
  const described = ({ ms, megabytes }: { ms: number; megabytes: number }): string =>
    `${duration(ms)}, ${megabytes} MB`;
  const path = villageFile("uniform", 1e6);
  const [tenth, million] = [planned(villageFile("uniform", 1e5)), planned(path)];
  const { readMs, graphMs, solveMs, writeMs } = million.summary.timings;
  const stages = Object.entries({ read: readMs, graph: graphMs, solve: solveMs, write: writeMs }).map(
    ([stage, ms]) => `${stage} ${duration(ms)}`,
  );
  row(
    "1,000,000 points, CSV to layers and map",
    `${described(million)} (${stages.join(", ")})${asFastAsBefore(million.speedUp)}`,
    {
      text: `2 GB${wantedSpeedUp(million.speedUp, 1.6)}`,
      met: (million.speedUp ?? Infinity) >= 1.6 && million.megabytes < 2000,
    },
  );
  row("The same against 100,000 points", `${times(million.ms / tenth.ms)} of ${duration(tenth.ms)}`, {
    text: "at most 13×",
    met: million.ms <= 13 * tenth.ms,
  });
  row("Reading that CSV", duration(readMs), { text: "under 5 s", met: readMs < 5000 });
  row("The same, compared with a grid", described(planned(path, "--existing", "data/senegal/grid-schematic.geojson")));
  row("The same from GeoJSON", described(planned(villageFile("uniform", 1e6, "geojson"))));
  for (const pattern of PATTERNS.slice(1))
    row(`The same, ${pattern} points`, described(planned(villageFile(pattern, 1e6))));
}
