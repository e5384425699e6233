// What a column's heading says: the thing that it counts, its unit, and its coding. Every reader of a column asks here.

import { foldText, quoted } from "../../base/text.ts";
import { InputError } from "../../messages/errors.ts";
import { message } from "../../messages/message.ts";

export interface Heading {
  column: string;
  /** Folded. They are those of the user's statement, where there is one. */
  words: string[];
  isStated: boolean;
  counts?: "people" | "households" | "buildings";
  /** What a value must be multiplied by, as for "thousands". */
  scale: number;
  /** The size of its unit, in km, km², kWh or kV. */
  km?: number;
  km2?: number;
  kWh?: number;
  kv?: number;
  isPower?: boolean;
  isDegrees?: boolean;
  /** 100 for a percentage, and 1 for a share. */
  whole?: number;
  /** Set where a word such as "rate" means a percentage or a share, and does not say which. */
  isRate?: boolean;
  /** What it is divided by: an area in km², a part of a year, or each one of something. */
  perKm2?: number;
  perYears?: number;
  perEach?: "people" | "households" | "buildings" | "energy" | "other";
  /** −1 where positive values lie south or west. */
  sign?: number;
  /** The values that the user has said to mean yes, or urban. */
  yes?: string[];
}

type Sense = Partial<Omit<Heading, "column" | "words" | "isStated">>;

/** English, French, Portuguese and Spanish, folded. A word is known whole, so "rate" is not found in "operated". */
const VOCABULARY: [words: string, sense: Sense][] = [
  [
    "people persons person pop population populacao poblacion habitants inhabitants personnes pessoas capita hab",
    { counts: "people" },
  ],
  [
    "households household hh hhs menages menage foyers homes dwellings customers clients abonnes connections consumers hogares agregados",
    { counts: "households" },
  ],
  ["buildings building bldg bldgs structures roofs rooftops houses batiments edificios", { counts: "buildings" }],
  ["thousands thousand milliers millier mille milhares 000 000s 1000s x1000 keur kusd", { scale: 1e3 }],
  ["millions million mio milhoes millones meur musd", { scale: 1e6 }],
  ["cents cent ct centimes", { scale: 0.01 }],
  ["km kms kilometres kilometers", { km: 1 }],
  ["m metres meters metre meter metros", { km: 1e-3 }],
  ["mi miles", { km: 1.609344 }],
  ["ft feet", { km: 0.0003048 }],
  ["km2", { km2: 1 }],
  ["m2", { km2: 1e-6 }],
  ["mi2", { km2: 2.589988 }],
  ["ha hectare hectares", { km2: 0.01 }],
  ["acre acres", { km2: 0.00404686 }],
  ["deg deg2 degree degrees degres", { isDegrees: true }],
  ["kwh", { kWh: 1 }],
  ["wh", { kWh: 1e-3 }],
  ["mwh", { kWh: 1e3 }],
  ["gwh", { kWh: 1e6 }],
  ["kw mw kva mva kwp kvar mvar", { isPower: true }],
  ["kv", { kv: 1 }],
  ["v volts", { kv: 1e-3 }],
  ["percent pct pc percentage pourcentage pourcent", { whole: 100 }],
  ["fraction", { whole: 1 }],
  ["rate share taux part ratio access acces coverage couverture electrification", { isRate: true }],
  ["density densite densidade densidad dens", { perKm2: 1 }],
  ["daily journalier journaliere", { perYears: 1 / 365 }],
  ["monthly mensuel mensuelle", { perYears: 1 / 12 }],
  ["annual yearly annuel annuelle", { perYears: 1 }],
  ["s south sud sul sur w o west ouest oeste", { sign: -1 }],
];
const SENSES = new Map(VOCABULARY.flatMap(([words, sense]) => words.split(" ").map((word) => [word, sense] as const)));
const PERIODS: [words: string, years: number][] = [
  ["day d jour j dia", 1 / 365],
  ["month mo mois mes", 1 / 12],
  ["year yr y an annee ano annum", 1],
];
const PER = new Set(["per", "par", "por", "a", "each"]);

