import type { InputFile } from "../base/files.ts";
import { LIMITS } from "../base/limits.ts";
import type { Diagnostics } from "../messages/diagnostics.ts";
import { Failure, InputError } from "../messages/errors.ts";
import { message } from "../messages/message.ts";
import { COMPANION_ENDINGS, isCompanionOf } from "./companions.ts";
import { isAsciiGrid, readAsciiGrid } from "./formats/ascii-grid.ts";
import { readDelimited } from "./formats/delimited.ts";
import { readKnownDump } from "./formats/dumps.ts";
import { withGeometryColumn } from "./formats/geometry-column.ts";
import { readJson } from "./formats/json.ts";
import type { WorkbookFormat } from "./formats/workbook.ts";
import { otherFormat } from "./other-formats.ts";
import { chooseLayer, type Wanted } from "./table/choose-layer.ts";
import { decodeText } from "./table/decode.ts";
import { asDamage, describeTable, type FileOptions, type Table } from "./table/table.ts";
import { readingEnds } from "./trial.ts";

export const DATA_ENDINGS =
  /\.(shp|(geo|nd|topo)?json(l|s|seq)?|csv|tsv|txt|kml|kmz|gpkg|tiff?|asc|xlsx?|ods|fgb|(geo)?parquet|osm|pbf|gpx|epw|gz|zip)$/i;
const WORKBOOK_PARTS =
  /^(xl\/.*\.(xml|rels|bin|vml)|_rels\/\.rels|docProps\/.*|META-INF\/manifest\.xml|[^/]*\.(xml|rdf)|mimetype)$/;
/** Archives often hold notes and metadata under these endings. */
const DOUBTFUL_ENDINGS = /\.(txt|json)$/i;

/** What a file starts with tells its format better than its name does. */
const SIGNATURES = {
  gzip: ["\x1f\x8b"],
  zip: ["PK\x03\x04", "PK\x05\x06"],
  GeoPackage: ["SQLite format 3"],
  GeoTIFF: ["II*\0", "MM\0*", "II+\0", "MM\0+"],
  Shapefile: ["\0\0\x27\x0a"],
  FlatGeobuf: ["fgb\x03"],
  Parquet: ["PAR1\x15"],
  xls: ["\xd0\xcf\x11\xe0"],
  "OSM PBF": ["\0\0\0"],
};
type BinaryFormat = keyof typeof SIGNATURES;

function binaryFormatOf({ bytes }: InputFile): BinaryFormat | undefined {
  const head = String.fromCharCode(...bytes.subarray(0, 16));
  return (Object.keys(SIGNATURES) as BinaryFormat[]).find((kind) =>
    SIGNATURES[kind].some((start) => head.startsWith(start) && (kind !== "OSM PBF" || head.includes("OSMHeader"))),
  );
}

export function isBinary(file: InputFile): boolean {
  return binaryFormatOf(file) !== undefined;
}

export function refuseLargeFile(name: string, size: number): void {
  if (size <= LIMITS.fileBytes) return;
  throw new InputError(
    message("file.tooLarge", { name, size: size / 1e6, fileBytes: LIMITS.fileBytes / 1e6 }),
    "too-large",
  );
}

function unreadable(name: string): InputError {
  if (/\.(dbf|shx|prj)$/i.test(name)) return new InputError(message("shapefile.onlyPart", { name }), "unreadable");
  return new InputError(message("file.binary", { name }), "unreadable");
}

/** Opens one file, and whatever is packed inside it, as layers. */
class Opener {
  private readonly options: FileOptions;
  private readonly wanted: Wanted;
  /** Shared by archives within archives. */
  private readonly room = { bytes: LIMITS.unpackedBytes as number };

  constructor(options: FileOptions, wanted: Wanted) {
    this.options = options;
    this.wanted = wanted;
  }

  async open(file: InputFile, depth: number): Promise<Table[]> {
    const head = String.fromCharCode(...file.bytes.subarray(0, 16));
    const format = binaryFormatOf(file);
    if (format === undefined) return this.openText(file, head);
    if ((format === "zip" || format === "gzip") && depth >= LIMITS.archiveDepth) {
      throw new InputError(
        message("archive.tooDeep", { name: file.name, archiveDepth: LIMITS.archiveDepth }),
        "unreadable",
      );
    }
    return this.openBinary(file, format, depth).catch((thrown) => Promise.reject(asDamage(thrown, file.name, format)));
  }

