// A straight line is priced with an allowance for detours, and a routed one at its length. A slight bend round an area
// that the planner has drawn would then make a line cheaper.

import { extent } from "../base/arrays.ts";
import { rulerFor } from "../geo/ground.ts";
import type { Inputs } from "../read/data.ts";
import type { Branches, Buses } from "./network.ts";

/** In degrees: a route passes this near to the corners of an area. */
const NEAR = 1e-3;

/** Such a line costs no less than the straight one did. */
export function withAllowanceKept(
  buses: Buses,
  branches: Branches,
  { edits, land }: Inputs,
  detourFactor: number,
): Branches {
  const boxes = edits.flatMap((each) =>
    each.edit === "avoid" ? [[0, 1].map((axis) => extent(each.positions[0].map((corner) => corner[axis])))] : [],
  );
  const bends = branches.routes?.bends;
  if (boxes.length === 0 || !bends || land.roads || land.terrain || land.costSurface || land.candidates)
    return branches;
  const isInBox = (x: number, y: number): boolean =>
    boxes.some(
      ([[west, east], [south, north]]) =>
        x >= west - NEAR && x <= east + NEAR && y >= south - NEAR && y <= north + NEAR,
    );
  const ruler = rulerFor(buses);
  const straightKm = branches.lengthKm.map((_, branch) =>
    bends[branch]?.some((x, at, all) => at % 2 === 0 && isInBox(x, all[at + 1]))
      ? ruler(branches.from[branch], branches.to[branch])
      : 0,
  );
  return {
    ...branches,
    lengthKm: branches.lengthKm.map((km, branch) => Math.max(km, straightKm[branch])),
    wireKm: branches.wireKm.map((km, branch) => Math.max(km, detourFactor * straightKm[branch])),
  };
}
