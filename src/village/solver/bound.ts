// A lower bound on the cost of poles, lines and drops, by the optimiser's dual ascent.
//
// The candidate poles are those of the layout, and a lattice of free ground within reach of the buildings. Any two of
// them may be joined by one span, and neighbours in their triangulation by a longer line.

import { indices, NumberList, sum } from "../../base/arrays.ts";
import { delaunayPairs } from "../../graph/delaunay.ts";
import { distinctPairs } from "../../graph/edges.ts";
import { indexNodes, type Layout } from "../../graph/nearest.ts";
import { type Arcs, arcsOf } from "../../optimise/arcs.ts";
import { unitPrices } from "../../optimise/relaxation.ts";
import { DualAscent, dualTerms } from "../../optimise/solver/dual-ascent.ts";
import { provenBound } from "../../optimise/verify.ts";
import type { Ground } from "../ground.ts";
import type { PoleTree } from "../settlement.ts";
import { costOfLine, type Limits } from "./limits.ts";

/** The lattice's spacing, as a share of the longest drop. */
const SPACING = 0.9;
/** The ground's metres and the ellipsoid's differ by less than this share, and rounding by less than this for each wire. */
const SCALE_ERROR = 5e-4;
const ROUNDING_METRES = 0.02;

function candidatePoles(ground: Ground, { reach }: Limits, tree: PoleTree): Layout {
  const [east, north] = [[...tree.x], [...tree.y]];
  const step = SPACING * reach;
  const seen = new Set<number>();
  for (const building of tree.buildings.flat()) {
    const [x, y] = [ground.x[building], ground.y[building]];
    for (let column = Math.ceil((x - reach) / step); column * step <= x + reach; column++) {
      for (let row = Math.ceil((y - reach) / step); row * step <= y + reach; row++) {
        const key = column * 2 ** 20 + row;
        if (seen.has(key) || (column * step - x) ** 2 + (row * step - y) ** 2 > reach ** 2) continue;
        seen.add(key);
        if (!ground.mayHoldPole(column * step, row * step)) continue;
        east.push(column * step);
        north.push(row * step);
      }
    }
  }
  return { count: east.length, east: Float64Array.from(east), north: Float64Array.from(north) };
}

/**
 * A pole is paid on the line into it. The limit on its connections is relaxed: with a multiplier μ, each of its drops
 * costs μ more and the pole μ × limit less, which makes no layout within the limit dearer.
 */
function relaxations(ground: Ground, limits: Limits, tree: PoleTree, source: number): (share: number) => Arcs {
  const poles = candidatePoles(ground, limits, tree);
  const { count, east, north } = poles;
  const index = indexNodes(poles);
  const within = (x: number, y: number, metres: number): number[] =>
    index.search(
      x - metres,
      y - metres,
      x + metres,
      y + metres,
      (pole) => (east[pole] - x) ** 2 + (north[pole] - y) ** 2 <= metres ** 2,
    );
  const slightly = 1e-4;
  const [from, to] = [new NumberList(), new NumberList()];
  for (let pole = 0; pole < count; pole++) {
    for (const other of within(east[pole], north[pole], limits.span + slightly)) {
      if (other <= pole) continue;
      from.push(pole);
      to.push(other);
    }
  }
  const spans = { from: from.toIntegers(), to: to.toIntegers() };
  const lines = distinctPairs(count, spans, ...(count > 1 ? [delaunayPairs(poles)] : []));
  const buildings = tree.buildings.flat();
  const drops = buildings.flatMap((building, at) =>
    within(ground.x[building], ground.y[building], limits.reach + slightly).map((pole) => ({
      pole,
      node: count + at,
      metres: Math.hypot(east[pole] - ground.x[building], north[pole] - ground.y[building]),
    })),
  );
  const inReach = new Int32Array(count);
  for (const { pole } of drops) inReach[pole]++;
  const shortened = (metres: number): number => Math.max(0, metres * (1 - SCALE_ERROR) - ROUNDING_METRES);
  const lineCosts = Array.from(lines.from, (a, line) =>
    costOfLine(limits, shortened(Math.hypot(east[a] - east[lines.to[line]], north[a] - north[lines.to[line]]))),
  );
  const links = {
    from: Int32Array.from([...lines.from, ...drops.map(({ pole }) => pole)]),
    to: Int32Array.from([...lines.to, ...drops.map(({ node }) => node)]),
  };
  const unit = new Float64Array(links.from.length);
  return (share) => {
    const relief = (pole: number): number => (inReach[pole] > limits.connections ? share * limits.poleCost : 0);
    const into = (line: number, head: number): number => lineCosts[line] + limits.poleCost - relief(head);
    const dropCost = ({ pole, metres }: (typeof drops)[number]): number =>
      limits.dropCost * shortened(metres) + relief(pole) / limits.connections;
    const forward = unit.map((_, link) =>
      link < lineCosts.length ? into(link, links.to[link]) : dropCost(drops[link - lineCosts.length]),
    );
    const backward = unit.map((_, link) => (link < lineCosts.length ? into(link, links.from[link]) : Infinity));
    return arcsOf({
      places: { demand: Float64Array.from(indices(count + buildings.length), (node) => Number(node >= count)) },
      supplies: {
        node: Int32Array.of(source),
        isOffGrid: Uint8Array.of(0),
        fixed: Float64Array.of(limits.poleCost - relief(source)),
        unit: Float64Array.of(0),
      },
      links: { ...links, forward: { fixed: forward, unit }, backward: { fixed: backward, unit } },
    });
  };
}

/** For the same buildings, and with the supply at the same pole. The verifier of the optimiser checks the proof. */
export function lowerBoundOf(ground: Ground, limits: Limits, tree: PoleTree, source: number): number {
  const onFullPoles = sum(tree.buildings.map(({ length }) => (length === limits.connections ? length : 0)));
  const arcs = relaxations(ground, limits, tree, source)(onFullPoles / tree.buildings.flat().length);
  const dual = new DualAscent(arcs, dualTerms(arcs, unitPrices(arcs)));
  Array.from(dual.raise(dual.commodities, Math.max(200, 2e6 / dual.commodities.length), 1.3));
  return provenBound(arcs, { duals: dual.store.duals, multipliers: null });
}
