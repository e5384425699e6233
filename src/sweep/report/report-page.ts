import { escapeMarkup } from "../../base/text.ts";

const STYLE = `
  body { max-width: 1000px; margin: 32px auto; padding: 0 16px; font: 15px/1.5 system-ui, Helvetica, Arial, sans-serif; color: #1f242b }
  h1 { margin-bottom: 4px } h2 { margin: 32px 0 8px; font-size: 18px }
  .figures { display: flex; flex-wrap: wrap; gap: 16px } .figures > svg { max-width: 100%; height: auto }
  .wide > svg { width: 100%; height: auto }
  .note { margin: 6px 0; padding: 6px 12px; border-radius: 5px; background: #fff7e0; color: #5c4300; font-size: 13.5px }
  .table { overflow-x: auto } table { border-collapse: collapse; font-size: 13.5px; font-variant-numeric: tabular-nums }
  th, td { padding: 4px 18px 4px 0; border-bottom: 1px solid #e1e4e8; text-align: left; vertical-align: top }`;

const tag = (name: string, text: string, attributes: string = ""): string =>
  `<${name}${attributes}>${escapeMarkup(text)}</${name}>`;

export const heading = (text: string): string => tag("h2", text);
export const paragraph = (text: string): string => tag("p", text);
export const note = (text: string): string => tag("p", text, ' class="note"');
export const figures = (svgs: readonly string[]): string => `<div class="figures">${svgs.join("")}</div>`;

export function table(head: readonly string[], rows: readonly (readonly string[])[]): string {
  const row = (cells: readonly string[], name: string): string =>
    `<tr>${cells.map((cell) => tag(name, cell)).join("")}</tr>`;
  return `<div class="table"><table>${row(head, "th")}${rows.map((cells) => row(cells, "td")).join("\n")}</table></div>`;
}

/** One file with no script and no request. The blocks come from the functions above, which escape their text. */
export function reportPage(title: string, blocks: readonly string[]): string {
  const head =
    '<meta charset="utf-8"><meta name="generator" content="gridspan"><meta name="viewport" content="width=device-width"><link rel="icon" href="data:,">';
  return `<!doctype html>\n<html lang="en"><head>${head}${tag("title", title)}<style>${STYLE}</style></head>\n<body><main>${tag("h1", title)}\n${blocks.join("\n")}</main></body></html>\n`;
}
