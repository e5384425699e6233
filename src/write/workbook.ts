// An xlsx file, written straight as bytes. SheetJS, which reads them for us, needs 3 GB for a country's places and then fails.

import { strToU8, type Zippable, zipSync } from "fflate";
import { DECLARATION, escaped, MAIN, SCHEMAS, type Sheet, STYLES, sheetXml } from "./worksheet.ts";

export const MOST_SHEET_ROWS = 1_048_576;
export const MOST_SHEET_COLUMNS = 16_384;

const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`;
const TYPES = "application/vnd.openxmlformats-officedocument";

function relationships(links: [type: string, target: string][]): string {
  const each = links.map(
    ([type, target], at) => `<Relationship Id="rId${at + 1}" Type="${RELATIONS}/${type}" Target="${target}"/>`,
  );
  return `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${each.join("")}</Relationships>`;
}

/** Text is stored as text, so nothing in it is ever worked out. */
export function workbookOf(sheets: Record<string, Sheet>): Uint8Array {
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
    ...Object.fromEntries(names.map((name, at) => [`xl/${paths[at]}`, sheetXml(sheets[name])])),
  };
  return zipSync(members, { level: 2, mtime: "2000-01-01" });
}
