import { extent, sum } from "../../base/arrays.ts";
import { counted, figure } from "../../base/text.ts";
import { findNetworks } from "../../model/networks.ts";
import type { Problem, Solution } from "../../model/problem.ts";
import { runPipeline } from "../../pipeline/pipeline.ts";
import { Run } from "../../pipeline/run.ts";
import type { InputFiles, Inputs } from "../../read/data.ts";
import type { SettingsInput } from "../../settings/definitions.ts";
import { PALETTE } from "../../write/palette.ts";
import { curves } from "../report/charts.ts";
import { figureOf } from "../report/drawing.ts";
import { networkPanel } from "../report/network-panel.ts";
import { randomFiles } from "../runner.ts";
import type { SweepSummary } from "../tally.ts";

/** The paper's settings. Where it names none, as for the sizes in Figure 2 and the values in Figure 4, these are ours. */
export const PAPER = {
  sizes: "100,200,400,800",
  lineCosts: "1e-4:1:13",
  reliability: { random: "100", w: "0.001,0.003,0.01,0.03,0.05,0.1", r: "0.001,0.01,0.03,0.1,0.2,0.3,1", gap: 1e-6 },
};

interface Example {
  problem: Problem;
  solution: Solution;
  components: number;
  loops: number;
  productionCapacity: number;
}

export interface Reproduction {
  /** Single plans: Figure 1, the two of Figure 3, and Figure 5. */
  tree: Example;
  lowR: Example;
  highR: Example;
  country: Example;
  towers: Inputs;
  basic: SweepSummary;
  reliability: SweepSummary;
  countrySweep: SweepSummary;
}

async function example(files: InputFiles, given: SettingsInput): Promise<Example> {
  const { problem, solution, networks } = await runPipeline(new Run({ solver: "network", gap: 1e-7, ...given }), files);
  const productionCapacity = sum(solution.productionCapacity);
  return { problem, solution, components: networks.count, loops: networks.loops, productionCapacity };
}

/** Each is the draw from seed 1, not one picked for its looks. */
export async function paperExamples(
  towers: InputFiles,
): Promise<Pick<Reproduction, "tree" | "lowR" | "highR" | "country">> {
  return {
    tree: await example(randomFiles(200, 1), { w: 0.001 }),
    lowR: await example(randomFiles(50, 1), { r: 0.1 }),
    highR: await example(randomFiles(50, 1), { r: 1 }),
    country: await example(towers, {}),
  };
}

const [LINE, PRODUCER, PLAIN] = [PALETTE.components[0], PALETTE.components[1], "#5d6570"];

function candidatesPanel(title: string, { problem: { nodes, graph } }: Example): string {
  const ramp = PALETTE.ramp.toReversed();
  return networkPanel(title, {
    lines: Array.from(graph.from, (from, edge) => ({
      path: [nodes.x[from], nodes.y[from], nodes.x[graph.to[edge]], nodes.y[graph.to[edge]]],
      width: 0.6,
      colour: "#c3c7cd",
    })),
    dots: { ...nodes, radius: () => 3.6, colour: (node) => ramp[Math.floor(nodes.cost[node] * ramp.length)] },
    key: ramp.map((colour, step) => [`cost ${step / ramp.length}–${(step + 1) / ramp.length}`, colour]),
  });
}

