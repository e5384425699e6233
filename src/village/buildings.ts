// From the rows of a file to the buildings of each settlement, each with its use and its load.

import { sum } from "../base/arrays.ts";
import type { Forecast } from "../demand/forecast.ts";
import { boundsOf } from "../geo/bounds.ts";
import { groundKm, roundDegrees } from "../geo/ground.ts";
import type { Nodes } from "../graph/graph.ts";
import { peakShareOf, tierUse } from "../plant/loads.ts";
import { BUILDING_USES, type Sites, statesDemand } from "../read/data.ts";
import { between, nearestShare, type Point } from "../routes/local-projection.ts";
import type { LayoutRules } from "../scenario/scenario.ts";
import type { Building, LayoutPrices } from "./settlement.ts";

/** Where a building's middle is further from its walls than this share of a drop, the drop ends at the wall. */
const DEEPEST_SHARE = 0.5;
const INSIDE_WALL_METRES = 0.3;

type UseRules = Pick<LayoutRules, "schoolKWh" | "clinicKWh" | "businessKWh">;

/** A school, a clinic or a business has no household, and uses what the scenario says. Figures in the file overrule that. */
export function withDemandOfUses(sites: Sites, { schoolKWh, clinicKWh, businessKWh }: UseRules): Sites {
  const { buildings, attributes = {} } = sites;
  if (!buildings?.uses.some(Boolean) || sites.reading.unit === "kWh") return sites;
  const { uses } = buildings;
  const usual = [0, schoolKWh, clinicKWh, businessKWh];
  const extraKWh = Float64Array.from(uses, (use, site) => attributes.extraKWh?.[site] || usual[use]);
  const partOf = (name: "school" | "clinic"): Float64Array =>
    extraKWh.map((kWh, site) => (BUILDING_USES[uses[site]] === name ? kWh : (attributes[`${name}KWh`]?.[site] ?? 0)));
  return {
    ...sites,
    demand: statesDemand(sites) ? sites.demand : sites.demand.map((count, site) => (uses[site] === 0 ? count : 0)),
    attributes: { ...attributes, extraKWh, schoolKWh: partOf("school"), clinicKWh: partOf("clinic") },
  };
}

function servicePoint(middle: Point, outline: Float64Array, longestDropMetres: number): Point {
  let nearest = { point: middle, metres: Infinity };
  for (let at = 0; at + 3 < outline.length; at += 2) {
    const start: Point = [outline[at], outline[at + 1]];
    const end: Point = [outline[at + 2], outline[at + 3]];
    const point = between(start, end, nearestShare(start, end, middle));
    const metres = 1000 * groundKm(middle, point);
    if (metres <= DEEPEST_SHARE * longestDropMetres) return middle;
    if (metres < nearest.metres) nearest = { point, metres };
  }
  return between(nearest.point, middle, INSIDE_WALL_METRES / nearest.metres).map(roundDegrees) as Point;
}

/** The rows of each place, from west to east, so that no layout depends on the order of the file. */
export function sitesByPlace({ x, y }: Sites, { demandCount, nodeOfSite }: Nodes): number[][] {
  const members = Array.from({ length: demandCount }, (): number[] => []);
  for (let site = 0; site < x.length; site++) members[nodeOfSite?.[site] ?? site].push(site);
  return members.map((own) => own.sort((a, b) => x[a] - x[b] || y[a] - y[b]));
}

/** Each building has its share of what the place is forecast to use, with those who have power today. */
export function buildingsOf(
  sites: Sites,
  members: readonly number[],
  { households, kWhPerHousehold, tier }: Forecast,
  place: number,
  scenario: LayoutPrices,
): Building[] {
  const { x, y, demand, names, attributes, buildings: details } = sites;
  const total = sum(members.map((site) => demand[site]));
  const isInKWh = statesDemand(sites) && scenario.demandUnit === "kWh";
  return members.map((site) => {
    const own = (households[place] * demand[site]) / total || 0;
    const kWh = own * kWhPerHousehold[place] + (attributes?.extraKWh?.[site] ?? 0);
    const kind = BUILDING_USES[details?.uses[site] ?? 0];
    const customers = isInKWh ? 1 : Math.max(1, own);
    const use = kind === "household" ? tierUse(tier[place], kWh / customers) : kind;
    const corners = details?.corners.subarray(details.starts[site], details.starts[site + 1]);
    const outline = corners?.length ? corners : null;
    const middle: Point = [x[site], y[site]];
    return {
      id: site + 1,
      name: names?.[site] ?? "",
      position: outline ? servicePoint(middle, outline, scenario.settlement.layout.maxDropMetres) : middle,
      outline,
      use,
      customers,
      kWh,
      peakKw: kWh * peakShareOf(use),
    };
  });
}

/** Buildings that all lie within this distance of each other are one village, however they are scattered. */
export const ONE_VILLAGE_METRES = 5000;

export function isOneVillage(sites: Sites): boolean {
  const [west, south, east, north] = boundsOf(sites);
  return !sites.plane && 1000 * groundKm([west, south], [east, north]) <= ONE_VILLAGE_METRES;
}
