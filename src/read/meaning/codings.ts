// Columns that say who has power, or which places are urban: yes and no, codes, shares, percentages or counts.

import { sum } from "../../base/arrays.ts";
import { foldText } from "../../base/text.ts";
import { listed, message, series } from "../../messages/message.ts";
import type { Attributes, Reading } from "../data.ts";
import type { ColumnReadings } from "./column-readings.ts";
import type { Heading } from "./heading.ts";
import { known, largest } from "./measures.ts";

const SERVED =
  "electrified|connected|served|energi[sz]ed|electrifiee?|raccordee?|desservie?|ele[c]?trificad[oa]|conectad[oa]";
const YES = new RegExp(
  `^(y|yes|true|t|oui|o|vrai|sim|si|ja|ndiyo|ndio|ya|verdadeiro|verdadero|نعم|x|✓|✔|(already )?(${SERVED})|on.?grid)$`,
);
const NO = new RegExp(
  `^(n|no|false|f|non|faux|nao|nein|nee|hapana|tidak|falso|لا|(un|not |non.?|nao |no )(${SERVED})|off.?grid)$`,
);
const URBAN = /^(u|urban[oa]?|urbaine?|city|town|ville|cidade|ciudad|mjini|(peri|semi|sub).?urba(n[oa]?|ine?))$/;
const RURAL = /^(r|rurale?|village|hamlet|aldeia|vijijini)$/;

/** A share this far over the whole is rounding, or a count and a census of different years. */
const OVER_THE_WHOLE = 1.05;
/** Whole numbers up to this, in places far larger, are codes and no counts. */
const MOST_CODE = 9;
/** The classes of the Global Human Settlement Layer's settlement model, of which those from 21 are urban. */
const SETTLEMENT_CLASSES = [10, 11, 12, 13, 21, 22, 23, 30];

/** 1 or 0 for a word that means yes or no in this column; null for any other. */
export function valueOfWord(cell: string, use: "served" | "urban"): number | null {
  const word = foldText(cell);
  if (YES.test(word) || (use === "urban" && URBAN.test(word))) return 1;
  return NO.test(word) || (use === "urban" && RURAL.test(word)) ? 0 : null;
}

const distinct = (values: Float64Array): number[] => [...new Set(known(values))].sort((a, b) => a - b);

function askForCoding(codes: number[], heading: Heading, meaning: "yes" | "urban", readings: ColumnReadings): never {
  const answers = codes.filter((code) => code > 0).map((code) => `${code} is ${meaning}`);
  return readings.ask(
    heading,
    message("doubt.codes", {
      codes: codes.length === 2 ? series(codes.map(String), "and") : listed(codes),
      isUrban: meaning === "urban",
    }),
    answers.slice(0, 4),
  );
}

interface Served {
  /** NaN for a blank. A cell such as "80%" is 80. */
  values: Float64Array;
  hasPercentSigns: boolean;
  demand: Float64Array;
  /** Null without a demand column. */
  demandUnit: Reading["unit"] | null;
}

