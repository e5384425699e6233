// An xlsx file, written straight as bytes. SheetJS, which reads them for us, needs 3 GB for a country's places and then fails.

import { strToU8, type Zippable, zipSync } from "fflate";
import { ByteSink, snippetOf } from "./byte-sink.ts";
import type { Value } from "./csv.ts";

export const MOST_SHEET_ROWS = 1_048_576;
export const MOST_SHEET_COLUMNS = 16_384;
const MOST_CELL_CHARACTERS = 32_767;
const ROWS_MEASURED = 200;

type Rows = readonly (readonly Value[])[];

const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const SCHEMAS = "http://schemas.openxmlformats.org";
const MAIN = `${SCHEMAS}/spreadsheetml/2006/main`;
const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`;
const TYPES = "application/vnd.openxmlformats-officedocument";

/** Style 1 shows whole numbers with thousands marks, and style 2 is bold. */
const STYLES = `<styleSheet xmlns="${MAIN}">\
<fonts count="2"><font><sz val="11"/><name val="Calibri"/></font><font><b/><sz val="11"/><name val="Calibri"/></font></fonts>\
<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>\
<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>\
<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>\
<cellXfs count="3"><xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>\
<xf numFmtId="3" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/>\
<xf numFmtId="0" fontId="1" fillId="0" borderId="0" xfId="0" applyFont="1"/></cellXfs>\
<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>`;

const [NUMBER, ROUNDED, NUMBER_END] = ['"><v>', '" s="1"><v>', "</v></c>"].map(snippetOf);

/** What XML cannot hold is written as _xHHHH_, and so is the start of any text that looks like that. */
function escaped(text: string): string {
  return text
    .replace(
      /[^\t\n -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]|_(?=x[\dA-Fa-f]{4}_)/gu,
      (character) => `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}_`,
    )
    .replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

function columnName(index: number): string {
  return (index >= 26 ? columnName(Math.floor(index / 26) - 1) : "") + String.fromCharCode(65 + (index % 26));
}

function sheetOf(rows: Rows): Uint8Array {
  const widthOf = (value: Value): number => (typeof value === "string" ? value.length + 2 : 14);
  const widths = rows[0].map((_, column) => {
    const width = Math.min(70, Math.max(...rows.slice(0, ROWS_MEASURED).map((row) => widthOf(row[column]))));
    return `<col min="${column + 1}" max="${column + 1}" width="${width}" customWidth="1"/>`;
  });
  const columnCount = rows.reduce((most, { length }) => Math.max(most, length), 0);
  const starts = Array.from({ length: columnCount }, (_, column) => snippetOf(`<c r="${columnName(column)}`));
  const sink = new ByteSink();
  sink.text(
    `${DECLARATION}<worksheet xmlns="${MAIN}"><dimension ref="A1:${columnName(columnCount - 1)}${rows.length}"/><cols>${widths.join("")}</cols><sheetData>`,
  );
  for (const [at, row] of rows.entries()) {
    sink.text(`<row r="${at + 1}">`);
    for (let column = 0; column < row.length; column++) {
      const value = row[column];
      if (typeof value !== "string" && !(typeof value === "number" && Number.isFinite(value))) continue;
      sink.snippet(starts[column]);
      sink.integer(at + 1);
      if (typeof value === "string") {
        const text = escaped(value.slice(0, MOST_CELL_CHARACTERS));
        sink.text(`"${at === 0 ? ' s="2"' : ""} t="inlineStr"><is><t xml:space="preserve">${text}</t></is></c>`);
        continue;
      }
      sink.snippet(!Number.isInteger(value) && Math.abs(value) >= 1000 ? ROUNDED : NUMBER);
      if (Number.isInteger(value)) sink.integer(value);
      else sink.real(value);
      sink.snippet(NUMBER_END);
    }
    sink.text("</row>");
  }
  sink.text("</sheetData></worksheet>");
  return sink.take();
}

function relationships(links: [type: string, target: string][]): string {
  const each = links.map(
    ([type, target], at) => `<Relationship Id="rId${at + 1}" Type="${RELATIONS}/${type}" Target="${target}"/>`,
  );
  return `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${each.join("")}</Relationships>`;
}

/** Each sheet's first row is its header. Text is stored as text, so nothing in it is ever worked out. */
export function workbookOf(sheets: Record<string, Rows>): Uint8Array {
  const names = Object.keys(sheets);
  const paths = names.map((_, at) => `worksheets/sheet${at + 1}.xml`);
  const overrides = [
    ["docProps/app.xml", "extended-properties"],
    ["xl/workbook.xml", "spreadsheetml.sheet.main"],
    ["xl/styles.xml", "spreadsheetml.styles"],
    ...paths.map((path) => [`xl/${path}`, "spreadsheetml.worksheet"]),
  ].map(([path, type]) => `<Override PartName="/${path}" ContentType="${TYPES}.${type}+xml"/>`);
  const listed = names.map((name, at) => `<sheet name="${escaped(name)}" sheetId="${at + 1}" r:id="rId${at + 1}"/>`);
  const part = (xml: string): Uint8Array => strToU8(DECLARATION + xml);
  const members: Zippable = {
    // Left unpacked and first, this tells our own workbook from one that must not be overwritten.
    "docProps/app.xml": [
      part(`<Properties xmlns="${SCHEMAS}/officeDocument/2006/extended-properties"/><!-- generator: gridspan -->`),
      { level: 0 },
    ],
    "[Content_Types].xml": part(
      `<Types xmlns="${SCHEMAS}/package/2006/content-types"><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/><Default Extension="xml" ContentType="application/xml"/>${overrides.join("")}</Types>`,
    ),
    "_rels/.rels": part(
      relationships([
        ["officeDocument", "xl/workbook.xml"],
        ["extended-properties", "docProps/app.xml"],
      ]),
    ),
    "xl/workbook.xml": part(
      `<workbook xmlns="${MAIN}" xmlns:r="${RELATIONS}"><sheets>${listed.join("")}</sheets></workbook>`,
    ),
    "xl/_rels/workbook.xml.rels": part(
      relationships([...paths.map((path): [string, string] => ["worksheet", path]), ["styles", "styles.xml"]]),
    ),
    "xl/styles.xml": part(STYLES),
    ...Object.fromEntries(names.map((name, at) => [`xl/${paths[at]}`, sheetOf(sheets[name])])),
  };
  return zipSync(members, { level: 2, mtime: "2000-01-01" });
}
