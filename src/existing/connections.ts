// Where loads, places and taps hang on the existing grid.

import { tangentOf } from "../base/portable-math.ts";
import type { Coordinates } from "../geo/coordinates.ts";
import { toSpace } from "../geo/ground.ts";
import { ChordIndex, toChords } from "../geo/segment-index.ts";
import type { Prices } from "../scenario/scenario.ts";
import { busbarVoltages, type JoinedLines, LINE_STATE } from "./join.ts";
import { SAME_POINT_KM } from "./measured-lines.ts";
import type { Connection, Load } from "./network.ts";

/** Anything further from a line has its power from something else. */
const MOST_KM = 15;

/** Finds the nearest of some substations. */
export class SubstationIndex {
  private readonly index: ChordIndex | null;
  private readonly chosen: Int32Array;

  constructor(substations: Coordinates, chosen: Int32Array) {
    this.chosen = chosen;
    this.index = chosen.length > 0 ? new ChordIndex(toChords({ points: substations, from: chosen, to: chosen })) : null;
  }

  nearest(space: Float64Array, at: number): { substation: number; km: number } {
    const found = this.index?.nearest(space, at);
    return found ? { substation: this.chosen[found.chord], km: found.distanceKm } : { substation: -1, km: Infinity };
  }
}

export class Connector {
  private readonly joined: JoinedLines;
  private readonly busbars: SubstationIndex;
  private readonly space: Float64Array;

  constructor(joined: JoinedLines, points: Coordinates, { electrical }: Prices) {
    const kv = busbarVoltages(joined, electrical.voltageKv);
    this.joined = joined;
    this.busbars = new SubstationIndex(
      joined.substations,
      Int32Array.from(kv.keys()).filter((at) => kv[at] > 0),
    );
    this.space = toSpace(points);
  }

  /**
   * A point hangs on the nearest line, or on a busbar if that is as near or stands within its own radius, as in a town.
   * Null where that line has no supply, or is too far.
   */
  of(point: number, radiusKm: number = 0): Connection | null {
    const { measured, state } = this.joined;
    const onLine = measured.nearest(this.space, 3 * point);
    const { substation, km } = this.busbars.nearest(this.space, 3 * point);
    if (km <= Math.max(radiusKm, Math.min(MOST_KM, (onLine?.gapKm ?? Infinity) + SAME_POINT_KM))) return { substation };
    return onLine && onLine.gapKm - radiusKm <= MOST_KM && state[onLine.line] === LINE_STATE.fed ? onLine : null;
  }
}

/** What the grid carries today, and the kW that hang on no line with a supply. */
export interface PresentLoads {
  loads: Load[];
  unfedKw: number;
}

/** `kvar` is NaN where the scenario's power factor gives it. */
export function presentLoads(
  { kw, kvar }: { kw: Float64Array; kvar?: Float64Array },
  connectionOf: (point: number) => Connection | null,
  { electrical }: Prices,
): PresentLoads {
  const tangent = tangentOf(electrical.powerFactor);
  const present: PresentLoads = { loads: [], unfedKw: 0 };
  for (const [point, own] of kw.entries()) {
    // A load of a file marks a bus even if it is 0.
    if (own === 0 && !kvar) continue;
    const at = connectionOf(point);
    const stated = kvar?.[point] ?? Number.NaN;
    if (at) present.loads.push({ at, mw: own / 1000, mvar: (Number.isNaN(stated) ? own * tangent : stated) / 1000 });
    else present.unfedKw += own;
  }
  return present;
}
