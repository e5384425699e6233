// Changes that pay only once their neighbours have followed, such as a new substation or another route for a trunk.

import { descending, indicesWhere } from "../../base/arrays.ts";
import { BRANCH } from "../../network/network.ts";
import { ARC } from "../../optimise/arcs.ts";
import { SUPPLY } from "../arcs.ts";
import { NONE } from "./loaded-forest.ts";
import type { Rerouting } from "./rerouting.ts";

/** A substation is tried on a feeder whose sizing costs this share of one, and on a mini-grid with this many MW. */
const SUBSTATION_SHARE = 0.3;
const SUBSTATION_MW = 0.5;
/** Lines are many, and their trials seldom succeed, so each round takes only this share of them. */
const LINE_SHARE = 0.25;

/** With no more arcs than this, each is tried. */
const FEW_ARCS = 600;

/** The arcs that are worth trying the plan with, or without if it has them, in a random order. */
function trialArcs({ forest, random }: Rerouting): Int32Array {
  const { arcs, arcKind, parentArc, placeCount } = forest;
  const costs = forest.feederCostsByNode();
  const isLargeMiniGrid = (node: number): boolean => {
    let top = node;
    while (forest.parentOf(top) !== NONE) top = forest.parentOf(top);
    return forest.mw[node] > SUBSTATION_MW && arcs.kind[parentArc[top]] === ARC.offGridSupply;
  };
  const worthwhile = indicesWhere(arcKind.length, (arc) => {
    const node = arcs.head[arc];
    const isBuilt = parentArc[node] === arc;
    if (arcs.fixed[arc] === Infinity || (placeCount[node] === 0 && arcs.demand[node] === 0)) return false;
    if (arcKind.length <= FEW_ARCS) return arcKind[arc] !== SUPPLY || isBuilt;
    if (placeCount[node] === 0)
      return arcKind[arc] === BRANCH.transformer && forest.peakKw[node] > 1000 * SUBSTATION_MW;
    switch (arcKind[arc]) {
      case BRANCH.mediumVoltageLine:
        return isBuilt && costs[node] > arcs.fixed[arc] && random() < LINE_SHARE;
      case BRANCH.highVoltageLine:
        return isBuilt || random() < LINE_SHARE;
      case BRANCH.transformer:
        return isBuilt || costs[node] > SUBSTATION_SHARE * arcs.fixed[arc] || isLargeMiniGrid(node);
      default:
        return false;
    }
  });
  return descending(Float64Array.from(worthwhile, random)).map((at) => worthwhile[at]);
}

/** One round. It yields after each trial, when the plan is whole. */
export function* trials(rerouting: Rerouting): Generator<void> {
  const { parentArc, arcs } = rerouting.forest;
  for (const arc of trialArcs(rerouting)) {
    if (parentArc[arcs.head[arc]] === arc) rerouting.tryWithout(arcs.head[arc]);
    else rerouting.tryWith(arc);
    yield;
  }
}
