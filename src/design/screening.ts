import { extent } from "../base/arrays.ts";
import { withoutEdges } from "../graph/build.ts";
import type { Nodes } from "../graph/graph.ts";
import { NODE, withNodes } from "../graph/graph.ts";
import { Diagnostics } from "../messages/diagnostics.ts";
import type { Pricing } from "../model/model.ts";
import type { Prices } from "../scenario/scenario.ts";
import { poseInMoney } from "./pose.ts";

/**
 * Marks the places whose home systems cost no more than a connection would with a free line and a free plant, at the
 * lowest price of energy anywhere. No least-cost plan connects them. `nodes` are the places and the sources.
 */
export function placesThatStayAlone(nodes: Nodes, pricing: Pricing & { scenario: Prices }): Uint8Array {
  const withTap = withNodes(nodes, {
    kind: Uint8Array.of(NODE.tap),
    x: nodes.x.slice(0, 1),
    y: nodes.y.slice(0, 1),
    capacity: Float64Array.of(Infinity),
    names: [""],
  });
  // With limits, the problem would get corridors.
  const scenario: Prices = { ...pricing.scenario, electrical: { ...pricing.scenario.electrical, limits: "report" } };
  const free = { ...withTap, attributes: { ...nodes.attributes, force: undefined } };
  const { network, curves, isOnGrid } = poseInMoney(withoutEdges(free), { ...pricing, scenario }, new Diagnostics());
  const { demand, isExisting } = network.buses;
  const [onGrid, offGrid] = [1, 0].map(
    (exists) => extent(curves.unitCost.filter((_, bus) => isExisting[bus] === exists))[0],
  );
  const { grid, miniGrid, alone } = curves.places;
  return isOnGrid.map((isOn, place) => {
    const connected = Math.min(grid[place] + demand[place] * onGrid, miniGrid[place] + demand[place] * offGrid);
    return Number(!isOn && alone[place] <= connected);
  });
}