/** The whole of which the values are parts: 1 or 100. Null where they are counts. */
function wholeOf(
  { values, hasPercentSigns, demand, demandUnit }: Served,
  heading: Heading,
  readings: ColumnReadings,
): number | null {
  const most = largest(values);
  const areFractions = most <= OVER_THE_WHOLE;
  const whole = hasPercentSigns ? 100 : heading.whole;
  if (heading.isStated) return heading.yes ? 1 : (heading.whole ?? null);
  if (whole === 100 && most > 0 && most <= 1 && !hasPercentSigns) {
    readings.tell(heading, message("finding.sharesNotPercent"), ["percent"]);
    return 1;
  }
  if (whole !== undefined || areFractions) return whole ?? 1;

  const codes = distinct(values);
  const amounts = values.map((value) => value || 0);
  // A count that small would leave almost nobody with power in the places that have any.
  const isTooFew =
    demandUnit === null || sum(amounts) < 0.2 * sum(amounts.map((value, at) => (value / 100) * demand[at]));
  const inPlacesWithAny = sum(demand.filter((_, at) => amounts[at] > 0));
  const areCodes =
    most <= MOST_CODE &&
    codes.every(Number.isInteger) &&
    (demandUnit === null || sum(amounts) < 0.05 * inPlacesWithAny);
  if (areCodes && heading.counts === undefined) askForCoding(codes, heading, "yes", readings);
  if (heading.counts !== undefined && !heading.words.some((word) => /^(rate|taux|share)$/.test(word))) return null;
  if (most > 100 * OVER_THE_WHOLE) return null;
  if (heading.isRate) {
    readings.tell(heading, message("finding.percentages"), ["people"]);
    return 100;
  }
  if (isTooFew && demandUnit !== null)
    readings.ask(heading, message("doubt.percentOrCount"), ["percent", "people", "households"]);
  return null;
}

/** Yes and no, shares and percentages become parts of the demand. A count keeps the unit that its heading gives. */
export function servedIn(served: Served, heading: Heading, readings: ColumnReadings): Attributes {
  const { values, demand, demandUnit } = served;
  const amounts = values.map((value) => value || 0);
  const hasPower = amounts.map((value) => Number(value > 0));
  const whole = wholeOf(served, heading, readings);
  if (whole !== null) {
    const most = largest(amounts);
    if (most > whole * OVER_THE_WHOLE)
      readings.ask(heading, message("doubt.overTheWhole", { largest: most, whole }), ["percent", "people"]);
    if (most > whole * 1.001)
      readings.tell(heading, message("finding.overHundred", { largest: (100 * most) / whole }), ["people"]);
    const unit = whole === 100 ? "percent" : amounts.every(Number.isInteger) ? "yesOrNo" : "share";
    readings.record(heading, "served", unit, heading.whole === whole ? "heading" : "values");
    return { hasPower, served: amounts.map((value, site) => Math.min(1, value / whole) * demand[site]) };
  }
  const counted = heading.counts === "buildings" ? "households" : heading.counts;
  const unit = counted ?? (demandUnit === null || demandUnit === "kWh" ? "people" : undefined);
  if (unit === "households" && demandUnit !== "households")
    readings.tell(heading, message("finding.households"), ["people"]);
  readings.record(heading, "served", unit ?? demandUnit ?? "people", counted ? "heading" : "assumed", heading.scale);
  const counts = amounts.map((value) => value * heading.scale);
  return {
    hasPower,
    [unit === "people" ? "servedPeople" : unit === "households" ? "servedHouseholds" : "served"]: counts,
  };
}

/** The least value that means urban. */
function urbanFrom(values: Float64Array, heading: Heading, hasPercentSigns: boolean, readings: ColumnReadings): number {
  const codes = distinct(values);
  const most = largest(values);
  if (hasPercentSigns || heading.whole === 100) return 50;
  if (most <= 1) return 0.5;
  // In OnSSET's files, 2 is urban and 1 is a town that counts as rural.
  if (
    most === 2 &&
    (heading.words.join("") === "isurban" || !codes.includes(1)) &&
    codes.every(Number.isInteger) &&
    (codes.includes(0) || heading.words.join("") === "isurban")
  )
    return 2;
  if (codes.every((code) => SETTLEMENT_CLASSES.includes(code))) return 21;
  return askForCoding(codes, heading, "urban", readings);
}

/** 1 or 0, and NaN for a blank. */
export function urbanIn(
  values: Float64Array,
  heading: Heading,
  hasPercentSigns: boolean,
  readings: ColumnReadings,
): Float64Array {
  const from = urbanFrom(values, heading, hasPercentSigns, readings);
  readings.record(heading, "urban", from === 50 ? "percent" : from > 1 ? "classes" : "yesOrNo", "values");
  return values.map((value) => (Number.isNaN(value) ? value : Number(value >= from)));
}
