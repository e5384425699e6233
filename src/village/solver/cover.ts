// A first set of poles that reaches every building, by a greedy rule.

import { indexNodes } from "../../graph/nearest.ts";
import type { GraphPole, PoleGraph } from "./pole-graph.ts";

const MOST_NEIGHBOURS = 14;
/** The golden angle as a rotation, which spreads trial points evenly round a centre. */
const TURN = [-0.7373688780783197, 0.6754902942615238];

/** Points on a spiral from a centre out to a radius. */
export function* spiral(x: number, y: number, radius: number, count: number): Generator<[number, number]> {
  let [dx, dy] = [1, 0];
  for (let step = 0; step < count; step++) {
    const out = radius * Math.sqrt(step / count);
    yield [x + out * dx, y + out * dy];
    [dx, dy] = [dx * TURN[0] - dy * TURN[1], dx * TURN[1] + dy * TURN[0]];
  }
}

/** For each building, the nearest others, from the nearest on. */
export function neighboursOf({ ground: { x, y }, limits }: PoleGraph): number[][] {
  const index = indexNodes({ count: x.length, east: x, north: y });
  const reach = 2 * limits.reach + limits.span;
  return Array.from(x, (east, building) =>
    index.neighbors(east, y[building], MOST_NEIGHBOURS + 1, reach).filter((other) => other !== building),
  );
}

/** Gives a building to a pole, or to a new one, if that can then stand on free ground. */
function tryAttaching(graph: PoleGraph, building: number, known: GraphPole | null, tries: number): boolean {
  const { ground, limits } = graph;
  const centre: [number, number] = known ? [known.x, known.y] : [ground.x[building], ground.y[building]];
  for (const [x, y] of spiral(...centre, limits.reach, tries)) {
    const pole = known ?? graph.add(x, y);
    graph.attach(building, pole);
    const reaches = graph.moveNear(pole, x, y);
    if (reaches && graph.isBuildable) {
      graph.keep();
      return true;
    }
    graph.undo();
    if (!reaches) return false;
  }
  return false;
}

/** The buildings with the fewest neighbours choose first. One that no pole can reach stays unconnected. */
export function cover(graph: PoleGraph, neighbours: number[][], isWanted: (building: number) => boolean): void {
  const { ground, limits, poleOf } = graph;
  const mayShare = neighbours.map((near, building) =>
    near.filter(
      (other) => isWanted(other) && graph.dropMetres(other, ground.x[building], ground.y[building]) < 2 * limits.reach,
    ),
  );
  const order = [...mayShare.keys()]
    .filter(isWanted)
    .sort((a, b) => mayShare[a].length - mayShare[b].length || ground.x[a] - ground.x[b]);
  for (const building of order) {
    if (poleOf[building] || !tryAttaching(graph, building, null, 300)) continue;
    const pole = poleOf[building] as unknown as GraphPole;
    for (const other of mayShare[building])
      if (!poleOf[other] && pole.buildings.length < limits.connections) tryAttaching(graph, other, pole, 8);
  }
}
