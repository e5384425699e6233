// What GDAL and QGIS keep about a raster in the .aux.xml beside it. It overrules the raster itself.

import type { InputFile } from "../../base/files.ts";
import { InputError } from "../../messages/errors.ts";
import { message } from "../../messages/message.ts";
import { companionText } from "../companions.ts";
import { type Coding, parseNoData } from "../raster/raster.ts";

export interface Sidecar {
  crs: string | undefined;
  geoTransform: number[] | undefined;
  coding(band: number): Partial<Coding>;
}

function textOf(xml: string, element: string): string | undefined {
  return new RegExp(`<${element}(?: [^>]*)?>([^<]+)<`).exec(xml)?.[1].replaceAll("&quot;", '"');
}

export function readSidecar(file: InputFile): Sidecar {
  const xml = companionText(file, ".aux.xml");
  if (xml !== "" && !/<\/PAMDataset>|<PAMDataset\s*\/>/.test(xml))
    throw new InputError(message("raster.shortSidecar", { name: file.name }), "unreadable");
  return {
    crs: textOf(xml, "SRS"),
    geoTransform: textOf(xml, "GeoTransform")?.split(",").map(Number),
    coding(band) {
      const own = new RegExp(`<PAMRasterBand[^>]* band="${band + 1}".*?</PAMRasterBand>`, "s").exec(xml)?.[0] ?? "";
      const [noData, scale, offset] = ["NoDataValue", "Scale", "Offset"].map((name) => parseNoData(textOf(own, name)));
      return Object.fromEntries(Object.entries({ noData, scale, offset }).filter(([, value]) => value !== undefined));
    },
  };
}