/** "NumHH2020 (people/km²)" gives num, hh, 2020, people, per, km2. */
export function wordsOf(text: string): string[] {
  const spaced = text.slice(0, 200).replace(/(?<=\p{Ll})(?=\p{Lu})|(?<=HH|GPS)(?=\p{Lu}\p{Ll})/gu, " ");
  const spelled = foldText(spaced)
    .replace(/\b([kmg]) (wh|var|va|wp|w|v)(?![a-z])/g, "$1$2")
    .replace(/(?<=[^a-z][km]) (?=wh|eur|usd)|(?<=_[km]) (?=[wv](?![a-z]))/g, "")
    .replace(/k[€$]/g, " keur ")
    .replace(/m[€$]/g, " meur ")
    .replace(/(?<![a-z])(?:sq|square)[ ._]*(km|mi|m|deg)[a-z]*/g, "$12")
    .replace(/(?<![a-z])(km|mi|m)[ ^_]?2(?!\d)/g, "$12")
    .replace(/[/%°]/g, (sign) => ({ "/": " per ", "%": " percent " })[sign] ?? " deg ");
  return spelled.match(/(?<![a-z])(?:km|mi|m|deg)2(?!\d)|x1000(?!\d)|1?000s|\p{L}+|\d+/gu) ?? [];
}

function senseAfterPer(word: string): Sense {
  const { km2, counts, kWh } = SENSES.get(word) ?? {};
  const perYears = PERIODS.find(([words]) => words.split(" ").includes(word))?.[1];
  if (km2 !== undefined) return { perKm2: km2 };
  if (perYears !== undefined) return { perYears };
  if (word === "cent") return { whole: 100 };
  // A price of a MWh is a thousandth as much for a kWh.
  return kWh === undefined
    ? { perEach: counts ?? (/^1000?$/.test(word) ? "other" : undefined) }
    : { perEach: "energy", scale: 1 / kWh };
}

function headingIn(column: string, text: string, isStated: boolean): Heading {
  const words = wordsOf(text);
  const heading: Heading = { column, words, isStated, scale: 1 };
  for (const [at, word] of words.entries()) {
    const period = at > 0 && word.length > 2 ? senseAfterPer(word).perYears : undefined;
    const { scale = 1, ...sense } = PER.has(words[at - 1])
      ? senseAfterPer(word)
      : (SENSES.get(word) ?? { perYears: period });
    heading.scale *= scale;
    // "Household population" counts people, and "customer households" households: the last word decides.
    for (const [name, value] of Object.entries(sense))
      if (value !== undefined) Object.assign(heading, { [name]: value });
  }
  return heading;
}

const CODING = /^(.+?) (?:is|are|means?) (?:yes|urban)$/i;

/** `statements` are those of --unit, each COLUMN=UNIT. One for this column takes the place of its heading. */
export function headingOf(column: string, statements: readonly string[] = []): Heading {
  const statement = statements
    .findLast((each) => isAbout(each, column))
    ?.replace(/^.*=/, "")
    .trim();
  if (statement === undefined) return headingIn(column, column, false);
  const yes = CODING.exec(statement)?.[1]
    .split(/ *(?:,| and | or ) */)
    .map(foldText);
  const heading = headingIn(column, yes ? "" : statement, true);
  if (yes) return { ...heading, yes };
  if (
    Object.keys(heading).length === Object.keys(headingIn("", "", true)).length &&
    heading.scale === 1 &&
    !/^(n|e|north|east|hours|minutes)$/i.test(statement)
  )
    throw new InputError(
      message("unit.unknown", { column: quoted(column), statement: quoted(statement) }),
      "bad-setting",
    );
  return heading.words.includes("share") ? { ...heading, whole: 1 } : heading;
}

export function isAbout(statement: string, column: string): boolean {
  return foldText(statement.replace(/=[^=]*$/, "")) === foldText(column);
}
