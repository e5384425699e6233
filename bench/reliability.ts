import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { figure, percent } from "../src/base/text.ts";
import { type Summary, solve } from "../src/index.ts";
import { duration, folder, median, row, runCli, timed, times } from "./harness.ts";
import { planeProblem } from "./instances.ts";

async function solvedExactly(
  count: number,
  seed: number,
  solver: "auto" | "highs",
): Promise<{ ms: number; objective: number }> {
  const { nodes, graph } = await planeProblem("uniform", count, { seed });
  const { ms, result } = await timed(solver === "auto" ? 3 : 1, () => solve(nodes, graph, { r: 1, solver, gap: 1e-7 }));
  const { status, objective } = result;
  if (status !== "optimal") throw new Error("The plan is not proven optimal.");
  return { ms, objective };
}

export async function smallReliability(): Promise<void> {
  const spans: number[] = [];
  for (let seed = 1; seed <= 9; seed++) spans.push((await solvedExactly(100, seed, "auto")).ms);
  const range = `${duration(Math.min(...spans))} to ${duration(Math.max(...spans))}`;
  row("100 nodes, r = 1, exact: median of 9 draws", `${duration(median(spans))} (${range})`, {
    text: "under 0.5 s",
    met: median(spans) < 500,
  });
  const [ours, full] = [await solvedExactly(50, 1, "auto"), await solvedExactly(50, 1, "highs")];
  if (Math.abs(ours.objective / full.objective - 1) > 1e-6) throw new Error("The solvers disagree.");
  row(
    "50 nodes, r = 1, exact",
    `${duration(ours.ms)} against ${duration(full.ms)} for the full LP: ${times(full.ms / ours.ms)}`,
    { text: "200×", met: full.ms / ours.ms >= 200 },
  );
}

async function uniformFile(count: number): Promise<string> {
  const { nodes } = await planeProblem("uniform", count);
  const path = join(folder, `uniform-${count}.csv`);
  writeFileSync(
    path,
    `x,y,cost\n${Array.from(nodes.x, (x, node) => `${x},${nodes.y[node]},${nodes.cost[node]}`).join("\n")}`,
  );
  return path;
}

export async function hugeReliability(): Promise<void> {
  const spans: number[] = [];
  for (const count of [10_000, 30_000]) {
    const flags = ["--crs", "plane", "--r", String(count / 100), "--gap", "0.01"];
    const { ms, megabytes, summary } = runCli<Summary>("plan", await uniformFile(count), ...flags);
    spans.push(ms);
    row(
      `${figure(count)} nodes, r = ${count / 100}, to 1%`,
      `${duration(ms)}, ${megabytes} MB, gap ${percent(summary.gap)}`,
    );
  }
  row("The second against the first", `${times(spans[1] / spans[0])} the time`, {
    text: "4×",
    met: spans[1] <= 4 * spans[0],
  });
}

export async function largeReliability(): Promise<void> {
  const path = await uniformFile(1000);
  const cases: [string, string[]][] = [
    ["1,000 nodes", ["plan", path, "--crs", "plane"]],
    ["Senegal (stand-in)", ["demo"]],
  ];
  for (const [name, command] of cases) {
    const { ms, megabytes, summary } = runCli<Summary>(...command, "--r", "10", "--gap", "0.01");
    row(`${name}, r = 10, to 1%`, `${duration(ms)}, ${megabytes} MB, gap ${percent(summary.gap)}`, {
      text: "120 s and 2 GB",
      met: ms < 120_000 && megabytes < 2000 && summary.gap <= 0.01,
    });
  }
  row("`gridspan demo --r 10`, to the default 0.1%", duration(runCli("demo", "--r", "10").ms));
}
