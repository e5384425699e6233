// The resistance, reactance and rating of existing lines: from their columns, their conductor's name, or their voltage.

import { foldText } from "../base/text.ts";
import type { Conductor, Prices } from "../scenario/scenario.ts";
import type { JoinedLines } from "./join.ts";

export type ConductorFigures = Omit<Conductor, "extraCostPerKm">;

export interface LineFigures extends ConductorFigures {
  circuits: number;
  /** The km of conductor in each km as drawn. */
  stretch: number;
  /** The least certain source of its three figures. */
  basis: "columns" | "name" | "assumed";
}

/** Ω·mm²/km at 20 °C, with an allowance for stranding. */
const RESISTIVITY = { aluminium: 28.7, alloy: 32.9, copper: 18.4, aluminiumCable: 30.6 };

/** The code names of BS 215 (aluminium on steel) and BS 3242 (alloy), with their mm² of aluminium. */
const ON_STEEL =
  "mole 10.6 squirrel 21 gopher 26.2 weasel 31.6 fox 36.7 ferret 42.4 rabbit 52.9 mink 63.1 skunk 63.2 horse 73.4 beaver 75 raccoon 78.8 otter 83.9 cat 95.4 hare 105 dog 105 tiger 131.2 wolf 158.1 dingo 158.7 lynx 183.4 panther 212.1";
const OF_ALLOY =
  "acacia 23.8 almond 30.1 cedar 35.5 deodar 42.2 fir 47.8 hazel 59.9 pine 71.6 holly 84.1 willow 89.7 oak 118.9 mulberry 150.9 ash 180.7 elm 211 poplar 239.4 upas 362.1";

/** X and the rating follow curves through pandapower's overhead types, by the mm² of aluminium with this resistance. */
function overhead(name: string, rOhmPerKm: number): ConductorFigures {
  const mm2 = RESISTIVITY.aluminium / rOhmPerKm;
  return {
    name,
    rOhmPerKm,
    xOhmPerKm: 0.485 - 0.029 * Math.fround(Math.log(mm2)),
    amperes: Math.round(14.7 * mm2 ** 0.69),
  };
}

/** The same through its cables of 70 and 185 mm². */
function cable(name: string, rOhmPerKm: number): ConductorFigures {
  return {
    name,
    rOhmPerKm,
    xOhmPerKm: 0.12,
    amperes: Math.round(25 * (RESISTIVITY.aluminiumCable / rOhmPerKm) ** 0.512),
  };
}

function codeNames(list: string, resistivity: number): [string, ConductorFigures][] {
  return Array.from(list.matchAll(/([a-z]+) ([\d.]+)/g), ([, word, mm2]) => [
    word,
    overhead(word[0].toUpperCase() + word.slice(1), resistivity / Number(mm2)),
  ]);
}
const BY_CODE_NAME = new Map([
  ...codeNames(ON_STEEL, RESISTIVITY.aluminium),
  ...codeNames(OF_ALLOY, RESISTIVITY.alloy),
]);

/** pandapower's standard types, for a line below the second figure in kV and for one above it. */
const DEFAULTS = [
  { name: "48-AL1/8", rOhmPerKm: 0.5939, xOhmPerKm: 0.372, amperes: 210 },
  { name: "94-AL1/15", rOhmPerKm: 0.306, xOhmPerKm: 0.35, amperes: 350 },
];
const HEAVIER_FROM_KV = 25;

/** One wrong letter is forgiven in a long name, and a zero for an o in any. */
function byCodeName(words: string[]): ConductorFigures | undefined {
  const isMisspelt = (word: string, name: string): boolean =>
    name.length > 4 &&
    word.length === name.length &&
    [...name].filter((letter, at) => letter !== word[at]).length === 1;
  const exact = words.map((word) => BY_CODE_NAME.get(word.replaceAll("0", "o"))).find(Boolean);
  return exact ?? [...BY_CODE_NAME].find(([name]) => words.some((word) => isMisspelt(word, name)))?.[1];
}

