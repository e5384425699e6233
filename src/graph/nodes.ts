import { extent, gather } from "../base/arrays.ts";
import { uniformAt } from "../base/random.ts";
import type { Coordinates } from "../geo/coordinates.ts";
import type { Crs } from "../geo/crs/crs.ts";
import { resolveCrs } from "../geo/crs/resolve.ts";
import { longitudeNear, roundDegrees } from "../geo/ground.ts";
import { cellIndex, chooseProjection, project } from "../geo/projection.ts";
import type { Diagnostics } from "../messages/diagnostics.ts";
import { InputError } from "../messages/errors.ts";
import { message } from "../messages/message.ts";
import { isRaster, type Sites } from "../read/data.ts";
import type { Settings } from "../settings/definitions.ts";
import { clusterPoints } from "./clusters.ts";
import type { Nodes } from "./graph.ts";
import { NODE } from "./graph.ts";
import { type Groups, groupCoincident, groupOfSites, mergeAttributes, sumByGroup } from "./groups.ts";

const SMALLEST_CELL_KM = 0.001;

/** The mean over the sites that can produce, weighted by demand, or plain where those have no demand. */
function mergeCosts(
  groups: Groups,
  { demand, capacity }: Sites,
  cost: Float64Array,
  diagnostics: Diagnostics,
): Float64Array {
  const { members, starts, leaders } = groups;
  let mixed = 0;
  const merged = Float64Array.from(leaders, (leader, group) => {
    if (starts[group + 1] - starts[group] === 1) return cost[leader];
    const all = members.subarray(starts[group], starts[group + 1]);
    const able = capacity ? all.filter((site) => capacity[site] > 0) : all;
    const sites = able.length > 0 ? able : all;
    const total = (value: (site: number) => number): number => sites.reduce((sum, site) => sum + value(site), 0);
    if (capacity && sites.some((site) => cost[site] !== cost[sites[0]] && capacity[site] < Infinity)) mixed++;
    const weight = total((site) => demand[site]);
    return weight > 0
      ? total((site) => cost[site] * demand[site]) / weight
      : total((site) => cost[site]) / sites.length;
  });
  if (mixed > 0) diagnostics.warn(message("graph.mergedPlants", { nodes: mixed }), "doubtful-data");
  return merged;
}

function mergeNames({ members, starts, leaders }: Groups, names: readonly string[]): string[] {
  const merged = new Array<string>(leaders.length);
  for (let group = 0; group < merged.length; group++) {
    let at = starts[group];
    while (at + 1 < starts[group + 1] && names[members[at]] === "") at++;
    merged[group] = names[members[at]];
  }
  return merged;
}

/** Moves each site to the centre of its settlement, and gives it its part of the settled ground. */
function inSettlements(
  sites: Sites,
  projected: Pick<Nodes, "east" | "north">,
  metres: number,
): Pick<Nodes, "east" | "north" | "attributes"> {
  const groups = groupCoincident(sites, projected.east, projected.north);
  const [east, north] = [projected.east, projected.north].map((axis) => gather(axis, groups.leaders));
  const gathered = clusterPoints(
    { count: east.length, east, north, weight: sumByGroup(groups, (site) => sites.demand[site]) },
    metres,
  );
  const groupOf = groupOfSites(groups);
  const own = sites.attributes?.areaKm2;
  // A pixel's area is ground already. A roof's is not, but a village's polygon is.
  const areaKm2 =
    (sites.parts === "pixels" || isRaster(sites.reading)) && own
      ? own
      : Float64Array.from(groupOf, (group, site) =>
          Math.max(own?.[site] || 0, groups.leaders[group] === site ? gathered.areaKm2[group] : 0),
        );
  // Points that were given as settlements cover more than the squares they stand in.
  const attributes =
    sites.attributes && (sites.clusterMetres === undefined ? sites.attributes : { ...sites.attributes, areaKm2 });
  return { east: gather(gathered.east, groupOf), north: gather(gathered.north, groupOf), attributes };
}

/** Cells cut through settlements, so each pixel or roof takes its ground and the size of its settlement along. */
function attributesInCells(
  sites: Sites,
  projected: Pick<Nodes, "east" | "north">,
  metres: number,
): Nodes["attributes"] {
  const { east, north, attributes } = inSettlements(sites, projected, metres);
  const settlements = groupCoincident(sites, east, north);
  const demand = sumByGroup(settlements, (site) => sites.demand[site]);
  return { ...attributes, settlementDemand: gather(demand, groupOfSites(settlements)) };
}

