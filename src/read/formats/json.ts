// Parses JSON, and hands it to the reader of its kind.

import { LIMITS } from "../../base/limits.ts";
import { quoted } from "../../base/text.ts";
import { InputError } from "../../messages/errors.ts";
import { message } from "../../messages/message.ts";
import { isNestedTooDeep, jsonFault } from "../table/json-fault.ts";
import { asDamage, type Table, toCell } from "../table/table.ts";
import { isObject, readGeoJson } from "./geojson.ts";

/** ArcGIS Hub's servers have been seen to append the name of their buffer to a download. */
const SERVER_LITTER = /(?<=\})\s*System\.IO\.MemoryStream\s*$/;

/** One document, or one a line, with or without the record separators of RFC 8142. */
function parseDocuments(file: string, text: string): unknown[] {
  try {
    return [JSON.parse(text)];
  } catch (wholeError) {
    if (SERVER_LITTER.test(text.slice(-200))) return parseDocuments(file, text.slice(0, text.lastIndexOf("}") + 1));
    const documents: unknown[] = [];
    for (const [index, line] of text.split(text.includes("\x1e") ? "\x1e" : /\r\n?|\n/).entries()) {
      try {
        if (line.trim() !== "") documents.push(JSON.parse(line));
      } catch (lineError) {
        const fault =
          documents.length === 0 ? jsonFault(file, text, wholeError) : jsonFault(file, line, lineError, index + 1);
        throw new InputError(message("json.cutShort", { fault }), "unreadable");
      }
    }
    return documents;
  }
}

async function tablesOf(file: string, documents: unknown[]): Promise<Table[]> {
  const [json] = documents;
  if (!isObject(json) || documents.length > 1) return [readGeoJson(file, documents)];
  if (isObject(json.error))
    throw new InputError(
      message("json.serverError", { file, error: quoted(toCell(json.error.message)) }),
      "unreadable",
    );
  if (json.type === "Topology") return (await import("./topojson.ts")).readTopoJson(file, json);
  if (Array.isArray(json.elements)) return [(await import("./osm.ts")).readOverpassJson(file, json)];
  const isEsri =
    json.type === undefined &&
    Array.isArray(json.features) &&
    ("geometryType" in json || "spatialReference" in json || "fields" in json);
  return [isEsri ? (await import("./esri-json.ts")).readEsriJson(file, json) : readGeoJson(file, documents)];
}

export async function readJson(file: string, text: string): Promise<Table[]> {
  if (isNestedTooDeep(text))
    throw new InputError(message("json.tooDeep", { file, nesting: LIMITS.nesting }), "unreadable");
  const documents = parseDocuments(file, text);
  const tables = await tablesOf(file, documents).catch((thrown) =>
    Promise.reject(asDamage(thrown, file, message("json.mapData"))),
  );
  const wasCutShort = [documents.at(-1)].some(
    (json) =>
      isObject(json) && [json, json.properties].some((part) => isObject(part) && part.exceededTransferLimit === true),
  );
  if (!wasCutShort) return tables;
  const remark = message("json.transferLimit");
  return tables.map((table) => ({ ...table, remarks: [...(table.remarks ?? []), remark] }));
}
