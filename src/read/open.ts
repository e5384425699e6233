import type { Diagnostics } from "../base/diagnostics.ts";
import { InputError } from "../base/errors.ts";
import type { InputFile } from "../base/files.ts";
import { LIMITS } from "../base/limits.ts";
import { figure } from "../base/text.ts";
import { chooseLayer, type Wanted } from "./choose-layer.ts";
import { decodeText } from "./decode.ts";
import { readDelimited } from "./formats/delimited.ts";
import { readKnownDump } from "./formats/dumps.ts";
import { readGeoJson } from "./formats/geojson.ts";
import { withGeometryColumn } from "./formats/wkt.ts";
import { asDamage, describeTable, type FileOptions, type Table } from "./table.ts";

export const SHAPEFILE_COMPANIONS = ["dbf", "prj", "cpg"];
const DATA_ENDINGS = /\.(shp|(geo|nd)?json(l|s|seq)?|csv|tsv|txt|kml|kmz|gpkg|tiff?|xlsx|gz|zip)$/i;
/** Archives often hold notes and metadata under these endings. */
const DOUBTFUL_ENDINGS = /\.(txt|json)$/i;

/** What a file starts with tells its format better than its name does. */
const SIGNATURES = {
  gzip: ["\x1f\x8b"],
  zip: ["PK\x03\x04", "PK\x05\x06"],
  GeoPackage: ["SQLite format 3"],
  GeoTIFF: ["II*\0", "MM\0*", "II+\0", "MM\0+"],
  Shapefile: ["\0\0\x27\x0a"],
};
type BinaryFormat = keyof typeof SIGNATURES;

export function refuseLargeFile(name: string, size: number): void {
  if (size <= LIMITS.fileBytes) return;
  throw new InputError(
    `${name} is ${figure(size / 1e6)} MB, and the limit is ${LIMITS.fileBytes / 1e6} MB. Cut it to your region, or drop columns that you do not need.`,
  );
}

function unreadable(name: string, head: string): InputError {
  if (head.startsWith("\xd0\xcf"))
    return new InputError(
      `${name} is an old or password-protected Office file. Save it as .xlsx without a password, or as CSV.`,
    );
  if (/\.(dbf|shx|prj)$/i.test(name))
    return new InputError(`${name} is only a part of a shapefile. Give the .shp file beside it.`);
  return new InputError(
    `${name} holds NUL bytes, so it is damaged, or in a format that gridspan does not read. Give GeoJSON, CSV, xlsx, a shapefile, GeoPackage, KML or GeoTIFF.`,
  );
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
    const format = (Object.keys(SIGNATURES) as BinaryFormat[]).find((kind) =>
      SIGNATURES[kind].some((start) => head.startsWith(start)),
    );
    if (format === undefined) return [await this.openText(file, head)];
    if ((format === "zip" || format === "gzip") && depth >= LIMITS.archiveDepth) {
      throw new InputError(`${file.name} is packed more than ${LIMITS.archiveDepth} archives deep. Unpack it first.`);
    }
    return this.openBinary(file, format, depth).catch((thrown) => Promise.reject(asDamage(thrown, file.name, format)));
  }

  private async openBinary(file: InputFile, format: BinaryFormat, depth: number): Promise<Table[]> {
    if (format === "GeoPackage") return (await import("./formats/geopackage.ts")).readGeoPackage(file);
    if (format === "GeoTIFF") return (await import("./formats/geotiff.ts")).readGeoTiff(file);
    if (format === "Shapefile") return [(await import("./formats/shapefile.ts")).readShapefile(file, this.options)];
    const { gunzip, unzip } = await import("./formats/archive.ts");
    if (format === "gzip") return this.open({ name: file.name, bytes: await gunzip(file, this.room) }, depth + 1);
    const isWanted = (name: string): boolean =>
      DATA_ENDINGS.test(name) || /^xl\/.*\.(xml|rels)$|\.(dbf|prj|cpg)$/i.test(name);
    const members = unzip(file, isWanted, this.room);
    if (!members.some(({ name }) => name === "xl/workbook.xml")) return this.openMembers(file.name, members, depth + 1);
    const sheets = await (await import("./formats/xlsx.ts")).readWorkbook(file.name, members, this.options);
    return sheets.map((sheet) => withGeometryColumn(sheet, this.options, this.wanted));
  }

  private async openMembers(archive: string, members: InputFile[], depth: number): Promise<Table[]> {
    const tables: Table[] = [];
    for (const { name, bytes } of members.filter((member) => DATA_ENDINGS.test(member.name))) {
      const stem = name.replace(/\.\w+$/, "");
      const companions = members.filter((member) => member.name.toLowerCase().startsWith(`${stem.toLowerCase()}.`));
      const file = `${archive}/${name}`;
      const opened = await this.open(
        { name: file, bytes, companions: companions.filter((member) => member.name.length === stem.length + 4) },
        depth,
      ).catch((thrown) => (DOUBTFUL_ENDINGS.test(name) && members.length > 1 ? [] : Promise.reject(thrown)));
      for (const table of opened) {
        table.member = stem;
        tables.push(table);
      }
    }
    if (tables.length === 0)
      throw new InputError(
        `${archive} holds no shapefile, GeoJSON, CSV or other file that gridspan reads. Check that it is the right archive; save an .ods sheet as .xlsx.`,
      );
    return tables;
  }

  private async openText({ name, bytes }: InputFile, head: string): Promise<Table> {
    if (head.startsWith("\xd0\xcf\x11")) throw unreadable(name, head);
    const declared = /^<\?xml[^>]*encoding=["']([\w-]+)/.exec(String.fromCharCode(...bytes.subarray(0, 100)))?.[1];
    const { text, remarks } = decodeText(
      name,
      bytes,
      this.options.encoding ?? (declared && !/^utf/i.test(declared) ? declared : null),
    );
    if (!/\S/.test(text)) throw new InputError(`${name} is empty. Export it again.`);
    const start = text.slice(0, 4000).trimStart();
    if (start.includes("\0")) throw unreadable(name, head);
    let table: Table;
    if (/^(\{|\[\s*[[{\]]|\p{Cc}\{)/u.test(start) || /\.(geo|nd)?json(\.gz)?$/i.test(name))
      table = readGeoJson(name, text);
    else if (/^<[?!\w]/.test(start)) table = (await import("./formats/kml.ts")).readKml(name, text);
    else
      table =
        readKnownDump(name, text) ??
        withGeometryColumn(readDelimited(name, text, this.options), this.options, this.wanted);
    table.remarks = [...remarks, ...(table.remarks ?? [])];
    return table;
  }
}

export async function openTable(
  file: InputFile,
  options: FileOptions,
  wanted: Wanted,
  diagnostics: Diagnostics,
): Promise<Table> {
  if (typeof file?.name !== "string" || !ArrayBuffer.isView(file.bytes)) {
    throw new InputError("A file is given as { name, bytes }, with its content in a Uint8Array.");
  }
  refuseLargeFile(file.name, file.bytes.length);
  const table = chooseLayer(file.name, await new Opener(options, wanted).open(file, 0), options, wanted, diagnostics);
  for (const remark of table.remarks ?? []) diagnostics.warn(`${describeTable(table)}: ${remark}`);
  return table;
}
