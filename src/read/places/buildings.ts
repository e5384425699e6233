// What a layout needs to know of each building: its footprint, and what it is used for.

import type { Geometry, Position } from "geojson";
import { NumberList } from "../../base/arrays.ts";
import { asArgument, quoted } from "../../base/text.ts";
import type { Crs } from "../../geo/crs/crs.ts";
import type { Diagnostics } from "../../messages/diagnostics.ts";
import { listed, message } from "../../messages/message.ts";
import { BUILDING_USES, type BuildingDetails } from "../data.ts";
import { wordsOf } from "../meaning/heading.ts";
import { useNamedBy } from "../meaning/uses.ts";
import { findColumn, foldName } from "../table/columns.ts";
import { partsOf } from "../table/geometry.ts";
import { type Cell, cellText, describeTable, type Table } from "../table/table.ts";
import { ringArea } from "./footprints.ts";

const USE_COLUMNS = [
  "use",
  "usage",
  "buildinguse",
  "buildingtype",
  "consumertype",
  "consumerdetail",
  "customertype",
  "category",
  "categorie",
  "type",
  "kind",
  "building",
  "amenity",
  "description",
];
/** Words for the parts of a network, which a file with an earlier design lists among its buildings. */
const EQUIPMENT = /^(poles?|poteaux?|source|plant|powerhouse|transformer)$/;
const MOST_WORDS = 4;
/** Where two columns disagree, the earlier of these holds. */
const PRECEDENCE = (["clinic", "school", "business", "household"] as const).map((use) => BUILDING_USES.indexOf(use));

function largestRing(geometry: Geometry | null): Position[] {
  const rings = partsOf(geometry).flatMap((part) => {
    if (part.type === "Polygon") return part.coordinates.slice(0, 1);
    return part.type === "MultiPolygon" ? part.coordinates.flatMap((polygon) => polygon.slice(0, 1)) : [];
  });
  return rings.reduce((best, ring) => (ringArea(ring) > ringArea(best) ? ring : best), []);
}

export class BuildingReader {
  private readonly table: Table;
  private readonly isNamed: boolean;
  private readonly columns: number[];
  private readonly useOfText = new Map<string, number>();
  /** For each column, the values that name a part of a network. */
  private readonly equipment = new Map<number, Set<string>>();
  private readonly telling = new Set<number>();
  private readonly uses = new NumberList();
  private readonly corners = new NumberList();
  private readonly starts = new NumberList();

  /** `given` is the column that the user named, or "none". */
  constructor(table: Table, given: string | null) {
    this.table = table;
    this.isNamed = given !== null && (given !== "none" || table.columns.includes(given));
    if (this.isNamed) this.columns = [findColumn(table, given, [], "--use")];
    else
      this.columns =
        given === null
          ? [...table.columns.keys()].filter((column) => USE_COLUMNS.includes(foldName(table.columns[column])))
          : [];
  }

  /** -1 where the text names no use. */
  private useIn(column: number, text: string): number {
    const key = `${column} ${text}`;
    let use = this.useOfText.get(key);
    if (use !== undefined) return use;
    // A description may speak of anything near the building.
    const isProse = !this.isNamed && wordsOf(text).length > MOST_WORDS;
    const named = isProse ? null : useNamedBy(text);
    use = named === null ? -1 : BUILDING_USES.indexOf(named);
    this.useOfText.set(key, use);
    if (use > 0) this.telling.add(column);
    if (use < 0 && !isProse && wordsOf(text).some((word) => EQUIPMENT.test(word)))
      this.equipment.set(column, (this.equipment.get(column) ?? new Set<string>()).add(text));
    return use;
  }

  add(cells: readonly Cell[], geometry: Geometry | null): void {
    const named = this.columns.map((column) => this.useIn(column, cellText(cells[column])));
    this.uses.push(PRECEDENCE.find((use) => named.includes(use)) ?? 0);
    this.starts.push(this.corners.length);
    for (const [x, y] of geometry?.type === "Point" ? [] : largestRing(geometry)) {
      this.corners.push(x);
      this.corners.push(y);
    }
  }

  get usedColumns(): string | undefined {
    const used = this.isNamed ? this.columns : this.columns.filter((column) => this.telling.has(column));
    return used.map((column) => this.table.columns[column]).join(", ") || undefined;
  }

  private remark(uses: Uint8Array, diagnostics: Diagnostics): void {
    const table = describeTable(this.table);
    for (const [index, values] of this.equipment) {
      const column = this.table.columns[index];
      const filters = [...values].map((value) => `${column}!=${value}`);
      const flags = filters.map((filter) => `--where ${asArgument(filter)}`).join(" ");
      diagnostics.warn(
        message("buildings.haveEquipment", {
          table,
          column: quoted(column),
          values: listed([...values].map(quoted)),
          flags,
        }),
        "doubtful-data",
        [filters],
      );
    }
    if (this.usedColumns === undefined) return;
    const counts = BUILDING_USES.map((name, use) => [name, uses.filter((own) => own === use).length]);
    diagnostics.warn(
      message("buildings.uses", { table, column: quoted(this.usedColumns), ...Object.fromEntries(counts) }),
      "assumed",
    );
  }

  /** `crs` is that of the file's coordinates. */
  finish(crs: Crs, diagnostics: Diagnostics): BuildingDetails {
    const uses = Uint8Array.from(this.uses.toIntegers());
    this.remark(uses, diagnostics);
    this.starts.push(this.corners.length);
    const corners = this.corners.toArray();
    for (let at = 0; at < corners.length; at += 2) corners.set(crs.toLonLat(corners[at], corners[at + 1]), at);
    return { uses, corners, starts: this.starts.toIntegers() };
  }
}
