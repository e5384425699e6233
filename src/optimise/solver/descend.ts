import { gather, indicesWhere, sum } from "../../base/arrays.ts";
import { power } from "../../base/portable-math.ts";
import type { Arcs } from "../arcs.ts";
import { ARC } from "../arcs.ts";
import type { SolverControl } from "../solver-control.ts";
import { Annealing } from "./annealing.ts";
import { bestOfBoth, pruned, withWaysOn } from "./construct.ts";
import type { Forest } from "./forest.ts";
import { LocalSearch } from "./local-search.ts";

const NODES_AT_ONCE = 2000;

/** Every place must be served, and there are points between them that need not be: a Steiner problem. */
export function isSteinerLike({ alone, demand, first, kind }: Arcs): boolean {
  return (
    !alone.some((cost) => cost > 0 && cost < Infinity) &&
    demand.some((amount, node) => amount === 0 && kind[first[node]] === ARC.offGridSupply)
  );
}

/** Takes a forest to a local optimum, or as far as there is time for. */
async function descend(
  start: Forest,
  control: SolverControl,
  { mostPasses = 12, mostWork = Infinity }: { mostPasses?: number; mostWork?: number } = {},
): Promise<{ forest: Forest; work: number }> {
  const typical = sum(start.arcs.demand) / start.arcs.root;
  const hasChoice = start.arcs.alone.some((cost) => cost > 0 && cost < Infinity);
  const isSteiner = isSteinerLike(start.arcs);
  let forest = pruned(start);
  let work = 0;
  for (let pass = 0, before = Infinity; pass < mostPasses; pass++) {
    const cost = forest.cost();
    if (!(cost < before * (1 - 1e-5))) break;
    before = cost;
    // Places on the way may share a path, and mere junctions cannot.
    if (hasChoice || isSteiner) forest = pruned(withWaysOn(forest, typical, hasChoice ? 0.5 : 1));
    const search = new LocalSearch(forest);
    for (
      let node = 0;
      node < forest.arcs.root && work + search.work < mostWork && (await control.mayContinue());
      node += NODES_AT_ONCE
    ) {
      search.sweep(node, Math.min(forest.arcs.root, node + NODES_AT_ONCE));
    }
    forest = pruned(forest);
    work += search.work + 3 * forest.arcs.tail.length;
  }
  return { forest, work };
}

/** How hard a forest is worked on. */
export interface Effort {
  /** Passes of local search before the annealing, and at most as many after it. */
  passes: number;
  sweeps: number;
  /** The first temperature, as a share of the cost of a usual line. */
  temperature: number;
  seed: number;
  mostWork?: number;
}

/** The last temperature, as a share of the first. */
const COOLING = 0.15;

async function annealed(
  start: Forest,
  { sweeps, temperature, seed }: Effort,
  control: SolverControl,
): Promise<{ forest: Forest; work: number }> {
  const { arcs, parentArc, placeCount, parent } = start;
  const { root, first, demand, isSelfSupplied, fixed } = arcs;
  const built = indicesWhere(root, (node) => placeCount[node] > 0 && parent[node] !== root).map(
    (node) => parentArc[node],
  );
  const usual = built.length > 0 ? sum(gather(fixed, built)) / built.length : 0;
  // A tap has no demand and one line, and so nothing to choose.
  const nodes = indicesWhere(
    root,
    (node) => !isSelfSupplied[node] && (demand[node] > 0 || first[node + 1] - first[node] > 2),
  );
  const annealing = new Annealing(start, seed);
  for (let sweep = 1; sweep <= sweeps && (await control.mayContinue()); sweep++)
    annealing.sweep(nodes, sweep === sweeps ? 0 : temperature * usual * power(COOLING, sweep / sweeps));
  return { forest: annealing.forest, work: annealing.work };
}

/** Local search and annealing in turn. The result is never dearer than the start. */
export async function improved(
  start: Forest,
  effort: Effort,
  control: SolverControl,
): Promise<{ forest: Forest; work: number }> {
  const limits = { mostPasses: effort.passes, mostWork: effort.mostWork };
  const first = await descend(start, control, limits);
  if (effort.sweeps === 0) return first;
  const second = await annealed(first.forest, effort, control);
  const third = second.forest.cost() < Infinity ? await descend(second.forest, control, limits) : { ...first, work: 0 };
  return { forest: bestOfBoth(first.forest, third.forest), work: first.work + second.work + third.work };
}
