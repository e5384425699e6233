// The charts of a plant: how its load is served in two weeks, and where its cost goes.

import { extent, sum } from "../base/arrays.ts";
import { dateOfDay, HOURS_A_DAY, HOURS_A_WEEK } from "../base/calendar.ts";
import type { Wording } from "../messages/wording.ts";
import { barChart, GREY, INK, pixel, RULE, svgChart, svgText, tickStep } from "./svg.ts";

const COLOURS = {
  panels: "#e6b800",
  batteries: "#009e73",
  inverters: "#56b4e9",
  generators: "#5d6570",
  fuel: "#30343b",
  unserved: "#d1001f",
};
const SUPPLIES = ["panels", "batteries", "generators", "unserved"] as const;
const SPARE_SUN = "#fbf1c4";

/** 168 values in each series. */
export interface PlantWeek {
  firstDay: number;
  /** All that the panels could give. */
  sunKw: number[];
  /** These add up to the load. */
  served: Record<(typeof SUPPLIES)[number], number[]>;
  storedKWh: number[];
}

export interface PlantView {
  typical: PlantWeek;
  worst: PlantWeek;
  annualCosts: Record<Exclude<keyof typeof COLOURS, "unserved">, number>;
  currency: string;
  isSynthetic: boolean;
}

const LEFT = 40;
const TOP = 36;
const BOTTOM = 140;
const STORE_TOP = 160;
const STORE_BOTTOM = 188;

type Say = Pick<Wording, "say" | "number" | "language">;

function legend(
  width: number,
  top: number,
  entries: [colour: string, label: string][],
): { parts: string[]; bottom: number } {
  let x = 8;
  let y = top;
  const parts = entries.map(([colour, label]) => {
    const length = 24 + 6 * label.length;
    if (x + length > width) [x, y] = [8, y + 15];
    x += length;
    return `<rect x="${x - length}" y="${y - 9}" width="10" height="10" fill="${colour}"/>${svgText(x - length + 14, y, label)}`;
  });
  return { parts, bottom: y + 8 };
}

function weekChart(view: PlantView, which: "typical" | "worst", width: number, { say, number, language }: Say): string {
  const week = view[which];
  const loadOf = ({ served }: PlantWeek): number[] =>
    served.panels.map((_, hour) => sum(SUPPLIES.map((kind) => served[kind][hour])));
  // Both weeks share their scales.
  const most = (seriesOf: (each: PlantWeek) => number[]): number =>
    extent([view.typical, view.worst].flatMap(seriesOf))[1] || 1;
  const topKw = most((each) => [...each.sunKw, ...loadOf(each)]);
  const topKWh = most((each) => each.storedKWh);
  const right = width - 8;
  const x = (hour: number): number => pixel(LEFT + ((right - LEFT) * hour) / HOURS_A_WEEK);
  const y = (kw: number): number => pixel(BOTTOM - ((BOTTOM - TOP) * kw) / topKw);
  const area = (heights: number[], base: number, colour: string): string =>
    `<path d="M${LEFT} ${base}${heights.map((height, hour) => `V${height}H${x(hour + 1)}`).join("")}V${base}Z" fill="${colour}"/>`;
  const stacked = SUPPLIES.map((kind, at) => {
    const upTo = week.sunKw.map((_, hour) => sum(SUPPLIES.slice(0, at + 1).map((below) => week.served[below][hour])));
    return area(upTo.map(y), BOTTOM, COLOURS[kind]);
  });
  const step = tickStep(topKw, 4);
  const levels = Array.from({ length: Math.floor(topKw / step) + 1 }, (_, level) => level * step);
  const dates = new Intl.DateTimeFormat(language === "en" ? "en-GB" : language, {
    day: "numeric",
    month: "short",
    timeZone: "UTC",
  });
  const days = Array.from({ length: 7 }, (_, at) => {
    const { month, day } = dateOfDay(week.firstDay + at);
    const label = at === 0 || width > 500 ? dates.format(Date.UTC(2019, month - 1, day)) : String(day);
    return svgText(x((at + 0.5) * HOURS_A_DAY), STORE_BOTTOM + 13, label, 'text-anchor="middle"');
  });
  const stored = week.storedKWh.map((kWh) => pixel(STORE_BOTTOM - ((STORE_BOTTOM - STORE_TOP) * kWh) / topKWh));
  const shown = SUPPLIES.filter((kind) => sum([...view.typical.served[kind], ...view.worst.served[kind]]) > 0);
  const key = legend(width, STORE_BOTTOM + 31, [
    ...shown.map((kind): [string, string] => [COLOURS[kind], say(`plantChart.${kind}`)]),
    [SPARE_SUN, say("plantChart.spareSun")],
  ]);
  const parts = [
    svgText(8, TOP - 7, "kW", `fill="${GREY}"`),
    ...levels.map(
      (kw) =>
        `<path d="M${LEFT} ${y(kw)}H${right}" stroke="${RULE}"/>${svgText(LEFT - 4, y(kw) + 4, number(kw, "compact"), 'text-anchor="end"')}`,
    ),
    area(week.sunKw.map(y), BOTTOM, SPARE_SUN),
    ...stacked.reverse(),
    svgText(
      LEFT,
      STORE_TOP - 5,
      say("plantChart.stored", { kWh: sum(week.storedKWh) > 0 ? topKWh : 0 }),
      `fill="${GREY}" font-size="10"`,
    ),
    area(stored, STORE_BOTTOM, "#a6ddcd"),
    `<path d="M${LEFT} ${BOTTOM}H${right}M${LEFT} ${STORE_BOTTOM}H${right}" stroke="${INK}" stroke-width="0.6"/>`,
    ...days,
    ...key.parts,
  ];
  return svgChart(
    width,
    key.bottom,
    say(`plantChart.${which}`),
    parts,
    view.isSynthetic ? [say("plantChart.synthetic")] : [],
  );
}

function costChart({ annualCosts, currency }: PlantView, width: number, { say, number }: Say): string {
  const total = sum(Object.values(annualCosts));
  const bars = (Object.keys(annualCosts) as (keyof typeof annualCosts)[])
    .filter((kind) => annualCosts[kind] > 0)
    .map((kind) => ({
      label: say(`plantChart.${kind}`),
      value: annualCosts[kind],
      text: `${number(annualCosts[kind], "compact")} (${number(Math.round((100 * annualCosts[kind]) / total) / 100, "wholePercent")})`,
      colour: COLOURS[kind],
    }));
  return barChart(width, say("plantChart.cost", { currency }), bars);
}

export const PLANT_CHARTS = ["typical-week", "worst-week", "plant-cost"] as const;

/** As SVG, in the order of PLANT_CHARTS. */
export function plantCharts(view: PlantView, width: number, wording: Say): string[] {
  return [
    weekChart(view, "typical", width, wording),
    weekChart(view, "worst", width, wording),
    costChart(view, width, wording),
  ];
}
