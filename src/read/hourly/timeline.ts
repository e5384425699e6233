// Puts the rows of a table on the 8,760 hours of one year, whatever its stamps, steps and gaps.

import { groupBy, sum } from "../../base/arrays.ts";
import { DAYS_A_YEAR, dayOfYear, HOURS_A_DAY, HOURS_A_YEAR } from "../../base/calendar.ts";
import { quoted } from "../../base/text.ts";
import type { Diagnostics } from "../../messages/diagnostics.ts";
import { InputError } from "../../messages/errors.ts";
import { message } from "../../messages/message.ts";
import { cellText, rowError } from "../table/table.ts";
import { columnAmong, type Sheet } from "./sheet.ts";

export const STAMP_NAMES = [
  "time",
  "datetime",
  "timestamp",
  "date",
  "dateheure",
  "horodatage",
  "localtime",
  "periodend",
];
export const PART_NAMES = {
  year: ["year", "annee"],
  month: ["month", "mo", "mois"],
  day: ["day", "dy", "jour"],
  dayOfYear: ["doy"],
  hour: ["hour", "hr", "heure", "time"],
};

const LEAP_DAY = dayOfYear(3, 1);
/** A year with more missing than this cannot size a battery. */
const MOST_MISSING = 0.05;

interface Stamp {
  year: number;
  /** Of the year; NaN on 29 February. */
  day: number;
  hour: number;
}

export interface Timeline {
  /** Each row's hour of the year, or its day if `isDaily`; −1 for a row that is left out. */
  slots: Int32Array;
  isDaily: boolean;
  /** It has the 24 hours of one day, which stands for all. */
  isOneDay: boolean;
  /** Whether the stamps themselves say UTC. */
  isUtc: boolean;
}

const YEAR_FIRST = /^(\d{4})[-/.]?(\d\d)[-/.]?(\d\d)(?:[T :]+(\d\d?):?(\d\d))?/;
const YEAR_LAST = /^(\d\d?)[-/.](\d\d?)[-/.](\d{2,4})(?:[T ,]+(\d\d?)[:h](\d\d))?/;

function isLeap(year: number): boolean {
  return year % 4 === 0;
}

function dayIn(sheet: Sheet, at: number, month: number, day: number): number {
  const index = dayOfYear(month, day);
  if (Number.isNaN(index) && !(month === 2 && day === 29))
    throw rowError(sheet, sheet.rows[at].row, message("hourly.badDate", { cell: `${month}/${day}` }));
  return index;
}

function writtenStamps(sheet: Sheet): Stamp[] | null {
  const stamped = STAMP_NAMES.map((name) => columnAmong(sheet.columns, [name])).find((column) =>
    [YEAR_FIRST, YEAR_LAST].some((form) => form.test(cellText(sheet.rows[0].cells[column]))),
  );
  if (stamped === undefined) return null;
  const texts = sheet.rows.map(({ cells }) => cellText(cells[stamped]));
  const isDayFirst = texts.some((text) => Number(YEAR_LAST.exec(text)?.[1]) > 12);
  const apart = columnAmong(sheet.columns.with(stamped, ""), PART_NAMES.hour);
  return texts.map((text, at) => {
    const yearFirst = YEAR_FIRST.exec(text);
    const match = yearFirst ?? YEAR_LAST.exec(text);
    if (!match) throw rowError(sheet, sheet.rows[at].row, message("hourly.badDate", { cell: quoted(text) }));
    const [, first, second, third, written] = match.map(Number);
    const [year, month, day] = yearFirst
      ? [first, second, third]
      : isDayFirst
        ? [third, second, first]
        : [third, first, second];
    const time = Number.isNaN(written) ? cellText(sheet.rows[at].cells[apart]) : text;
    const hour = Number.isNaN(written) ? Number.parseInt(time, 10) || 0 : written;
    const half = /([ap])m$/i.exec(time)?.[1].toLowerCase();
    return { year, day: dayIn(sheet, at, month, day), hour: half ? (hour % 12) + (half === "p" ? 12 : 0) : hour };
  });
}

function stampsInParts(sheet: Sheet): Stamp[] | null {
  const [year, month, day, counted, hour] = Object.values(PART_NAMES).map((names) => columnAmong(sheet.columns, names));
  if ((month < 0 || day < 0) && counted < 0) return null;
  return sheet.rows.map(({ cells }, at) => {
    const part = (column: number): number => Number.parseInt(cellText(cells[column]), 10) || 0;
    const stamp = { year: part(year), hour: part(hour) };
    if (month >= 0 && day >= 0) return { ...stamp, day: dayIn(sheet, at, part(month), part(day)) };
    const index = part(counted) - 1;
    if (!isLeap(stamp.year) || index < LEAP_DAY) return { ...stamp, day: index };
    return { ...stamp, day: index === LEAP_DAY ? Number.NaN : index - 1 };
  });
}

