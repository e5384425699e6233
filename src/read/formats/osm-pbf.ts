// An OpenStreetMap extract in its binary format (wiki.openstreetmap.org/wiki/PBF_Format). Only what a plan can use is kept.

import { unzlibSync } from "fflate";
import { PbfReader } from "pbf";
import type { InputFile } from "../../base/files.ts";
import { Failure } from "../../messages/errors.ts";
import { message } from "../../messages/message.ts";
import type { Table } from "../table/table.ts";
import { type Element, osmTable } from "./osm.ts";

type Tags = Record<string, string>;

/** The same selections as `fetch` asks of Overpass. */
const LAYERS = [
  {
    name: "power lines",
    purposes: ["existing"],
    holds: (type: string, { power = "", line = "" }: Tags) =>
      type === "way" && /^(line|minor_line|cable)$/.test(power) && !/^(busbar|bay)$/.test(line),
  },
  {
    name: "substations",
    purposes: ["sources", "substations"],
    holds: (_: string, { power, substation = "" }: Tags) =>
      power === "substation" && !/^(traction|industrial)$/.test(substation),
  },
  {
    name: "roads",
    purposes: ["roads"],
    holds: (type: string, { highway = "" }: Tags) =>
      type === "way" && /^(motorway|trunk|primary|secondary)$/.test(highway),
  },
  {
    name: "places",
    purposes: ["demand", "names"],
    holds: (type: string, { place = "" }: Tags) => type === "node" && /^(city|town|village|hamlet)$/.test(place),
  },
] as const;
/** An extract has hundreds of keys, and each would be a column. */
const KEPT_KEYS =
  /^(name|power|line|voltage|cables|circuits|frequency|substation|rating|status|location|disused|construction|highway|place|population)$/;
const MARKING_KEYS = /^(power|highway|place)$/;
/** The format's own limit on a block. */
const LARGEST_BLOCK = 32 << 20;
const KNOWN_FEATURES = ["OsmSchema-V0.6", "DenseNodes"];

/** Visits the fields of one message. */
function eachField(bytes: Uint8Array, visit: (field: number, reader: PbfReader) => void): void {
  new PbfReader(bytes).readFields((field, _, reader) => visit(field, reader), null);
}

/** In place. Ids and positions are stored as the steps from one to the next. */
function summedUp(steps: number[]): number[] {
  for (let at = 1; at < steps.length; at++) steps[at] += steps[at - 1];
  return steps;
}

function unpacked(blob: Uint8Array): Uint8Array {
  let content: Uint8Array | undefined;
  let size = 0;
  eachField(blob, (field, reader) => {
    if (field === 1) content = reader.readBytes();
    else if (field === 2) size = reader.readVarint();
    else if (field === 3 && size <= LARGEST_BLOCK)
      content = unzlibSync(reader.readBytes(), size ? { out: new Uint8Array(size) } : {});
  });
  if (content === undefined) throw new Failure(message("osm.otherCompression"));
  return content;
}

/** The packed blocks of data, once the header has been checked. */
function dataBlobs(bytes: Uint8Array): Uint8Array[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const blobs: Uint8Array[] = [];
  for (let at = 0; at < bytes.length; ) {
    const start = at + 4 + view.getUint32(at);
    let type = "";
    let size = 0;
    eachField(bytes.subarray(at + 4, start), (field, reader) => {
      if (field === 1) type = reader.readString();
      else if (field === 3) size = reader.readVarint();
    });
    at = start + size;
    if (at > bytes.length) throw new Failure(message("osm.endsEarly"));
    if (type === "OSMData") blobs.push(bytes.subarray(start, at));
    else if (type === "OSMHeader")
      eachField(unpacked(bytes.subarray(start, at)), (field, reader) => {
        const feature = field === 4 ? reader.readString() : null;
        if (feature !== null && !KNOWN_FEATURES.includes(feature))
          throw new Failure(message("osm.otherFeature", { feature }));
      });
  }
  return blobs;
}

/** Nodes as columns. `tags` has each node's keys and values in turn, and a 0 after each node. */
interface NodeGroup {
  ids: number[];
  lats: number[];
  lons: number[];
  tags: number[];
}

class Block {
  readonly nodes: NodeGroup[] = [];
  readonly ways: Uint8Array[] = [];
  private readonly strings: string[] = [];
  private granularity = 100;
  private readonly offset = { lat: 0, lon: 0 };

