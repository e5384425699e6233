// Formats that gridspan knows but does not read, each with the command that converts it.
import { InputError } from "../messages/errors.ts";
import type { Phrase } from "../messages/message.ts";
import { message } from "../messages/message.ts";

interface OtherFormat {
  name: Phrase;
  endings: RegExp;
  start?: RegExp;
  remedy: Phrase;
}

const byOgr = (input: string): Phrase => message("otherFormat.byOgr", { input });
const byTranslate = message("otherFormat.byGdal");

const OTHER_FORMATS: OtherFormat[] = [
  { name: message("otherFormat.geodatabase"), endings: /\.gdb([/\\]|$)|\.gdbtable$/i, remedy: byOgr("IN.gdb") },
  {
    name: message("otherFormat.dxf"),
    endings: /\.dxf$/i,
    start: /^(999\s.*\s+)?0\s+SECTION\s|^AutoCAD Binary DXF/,
    remedy: message("otherFormat.withSystem", { byOgr: byOgr("IN.dxf") }),
  },
  {
    name: message("otherFormat.dwg"),
    endings: /\.dwg$/i,
    remedy: message("otherFormat.saveAsDxf", { byOgr: byOgr("IN.dxf") }),
  },

  { name: message("otherFormat.mapInfo"), endings: /\.mif$/i, start: /^!table\s/i, remedy: byOgr("IN.tab") },
  { name: "GML", endings: /\.gml$/i, remedy: byOgr("IN.gml") },
  { name: message("otherFormat.netCdf"), endings: /\.(nc|hdf|h5)$/i, remedy: byTranslate },
  { name: message("otherFormat.raster"), endings: /\.(img|bil|jp2|vrt|adf|hgt)$/i, remedy: byTranslate },
  {
    name: message("otherFormat.qgisProject"),
    endings: /\.qg[sz]$/i,
    remedy: message("otherFormat.giveLayer"),
  },
  {
    name: message("otherFormat.archive"),
    endings: /\.(7z|rar|tar|tgz|tar\.gz|bz2|xz)$/i,
    remedy: message("otherFormat.unpack"),
  },
];

/** The refusal for a file that its name or its first characters show to be in such a format. */
export function otherFormat(name: string, start: string = ""): InputError | null {
  const format = OTHER_FORMATS.find((each) => each.endings.test(name) || each.start?.test(start));
  return format
    ? new InputError(message("otherFormat.unread", { name, format: format.name, remedy: format.remedy }), "unreadable")
    : null;
}