  private async openBinary(file: InputFile, format: BinaryFormat, depth: number): Promise<Table[]> {
    if ((format === "xls" || format === "Parquet") && !(await readingEnds(format, file.bytes)))
      throw new Failure(message("file.neverEnds"));
    if (format === "GeoPackage") return (await import("./formats/geopackage.ts")).readGeoPackage(file);
    if (format === "GeoTIFF") return (await import("./formats/tiff/geotiff.ts")).readGeoTiff(file);
    if (format === "OSM PBF") return (await import("./formats/osm-pbf.ts")).readOsmPbf(file);
    if (format === "FlatGeobuf") return [await (await import("./formats/flatgeobuf.ts")).readFlatGeobuf(file)];
    if (format === "Parquet") return [this.withShapes(await (await import("./formats/parquet.ts")).readParquet(file))];
    if (format === "xls") return this.openWorkbook(file, format);
    if (format === "Shapefile") return [(await import("./formats/shapefile.ts")).readShapefile(file, this.options)];
    const { gunzip, unzip } = await import("./formats/archive.ts");
    if (format === "gzip") return this.open({ name: file.name, bytes: await gunzip(file, this.room) }, depth + 1);
    const isWanted = (name: string): boolean =>
      DATA_ENDINGS.test(name) || COMPANION_ENDINGS.test(name) || WORKBOOK_PARTS.test(name);
    const { members, others } = unzip(file, isWanted, this.room);
    const has = (pattern: RegExp): boolean => members.some(({ name }) => pattern.test(name));
    const workbook = has(/^xl\/workbook\.(xml|bin)$/) ? "xlsx" : has(/^content\.xml$/) && "ods";
    if (workbook)
      return this.openWorkbook(
        { name: file.name, bytes: (await import("./formats/workbook.ts")).repacked(members) },
        workbook,
      );
    const tables = await this.openMembers(file.name, members, depth + 1);
    if (tables.length > 0) return tables;
    throw (
      [file.name, ...others.map((name) => `${file.name}/${name.replace(/(?<=\.gdb)\/.*/i, "")}`)]
        .map((name) => otherFormat(name))
        .find(Boolean) ?? new InputError(message("archive.nothingToRead", { name: file.name }), "unreadable")
    );
  }

  private withShapes(table: Table): Table {
    return table.shapes === null ? withGeometryColumn(table, this.options, this.wanted) : table;
  }

  private async openWorkbook(file: InputFile, format: WorkbookFormat): Promise<Table[]> {
    const { readWorkbook } = await import("./formats/workbook.ts");
    return readWorkbook(file, format, this.options).map((sheet) => this.withShapes(sheet));
  }

  private async openMembers(archive: string, members: InputFile[], depth: number): Promise<Table[]> {
    const tables: Table[] = [];
    for (const { name, bytes } of members.filter((member) => DATA_ENDINGS.test(member.name))) {
      const stem = name.replace(/\.\w+$/, "");
      const companions = members.filter((member) => isCompanionOf(name, member.name));
      const opened = await this.open({ name: `${archive}/${name}`, bytes, companions }, depth).catch((thrown) =>
        DOUBTFUL_ENDINGS.test(name) && members.length > 1 ? [] : Promise.reject(thrown),
      );
      for (const table of opened) {
        table.member = stem;
        tables.push(table);
      }
    }
    return tables;
  }

  private async openText(file: InputFile, head: string): Promise<Table[]> {
    const { name, bytes } = file;
    const refusal = otherFormat(name, head.trimStart());
    if (refusal) throw refusal;
    const declared = /^<\?xml[^>]*encoding=["']([\w-]+)/.exec(String.fromCharCode(...bytes.subarray(0, 100)))?.[1];
    const { text, remarks } = decodeText(
      name,
      bytes,
      this.options.encoding ?? (declared && !/^utf/i.test(declared) ? declared : null),
    );
    if (!/\S/.test(text)) throw new InputError(message("file.empty", { name }), "unreadable");
    const start = text.slice(0, 4000).trimStart();
    if (start.includes("\0")) throw unreadable(name);
    const tables = await this.parseText(file, text, start);
    for (const table of tables) table.remarks = [...remarks, ...(table.remarks ?? [])];
    return tables;
  }

  private async parseText(file: InputFile, text: string, start: string): Promise<Table[]> {
    const { name } = file;
    if (/^(\{|\[\s*[[{\]]|\p{Cc}\{)/u.test(start) || /\.(geo|nd|topo)?json(\.gz)?$/i.test(name))
      return readJson(name, text);
    if (isAsciiGrid(start)) return [readAsciiGrid(file, text)];
    if (!/^<[?!\w]/.test(start))
      return [readKnownDump(name, text) ?? this.withShapes(readDelimited(name, text, this.options))];
    if (/<osm[\s>]/.test(start)) return [(await import("./formats/osm.ts")).readOsmXml(name, text)];
    if (/<gpx[\s>]/.test(start))
      return import("./formats/gpx.ts")
        .then(({ readGpx }) => readGpx(name, text))
        .catch((thrown) => Promise.reject(asDamage(thrown, name, "GPX")));
    // Many portals send a web page's table, or Excel's XML of 2003, under the name of a workbook.
    if (/urn:schemas-microsoft-com:office:spreadsheet/.test(start) || (/\.xls$/i.test(name) && /<table/i.test(text)))
      return this.openWorkbook({ name, bytes: new TextEncoder().encode(`\ufeff${text}`) }, "xls");
    return [(await import("./formats/kml.ts")).readKml(name, text)];
  }
}

/** A program may pass anything. */
export function refuseNoFile(file: InputFile): void {
  if (typeof file?.name !== "string" || !ArrayBuffer.isView(file.bytes)) {
    throw new InputError(message("file.notAFile"), "unreadable");
  }
  refuseLargeFile(file.name, file.bytes.length);
}

export function openLayers(file: InputFile, options: FileOptions, wanted: Wanted): Promise<Table[]> {
  refuseNoFile(file);
  return new Opener(options, wanted).open(file, 0);
}

export async function openTable(
  file: InputFile,
  options: FileOptions,
  wanted: Wanted,
  diagnostics: Diagnostics,
): Promise<Table> {
  const tables = await openLayers(file, options, wanted);
  const table = chooseLayer(file.name, tables, options, wanted, diagnostics);
  for (const remark of table.remarks ?? [])
    diagnostics.warn(message("table.remark", { table: describeTable(table), remark }), "assumed");
  return table;
}