/** Rows with no dates follow each other from midnight on 1 January. */
function countedSlots(sheet: Sheet, diagnostics: Diagnostics): Int32Array {
  const { length } = sheet.rows;
  const slots = new Int32Array(length);
  if (length === HOURS_A_DAY) return slots.map((_, row) => row);
  if (length === HOURS_A_YEAR + 1) diagnostics.warn(message("hourly.extraRow", { file: sheet.file }), "assumed");
  for (const rowsAnHour of [1, 2, 4, 6, 12]) {
    const days = (length === HOURS_A_YEAR + 1 ? HOURS_A_YEAR : length) / rowsAnHour / HOURS_A_DAY;
    if (days !== DAYS_A_YEAR && days !== DAYS_A_YEAR + 1) continue;
    return slots.map((_, row) => {
      const hour = Math.floor(row / rowsAnHour);
      const day = Math.floor(hour / HOURS_A_DAY);
      if (day >= days || (days > DAYS_A_YEAR && day === LEAP_DAY)) return -1;
      return days > DAYS_A_YEAR && day > LEAP_DAY ? hour - HOURS_A_DAY : hour;
    });
  }
  throw new InputError(message("hourly.notAYear", { file: sheet.file, rows: length }), "bad-value");
}

/** Of several calendar years, the whole one with the median total. Null if there is only one year's worth of rows. */
function chosenYear(stamps: Stamp[], slots: Int32Array, values: Float64Array): number | null {
  const rows = [...stamps.keys()].filter((row) => slots[row] >= 0 && !Number.isNaN(values[row]));
  const covered = new Set(rows.map((row) => slots[row])).size;
  const years = [...groupBy(rows, (row) => stamps[row].year)].map(([year, own]) => ({
    year,
    covered: new Set(own.map((row) => slots[row])).size,
    mean: sum(own.map((row) => values[row])) / own.length,
  }));
  const whole = years.filter((each) => each.covered >= (1 - MOST_MISSING) * covered).sort((a, b) => a.mean - b.mean);
  return years.length > 1 && whole.length > 0 ? whole[(whole.length - 1) >> 1].year : null;
}

/** `values` are those of its main column, by which one year is chosen among several. */
export function timelineOf(sheet: Sheet, values: Float64Array, diagnostics: Diagnostics): Timeline {
  if (sheet.rows.length === 0)
    throw new InputError(message("hourly.notAYear", { file: sheet.file, rows: 0 }), "bad-value");
  const stamps = writtenStamps(sheet) ?? stampsInParts(sheet);
  if (!stamps)
    return {
      slots: countedSlots(sheet, diagnostics),
      isDaily: false,
      isOneDay: values.length === HOURS_A_DAY,
      isUtc: false,
    };
  const isDaily = stamps.every(({ hour }) => hour === stamps[0].hour);
  // Hours from 1 to 24 name the end of each hour.
  const firstHour = stamps.some(({ hour }) => hour === 24) && !stamps.some(({ hour }) => hour === 0) ? 1 : 0;
  const all = Int32Array.from(stamps, ({ day, hour }) => {
    if (Number.isNaN(day)) return -1;
    return isDaily ? day : (day * HOURS_A_DAY + hour - firstHour) % HOURS_A_YEAR;
  });
  const year = chosenYear(stamps, all, values);
  if (year !== null && stamps.filter((stamp) => stamp.year !== year).length > HOURS_A_DAY)
    diagnostics.warn(message("hourly.oneOfSeveralYears", { file: sheet.file, year: String(year) }), "assumed");
  // A spreadsheet's dates come with a "Z" that means nothing.
  const isUtc =
    sheet.format === "CSV" && sheet.rows[0].cells.some((cell) => /\d(Z|\+00:?00| UTC)$/.test(cellText(cell)));
  return {
    slots: all.map((slot, row) => (year === null || stamps[row].year === year ? slot : -1)),
    isDaily,
    isOneDay: false,
    isUtc,
  };
}

/** The mean of the rows in each slot. An empty slot takes the same hour of the nearest earlier day. */
export function onTimeline(
  sheet: Sheet,
  column: number,
  values: Float64Array,
  { slots, isDaily, isOneDay }: Timeline,
  diagnostics: Diagnostics,
): Float64Array {
  const count = isOneDay ? HOURS_A_DAY : isDaily ? DAYS_A_YEAR : HOURS_A_YEAR;
  const totals = new Float64Array(count);
  const rows = new Int32Array(count);
  for (const [row, slot] of slots.entries()) {
    if (slot < 0 || Number.isNaN(values[row])) continue;
    totals[slot] += values[row];
    rows[slot]++;
  }
  const missing = rows.filter((found) => found === 0).length;
  const figures = {
    file: sheet.file,
    column: quoted(sheet.columns[column]),
    known: count - missing,
    missing,
    count,
    isDaily,
  };
  const tooFew = new InputError(message("hourly.tooFewValues", figures), "bad-value");
  if (missing > MOST_MISSING * count) throw tooFew;
  if (missing > 0) diagnostics.warn(message("hourly.filled", figures), "doubtful-data");
  const step = isDaily || isOneDay ? 1 : HOURS_A_DAY;
  const filled = totals.map((_, slot) => {
    for (let back = 0; back < count; back += step) {
      const earlier = (slot - back + count) % count;
      if (rows[earlier] > 0) return totals[earlier] / rows[earlier];
    }
    throw tooFew;
  });
  return isOneDay ? new Float64Array(HOURS_A_YEAR).map((_, hour) => filled[hour % HOURS_A_DAY]) : filled;
}
