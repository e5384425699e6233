import { message, series } from "../../messages/message.ts";
import { rowError, type Table } from "../table/table.ts";
import { withUnixLineEnds } from "./delimited.ts";

const GEONAMES_COLUMNS =
  "geonameid name asciiname alternatenames latitude longitude feature_class feature_code country_code cc2 admin1_code admin2_code admin3_code admin4_code population elevation dem timezone modification_date".split(
    " ",
  );
const GEONAMES_ROW = /^\s*\d+\t([^\t\n]*\t){3}-?[\d.]+\t-?[\d.]+\t[A-Z]?\t([^\t\n]*\t){11}\d{4}-/;
const FEATURE_CLASS = GEONAMES_COLUMNS.indexOf("feature_class");

/** Abandoned, destroyed, historical, and a historical capital. */
const GONE = ["PPLQ", "PPLW", "PPLH", "PPLCH"];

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
            message("csv.badDumpRow", { cells: cells.length, format, columns: columns.length }),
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
  let [others, gone] = [0, 0];
  everything.scan((cells) => {
    if (cells[FEATURE_CLASS] !== "P") others++;
    else if (GONE.includes(String(cells[FEATURE_CLASS + 1]))) gone++;
  });
  const leftOut = [
    ...(others > 0 ? [message("geonames.otherFeatures", { rows: others })] : []),
    ...(gone > 0 ? [message("geonames.abandoned", { places: gone })] : []),
  ];
  return {
    ...everything,
    remarks: leftOut.length > 0 ? [message("geonames.placesOnly", { leftOut: series(leftOut, "nor") })] : [],
    scan: (visit) =>
      everything.scan((cells, row) => {
        if (cells[FEATURE_CLASS] === "P" && !GONE.includes(String(cells[FEATURE_CLASS + 1]))) visit(cells, row, null);
      }),
  };
}

/** A GeoNames dump or an OpenCelliD country export; null for any other text. */
export function readKnownDump(file: string, text: string): Table | null {
  const start = text.slice(0, 50_000);
  if (GEONAMES_ROW.test(start)) return geoNamesTable(file, text);
  return OPENCELLID_ROW.test(start) ? dumpTable(file, "OpenCelliD", text, ",", OPENCELLID_COLUMNS) : null;
}
