import { kml } from "@tmcw/togeojson";
import { DOMParser, onErrorStopParsing } from "@xmldom/xmldom";
import type { Feature, Geometry } from "geojson";
import { InputError, messageOf } from "../../base/errors.ts";
import { LIMITS } from "../../base/limits.ts";
import { quoted } from "../../base/text.ts";
import { rowError, type Table } from "../table.ts";
import { featureTable } from "./geojson.ts";

/** Comments and CDATA are matched too, so that tags inside them are passed over. */
const STRUCTURE =
  /<!--[\s\S]*?(?:-->|$)|<!\[CDATA\[[\s\S]*?(?:\]\]>|$)|<(\/?)(Placemark|Folder|MultiGeometry)(?=[\s/>])[^<>]*>/g;
const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;

/** The converter drops a position that it cannot read, so they are checked first. */
function withCheckedCoordinates(placemark: string): string {
  return placemark.replace(/(?<=<coordinates>)[^<]*/g, (written) => {
    const tidy = written.trim().replace(/ ?, */g, ",");
    const broken = tidy
      .split(/\s+/)
      .find(
        (tuple) =>
          tuple !== "" && !(/^[^,]+(,[^,]+){1,2}$/.test(tuple) && tuple.split(",").every((part) => NUMBER.test(part))),
      );
    if (broken !== undefined) throw new Error(`${quoted(broken)} is not longitude,latitude`);
    return tidy;
  });
}

/** Each placemark is parsed alone: the DOM of a whole country's file would take gigabytes. */
export function readKml(file: string, written: string): Table {
  const text = written.replace(/<(\/?)kml:/g, "<$1");
  const root = /<kml(?=[\s>])[^<>]*>/.exec(text)?.[0];
  if (root === undefined)
    throw new InputError(
      `${file} is XML or a web page, but not KML. If a download failed, fetch it again; otherwise export it as GeoJSON or KML.`,
    );
  if (!text.includes("</kml>"))
    throw new InputError(`${file} is cut short: it has no closing </kml>. Download or export it again.`);
  const parser = new DOMParser({ onError: onErrorStopParsing });
  const parse = (fragment: string): ReturnType<DOMParser["parseFromString"]> =>
    parser.parseFromString(`${root}${fragment}</kml>`, "text/xml");
  const features: Feature<Geometry | null>[] = [];
  const fault = (cause: string): InputError =>
    rowError(
      { file, layer: null, rowNoun: "feature" },
      features.length + 1,
      `this is not valid KML (${cause}). Correct it, or export the file again.`,
    );
  const folders: string[] = [];
  let depth = 0;
  let start = -1;

  for (const { 0: tag, 1: closing, 2: element, index } of text.matchAll(STRUCTURE)) {
    if (element === undefined || tag.endsWith("/>")) continue;
    depth += closing ? -1 : 1;
    if (depth > LIMITS.nesting)
      throw new InputError(
        `${file} is nested more than ${LIMITS.nesting} levels deep. Export it again with fewer folders.`,
      );
    if (element === "Placemark" && start >= 0 !== (closing === "/")) throw fault("a Placemark is not opened or closed");
    try {
      if (element === "Folder" && closing) folders.pop();
      else if (element === "Folder") {
        const name = /^\s*(<name>.*?<\/name>)/s.exec(text.slice(index + tag.length, index + 1000))?.[1] ?? "";
        folders.push(parse(name).documentElement?.textContent?.trim() ?? "");
      } else if (element === "Placemark" && !closing) start = index;
      else if (element === "Placemark") {
        const [feature] = kml(parse(withCheckedCoordinates(text.slice(start, index + tag.length)))).features;
        features.push({
          ...feature,
          properties: { ...(folders.length > 0 && { folder: folders.at(-1) }), ...feature.properties },
        });
        start = -1;
      }
    } catch (thrown) {
      throw fault(messageOf(thrown).split("\n")[0].slice(0, 120));
    }
  }
  if (start >= 0) throw fault("a Placemark is not closed");
  return featureTable({ file, format: "KML", layer: null, crs: null }, features);
}
