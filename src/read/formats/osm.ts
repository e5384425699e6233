// OpenStreetMap's elements, from Overpass JSON or OSM XML. Tags become columns.

import type { Geometry, Position } from "geojson";
import { Parser } from "htmlparser2";
import { quoted } from "../../base/text.ts";
import { InputError } from "../../messages/errors.ts";
import { message } from "../../messages/message.ts";
import type { Table } from "../table/table.ts";
import { featureTable, type JsonObject } from "./geojson.ts";

interface Place {
  lon?: number;
  lat?: number;
}

export interface Element extends Place {
  type: string;
  id?: number | string;
  tags?: Record<string, string>;
  /** A way's nodes by id, or else their places. */
  nodes?: (number | string)[];
  geometry?: (Place | null)[];
  center?: Place;
  members?: Member[];
}

interface Member extends Pick<Element, "type" | "geometry"> {
  ref: number | string;
  role?: string;
}

/** A closed way is an area, unless it is one of these, which can run in a ring. */
function isLinear(tags: Record<string, string> = {}): boolean {
  if (tags.area !== undefined) return tags.area === "no";
  return (
    /^(minor_)?(line|cable)$/.test(tags.power ?? "") || ["highway", "barrier", "railway"].some((key) => key in tags)
  );
}

const positionOf = (place: Place | null | undefined): Position | undefined =>
  place?.lon === undefined || place.lat === undefined ? undefined : [place.lon, place.lat];
const isSame = (a: Position, b: Position): boolean => a[0] === b[0] && a[1] === b[1];
const isClosed = (line: Position[]): boolean => line.length > 3 && isSame(line[0], line[line.length - 1]);

/** The stretches between nodes that the extract lacks. */
function stretchesOf(positions: (Position | undefined)[]): Position[][] {
  const stretches: Position[][] = [[]];
  for (const position of positions) {
    if (position) stretches[stretches.length - 1].push(position);
    else stretches.push([]);
  }
  return stretches.filter(({ length }) => length > 1);
}

/** Ways joined end to end. Null if one ring stays open. */
function ringsOf(ways: Position[][]): Position[][] | null {
  const [rings, left] = [[] as Position[][], [...ways]];
  for (let ring = left.pop(); ring; ring = left.pop()) {
    while (!isClosed(ring)) {
      const end: Position = ring[ring.length - 1];
      const next = left.findIndex((way) => isSame(way[0], end) || isSame(way[way.length - 1], end));
      if (next < 0) return null;
      const [way] = left.splice(next, 1);
      ring = ring.concat((isSame(way[0], end) ? way : way.toReversed()).slice(1));
    }
    rings.push(ring);
  }
  return rings;
}

function encloses(ring: Position[], [x, y]: Position): boolean {
  return (
    ring.slice(1).filter(([bx, by], at) => {
      const [ax, ay] = ring[at];
      return ay > y !== by > y && x < ax + ((y - ay) * (bx - ax)) / (by - ay);
    }).length %
      2 ===
    1
  );
}

