import { kml } from "@tmcw/togeojson";
import { DOMParser, onErrorStopParsing } from "@xmldom/xmldom";
import type { Feature, Geometry } from "geojson";
import { Parser } from "htmlparser2";
import { LIMITS } from "../../base/limits.ts";
import { foldText, quoted } from "../../base/text.ts";
import { Failure, InputError, messageOf } from "../../messages/errors.ts";
import type { Phrase } from "../../messages/message.ts";
import { listed, message } from "../../messages/message.ts";
import { rowError, type Table } from "../table/table.ts";
import { featureTable, isObject } from "./geojson.ts";

/** Comments and CDATA are matched too, so that tags inside them are passed over. */
const STRUCTURE =
  /<!--[\s\S]*?(?:-->|$)|<!\[CDATA\[[\s\S]*?(?:\]\]>|$)|<(\/?)(Placemark|Folder|MultiGeometry)(?=[\s/>])[^<>]*>/g;
const GOOGLE_EXTENSIONS = "http://www.google.com/kml/ext/2.2";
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
    if (broken !== undefined) throw new Failure(message("kml.badPosition", { broken: quoted(broken) }));
    return tidy;
  });
}

/** ArcGIS writes a feature's attributes into its description, as a table of names and values. */
function attributesIn(description: unknown): Record<string, string> {
  const html = String(isObject(description) ? description.value : description);
  const rows: string[][] = [];
  let inCell = false;
  if (!/<tr\b/i.test(html)) return {};
  new Parser({
    onopentag(name) {
      if (name === "tr") rows.push([]);
      if (name !== "td" && name !== "th") return;
      rows.at(-1)?.push("");
      inCell = true;
    },
    onclosetag(name) {
      if (name === "td" || name === "th") inCell = false;
    },
    ontext(text) {
      const cells = rows.at(-1) ?? [];
      if (inCell && cells.length > 0) cells[cells.length - 1] += text;
    },
  }).end(html);
  const pairs = rows.filter((cells) => cells.length === 2 && cells[0].trim() !== "");
  return Object.fromEntries(pairs.map(([name, value]) => [name.trim(), value.trim().replace(/^<Null>$/, "")]));
}

/** Each placemark is parsed alone: the DOM of a whole country's file would take gigabytes. */
export function readKml(file: string, written: string): Table {
  const text = written.replace(/<(\/?)kml:/g, "<$1");
  // A prefix may be declared on any element above the placemark, or on none.
  const prefixes = new Set(
    Array.from(text.matchAll(/[<\s]([A-Za-z][\w.-]{0,30}):[\w.-]+(?=[\s=/>])/g), ([, prefix]) => prefix),
  );
  const declarations = [...prefixes].filter((prefix) => !prefix.startsWith("xml")).slice(0, 100);
  const root = `<kml${declarations.map((prefix) => ` xmlns:${prefix}="${prefix === "gx" ? GOOGLE_EXTENSIONS : prefix}"`).join("")}>`;
  if (!/<kml[\s>]/.test(text)) throw new InputError(message("kml.otherXml", { file }), "unreadable");
  if (!text.includes("</kml>")) throw new InputError(message("kml.cutShort", { file }), "unreadable");
  const parser = new DOMParser({ onError: onErrorStopParsing });
  const parse = (fragment: string): ReturnType<DOMParser["parseFromString"]> =>
    parser.parseFromString(`${root}${fragment}</kml>`, "text/xml");
  const features: Feature<Geometry | null>[] = [];
  const fault = (cause: Phrase): InputError =>
    rowError({ file, layer: null, rowNoun: "feature" }, features.length + 1, message("kml.invalid", { cause }));
  const folders: string[] = [];
  let depth = 0;
  let start = -1;

  for (const { 0: tag, 1: closing, 2: element, index } of text.matchAll(STRUCTURE)) {
    if (element === undefined || tag.endsWith("/>")) continue;
    depth += closing ? -1 : 1;
    if (depth > LIMITS.nesting)
      throw new InputError(message("kml.tooDeep", { file, nesting: LIMITS.nesting }), "unreadable");
    if (element === "Placemark" && start >= 0 !== (closing === "/")) throw fault(message("kml.strayPlacemark"));
    try {
      if (element === "Folder" && closing) folders.pop();
      else if (element === "Folder") {
        const name = /^\s*(<name>.*?<\/name>)/s.exec(text.slice(index + tag.length, index + 1000))?.[1] ?? "";
        folders.push(parse(name).documentElement?.textContent?.trim() ?? "");
      } else if (element === "Placemark" && !closing) start = index;
      else if (element === "Placemark") {
        const [feature] = kml(parse(withCheckedCoordinates(text.slice(start, index + tag.length)))).features;
        const own = feature.properties ?? {};
        const ownNames = Object.keys(own).map(foldText);
        const described = Object.entries(attributesIn(own.description)).filter(
          ([name]) => !ownNames.includes(foldText(name)),
        );
        features.push({
          ...feature,
          properties: {
            ...(folders.length > 0 && { folder: folders.at(-1) }),
            ...own,
            ...Object.fromEntries(described),
          },
        });
        start = -1;
      }
    } catch (thrown) {
      throw fault(messageOf(thrown).split("\n")[0].slice(0, 120));
    }
  }
  if (start >= 0) throw fault(message("kml.openPlacemark"));
  const links = Array.from(text.matchAll(/<NetworkLink[\s>].*?<href>(.*?)<\/href>/gs), ([, href]) =>
    quoted(href.trim()),
  );
  if (links.length > 0 && features.length === 0 && !/\.kmz\//i.test(file))
    throw new InputError(message("kml.onlyLinks", { file, links: listed(links) }), "unreadable");
  return {
    ...featureTable({ file, format: "KML", layer: null, crs: null }, features),
    remarks: links.length > 0 ? [message("kml.alsoLinks", { links: listed(links) })] : [],
  };
}
