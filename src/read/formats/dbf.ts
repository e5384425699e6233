import { InputError } from "../../base/errors.ts";
import { decodeAs, decoderFor, GUESSED_ENCODING } from "../decode.ts";
import type { Cell } from "../table.ts";

const FIELD_BYTES = 32;
const END_OF_FIELDS = 0x0d;
const DELETED = 0x2a;

export interface Attributes {
  columns: string[];
  count: number;
  remarks: string[];
  /** Null for a record that is marked as deleted. */
  record(index: number): Cell[] | null;
}

/** A .cpg file says "UTF-8", "1252", "ANSI 1252" or "88591". */
export function encodingOfCodePage(cpg: string): string | null {
  const text = cpg.trim().replace(/^(ANSI|CP|OEM)\s*/i, "");
  const label =
    text === "65001"
      ? "utf-8"
      : /^8859/.test(text)
        ? text.replace(/^8859[-_]?/, "iso-8859-")
        : /^\d+$/.test(text)
          ? `windows-${text}`
          : text;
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
    throw new Error("its .dbf is shorter than it says");

  const isUtf8 =
    stated === null && decodeAs(bytes.subarray(headerBytes, headerBytes + count * recordBytes), "utf-8") !== null;
  const encoding = stated ?? (isUtf8 ? "utf-8" : "windows-1252");
  const decode = decoderFor(encoding);
  const textAt = (from: number, size: number): string => {
    const field = bytes.subarray(from, from + size);
    const used = field.includes(0) ? field.subarray(0, field.indexOf(0)) : field;
    // A writer may cut a name in the middle of its last character.
    const text = decode(used) ?? decode(used.subarray(0, -1)) ?? decode(used.subarray(0, -2));
    if (text === null)
      throw new InputError(`${name}: its attributes are not valid ${encoding} text. Give the right --encoding.`);
    return text.trim();
  };
  return {
    columns: fields.map(({ nameAt }) => textAt(nameAt, 11)),
    count,
    remarks: stated === null && !isUtf8 ? [GUESSED_ENCODING] : [],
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