export function osmTable(file: string, format: string, elements: Element[], serverRemark: unknown): Table {
  const byId = new Map(
    elements
      .filter((element) => element.nodes || element.lon !== undefined)
      .map((element) => [`${element.type}/${element.id}`, element]),
  );
  const positionsOf = (way: Pick<Element, "geometry" | "nodes"> | undefined): (Position | undefined)[] =>
    way?.geometry?.map(positionOf) ?? way?.nodes?.map((id) => positionOf(byId.get(`node/${id}`))) ?? [undefined];
  let incomplete = 0;

  function areaOf({ members = [] }: Element): Geometry | null {
    const [outer, inner] = [false, true].map((isInner) =>
      ringsOf(
        members
          .filter(({ type, role }) => type === "way" && (role === "inner") === isInner)
          .flatMap((member) => stretchesOf(positionsOf(member.geometry ? member : byId.get(`way/${member.ref}`)))),
      ),
    );
    if (!outer?.length) return null;
    return {
      type: "MultiPolygon",
      coordinates: outer.map((ring) => [ring, ...(inner ?? []).filter((hole) => encloses(ring, hole[0]))]),
    };
  }

  function geometryOf(element: Element): Geometry | null {
    const centre = positionOf(element) ?? positionOf(element.center);
    const point: Geometry | null = centre ? { type: "Point", coordinates: centre } : null;
    if (element.type === "node") return point;
    if (element.type === "relation")
      return (/^(multipolygon|boundary)$/.test(element.tags?.type ?? "") && areaOf(element)) || point;
    const positions = positionsOf(element);
    const lines = stretchesOf(positions);
    if (lines.length === 0) return point;
    if (positions.includes(undefined)) incomplete++;
    const isArea = lines.length === 1 && isClosed(lines[0]) && !isLinear(element.tags);
    return { type: isArea ? "Polygon" : "MultiLineString", coordinates: lines };
  }

  // Elements with no tags that others are made of are mere parts.
  const parts = new Set(
    elements.flatMap(({ nodes = [], members = [] }) => [
      ...nodes.map((id) => `node/${id}`),
      ...members.map(({ type, ref }) => `${type}/${ref}`),
    ]),
  );
  const seen = new Set<string>();
  const features = elements.flatMap((element) => {
    const id = `${element.type}/${element.id}`;
    const isPart = parts.has(id) && Object.keys(element.tags ?? {}).length === 0;
    if (isPart || !["node", "way", "relation"].includes(element.type) || (element.id !== undefined && seen.has(id)))
      return [];
    seen.add(id);
    return {
      type: "Feature",
      properties: { osm_type: element.type, osm_id: element.id, ...element.tags },
      geometry: geometryOf(element),
    };
  });
  return {
    ...featureTable({ file, format, layer: null, crs: "EPSG:4326" }, features),
    remarks: [
      ...(serverRemark ? [message("osm.remark", { serverRemark: quoted(serverRemark) })] : []),
      ...(incomplete > 0 ? [message("osm.missingNodes", { ways: incomplete })] : []),
    ],
  };
}

export function readOverpassJson(file: string, json: JsonObject): Table {
  return osmTable(file, "Overpass JSON", json.elements as Element[], json.remark);
}

export function readOsmXml(file: string, text: string): Table {
  if (!/<\/osm>\s*$/.test(text.slice(-1000))) throw new InputError(message("osm.cutShort", { file }), "unreadable");
  const elements: Element[] = [];
  let current: Element = { type: "" };
  const placeOf = ({ lon, lat }: Record<string, string>): Place =>
    lon && lat ? { lon: Number(lon), lat: Number(lat) } : {};
  const onopentag = (name: string, attributes: Record<string, string>): void => {
    if (name === "node" || name === "way" || name === "relation") {
      current = { type: name, id: attributes.id, ...placeOf(attributes) };
      if (attributes.action !== "delete" && attributes.visible !== "false") elements.push(current);
    } else if (name === "tag") current.tags = { ...current.tags, [attributes.k]: attributes.v };
    else if (name === "center") current.center = placeOf(attributes);
    else if (name === "member") {
      current.members ??= [];
      current.members.push({ type: attributes.type, ref: attributes.ref, role: attributes.role });
    } else if (name === "nd") {
      const holder = current.members?.at(-1) ?? current;
      if (attributes.lat || holder.geometry || holder !== current) {
        holder.geometry ??= (holder === current && current.nodes?.map(() => null)) || [];
        holder.geometry.push(placeOf(attributes));
      }
      if (holder !== current) return;
      current.nodes ??= [];
      current.nodes.push(attributes.ref);
    }
  };
  new Parser({ onopentag }, { xmlMode: true }).end(text);
  return osmTable(file, "OSM XML", elements, /<remark>([^<]*)/.exec(text)?.[1].trim());
}
