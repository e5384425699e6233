import { ByteSink } from "./byte-sink.ts";
import { cutAtAntimeridian, geometryTypeOf, type Layer } from "./layer.ts";

const CHUNK_BYTES = 1 << 20;

function writePositions(sink: ByteSink, flat: number[]): void {
  for (let at = 0; at < flat.length; at += 2) {
    sink.text(at === 0 ? "[" : ",[");
    sink.real(flat[at]);
    sink.byte(0x2c);
    sink.real(flat[at + 1]);
    sink.byte(0x5d);
  }
}

/** Most names need no escape, and then no second string. */
function writeString(sink: ByteSink, text: string): void {
  let isPlain = true;
  for (let at = 0; at < text.length && isPlain; at++) {
    const code = text.charCodeAt(at);
    isPlain = code >= 0x20 && code !== 0x22 && code !== 0x5c && code < 0xd800;
  }
  if (!isPlain) sink.text(JSON.stringify(text));
  else {
    sink.byte(0x22);
    sink.text(text);
    sink.byte(0x22);
  }
}

function writeParts(sink: ByteSink, flat: number[]): void {
  for (const [index, part] of cutAtAntimeridian(flat).entries()) {
    if (index > 0) sink.text("],[");
    writePositions(sink, part);
  }
}

/**
 * RFC 7946, one feature a line, in pieces small enough never to strain memory.
 * A real always has a decimal point, or QGIS types the field as an integer whenever all its values are whole.
 */
export function* geoJsonChunks(layer: Layer): Generator<Uint8Array> {
  const { name, description, count, fields } = layer;
  const type = geometryTypeOf(layer);
  const depth = { Point: 0, LineString: 1, MultiLineString: 2 }[type];
  const encode = (text: string): Uint8Array => new TextEncoder().encode(text);
  const keys = fields.map((field, index) =>
    encode(`${index === 0 ? '{"type":"Feature","properties":{' : ","}${JSON.stringify(field.name)}:`),
  );
  const geometryStart = encode(`},"geometry":{"type":"${type}","coordinates":${"[".repeat(depth)}`);
  const geometryEnd = encode(`${"]".repeat(depth)}}}`);

  const sink = new ByteSink();
  sink.text(
    `${JSON.stringify({ type: "FeatureCollection", generator: "gridspan", name, description }).slice(0, -1)},"features":[`,
  );
  for (let feature = 0; feature < count; feature++) {
    sink.text(feature === 0 ? "\n" : ",\n");
    for (let index = 0; index < fields.length; index++) {
      const value = fields[index].value(feature);
      sink.raw(keys[index]);
      if (value === null) sink.text("null");
      else if (typeof value === "string") writeString(sink, value);
      else if (fields[index].type === "real") sink.real(value);
      else sink.integer(value);
    }
    sink.raw(geometryStart);
    (type === "MultiLineString" ? writeParts : writePositions)(sink, layer.coordinates(feature));
    sink.raw(geometryEnd);
    if (sink.length >= CHUNK_BYTES) yield sink.take();
  }
  sink.text("\n]}\n");
  yield sink.take();
}
