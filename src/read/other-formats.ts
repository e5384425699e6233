// Formats that gridspan knows but does not read, each with the command that converts it.
import { InputError } from "../messages/errors.ts";

interface OtherFormat {
  name: string;
  endings: RegExp;
  start?: RegExp;
  remedy: string;
}

const byOgr = (input: string): string => `Convert it: ogr2ogr OUT.gpkg ${input}`;
const byTranslate = "Convert it: gdal_translate IN OUT.tif";

const OTHER_FORMATS: OtherFormat[] = [
  { name: "an Esri File Geodatabase", endings: /\.gdb([/\\]|$)|\.gdbtable$/i, remedy: byOgr("IN.gdb") },
  {
    name: "a DXF drawing from CAD",
    endings: /\.dxf$/i,
    start: /^(999\s.*\s+)?0\s+SECTION\s|^AutoCAD Binary DXF/,
    remedy: `${byOgr("IN.dxf")} -a_srs EPSG:CODE, with the code of its coordinate system`,
  },
  { name: "a DWG drawing from CAD", endings: /\.dwg$/i, remedy: `Save it as DXF. ${byOgr("IN.dxf")} -a_srs EPSG:CODE` },
  {
    name: "an OpenStreetMap PBF extract",
    endings: /\.pbf$/i,
    start: /^.{6}OSMHeader/s,
    remedy: `${byOgr("IN.osm.pbf")} points lines`,
  },
  { name: "a MapInfo table", endings: /\.mif$/i, start: /^!table\s/i, remedy: byOgr("IN.tab") },
  { name: "GML", endings: /\.gml$/i, remedy: byOgr("IN.gml") },
  { name: "NetCDF or HDF", endings: /\.(nc|hdf|h5)$/i, remedy: byTranslate },
  { name: "a raster of another kind than GeoTIFF", endings: /\.(img|bil|jp2|vrt|adf|hgt)$/i, remedy: byTranslate },
  {
    name: "a QGIS project, which only points to its data",
    endings: /\.qg[sz]$/i,
    remedy: "Give the file of the layer itself",
  },
  {
    name: "an archive of another kind than zip or gzip",
    endings: /\.(7z|rar|tar|tgz|tar\.gz|bz2|xz)$/i,
    remedy: "Unpack it first",
  },
];

/** The refusal for a file that its name or its first characters show to be in such a format. */
export function otherFormat(name: string, start: string = ""): InputError | null {
  const format = OTHER_FORMATS.find((each) => each.endings.test(name) || each.start?.test(start));
  return format
    ? new InputError(`${name} is ${format.name}, which gridspan does not read. ${format.remedy}`, "unreadable")
    : null;
}
