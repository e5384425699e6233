import { gpx } from "@tmcw/togeojson";
import { DOMParser, onErrorStopParsing } from "@xmldom/xmldom";
import { quoted } from "../../base/text.ts";
import { InputError } from "../../messages/errors.ts";
import { message } from "../../messages/message.ts";
import type { Table } from "../table/table.ts";
import { featureTable } from "./geojson.ts";

/** Waypoints are points; tracks and routes are lines. */
export function readGpx(file: string, text: string): Table[] {
  const parsed = new DOMParser({ onError: onErrorStopParsing }).parseFromString(text, "text/xml");
  // The converter drops a position that it cannot read, so they are checked first.
  for (const point of ["wpt", "trkpt", "rtept"].flatMap((name) => Array.from(parsed.getElementsByTagName(name)))) {
    const written = [point.getAttribute("lon"), point.getAttribute("lat")];
    if (!written.every((value) => value?.trim() && Number.isFinite(Number(value))))
      throw new InputError(
        message("gpx.badPosition", { file, lineNumber: point.lineNumber, written: quoted(written.join(" ")) }),
        "unreadable",
      );
  }
  const { features } = gpx(parsed);
  return ["waypoints", "tracks"].flatMap((layer) => {
    const own = features
      .filter(({ geometry }) => (geometry.type === "Point") === (layer === "waypoints"))
      .map(({ properties, ...feature }) => ({
        ...feature,
        properties: Object.fromEntries(
          Object.entries(properties ?? {}).filter(([key]) => !/^(coordinateProperties|_gpxType)$/.test(key)),
        ),
      }));
    return own.length > 0 ? [featureTable({ file, format: "GPX", layer, crs: "EPSG:4326" }, own)] : [];
  });
}
