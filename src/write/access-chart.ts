import { escapeMarkup, wrapped } from "../base/text.ts";
import type { Wording } from "../messages/wording.ts";
import { ENGLISH } from "../messages/wording.ts";
import { phaseColour, phaseLabel } from "./palette.ts";

export const ACCESS_CHART = "phases.svg";

const [WIDTH, LEFT, RIGHT, TOP, BOTTOM] = [360, 42, 344, 30, 200];
const LINE = 14;

/** Access against money spent: the whole plan as a curve, and each phase as a dot. The page shows the same picture. */
export function accessChart(
  curve: readonly (readonly [investment: number, access: number])[],
  phases: readonly { year: number | null; investment: number; access: number }[],
  currency: string,
  notes: readonly string[],
  { say, number, numeral }: Wording = ENGLISH,
): string {
  const total = curve[curve.length - 1][0] || 1;
  const unit = 10 ** Math.floor(Math.log10(total / 2));
  const tick = unit * ([1, 2].find((step) => total / (step * unit) <= 5) ?? 5);
  const lowest = Math.min(0.8, Math.floor(curve[0][1] * 5) / 5);
  const x = (money: number): number => Math.round(10 * (LEFT + ((RIGHT - LEFT) * Math.min(money, total)) / total)) / 10;
  const y = (access: number): number =>
    Math.round(10 * (BOTTOM - ((BOTTOM - TOP) * (access - lowest)) / (1 - lowest))) / 10;
  const label = (atX: number, atY: number, text: string, attributes: string = ""): string =>
    `<text x="${atX}" y="${atY}" ${attributes}>${escapeMarkup(text)}</text>`;

  const levels = [0, 1, 2, 3, 4].map((step) => lowest + ((1 - lowest) * step) / 4);
  const amounts = Array.from({ length: Math.floor(total / tick) + 1 }, (_, step) => step * tick);
  let spent = 0;
  const dots = phases.map(({ year, investment, access }, at) => {
    spent += investment;
    const colour = phaseColour(at + 1, phases.length);
    const keyY = BOTTOM + 50 + LINE * at;
    return [
      `<circle cx="${x(spent)}" cy="${y(access)}" r="4.5" fill="${colour}"/><circle cx="14" cy="${keyY - 4}" r="4.5" fill="${colour}"/>`,
      label(24, keyY, say("chart.phaseKey", { phase: phaseLabel(at + 1, year), access, spent, currency })),
    ].join("");
  });
  const written = wrapped(notes.join(" "), 63);
  const notesTop = BOTTOM + 54 + LINE * phases.length;
  const height = notesTop + LINE * written.length;
  return `${[
    `<svg xmlns="http://www.w3.org/2000/svg" data-generator="gridspan" width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}" font-family="system-ui,Helvetica,Arial,sans-serif" font-size="11" fill="#1f242b">`,
    '<rect width="100%" height="100%" fill="white"/>',
    label(8, 15, say("chart.access"), 'font-weight="700" font-size="13"'),
    ...levels.map(
      (level) =>
        `<path d="M${LEFT} ${y(level)}H${RIGHT}" stroke="#e1e4e8"/>${label(LEFT - 6, y(level) + 4, numeral(`${Math.round(100 * level)}%`), 'text-anchor="end"')}`,
    ),
    ...amounts.map((money) => label(x(money), BOTTOM + 15, number(money, "compact"), 'text-anchor="middle"')),
    label((LEFT + RIGHT) / 2, BOTTOM + 31, say("workbook.investmentIn", { currency }), 'text-anchor="middle"'),
    `<polyline points="${curve.map(([money, access]) => `${x(money)},${y(access)}`).join(" ")}" fill="none" stroke="#5d6570" stroke-width="1.6"/>`,
    ...dots,
    ...written.map((line, at) => label(8, notesTop + LINE * at, line, 'font-size="10" fill="#5d6570"')),
    "</svg>",
  ].join("\n")}\n`;
}
