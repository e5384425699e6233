import { escapeMarkup, wrapped } from "../base/text.ts";

export const INK = "#1f242b";
export const GREY = "#5d6570";
export const RULE = "#e1e4e8";
const LINE_HEIGHT = 14;

/** To a tenth of a pixel, which keeps a drawing small. */
export function pixel(position: number): number {
  return Math.round(10 * position) / 10;
}

export function svgText(x: number, y: number, text: string, attributes: string = ""): string {
  return `<text x="${pixel(x)}" y="${pixel(y)}" ${attributes}>${escapeMarkup(text)}</text>`;
}

/** A chart with a title above it, and notes beneath its `height`. */
export function svgChart(
  width: number,
  height: number,
  title: string,
  parts: string[],
  notes: readonly string[] = [],
): string {
  const lines = wrapped(notes.join(" "), Math.floor(width / 5.7));
  const whole = height + LINE_HEIGHT * lines.length;
  return `${[
    `<svg xmlns="http://www.w3.org/2000/svg" data-generator="gridspan" role="img" aria-label="${escapeMarkup(title)}" width="${width}" height="${whole}" viewBox="0 0 ${width} ${whole}" font-family="system-ui,Helvetica,Arial,sans-serif" font-size="11" fill="${INK}">`,
    '<rect width="100%" height="100%" fill="white"/>',
    svgText(8, 15, title, 'font-weight="700" font-size="13"'),
    ...parts,
    ...lines.map((line, at) => svgText(8, height + 8 + LINE_HEIGHT * at, line, `font-size="10" fill="${GREY}"`)),
    "</svg>",
  ].join("\n")}\n`;
}

/** A round step that divides the range into at most so many parts. */
export function tickStep(range: number, most: number): number {
  const unit = 10 ** Math.floor(Math.log10(range / most));
  return unit * ([1, 2, 5].find((step) => range / (step * unit) <= most) ?? 10);
}

export interface Bar {
  label: string;
  value: number;
  /** The value in words. */
  text: string;
  colour: string;
}

/** One row for each bar, with its label on the left. */
export function barChart(width: number, title: string, bars: readonly Bar[], notes: readonly string[] = []): string {
  const left = 14 + 6.2 * Math.max(...bars.map(({ label }) => label.length));
  const room = width - left - 14 - 6.2 * Math.max(...bars.map(({ text }) => text.length));
  const largest = Math.max(...bars.map(({ value }) => value)) || 1;
  const rows = bars.map(({ label, value, text, colour }, at) => {
    const y = 26 + 18 * at;
    const length = pixel((room * Math.max(0, value)) / largest);
    const bar = `<rect x="${pixel(left)}" y="${y}" width="${length}" height="13" fill="${colour}"/>`;
    return svgText(8, y + 10, label) + bar + svgText(left + length + 5, y + 10, text);
  });
  return svgChart(width, 30 + 18 * bars.length, title, rows, notes);
}
