import Flatbush from "flatbush";
import type { Nodes } from "../graph/graph.ts";
import type { Diagnostics } from "../messages/diagnostics.ts";
import { message } from "../messages/message.ts";
import type { Sites } from "../read/data.ts";
import { distance, LocalProjection } from "./local-projection.ts";

/** GeoNames rounds many positions to a minute of arc, which moves them by up to 1.3 km. */
const REACH_KM = 1.5;
/** Nearer than this counts for little more. */
const NEAR_KM = 0.25;

/**
 * Gives nameless nodes the names of points near their ground. Each name is used once, and the likeliest pairs go
 * first: near ones, large settlements and well-known places.
 */
export function withNames(nodes: Nodes, sites: Sites, gazetteer: Sites, diagnostics: Diagnostics): Nodes {
  const projection = new LocalProjection(nodes);
  const index = new Flatbush(sites.x.length);
  for (let site = 0; site < sites.x.length; site++) index.add(...projection.at(sites.x[site], sites.y[site]));
  index.finish();
  const pairs: { name: number; node: number; likelihood: number }[] = [];
  for (const [name, text] of (gazetteer.names ?? []).entries()) {
    const [point, reach] = [projection.at(gazetteer.x[name], gazetteer.y[name]), REACH_KM * projection.km];
    const nearest = new Map<number, number>();
    for (const site of text === ""
      ? []
      : index.search(point[0] - reach, point[1] - reach, point[0] + reach, point[1] + reach)) {
      const [node, km] = [
        nodes.nodeOfSite?.[site] ?? site,
        distance(point, projection.at(sites.x[site], sites.y[site])) / projection.km,
      ];
      if (km < (nearest.get(node) ?? REACH_KM)) nearest.set(node, km);
    }
    for (const [node, km] of nearest)
      pairs.push({
        name,
        node,
        likelihood: ((100 + gazetteer.demand[name]) * nodes.demand[node]) / (NEAR_KM + km) ** 2,
      });
  }
  if (pairs.length === 0)
    diagnostics.warn(message("places.namesTooFar", { file: gazetteer.reading.file, reachKm: REACH_KM }), "elsewhere");
  const names = nodes.names?.slice() ?? Array<string>(nodes.count).fill("");
  const isUsed = new Uint8Array(gazetteer.x.length);
  for (const { name, node } of pairs.sort((a, b) => b.likelihood - a.likelihood)) {
    if (isUsed[name] || names[node] !== "") continue;
    names[node] = gazetteer.names?.[name] ?? "";
    isUsed[name] = 1;
  }
  return { ...nodes, names };
}
