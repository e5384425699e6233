import * as Plot from "@observablehq/plot";
import { parseHTML } from "linkedom";
import { escapeMarkup, wrapped } from "../../base/text.ts";

export const PANEL = { width: 480, height: 380 };
const FONT = "font-family:system-ui,Helvetica,Arial,sans-serif";
export const LEGEND_ROW = 14;
const NOTE_LINE = 16;

/** One panel, as SVG. Legends are drawn as marks, since Plot's own would wrap the SVG in HTML. */
export function panel(title: string, options: Plot.PlotOptions): string {
  const heading = Plot.text([title], {
    frameAnchor: "top-left",
    dy: 10 - (options.marginTop ?? 52),
    dx: 12 - (options.marginLeft ?? 52),
    fontWeight: 700,
    fontSize: 13,
  });
  const { document: page } = parseHTML("<html></html>");
  const size = { ...PANEL, marginTop: 52, marginLeft: 52, marginRight: 24, marginBottom: 44 };
  return Plot.plot({
    ...size,

    ...options,
    document: page,
    marks: [...(options.marks ?? []), heading],
  })
    .outerHTML.replace('font-size="10"', `font-size="11" role="img" aria-label="${escapeMarkup(title)}"`)
    .replace(/(<g\b[^>]*?) aria-label=/g, "$1 data-part=");
}

/** Labels in their series' colours: in rows above the frame, or without `perRow`, down its top right corner. */
export function legend(entries: readonly [label: string, colour: string][], perRow?: number): Plot.Markish[] {
  return entries.map(([label, fill], place) => {
    const position: Plot.TextOptions = perRow
      ? {
          frameAnchor: "top-left",
          dx: (400 / perRow) * (place % perRow),
          dy: LEGEND_ROW * (Math.floor(place / perRow) - Math.ceil(entries.length / perRow)) - 4,
        }
      : { frameAnchor: "top-right", dx: -4, dy: 4 + LEGEND_ROW * place };
    return Plot.text([`● ${label}`], { ...position, fill, fontWeight: 600 });
  });
}

/** Panels side by side in one file, with notes on what is not real beneath them. */
export function figureOf(panels: readonly string[], notes: readonly string[], columns: number = panels.length): string {
  const width = PANEL.width * columns;
  const lines = wrapped(notes.join(" "), 1 + Math.floor(width / 6.6));
  const top = PANEL.height * Math.ceil(panels.length / columns);
  const height = top + NOTE_LINE * lines.length + 8;
  const placed = panels.map(
    (svg, place) =>
      `<g transform="translate(${PANEL.width * (place % columns)} ${PANEL.height * Math.floor(place / columns)})">${svg}</g>`,
  );
  const written = lines.map(
    (line, place) =>
      `<text x="12" y="${top + 12 + NOTE_LINE * place}" font-size="11" fill="#5d6570">${escapeMarkup(line)}</text>`,
  );
  return `<svg xmlns="http://www.w3.org/2000/svg" data-generator="gridspan" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" style="${FONT};color:#1f242b"><rect width="100%" height="100%" fill="white"/>${placed.join("")}${written.join("")}</svg>\n`;
}
