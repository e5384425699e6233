// Every outage of a design, shared out among threads. No outage depends on another, so their number changes nothing.

import { threadSupply, threadsFor } from "../../../base/threads.ts";
import type { Graph } from "../../../graph/graph.ts";
import { type CapacityPlan, OutageSolver } from "../../../graph/outages.ts";

/** Beyond its minimum cut, an outage yields up to this many more, which spares the rounds that would find them. */
const NESTED_CUTS = 3;
/** With fewer, a thread is not worth its start. */
const NODES_A_THREAD = 400;

export interface OutageTask {
  kind: "outages";
  graph: Graph;
  design: CapacityPlan;
  tolerance: number;
  wantsCuts: boolean;
  /** It takes the assets that leave this remainder. */
  share: number;
  shares: number;
}

interface OutageShare {
  /** For each asset: the demand lost without it, and the most that any of these outages asks of it. */
  shed: Float64Array;
  peak: Float64Array;
  /** For each cut: its outage, its size, and its nodes. */
  cuts: Int32Array;
}

export function solveOutages({ graph, design, tolerance, wantsCuts, share, shares }: OutageTask): OutageShare {
  const outages = new OutageSolver(graph, design, tolerance);
  const [shed, peak] = [new Float64Array(design.use.length), design.use.map(Math.abs)];
  let cuts = new Int32Array(0);
  let used = 0;
  for (let asset = share; asset < shed.length; asset += shares) {
    if (design.use[asset] === 0) continue;
    shed[asset] = outages.lose(asset);
    const { changed } = outages;
    for (let at = 0; at < changed.length; at++)
      peak[changed[at]] = Math.max(peak[changed[at]], Math.abs(outages.useOf(changed[at])));
    for (let depth = 0, left = shed[asset]; wantsCuts && left > 0; depth++) {
      const { starved } = outages;
      if (used + starved.length + 2 > cuts.length) {
        const grown = new Int32Array(2 * (used + starved.length + 2));
        grown.set(cuts);
        cuts = grown;
      }
      cuts[used++] = asset;
      cuts[used++] = starved.length;
      cuts.set(starved, used);
      used += starved.length;
      left = depth < NESTED_CUTS ? outages.lookBeyond() : 0;
    }
  }
  return { shed, peak, cuts: cuts.slice(0, used) };
}

/** `onCut` sees the cuts in the order of their outages. */
export async function allOutages(
  graph: Graph,
  design: CapacityPlan,
  tolerance: number,
  threads: number | null,
  onCut: ((outage: number, starved: Int32Array) => void) | null,
): Promise<{ totalShed: number; peak: Float64Array }> {
  const { helpers } = threadSupply;
  const shares = threadsFor(Math.floor(graph.nodeCount / NODES_A_THREAD), threads);
  const taskFor = (share: number): OutageTask => ({
    kind: "outages",
    graph: { ...graph, routes: undefined },
    design,
    tolerance,
    wantsCuts: onCut !== null,
    share,
    shares,
  });
  const sent = Array.from({ length: shares - 1 }, (_, at) => helpers?.run(taskFor(at + 1)) as Promise<OutageShare>);
  // In a page, a task is on its way only once this thread has paused.
  if (shares > 1) await new Promise((resume) => setTimeout(resume));
  const results = [solveOutages(taskFor(0)), ...(await Promise.all(sent))];

  const { peak } = results[0];
  const read = new Int32Array(shares);
  let totalShed = 0;
  for (let asset = 0; asset < peak.length; asset++) {
    const share = asset % shares;
    const { shed, cuts } = results[share];
    totalShed += shed[asset];
    for (const result of results) peak[asset] = Math.max(peak[asset], result.peak[asset]);
    while (cuts[read[share]] === asset) {
      const start = read[share] + 2;
      read[share] = start + cuts[start - 1];
      onCut?.(asset, cuts.subarray(start, read[share]));
    }
  }
  return { totalShed, peak };
}
