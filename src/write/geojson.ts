import type { FeatureCollection } from "geojson";
import { ByteSink, snippetOf } from "./byte-sink.ts";
import { cutAtAntimeridian, geometryTypeOf, type Layer } from "./layer.ts";

const CHUNK_BYTES = 1 << 20;
/** Names lie all over memory. Fetched this many at a time, their waits overlap. */
const BATCH = 64;
const [NULL, NEXT_POSITION] = ["null", ",["].map(snippetOf);

function writePositions(sink: ByteSink, flat: number[]): void {
  for (let at = 0; at < flat.length; at += 2) {
    if (at === 0) sink.byte(0x5b);
    else sink.snippet(NEXT_POSITION);
    sink.real(flat[at]);
    sink.byte(0x2c);
    sink.real(flat[at + 1]);
    sink.byte(0x5d);
  }
}

/** Most names need no escape, and then no second string. */
function escaped(text: string): string {
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code < 0x20 || code === 0x22 || code === 0x5c || code >= 0xd800) return JSON.stringify(text).slice(1, -1);
  }
  return text;
}

function writeString(sink: ByteSink, text: string): void {
  sink.byte(0x22);
  sink.text(text);
  sink.byte(0x22);
}

function writeParts(sink: ByteSink, flat: number[]): void {
  for (const [index, part] of cutAtAntimeridian(flat).entries()) {
    if (index > 0) sink.text("],[");
    writePositions(sink, part);
  }
}

/** Writes features, each after a line break. */
function featureWriter(layer: Layer): (sink: ByteSink, start: number, end: number) => void {
  const { fields } = layer;
  const type = geometryTypeOf(layer);
  const depth = { Point: 0, LineString: 1, MultiLineString: 2 }[type];
  const keys = fields.map((field, index) =>
    snippetOf(`${index === 0 ? '\n{"type":"Feature","properties":{' : ","}${JSON.stringify(field.name)}:`),
  );
  const geometryStart = snippetOf(`},"geometry":{"type":"${type}","coordinates":${"[".repeat(depth)}`);
  const geometryEnd = snippetOf(`${"]".repeat(depth)}}}`);
  const isReal = fields.map((field) => field.type === "real");
  const values = new Array<number | string | null>(BATCH * fields.length).fill(null);
  return (sink, start, end) => {
    for (let index = 0; index < fields.length; index++) {
      const { value } = fields[index];
      for (let feature = start; feature < end; feature++) {
        const own = value(feature);
        values[(feature - start) * fields.length + index] = typeof own === "string" ? escaped(own) : own;
      }
    }
    for (let feature = start, at = 0; feature < end; feature++) {
      if (feature > 0) sink.byte(0x2c);
      for (let index = 0; index < fields.length; index++) {
        const value = values[at++];
        sink.snippet(keys[index]);
        if (value === null) sink.snippet(NULL);
        else if (typeof value === "string") writeString(sink, value);
        else if (isReal[index]) sink.real(value);
        else sink.integer(value);
      }
      sink.snippet(geometryStart);
      if (type === "MultiLineString") writeParts(sink, layer.coordinates(feature));
      else writePositions(sink, layer.coordinates(feature));
      sink.snippet(geometryEnd);
    }
  };
}

/**
 * RFC 7946, one feature a line, in chunks small enough never to strain memory.
 * A real always has a decimal point, or QGIS types the field as an integer whenever all its values are whole.
 */
export function* geoJsonChunks(layer: Layer): Generator<Uint8Array> {
  const { name, description, count } = layer;
  const writeFeatures = featureWriter(layer);
  const sink = new ByteSink();
  sink.text(
    `${JSON.stringify({ type: "FeatureCollection", generator: "gridspan", name, description }).slice(0, -1)},"features":[`,
  );
  for (let start = 0; start < count; start += BATCH) {
    writeFeatures(sink, start, Math.min(count, start + BATCH));
    if (sink.length >= CHUNK_BYTES) yield sink.take();
  }
  sink.text("\n]}\n");
  yield sink.take();
}

/** As GeoJSON objects. A layer that is not there is empty. */
export function featuresOf(layer: Layer | undefined): FeatureCollection {
  if (!layer) return { type: "FeatureCollection", features: [] };
  // Chunks end between features, so each decodes alone.
  return JSON.parse(Array.from(geoJsonChunks(layer), (chunk) => new TextDecoder().decode(chunk)).join(""));
}
