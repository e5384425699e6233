import { counted } from "../../base/text.ts";
import { rowError, type Table } from "../table.ts";
import { withUnixLineEnds } from "./delimited.ts";

const GEONAMES_COLUMNS =
  "geonameid name asciiname alternatenames latitude longitude feature_class feature_code country_code cc2 admin1_code admin2_code admin3_code admin4_code population elevation dem timezone modification_date".split(
    " ",
  );
const GEONAMES_ROW = /^\s*\d+\t([^\t\n]*\t){3}-?[\d.]+\t-?[\d.]+\t[A-Z]?\t([^\t\n]*\t){11}\d{4}-/;
const FEATURE_CLASS = GEONAMES_COLUMNS.indexOf("feature_class");

const OPENCELLID_COLUMNS =
  "radio mcc net area cell unit lon lat range samples changeable created updated averageSignal".split(" ");
const OPENCELLID_ROW = /^\s*(GSM|UMTS|LTE|CDMA|NR|NBIOT),(-?\d*,){5}-?[\d.]+,-?[\d.]+,/;

/** These files have no header and no quoting: a quotation mark in a name is just a character. */
function dumpTable(file: string, format: string, text: string, delimiter: string, columns: string[]): Table {
  const table: Table = {
    file,
    format,
    layer: null,
    rowNoun: "row",
    columns,
    shapes: null,
    crs: "EPSG:4326",
    pointIsDecimal: true,
    scan(visit) {
      for (const [index, line] of withUnixLineEnds(text).split("\n").entries()) {
        if (line.trim() === "") continue;
        const cells = line.split(delimiter);
        if (cells.length !== columns.length) {
          throw rowError(
            table,
            index + 1,
            `it has ${cells.length} values, where a ${format} row has ${columns.length}. Download the file again.`,
          );
        }
        visit(cells, index + 1, null);
      }
    },
  };
  return table;
}

function geoNamesTable(file: string, text: string): Table {
  const everything = dumpTable(file, "GeoNames", text, "\t", GEONAMES_COLUMNS);
  let others = 0;
  everything.scan((cells) => {
    if (cells[FEATURE_CLASS] !== "P") others++;
  });
  return {
    ...everything,
    remarks:
      others > 0
        ? [
            `only populated places (class P) are used, not the ${counted(others, "row")} for rivers, regions and the like.`,
          ]
        : [],
    scan: (visit) =>
      everything.scan((cells, row) => {
        if (cells[FEATURE_CLASS] === "P") visit(cells, row, null);
      }),
  };
}

/** A GeoNames dump or an OpenCelliD country export; null for any other text. */
export function readKnownDump(file: string, text: string): Table | null {
  const start = text.slice(0, 50_000);
  if (GEONAMES_ROW.test(start)) return geoNamesTable(file, text);
  return OPENCELLID_ROW.test(start) ? dumpTable(file, "OpenCelliD", text, ",", OPENCELLID_COLUMNS) : null;
}
