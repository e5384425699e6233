// MATPOWER's case format, version 2, as its caseformat.m describes it. pandapower imports it too.

import { sum } from "../../base/arrays.ts";
import { tangentOf } from "../../base/portable-math.ts";
import type { MoneySolution } from "../../design/design.ts";
import { additionsOf, isLimited } from "../../design/existing.ts";
import { loadKwAt, sourcePuAt } from "../../design/feeders.ts";
import { tapRatiosOf } from "../../design/operation.ts";
import type { MoneyProblem } from "../../design/problem.ts";
import { NODE } from "../../graph/graph.ts";
import type { VerifiedPlan } from "../../model/model.ts";
import { lineAt, lineCount } from "../../model/networks.ts";
import { isTransformer, lineTypeOf } from "../../network/network.ts";
import type { LineType } from "../../network/standard-types.ts";
import { ratingMva, reactanceOf } from "../../network/standard-types.ts";
import { noReinforcement } from "../../reinforce/circuit.ts";
import type { CaseBus } from "./existing-case.ts";
import { existingCase } from "./existing-case.ts";

const BASE_MVA = 1;
const BUS_TYPE = { load: 1, reference: 3 };
/** A line of no length would make the admittance matrix singular. */
const LEAST_IMPEDANCE = 1e-7;

const matrix = (name: string, columns: string, rows: number[][]): string =>
  `%\t${columns.replaceAll(" ", "\t")}\nmpc.${name} = [\n${rows.map((row) => `\t${row.map((value) => Number(value.toPrecision(10))).join("\t")};\n`).join("")}];\n`;

interface PlanBus {
  kv: number;
  mw: number;
  isSource: boolean;
}

type Plan = VerifiedPlan<MoneyProblem, MoneySolution>;

/** The buses at the ends of lines and transformers, in order. */
function busesOf({ problem, solution: { design }, networks }: Plan): Map<number, PlanBus> {
  const { from, to } = problem.graph;
  const buses = new Map<number, PlanBus>();
  const addSource = (bus: number, kv: number): void => {
    buses.set(bus, { kv, mw: loadKwAt(problem, design.standAlone, bus) / 1000, isSource: true });
  };
  for (const feeder of design.feeders) {
    if (!isLimited(problem.existing, feeder.source)) addSource(feeder.source, problem.nodes.kv[feeder.source]);
    for (const [at, bus] of feeder.buses.entries())
      buses.set(bus, { kv: design.operation.kv[feeder.branches[at]], mw: feeder.mw[at], isSource: false });
  }
  for (const { branch, kv } of design.ties)
    for (const end of [from[branch], to[branch]]) if (!buses.has(end)) addSource(end, kv);
  return new Map([...buses].filter(([bus]) => networks.nodeId[bus] > 0).sort(([a], [b]) => a - b));
}

function branchRow(ends: number[], r: number, x: number, mva: number, ratio: number, isClosed: boolean): number[] {
  const impedance = Math.max(r, x) < LEAST_IMPEDANCE ? [LEAST_IMPEDANCE, LEAST_IMPEDANCE] : [r, x];
  return [...ends, ...impedance, 0, mva, mva, mva, ratio, 0, Number(isClosed), -360, 360];
}

function branchRows({ problem, solution, networks }: Plan, numberOf: (bus: number) => number): number[][] {
  const { network } = problem;
  const { wireKm } = network.branches;
  const { design } = solution;
  const { types, operation, flow, tracing } = design;
  const typeOf = (branch: number): LineType => lineTypeOf(network, branch, types[branch]);
  const ratios = new Map(design.feeders.flatMap((feeder) => tapRatiosOf(problem, feeder, design)));
  const lines = Array.from({ length: lineCount(networks) }, (_, line) => {
    const { edges, from, to } = lineAt(problem, solution, networks, line);
    const kv = operation.kv[edges[0]];
    const perUnit = (ohm: "rOhmPerKm" | "xOhmPerKm"): number =>
      (BASE_MVA * sum(edges.map((part) => typeOf(part)[ohm] * wireKm[part]))) / kv ** 2;
    const mva = Math.min(...edges.map((part) => ratingMva(typeOf(part), kv)));
    return branchRow(
      [from, to].map(numberOf),
      perUnit("rOhmPerKm"),
      perUnit("xOhmPerKm"),
      mva,
      0,
      flow[edges[0]] !== 0,
    );
  });
  const transformers = Array.from(
    tracing.links.filter((branch) => isTransformer(network.branches, branch)),
    (branch) => {
      const ends = [network.branches.from[branch], network.branches.to[branch]].map(numberOf);
      const type = network.types.transformer(types[branch]);
      return branchRow(ends, 0, BASE_MVA * reactanceOf(type), type.kva / 1000, ratios.get(branch) ?? 1, true);
    },
  );
  return [...lines, ...transformers];
}

