import { deserialize } from "flatgeobuf/geojson";
import type { InputFile } from "../../base/files.ts";
import { Failure, InputError } from "../../messages/errors.ts";
import { message } from "../../messages/message.ts";
import type { Table } from "../table/table.ts";
import { featureTable } from "./geojson.ts";

export async function readFlatGeobuf({ name: file, bytes }: InputFile): Promise<Table> {
  let crs: string | null = null;
  let promised = 0;
  const features: unknown[] = [];
  // A copy, as the library reads from the start of the buffer and needs it aligned.
  const source = deserialize(new Uint8Array(bytes), {
    headerMetaFn(header) {
      crs = header.crs?.code ? `${header.crs.org ?? "EPSG"}:${header.crs.code}` : (header.crs?.wkt ?? null);
      promised = header.featuresCount;
      if (header.geometryType > 7) throw new InputError(message("flatgeobuf.curves", { file }), "unreadable");
    },
  });
  for await (const feature of source) features.push(feature);
  if (features.length < promised)
    throw new Failure(message("flatgeobuf.short", { features: features.length, promised }));
  return featureTable({ file, format: "FlatGeobuf", layer: null, crs }, features);
}
