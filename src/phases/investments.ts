import { NumberList } from "../base/arrays.ts";
import type { ItemForest } from "./forest.ts";

/** All that a plan builds: lines and plants, which are paid in full, and the connections of each place. */
export interface Investments {
  /** Each asset needs its parent, which comes before it; a root has -1. */
  assets: { parent: Int32Array; cost: Float64Array };
  places: {
    /** The asset that a place needs, or -1. */
    asset: Int32Array;
    cost: Float64Array;
    people: Float64Array;
    connections: Float64Array;
    /** People as the priorities count them. Above 0 wherever there is something to build. */
    weight: Float64Array;
  };
}

/** A place with this many new connections may get them over several phases. */
const LARGE_PLACE = 1000;

/** What is still to build. An item is an asset, or else a share of a place. */
export interface Remainder extends ItemForest {
  assets: Int32Array;
  /** These two are for the items after the assets. */
  place: Int32Array;
  share: Float64Array;
  people: Float64Array;
  connections: Float64Array;
}

/** A large place comes in lots of 1, 2, 4… connections, of which any whole number can be made up. */
export function remainderOf(
  { assets, places }: Investments,
  assetPhase: Int32Array,
  shareLeft: Float64Array,
): Remainder {
  const open = assetPhase.map((_, asset) => asset).filter((asset) => assetPhase[asset] === 0);
  const itemOf = new Int32Array(assetPhase.length + 1).fill(-1);
  for (const [item, asset] of open.entries()) itemOf[asset + 1] = item;
  const [placeList, shareList] = [new NumberList(), new NumberList()];
  for (let place = 0; place < shareLeft.length; place++) {
    const whole = places.connections[place];
    let left = shareLeft[place];
    if (left === 0) continue;
    const lots: number[] = [];
    for (let lot = 1; whole >= LARGE_PLACE && lot + 1e-6 < left * whole; lot *= 2) {
      lots.push(lot / whole);
      left -= lot / whole;
    }
    for (const lot of [...lots, left].sort((a, b) => b - a)) {
      placeList.push(place);
      shareList.push(lot);
    }
  }
  const [place, share] = [placeList.toIntegers(), shareList.toArray()];
  const count = open.length + place.length;
  const perItem = (ofPlace: Float64Array, ofAsset?: Float64Array): Float64Array =>
    new Float64Array(count).map((_, item) =>
      item < open.length
        ? (ofAsset?.[open[item]] ?? 0)
        : ofPlace[place[item - open.length]] * share[item - open.length],
    );
  const connections = perItem(places.connections);
  return {
    assets: open,
    place,
    share,
    parent: new Int32Array(count).map(
      (_, item) =>
        itemOf[1 + (item < open.length ? assets.parent[open[item]] : places.asset[place[item - open.length]])],
    ),
    cost: perItem(places.cost, assets.cost),
    // A tiny amount more for the larger lots puts them first, and only in that order do lots fill any room exactly.
    value: perItem(places.weight).map(
      (weight, item) => weight * (1 + 1e-13 * Math.log2(1 + connections[item] * Number(share[item - open.length] < 1))),
    ),
    people: perItem(places.people),
    connections,
  };
}