/** The plan's own buses, and the existing grid where it is known. */
function caseOf(plan: Plan): { buses: CaseBus[]; branches: number[][] } {
  const { problem, networks, solution } = plan;
  const { nodes, existing } = problem;
  const { design } = solution;
  const planBuses = busesOf(plan);
  const busbars = new Map(
    [...planBuses.keys()]
      .filter((bus) => nodes.kind[bus] === NODE.busbar)
      .map((bus, at) => [bus, networks.shown.length + at + 1]),
  );
  const state = design.operation.existing;
  const built = existing && (design.reinforcement ?? noReinforcement(existing.grid.network));
  const old =
    existing && state && built
      ? existingCase(
          existing,
          { additions: additionsOf(existing, problem, design, design.feeders), built, state },
          networks.nodeId,
          networks.shown.length + busbars.size + 1,
        )
      : null;
  const onOldGrid = (bus: number): CaseBus | undefined =>
    planBuses.has(bus) ? undefined : old?.busAt.get(existing?.sectionOf[bus] ?? -1);
  const numberOf = (bus: number): number => onOldGrid(bus)?.number ?? busbars.get(bus) ?? networks.nodeId[bus];
  const shuntMvar = new Float64Array(nodes.count);
  for (const [branch, kvar] of design.compensationKvar.entries()) {
    const busbar = problem.graph.from[branch];
    // A shunt is stated by what it would give at nominal voltage.
    if (kvar > 0) shuntMvar[busbar] += kvar / 1000 / design.operation.voltagePu[busbar] ** 2;
  }
  const tangent = tangentOf(problem.scenario.electrical.powerFactor);
  const own = Array.from(planBuses, ([node, { kv, mw, isSource }]) => ({
    number: numberOf(node),
    name: nodes.names?.[node] || `node ${networks.nodeId[node]}`,
    kv,
    mw,
    mvar: mw * tangent,
    shuntMvar: shuntMvar[node],
    heldPu: isSource ? sourcePuAt(problem, node) : null,
  }));
  const oldBranches = (old?.branches ?? []).map(({ ends, r, x, mva, ratio }) =>
    branchRow(ends, r, x, mva, ratio, true),
  );
  return { buses: [...own, ...(old?.buses ?? [])], branches: [...branchRows(plan, numberOf), ...oldBranches] };
}

/** Each network is an island with a reference bus of its own. Buses bear the node_id of the layers, and the others follow. */
export function matpowerCase(plan: Plan, caveats: readonly string[]): string {
  const { maxDrop } = plan.problem.scenario.electrical;
  const { buses, branches: branch } = caseOf(plan);
  const bus = buses.map(({ number, kv, mw, mvar, shuntMvar, heldPu }) => {
    const type = heldPu === null ? BUS_TYPE.load : BUS_TYPE.reference;
    return [number, type, mw, mvar, 0, shuntMvar, 1, heldPu ?? 1, 0, kv, 1, 1.1, 1 - maxDrop];
  });
  const gen = buses.flatMap(({ number, heldPu }) =>
    heldPu === null ? [] : [[number, 0, 0, 9999, -9999, heldPu, BASE_MVA, 1, 9999, ...Array<number>(12).fill(0)]],
  );
  // Importers cut this file up by its brackets and semicolons, and at each %.
  const names = buses.map(
    ({ name, number }) => `\t'${(name || `bus ${number}`).replace(/[\p{Cc}%;[\]{}]/gu, " ").replaceAll("'", "’")}';\n`,
  );
  return [
    `function mpc = feeders\n%FEEDERS  ${plan.problem.existing ? "Existing and new" : "New"} feeders at peak load (generator: gridspan).\n${caveats.map((caveat) => `%   ${caveat.replace(/[\p{Cc};[\]{}]/gu, " ")}\n`).join("")}`,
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