function planPanel(title: string, { problem, solution }: Example, hasReserve: boolean = false): string {
  const { nodes, graph } = problem;
  const built = solution.productionCapacity;
  const [widest, largest] = [extent(solution.lineCapacity)[1], extent(built)[1]];
  const scale = nodes.count > 300 ? 0.55 : 1;
  const lines = Array.from(findNetworks(problem, solution).lines, (edge) => ({
    path: [nodes.x[graph.from[edge]], nodes.y[graph.from[edge]], nodes.x[graph.to[edge]], nodes.y[graph.to[edge]]],
    width: scale * (0.6 + 4.5 * Math.sqrt(solution.lineCapacity[edge] / widest)),
    colour: solution.flow[edge] === 0 ? PALETTE.components[6] : LINE,
  }));
  const reserve: [string, string][] = hasReserve ? [["reserve line", PALETTE.components[6]]] : [];
  return networkPanel(title, {
    lines,
    dots: {
      ...nodes,
      radius: (node) => scale * (built[node] > 0 ? 3 + 7 * Math.sqrt(built[node] / largest) : 1.6),
      colour: (node) => (built[node] > 0 ? PRODUCER : PLAIN),
    },
    key: [["producer", PRODUCER], ["line", LINE], ...reserve],
  });
}

function towersPanel({ sites, grid }: Inputs): string {
  const labelled = (subject: string, label: string | null | undefined): string =>
    label ? `${subject} (${label})` : subject;
  const paths = (grid?.names ?? []).map((_, line) =>
    Array.from(grid?.x.subarray(grid.starts[line], grid.starts[line + 1]) ?? []).flatMap((x, i) => [
      x,
      grid?.y[grid.starts[line] + i] ?? 0,
    ]),
  );
  return networkPanel("A. Towers and the existing grid", {
    lines: paths.map((path) => ({ path, width: 1.4, colour: PALETTE.existing })),
    dots: { ...sites, radius: () => 1.1, colour: () => PRODUCER },
    key: [
      [labelled("towers", sites.reading.label), PRODUCER],
      ...(grid ? [[labelled("grid", grid.reading.label), PALETTE.existing] as [string, string]] : []),
    ],
  });
}

/** Figures 1 to 5, as SVG. */
export function paperFigures({
  tree,
  lowR,
  highR,
  country,
  towers,
  basic,
  reliability,
  countrySweep,
}: Reproduction): string[] {
  const random = "Positions and costs are random.";
  const means = ({ replicates }: SweepSummary): string =>
    `Means of ${counted(replicates, "replicate")}, with 95% bands.`;
  const at = (axis: "w" | "r", values: number[]): SweepSummary["results"] =>
    reliability.results.filter((result) => values.includes(result[axis] ?? 0));
  const [byR, byW] = [at("w", [0.001, 0.01, 0.1]), at("r", [0.01, 0.1, 0.3, 1])];
  const meshed = (name: string, { loops, productionCapacity }: Example): string =>
    `${name}: ${counted(loops, "loop")}, capacity ${figure(productionCapacity)}`;
  return [
    figureOf(
      [
        candidatesPanel("A. Candidate lines, n = 200", tree),
        planPanel(`B. Optimum at w = 0.001: ${counted(tree.components, "network")}`, tree),
      ],
      [random],
    ),
    figureOf(
      [curves("Network size against line cost", basic.results, "w", "meanComponentSize", basic.fits)],
      [random, means(basic)],
    ),
    figureOf(
      [
        candidatesPanel("A. Candidate lines, n = 50", lowR),
        planPanel(meshed("B. w = 0.01, r = 0.1", lowR), lowR, true),
        planPanel(meshed("C. w = 0.01, r = 1", highR), highR, true),
      ],
      [random],
    ),
    figureOf(
      [
        curves("A. Size against r, n = 100", byR, "r", "meanComponentSize"),
        curves("B. Size against w", byW, "w", "meanComponentSize"),
        curves("C. Lines against r", byR, "r", "lines"),
        curves("D. Lines against w", byW, "w", "lines"),
      ],
      [random, means(reliability)],
      2,
    ),
    figureOf(
      [
        towersPanel(towers),
        planPanel(`B. Optimum at w = 0.01: ${counted(country.components, "network")}`, country),
        curves("C. Network size against line cost", countrySweep.results, "w", "meanComponentSize", countrySweep.fits),
      ],
      [...countrySweep.caveats, means(countrySweep)],
    ),
  ];
}
