import { Failure, InputError } from "../../messages/errors.ts";
import type { Phrase } from "../../messages/message.ts";
import { message } from "../../messages/message.ts";
import { DOS_CODE_PAGES } from "../table/code-pages.ts";
import { decodeAs, decoderFor, GUESSED_ENCODING } from "../table/decode.ts";
import type { Cell } from "../table/table.ts";

const FIELD_BYTES = 32;
const END_OF_FIELDS = 0x0d;
const DELETED = 0x2a;

export interface Attributes {
  columns: string[];
  count: number;
  remarks: Phrase[];
  /** Null for a record that is marked as deleted. */
  record(index: number): Cell[] | null;
}

/** The code page for each value of the header's language byte. */
const LANGUAGE_BYTES: Record<string, number[]> = {
  437: [1, 9, 11, 13, 15, 17, 21, 24, 25, 27],
  850: [2, 10, 14, 16, 18, 20, 22, 26, 29, 37, 55],
  852: [31, 34, 35, 64, 100, 135],
  857: [107, 136],
  860: [36],
  863: [28, 108],
  865: [8, 23, 102],
  866: [38, 101],
  874: [80, 124],
  932: [19, 123],
  936: [77, 122],
  949: [78, 121],
  950: [79, 120],
  1250: [200],
  1251: [201],
  1252: [3, 87, 88, 89],
  1253: [203],
  1254: [202],
  1255: [125],
  1256: [126],
  1257: [204],
};
const NAMED_CODE_PAGES: Record<string, string> = {
  866: "ibm866",
  932: "shift_jis",
  936: "gbk",
  949: "euc-kr",
  950: "big5",
  65001: "utf-8",
};

function labelOf(codePage: string): string {
  if (/^8859/.test(codePage)) return codePage.replace(/^8859[-_]?/, "iso-8859-");
  if (!/^\d+$/.test(codePage)) return codePage;
  return NAMED_CODE_PAGES[codePage] ?? (codePage in DOS_CODE_PAGES ? `cp${codePage}` : `windows-${codePage}`);
}

/** A .cpg file says "UTF-8", "1252", "ANSI 1252" or "88591". */
export function encodingOfCodePage(cpg: string): string | null {
  const label = labelOf(cpg.trim().replace(/^(ANSI|CP|OEM|IBM)\s*/i, ""));
  try {
    return decoderFor(label) && label;
  } catch {
    return null;
  }
}

/** A shapefile's attribute table. shpjs's own parser returns deleted records, and reads the text "12 000" as 12. */
export function readDbf(name: string, bytes: Uint8Array, stated: string | null): Attributes {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const [count, headerBytes, recordBytes] = [
    view.getUint32(4, true),
    view.getUint16(8, true),
    view.getUint16(10, true),
  ];
  const fields: { nameAt: number; start: number; size: number; isNumber: boolean }[] = [];
  let start = 1;
  for (let at = FIELD_BYTES; at + FIELD_BYTES <= headerBytes && bytes[at] !== END_OF_FIELDS; at += FIELD_BYTES) {
    fields.push({
      nameAt: at,
      start,
      size: bytes[at + 16],
      isNumber: "NF".includes(String.fromCharCode(bytes[at + 11])),
    });
    start += bytes[at + 16];
  }
  if (!(start <= recordBytes) || headerBytes + count * recordBytes > bytes.length)
    throw new Failure(message("shapefile.shortDbf"));

  const isUtf8 =
    stated === null && decodeAs(bytes.subarray(headerBytes, headerBytes + count * recordBytes), "utf-8") !== null;
  // Many programs write UTF-8 under any language byte, and text is hardly ever valid UTF-8 by chance.
  const language = Object.keys(LANGUAGE_BYTES).find((codePage) => LANGUAGE_BYTES[codePage].includes(bytes[29]));
  const encoding = stated ?? (isUtf8 ? "utf-8" : labelOf(language ?? "1252"));
  const decode = decoderFor(encoding);
  const textAt = (from: number, size: number): string => {
    const field = bytes.subarray(from, from + size);
    const used = field.includes(0) ? field.subarray(0, field.indexOf(0)) : field;
    // A writer may cut a name in the middle of its last character.
    const text = decode(used) ?? decode(used.subarray(0, -1)) ?? decode(used.subarray(0, -2));
    if (text === null) throw new InputError(message("shapefile.badEncoding", { name, encoding }), "encoding");
    return text.trim();
  };
  return {
    columns: fields.map(({ nameAt }) => textAt(nameAt, 11)),
    count,
    remarks: stated === null && !isUtf8 && !language ? [GUESSED_ENCODING] : [],
    record(index) {
      const at = headerBytes + index * recordBytes;
      if (bytes[at] === DELETED) return null;
      return fields.map(({ start: offset, size, isNumber }) => {
        const text = textAt(at + offset, size);
        // A null number is blank, or a row of stars.
        return !isNumber ? text : /^\**$/.test(text) ? null : Number.isFinite(Number(text)) ? Number(text) : text;
      });
    },
  };
}
