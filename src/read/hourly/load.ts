// A year of hourly load: one column of kW, or one for each kind of customer.

import { sum } from "../../base/arrays.ts";
import { HOURS_A_DAY, HOURS_A_YEAR } from "../../base/calendar.ts";
import type { InputFile } from "../../base/files.ts";
import { quoted } from "../../base/text.ts";
import type { Diagnostics } from "../../messages/diagnostics.ts";
import { InputError } from "../../messages/errors.ts";
import { listed, message } from "../../messages/message.ts";
import { isParsed, LOAD_USES, type LoadShapes, type LoadUse } from "../data.ts";
import { wordsOf } from "../meaning/heading.ts";
import { useNamedBy } from "../meaning/uses.ts";
import { readingOf, rowError } from "../table/table.ts";
import { type HourlyOptions, keyOf, numbersIn, openSheet } from "./sheet.ts";
import { onTimeline, PART_NAMES, STAMP_NAMES, timelineOf } from "./timeline.ts";

const KW_IN_UNIT: Record<string, number> = { w: 1e-3, watts: 1e-3, wh: 1e-3, kw: 1, kwh: 1, mw: 1e3, mwh: 1e3 };
const LOAD_WORDS = ["load", "demand", "power", "consumption", "charge", "demande", "puissance", "consommation"];
const TIME_NAMES = [...STAMP_NAMES, ...Object.values(PART_NAMES).flat(), "minute", "index", ""];
const HOUSEHOLDS = LOAD_USES.filter((use) => use.startsWith("tier"));

function unitIn(text: string): string | undefined {
  return wordsOf(text).find((word) => Object.hasOwn(KW_IN_UNIT, word));
}

/** The kinds of customer that a heading names. */
function usesIn(heading: string): LoadUse[] {
  const tier = /^(?:tier|niveau)([1-5])/.exec(keyOf(heading))?.[1];
  const use = useNamedBy(heading);
  if (tier) return [HOUSEHOLDS[Number(tier) - 1]];
  return use === "household" ? HOUSEHOLDS : use ? [use] : [];
}

function isWholeLoad(heading: string): boolean {
  return (
    usesIn(heading).length === 0 &&
    (unitIn(heading) !== undefined || wordsOf(heading).some((word) => LOAD_WORDS.includes(word)))
  );
}

export function isTimeColumn(heading: string): boolean {
  return TIME_NAMES.includes(keyOf(heading));
}

/** A title may have such a word too, so a heading must be short. */
export function isLoadHeader(cells: string[]): boolean {
  return cells.some(
    (cell) => wordsOf(cell).length <= 3 && !/[,;\t|]/.test(cell) && (isWholeLoad(cell) || usesIn(cell).length > 0),
  );
}

/** A column called kw is the load. Without one, the columns of the kinds of customer add up to it. */
function loadColumns(file: string, columns: string[], diagnostics: Diagnostics): number[] {
  const all = [...columns.keys()];
  const exact = all.filter((column) => keyOf(columns[column]) === "kw");
  const whole = exact.length > 0 ? exact : all.filter((column) => isWholeLoad(columns[column]));
  if (whole.length > 1)
    throw new InputError(
      message("load.severalColumns", { file, columns: listed(whole.map((column) => quoted(columns[column]))) }),
      "bad-value",
    );
  const used = whole.length > 0 ? whole : all.filter((column) => usesIn(columns[column]).length > 0);
  const idle = columns.filter((heading, column) => !used.includes(column) && !isTimeColumn(heading));
  if (idle.length > 0)
    diagnostics.warn(message("load.idleColumns", { file, columns: listed(idle.map(quoted)) }), "unused-column");
  return used;
}

export async function readLoad(file: InputFile, options: HourlyOptions, diagnostics: Diagnostics): Promise<LoadShapes> {
  if (isParsed<LoadShapes>(file)) return file.parsed;
  const { name } = file;
  const sheet = await openSheet(file, options, isLoadHeader);
  if (!sheet) throw new InputError(message("load.noColumn", { file: name }), "nothing-to-use");
  const columns = loadColumns(name, sheet.columns, diagnostics);
  const numbers = numbersIn(sheet, columns, options, diagnostics);
  const timeline = timelineOf(sheet, numbers[0], diagnostics);
  if (timeline.isDaily) throw new InputError(message("load.daily", { file: name }), "bad-value");
  if (timeline.isOneDay) diagnostics.caveat(message("load.oneDay", { file: name }));
  const hours = timeline.isOneDay ? HOURS_A_DAY : new Set(timeline.slots.filter((slot) => slot >= 0)).size;
  const rowsAnHour = Math.round(timeline.slots.filter((slot) => slot >= 0).length / hours);

  const totalKw = new Float64Array(HOURS_A_YEAR);
  const byUse: LoadShapes["byUse"] = {};
  for (const [at, column] of columns.entries()) {
    const heading = sheet.columns[column];
    const negative = numbers[at].findIndex((value) => value < 0);
    if (negative >= 0)
      throw rowError(sheet, sheet.rows[negative].row, message("load.negative", { column: quoted(heading) }));
    const unit = unitIn(heading) ?? unitIn(name) ?? "kw";
    if (!unitIn(heading) && at === 0)
      diagnostics.warn(
        message("load.unitAssumed", { file: name, column: quoted(heading), factor: KW_IN_UNIT[unit] }),
        "assumed",
      );
    const factor = KW_IN_UNIT[unit] * (unit.endsWith("h") ? rowsAnHour : 1);
    const kw = onTimeline(sheet, column, numbers[at], timeline, diagnostics).map((value) => factor * value);
    if (sum(kw) === 0) continue;
    for (let hour = 0; hour < HOURS_A_YEAR; hour++) totalKw[hour] += kw[hour];
    for (const use of isWholeLoad(heading) ? LOAD_USES : usesIn(heading))
      byUse[use] = byUse[use]?.map((earlier, hour) => earlier + kw[hour]) ?? kw;
  }
  if (sum(totalKw) === 0) throw new InputError(message("load.allZero", { file: name }), "nothing-to-use");
  const demand = columns.map((column) => sheet.columns[column]).join(", ");
  const isWhole = isWholeLoad(sheet.columns[columns[0]]);
  return { totalKw, byUse, isWhole, reading: readingOf(sheet, { crs: "EPSG:4326", used: { demand }, skipped: 0 }) };
}