function moveToCentres(nodes: Nodes, projection: Crs): void {
  const unit = projection.metresPerUnit;
  for (let node = 0; node < nodes.count; node++) {
    const [lon, lat] = projection.toLonLat(nodes.east[node] / unit, nodes.north[node] / unit);
    // On the rim of a world-wide projection a centre can fall off the Earth; its largest site then stands in.
    if (!Number.isFinite(lon + lat)) continue;
    nodes.x[node] = roundDegrees(longitudeNear(lon, 0));
    nodes.y[node] = roundDegrees(lat);
  }
}

/** A cost belongs to a place and a seed, so it stays put when rows are reordered, added or removed. */
export function withRandomCosts(nodes: Nodes, seed: number): Nodes {
  if (!nodes.randomCosts) return nodes;
  const { plane, east, north } = nodes;
  const cost = new Float64Array(east.length);
  for (let node = 0; node < cost.length; node++)
    cost[node] = plane
      ? uniformAt(seed, east[node], north[node])
      : uniformAt(seed, Math.round(east[node]), Math.round(north[node]));
  return { ...nodes, cost };
}

function longerSideKm(east: Float64Array, north: Float64Array): number {
  const [[west, eastmost], [south, northmost]] = [extent(east), extent(north)];
  return Math.max(eastmost - west, northmost - south) / 1000;
}

/** Where the sites have no costs, those of the nodes are 0 until they are drawn. */
export async function placeNodes(
  sites: Sites,
  settings: Pick<Settings, "cell" | "cluster" | "projection">,
  isRounded: boolean,
  diagnostics: Diagnostics,
): Promise<Nodes> {
  const { plane, cost: siteCost, capacity: siteCapacity } = sites;
  const cellMetres = plane ? 0 : 1000 * settings.cell;
  if (cellMetres > 0 && settings.cell < SMALLEST_CELL_KM) {
    throw new InputError(message("graph.tinyCell", { cell: settings.cell }), "bad-setting");
  }
  const projection = plane ? null : await chooseProjection(sites, sites.summedIn ?? settings.projection, diagnostics);
  const projected = projection ? project(sites, projection, isRounded) : { east: sites.x, north: sites.y };
  const clusterMetres = plane ? 0 : (settings.cluster ?? 0);
  const attributes =
    cellMetres > 0 && sites.parts && sites.clusterMetres
      ? attributesInCells(sites, projected, sites.clusterMetres)
      : sites.attributes;
  const placed = clusterMetres > 0 ? inSettlements(sites, projected, clusterMetres) : { ...projected, attributes };
  const [siteEast, siteNorth] = [placed.east, placed.north].map((metres) =>
    cellMetres > 0 ? metres.map((value) => (cellIndex(value, cellMetres) + 0.5) * cellMetres) : metres,
  );

  const groups = groupCoincident(sites, siteEast, siteNorth);
  const east = gather(siteEast, groups.leaders);
  const north = gather(siteNorth, groups.leaders);
  const demand = sumByGroup(groups, (site) => sites.demand[site]);
  const nodes: Nodes = {
    plane,
    count: demand.length,
    demandCount: demand.length,
    kind: new Uint8Array(demand.length).fill(NODE.demand),
    kv: new Float64Array(demand.length).fill(Number.NaN),
    x: gather(sites.x, groups.leaders),
    y: gather(sites.y, groups.leaders),
    east,
    north,
    demand,
    cost: siteCost ? mergeCosts(groups, sites, siteCost, diagnostics) : new Float64Array(demand.length),
    capacity: siteCapacity
      ? sumByGroup(groups, (site) => siteCapacity[site])
      : new Float64Array(demand.length).fill(Infinity),
    names: sites.names && mergeNames(groups, sites.names),
    ...(placed.attributes && { attributes: mergeAttributes(groups, placed.attributes, sites.demand) }),
    nodeOfSite: groupOfSites(groups),
    randomCosts: siteCost === null,
    projection: projection?.name ?? null,
    isRounded,
    // A lone node has no extent, and no line for L to scale.
    spanKm: plane ? 1 : longerSideKm(east, north) || 1,
  };
  if (projection && cellMetres + clusterMetres > 0) moveToCentres(nodes, projection);
  return nodes;
}

/** Other points in the nodes' own projection. */
export async function projectLike(
  { projection, isRounded = false }: Nodes,
  points: Coordinates,
): Promise<Pick<Nodes, "east" | "north">> {
  return projection === null
    ? { east: points.x, north: points.y }
    : project(points, await resolveCrs(projection, "--projection"), isRounded);
}
