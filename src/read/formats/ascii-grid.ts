import type { InputFile } from "../../base/files.ts";
import { quoted } from "../../base/text.ts";
import { InputError } from "../../messages/errors.ts";
import type { Phrase } from "../../messages/message.ts";
import { message } from "../../messages/message.ts";
import { companionText } from "../companions.ts";
import { centresFrom, decodePixels, parseNoData } from "../raster/raster.ts";
import { rasterTable, type Table } from "../table/table.ts";
import { readSidecar } from "./sidecar.ts";

const HEADER_LINE = /\s*(ncols|nrows|[xy]llcorner|[xy]llcenter|cellsize|d[xy]|nodata_value)[ \t]+(\S+)/iy;
const PIXELS_AT_ONCE = 1e6;

export function isAsciiGrid(start: string): boolean {
  return /^ncols\s+\d+\s+nrows\s/i.test(start);
}

/** ESRI's text raster. */
export function readAsciiGrid(file: InputFile, text: string): Table {
  const header: Record<string, number> = {};
  let dataStart = 0;
  HEADER_LINE.lastIndex = 0;
  for (let line = HEADER_LINE.exec(text); line; line = HEADER_LINE.exec(text)) {
    header[line[1].toLowerCase()] = parseNoData(line[2]) ?? Number.NaN;
    dataStart = HEADER_LINE.lastIndex;
  }
  const { ncols: width, nrows: height, cellsize, dx = cellsize, dy = cellsize, nodata_value = Number.NaN } = header;
  const [west, south] = [header.xllcorner ?? header.xllcenter - dx / 2, header.yllcorner ?? header.yllcenter - dy / 2];
  const fault = (cause: Phrase): InputError =>
    new InputError(message("asciiGrid.broken", { name: file.name, cause }), "unreadable");
  if (!(Number.isFinite(west + south) && dx > 0 && dy > 0 && width > 0)) throw fault(message("asciiGrid.badHeader"));
  if (!(width * height <= text.length)) throw fault(message("asciiGrid.tooFew"));
  const sidecar = readSidecar(file);
  const coding = { noData: nodata_value, scale: 1, offset: 0, ...sidecar.coding(0) };
  return rasterTable(
    { file: file.name, format: "ASCII grid", layer: null, crs: sidecar.crs ?? (companionText(file, ".prj") || null) },
    {
      width,
      height,
      centre: centresFrom([west, dx, 0, south + height * dy, 0, -dy]),
      async *strips() {
        const words = text.slice(dataStart).matchAll(/\S+/g);
        const rows = Math.ceil(PIXELS_AT_ONCE / width);
        for (let top = 0; top < height; top += rows) {
          const values = new Float64Array(width * Math.min(rows, height - top)).map(() => {
            const word: string | undefined = words.next().value?.[0];
            if (word === undefined) throw fault(message("asciiGrid.tooFew"));
            const value = parseNoData(word) ?? Number.NaN;
            if (Number.isNaN(value) && !/nan|null/i.test(word))
              throw fault(message("asciiGrid.notNumber", { word: quoted(word) }));
            return value;
          });
          decodePixels(values, coding, true);
          yield { top, values };
        }
        if (!words.next().done) throw fault(message("asciiGrid.tooMany"));
      },
    },
  );
}