function bySize(text: string): ConductorFigures | undefined {
  const patterns = [
    /(\d+(?:\.\d+)?) ?(?:sq\.? ?)?mm/,
    /(?:aster|almelec|aaac|acsr|aac|[13]x) ?(\d+(?:\.\d+)?)/,
    /(\d+)-al/,
    /^(\d+(?:\.\d+)?)(?:\/\d+)?$/,
  ];
  const mm2 = Number(patterns.map((pattern) => pattern.exec(text.replace(/(?<=\d),(?=\d)/g, "."))?.[1]).find(Boolean));
  if (!(mm2 >= 10 && mm2 <= 1000)) return undefined;
  const isCable = /cable|xlpe|pilc|core|2xs/.test(text);
  if (/\b(cu|copper|cuivre)\b|\bn2xs/.test(text))
    return (isCable ? cable : overhead)(`${mm2} mm² Cu`, RESISTIVITY.copper / mm2);
  if (isCable) return cable(`${mm2} mm² cable`, RESISTIVITY.aluminiumCable / mm2);
  return overhead(`${mm2} mm²`, (/aster|almelec|aaac/.test(text) ? RESISTIVITY.alloy : RESISTIVITY.aluminium) / mm2);
}

/** Undefined for a name that tells nothing. The scenario's own types come first. */
function conductorNamed(name: string, { existingGrid, electrical }: Prices): ConductorFigures | undefined {
  const text = foldText(name);
  const words = text.split(/[^\p{L}\d]+/u);
  const own = [...existingGrid.conductors, ...electrical.conductors];
  const ownNamed = (wanted: string): ConductorFigures | undefined =>
    own.find((type) => foldText(type.name) === foldText(wanted));
  const ownPart = (type: ConductorFigures): boolean =>
    ` ${words.join(" ")} `.includes(
      ` ${foldText(type.name)
        .split(/[^\p{L}\d]+/u)
        .join(" ")} `,
    );
  const listed = ownNamed(text) ?? own.find(ownPart);
  if (listed) return listed;
  const [coded, sized] = [byCodeName(words), bySize(text)];
  // "25mm Hazel" is thinner than Hazel. A trade size is otherwise a little under the true one.
  if (!coded || (sized && sized.rOhmPerKm > 1.5 * coded.rOhmPerKm)) return sized;
  return ownNamed(coded.name) ?? coded;
}

/** For each line. Lines with the same figures share one object. */
export function figuresOfLines({ grid: { details }, measured, kv }: JoinedLines, scenario: Prices): LineFigures[] {
  const drawnKm = new Map<number, number>();
  for (const [line, row] of details?.row.entries() ?? [])
    drawnKm.set(row, (drawnKm.get(row) ?? 0) + measured.lengthKm(line));
  const named = new Map([...new Set(details?.conductor)].map((name) => [name, conductorNamed(name, scenario)]));
  const known = new Map<string, LineFigures>();
  return Array.from(kv, (lineKv, line) => {
    const fallback = DEFAULTS[Number(lineKv >= HEAVIER_FROM_KV)];
    if (!details) return { ...fallback, circuits: 1, stretch: 1, basis: "assumed" };
    const rowKm = drawnKm.get(details.row[line]) ?? 1;
    const km = details.statedKm[line] || rowKm;
    const circuits = Math.round(details.circuits[line]) || 1;
    const byName = named.get(details.conductor[line]);
    const type = byName ?? fallback;
    // A whole line's ohms are those of all its circuits together, and its other figures those of one.
    const stated = [
      details.rOhmPerKm[line] >= 0 ? details.rOhmPerKm[line] / circuits : details.rOhm[line] / km,
      details.xOhmPerKm[line] >= 0 ? details.xOhmPerKm[line] / circuits : details.xOhm[line] / km,
      circuits * (details.amperes[line] || Number.NaN),
    ];
    const [rOhmPerKm, xOhmPerKm, amperes] = [
      type.rOhmPerKm / circuits,
      type.xOhmPerKm / circuits,
      type.amperes * circuits,
    ].map((otherwise, at) => (Number.isNaN(stated[at]) ? otherwise : stated[at]));
    const basis = !stated.some(Number.isNaN) ? "columns" : byName ? "name" : "assumed";
    const name = basis === "columns" ? details.conductor[line] : type.name;
    const figures: LineFigures = { name, rOhmPerKm, xOhmPerKm, amperes, circuits, stretch: km / rowKm, basis };
    const key = Object.values(figures).join();
    known.set(key, known.get(key) ?? figures);
    return known.get(key) ?? figures;
  });
}
