import type { Geometry } from "geojson";
import { quoted } from "../../base/text.ts";
import { Failure, InputError, messageOf } from "../../messages/errors.ts";
import type { Message, Phrase } from "../../messages/message.ts";
import { message } from "../../messages/message.ts";
import type { NoticeCode, Remedy } from "../../messages/notice.ts";
import type { Settings } from "../../settings/definitions.ts";
import type { Reading } from "../data.ts";
import type { Raster } from "../raster/raster.ts";

export type CellOptions = Pick<Settings, "cell" | "projection">;
export type Cell = string | number | null | undefined;
export type Shape = "point" | "line" | "area";
type RowVisitor = (cells: readonly Cell[], row: number, geometry: Geometry | null) => void;

/** One layer of any format, as rows. Each reader makes these, and nothing after it knows the format. */
export interface Table {
  file: string;
  format: string;
  layer: string | null;
  /** Its path inside an archive, without the ending. */
  member?: string;
  rowNoun: "row" | "feature";
  columns: string[];
  /** The kinds of geometry in the layer; null where positions are held in columns. */
  shapes: ReadonlySet<Shape> | null;
  /** The coordinate system that the file states. */
  crs: string | null;
  /** The format's conventions make "1.234" a little over one. */
  pointIsDecimal: boolean;
  /** A selection from other layers, which is read only when it is named or alone in fitting. */
  isView?: boolean;
  /** Where the format fixes what each layer is: the roles that this one can play. */
  purposes?: readonly string[];
  label?: string | null;
  /** The description in one of gridspan's own layers, which says what in it is not real. */
  ownDescription?: string;
  /** What the user should hear if this layer is the one that gets read. */
  remarks?: Phrase[];
  scan(visit: RowVisitor): void;
  /** A raster has too many pixels to pass as rows. */
  raster?: Raster;
}

/** What the user said about one file. */
export interface FileOptions {
  /** Goes before each flag named in a message: "--", "--existing-" or "--sources-". */
  flagPrefix: string;
  where: readonly string[];
  layer: string | null;
  crs: string | null;
  encoding: string | null;
  decimal: "point" | "comma" | null;
  /** What the user has said of columns' units, each as COLUMN=UNIT. */
  unit?: readonly string[];
  x: string | null;
  y: string | null;
  /** Leaves converted positions unrounded. In the paper's models, cells and random costs follow from them. */
  keepsLastBits?: boolean;
}

export function describeTable({ file, layer }: Pick<Table, "file" | "layer">): Phrase {
  return layer === null ? file : message("table.layer", { file, layer: quoted(layer) });
}

export function rowNounOf({ rowNoun }: Pick<Table, "rowNoun">): Message {
  return message(`word.${rowNoun}`);
}

export function countedRows({ rowNoun }: Pick<Table, "rowNoun">, count: number): Message {
  return message(`word.${rowNoun}s`, { count });
}

export function rowError(
  table: Pick<Table, "file" | "layer" | "rowNoun">,
  row: number,
  problem: Phrase,
  code: NoticeCode = "bad-value",
  remedies: readonly Remedy[] = [],
): InputError {
  return new InputError(
    message("table.atRow", { table: describeTable(table), rowNoun: rowNounOf(table), row, problem }),
    code,
    remedies,
  );
}

export function cellText(cell: Cell): string {
  return cell === null || cell === undefined ? "" : String(cell).trim();
}

/** Any value that a format can hold, as a cell. */
export function toCell(value: unknown): Cell {
  if (typeof value === "string" || typeof value === "number" || value === null || value === undefined) return value;
  if (typeof value === "bigint") return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
  if (value instanceof Uint8Array) return "(binary)";
  return value instanceof Date
    ? value.toJSON()
    : JSON.stringify(value, (_, inner) => (typeof inner === "bigint" ? String(inner) : inner));
}

/** A layer that is listed, but says why it cannot be read if it is chosen. */
export function unreadableLayer(file: string, format: string, layer: string, cause: Phrase): Table {
  const refuse = (): never => {
    throw new InputError(
      message("table.remark", { table: describeTable({ file, layer }), remark: cause }),
      "unreadable",
    );
  };
  return {
    file,
    format,
    layer,
    rowNoun: "feature",
    columns: [],
    shapes: new Set(),
    crs: null,
    pointIsDecimal: true,
    scan: refuse,
  };
}

/** How R, databases and surveys write that a value is missing. It counts only where a number belongs. */
const MISSING = /^(#?n\/?a|n\.a\.?|n[./]?d\.?|nan|null|none|nil|unknown|inconnu|\\N|[-–—]|\.{1,3})?$/i;

/** No word for a blank does, which spares most numbers the pattern. */
function endsInDigit(text: string): boolean {
  const last = text.charCodeAt(text.length - 1);
  return last >= 0x30 && last <= 0x39;
}

export function isMissing(cell: Cell): boolean {
  if (typeof cell === "number") return Number.isNaN(cell);
  return !(typeof cell === "string" && endsInDigit(cell)) && MISSING.test(cellText(cell));
}

/** What a library throws on a damaged file becomes a message about the file. */
export function asDamage(thrown: unknown, file: string, format: Phrase): InputError {
  if (thrown instanceof InputError) return thrown;
  const reason =
    thrown instanceof Failure ? message("word.quoted", { text: thrown.reason }) : quoted(messageOf(thrown));
  return new InputError(message("file.damaged", { file, format, reason }), "unreadable");
}

export function readingOf(
  { file, format, layer, columns, label, ownDescription }: Table,
  read: Pick<Reading, "crs" | "used" | "skipped">,
): Reading {
  const inherited = columns.includes("existing_id") ? "schematic" : "stand-in";
  return {
    file,
    format,
    layer,
    columns,
    ...read,
    label: label ?? (ownDescription?.includes(inherited) ? inherited : null),
  };
}

export function rasterTable(about: Pick<Table, "file" | "format" | "layer" | "crs">, raster: Raster): Table {
  return {
    ...about,
    rowNoun: "row",
    columns: [],
    shapes: new Set(["area"]),
    pointIsDecimal: true,
    raster,
    scan() {
      throw new InputError(message("raster.misplaced", { file: about.file }), "nothing-to-use");
    },
  };
}
