import type { Geometry } from "geojson";
import { NumberList } from "../base/arrays.ts";
import type { InputFile } from "../base/files.ts";
import { quoted } from "../base/text.ts";
import type { Diagnostics } from "../messages/diagnostics.ts";
import { InputError } from "../messages/errors.ts";
import { message } from "../messages/message.ts";
import type { Settings } from "../settings/definitions.ts";
import type { Edit, HeldSupply } from "./edits.ts";
import { HELD_SUPPLIES } from "./edits.ts";
import { companionOptions } from "./inputs.ts";
import { locateInPlace, withPlainRemedies } from "./land.ts";
import { openTable } from "./open.ts";
import { columnsCalled, foldName } from "./table/columns.ts";
import { linesOf, partsOf } from "./table/geometry.ts";
import { Skips } from "./table/skips.ts";
import type { Cell, Table } from "./table/table.ts";
import { cellText, describeTable, rowError } from "./table/table.ts";

function supplyIn(table: Table, cell: Cell, row: number): HeldSupply {
  const supply = HELD_SUPPLIES.find((kind) => foldName(kind) === foldName(cellText(cell)));
  if (supply) return supply;
  throw rowError(table, row, message("edits.badSupply", { supply: quoted(cellText(cell)) }));
}

function editsOf(geometry: Geometry | null, name: string, supplyOf: () => HeldSupply): Edit[] {
  const flat = (line: number[][]): number[][] => line.map(([x, y]) => [x, y]);
  return partsOf(geometry).flatMap((part): Edit[] => {
    if (part.type === "Point" || part.type === "MultiPoint")
      return flat(part.type === "Point" ? [part.coordinates] : part.coordinates).map((positions) => ({
        edit: "hold",
        name,
        supply: supplyOf(),
        positions,
      }));
    if (part.type === "Polygon" || part.type === "MultiPolygon")
      return (part.type === "Polygon" ? [part.coordinates] : part.coordinates)
        .filter((rings) => rings[0]?.length > 2)
        .map((rings) => ({ edit: "avoid", name, positions: rings.map(flat) }));
    return linesOf(part)
      .filter(({ length }) => length > 1)
      .map((line) => ({ edit: "forbid", name, positions: flat(line) }));
  });
}

/** Each feature's shape says what it does. */
export async function readEdits(
  file: InputFile,
  settings: Pick<Settings, "crs" | "encoding" | "decimal" | "unit">,
  demandCrs: string | null,
  diagnostics: Diagnostics,
): Promise<Edit[]> {
  const options = companionOptions("edits", { crs: null, where: [], layer: null }, settings);
  return withPlainRemedies(async () => {
    const table = await openTable(file, options, "points", diagnostics);
    if (table.shapes === null)
      throw new InputError(message("edits.noShapes", { table: describeTable(table) }), "nothing-to-use");
    const [[nameColumn], [supplyColumn]] = [["name", "nom"], ["supply"]].map((names) =>
      columnsCalled(table.columns, names),
    );
    const [edits, positions, rows, skips] = [[] as Edit[], [] as number[][], new NumberList(), new Skips(table)];
    table.scan((cells, row, geometry) => {
      const own = editsOf(geometry, cellText(cells[nameColumn]), () => supplyIn(table, cells[supplyColumn], row));
      if (own.length === 0) skips.add(message("skipped.noGeometry"), row);
      for (const edit of own) {
        edits.push(edit);
        for (const position of edit.edit === "hold"
          ? [edit.positions]
          : edit.edit === "forbid"
            ? edit.positions
            : edit.positions.flat()) {
          positions.push(position);
          rows.push(row);
        }
      }
    });
    skips.warn(diagnostics);
    if (edits.length > 0) await locateInPlace(table, positions, rows, options, demandCrs, diagnostics);
    return edits;
  });
}
