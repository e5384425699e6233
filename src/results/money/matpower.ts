// MATPOWER's case format, version 2, as its caseformat.m describes it. pandapower and PyPSA import it too.

import { sum } from "../../base/arrays.ts";
import { type Electrical, gradeOf } from "../../design/electrical.ts";
import { sourcePuAt } from "../../design/feeders.ts";
import type { MoneyProblem, MoneySolution } from "../../design/problem.ts";
import type { VerifiedPlan } from "../../model/model.ts";
import { lineAt, lineCount } from "../../model/networks.ts";
import { ratingMva } from "../../network/standard-types.ts";
import type { Conductor } from "../../scenario/scenario.ts";

const BASE_MVA = 1;
const BUS_TYPE = { load: 1, reference: 3 };
/** A line of no length would make the admittance matrix singular. */
const LEAST_IMPEDANCE = 1e-7;

const matrix = (name: string, columns: string, rows: number[][]): string =>
  `%\t${columns.replaceAll(" ", "\t")}\nmpc.${name} = [\n${rows.map((row) => `\t${row.map((value) => Number(value.toPrecision(10))).join("\t")};\n`).join("")}];\n`;

/** Each network is an island with a reference bus of its own. Buses bear the node_id of the layers. */
export function matpowerCase(
  { problem, solution, networks }: VerifiedPlan<MoneyProblem, MoneySolution>,
  { branches, kv }: Electrical,
  caveats: readonly string[],
): string {
  const { graph, nodes, forecast, wireKm, lineTypes, scenario } = problem;
  const { powerFactor, maxDrop } = scenario.electrical;
  const busKv = new Map<number, number>();
  const sources = new Set<number>();
  const loadMw = new Map<number, number>();
  const addSource = (node: number, itsKv: number): void => {
    sources.add(node);
    busKv.set(node, itsKv);
    loadMw.set(node, solution.standAlone[node] ? 0 : (forecast.peakKw[node] ?? 0) / 1000);
  };
  for (const branch of branches) {
    addSource(branch.source, kv[branch.edges[0]]);
    for (const [at, node] of branch.nodes.entries()) {
      busKv.set(node, branch.kv);
      loadMw.set(node, branch.mw[at]);
    }
  }
  for (const tie of solution.ties ?? [])
    for (const end of [graph.from[tie.edge], graph.to[tie.edge]]) if (!busKv.has(end)) addSource(end, tie.kv);
  const buses = [...busKv.keys()].filter((node) => networks.nodeId[node] > 0).sort((a, b) => a - b);
  const bus = buses.map((node) => {
    const mw = loadMw.get(node) ?? 0;
    const type = sources.has(node) ? BUS_TYPE.reference : BUS_TYPE.load;
    return [
      networks.nodeId[node],
      type,
      mw,
      mw * Math.tan(Math.acos(powerFactor)),
      0,
      0,
      1,
      sources.has(node) ? sourcePuAt(problem, node) : 1,
      0,
      busKv.get(node) ?? 0,
      1,
      1.1,
      1 - maxDrop,
    ];
  });
  const gen = buses
    .filter((node) => sources.has(node))
    .map((node) => [
      networks.nodeId[node],
      0,
      0,
      9999,
      -9999,
      sourcePuAt(problem, node),
      BASE_MVA,
      1,
      9999,
      ...Array<number>(12).fill(0),
    ]);
  const branch = Array.from({ length: lineCount(networks) }, (_, line) => {
    const { edges, from, to } = lineAt(problem, solution, networks, line);
    const [ends, edge] = [[from, to], edges[0]];
    const typeOf = (part: number): Conductor => lineTypes.of(gradeOf(solution, part));
    const [r, x] = (["rOhmPerKm", "xOhmPerKm"] as const).map((ohm) =>
      Math.max(
        LEAST_IMPEDANCE,
        (BASE_MVA * sum(edges.map((part) => typeOf(part)[ohm] * wireKm[part]))) / kv[edge] ** 2,
      ),
    );
    const [rating, ratio] = [
      Math.min(...edges.map((part) => ratingMva(typeOf(part), kv[edge]))),
      Number(busKv.get(ends[0]) !== busKv.get(ends[1])),
    ];
    return [
      ...ends.map((node) => networks.nodeId[node]),
      r,
      x,
      0,
      rating,
      rating,
      rating,
      ratio,
      0,
      Number(solution.flow[edge] !== 0),
      -360,
      360,
    ];
  });
  // Importers cut this file up by its brackets and semicolons, and at each %.
  const names = buses.map(
    (node) =>
      `\t'${(nodes.names?.[node] || `node ${networks.nodeId[node]}`).replace(/[\p{Cc}%;[\]{}]/gu, " ").replaceAll("'", "’")}';\n`,
  );
  return [
    `function mpc = feeders\n%FEEDERS  New feeders at peak load (generator: gridspan).\n${caveats.map((caveat) => `%   ${caveat.replace(/[\p{Cc};[\]{}]/gu, " ")}\n`).join("")}`,
    `mpc.version = '2';\nmpc.baseMVA = ${BASE_MVA};\n`,
    matrix("bus", "bus_i type Pd Qd Gs Bs area Vm Va baseKV zone Vmax Vmin", bus),
    matrix(
      "gen",
      "bus Pg Qg Qmax Qmin Vg mBase status Pmax Pmin Pc1 Pc2 Qc1min Qc1max Qc2min Qc2max ramp_agc ramp_10 ramp_30 ramp_q apf",
      gen,
    ),
    matrix("branch", "fbus tbus r x b rateA rateB rateC ratio angle status angmin angmax", branch),
    `mpc.bus_name = {\n${names.join("")}};\n`,
  ].join("\n");
}