  constructor(blob: Uint8Array) {
    eachField(unpacked(blob), (field, reader) => {
      if (field === 1) eachField(reader.readBytes(), (_, inner) => this.strings.push(inner.readString()));
      else if (field === 2) eachField(reader.readBytes(), (kind, inner) => this.addGroup(kind, inner));
      else if (field === 17) this.granularity = reader.readVarint();
      else if (field === 19) this.offset.lat = reader.readVarint(true);
      else if (field === 20) this.offset.lon = reader.readVarint(true);
    });
  }

  placeOf({ lats, lons }: NodeGroup, at: number): { lon: number; lat: number } {
    const { granularity, offset } = this;
    return { lon: (offset.lon + granularity * lons[at]) / 1e9, lat: (offset.lat + granularity * lats[at]) / 1e9 };
  }

  /** Null for an element that no layer holds. */
  tagsOf(type: string, keys: readonly number[], values: readonly number[]): Tags | null {
    const { strings } = this;
    if (!keys.some((key) => MARKING_KEYS.test(strings[key]))) return null;
    const tags = Object.fromEntries(
      keys.flatMap((key, at) => (KEPT_KEYS.test(strings[key]) ? [[strings[key], strings[values[at]]]] : [])),
    );
    return LAYERS.some(({ holds }) => holds(type, tags)) ? tags : null;
  }

  private addGroup(kind: number, group: PbfReader): void {
    if (kind === 3) this.ways.push(group.readBytes());
    if (kind > 2) return;
    const isDense = kind === 2;
    const nodes: NodeGroup = { ids: [], lats: [], lons: [], tags: [] };
    const [keys, values]: number[][] = [[], []];
    eachField(group.readBytes(), (field, reader) => {
      const column = field === 1 ? nodes.ids : field === 8 ? nodes.lats : field === 9 ? nodes.lons : null;
      if (column) summedUp(reader.readPackedSVarint(column));
      else if (field === 10 && isDense) reader.readPackedVarint(nodes.tags);
      else if (field <= 3 && !isDense) reader.readPackedVarint(field === 2 ? keys : values);
    });
    if (!isDense) nodes.tags = keys.flatMap((key, at) => [key, values[at]]);
    this.nodes.push(nodes);
  }
}

function markedElements(block: Block, elements: Element[]): void {
  for (const nodes of block.nodes)
    for (let node = 0, at = 0; at < nodes.tags.length; node++, at++) {
      if (nodes.tags[at] === 0) continue;
      const [keys, values]: number[][] = [[], []];
      for (; nodes.tags[at]; at += 2) {
        keys.push(nodes.tags[at]);
        values.push(nodes.tags[at + 1]);
      }
      const tags = block.tagsOf("node", keys, values);
      if (tags) elements.push({ type: "node", id: nodes.ids[node], tags, ...block.placeOf(nodes, node) });
    }
  for (const way of block.ways) {
    const [keys, values]: number[][] = [[], []];
    let id = 0;
    eachField(way, (field, reader) => {
      if (field === 1) id = reader.readVarint(true);
      else if (field <= 3) reader.readPackedVarint(field === 2 ? keys : values);
    });
    const tags = block.tagsOf("way", keys, values);
    if (!tags) continue;
    const steps: number[] = [];
    eachField(way, (field, reader) => field === 8 && reader.readPackedSVarint(steps));
    elements.push({ type: "way", id, tags, nodes: summedUp(steps) });
  }
}

/** In two passes, as the nodes come first and only the ways tell which of them are needed. */
function elementsIn(bytes: Uint8Array): Element[] {
  const elements: Element[] = [];
  const withNodes = dataBlobs(bytes).filter((blob) => {
    const block = new Block(blob);
    markedElements(block, elements);
    return block.nodes.length > 0;
  });
  const places = new Map<number | string, { lon: number; lat: number } | null>();
  for (const { nodes = [] } of elements) for (const id of nodes) places.set(id, null);
  for (const blob of places.size > 0 ? withNodes : []) {
    const block = new Block(blob);
    for (const nodes of block.nodes)
      for (const [at, id] of nodes.ids.entries()) if (places.has(id)) places.set(id, block.placeOf(nodes, at));
  }
  return elements.map(({ nodes, ...element }) => ({
    ...element,
    geometry: nodes?.map((id) => places.get(id) ?? null),
  }));
}

/** One extract is opened once for each part that it plays. */
const opened = new WeakMap<Uint8Array, Element[]>();

export function readOsmPbf({ name, bytes }: InputFile): Table[] {
  const elements = opened.get(bytes) ?? elementsIn(bytes);
  opened.set(bytes, elements);
  return LAYERS.map(({ name: layer, purposes, holds }) => ({
    ...osmTable(
      name,
      "OSM PBF",
      elements.filter(({ type, tags = {} }) => holds(type, tags)),
      undefined,
    ),
    layer,
    purposes,
  }));
}
