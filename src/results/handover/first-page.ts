// The first page of the report: what a reader who goes no further must know.

import { sum } from "../../base/arrays.ts";
import type { Wording } from "../../messages/wording.ts";
import { block, bullets, picture, table, tag, tiles } from "../../write/document.ts";
import type { Layer } from "../../write/layer.ts";
import type { PresentedOutcome } from "../outcome.ts";
import type { Summary } from "../summary.ts";
import { forReaders } from "./for-readers.ts";
import { type Backdrop, planMap } from "./maps.ts";
import { answerOf, draftOf, editsOf, provenOf } from "./sentences.ts";
import { connectionRows } from "./sheets.ts";

/** In the map's own units: an A4 page, and what its parts take of that. A line of small print holds so many letters. */
const ROOM = { page: 1075, heading: 62, tiles: 72, tableRow: 21, mapKey: 105, line: 17.5, letters: 118 };
/** A file with such a name says nothing of where its places are. */
const GENERAL_NAMES = /^(buildings|clusters|data|demand|places|points|population|settlements|villages)$/i;
const NEAR_TOWN_KM = 60;
const MAP_HEIGHT = { least: 330, most: 640 };

export function titleOf(
  { settings, input }: Summary,
  { geography, towns }: Backdrop,
  { say, language }: Wording,
): string {
  const stem = input.file.replace(/(\.\w+)?(\/.*)?$/, "");
  const town = GENERAL_NAMES.test(stem) ? towns?.nearest(...geography.middle(), NEAR_TOWN_KM) : null;
  const local = town ? say("report.nearTown", { town: town.name }) : stem;
  return say("report.title", {
    name: settings.title ?? (geography.isNationwide() ? geography.home?.[language] : null) ?? local,
  });
}

function dateline(
  { settings, access }: Summary,
  { geography: { home } }: Backdrop,
  { say, language }: Wording,
): string {
  const year = settings.scenario?.growth?.targetYear;
  const date = new Date().toLocaleDateString(language === "en" ? "en-GB" : language, { dateStyle: "long" });
  const horizon = year ? say("report.targetYear", { year: String(year) }) : say("report.noTargetYear");
  return [home?.[language], date, access && horizon].filter(Boolean).join(" · ");
}

/** With phases, the figures of those come first, and the table beneath has the whole plan. */
function headline({ access, investment, phases, supply, settings }: Summary, { say, number }: Wording): string {
  if (!access || !investment || !supply) return "";
  const currency = settings.scenario?.currency;
  const invested = phases ? sum(phases.map((phase) => phase.investment)) : investment.total;
  const isPart = invested < 0.9995 * investment.total;
  const connections = isPart && phases ? sum(phases.map((phase) => phase.connections)) : access.newConnections;
  const after = (isPart && phases?.at(-1)?.access) || (access.servedBefore + access.newlyServed) / access.people;
  const peakKw = sum(Object.values(supply).map((totals) => totals.peakKw ?? 0));
  const [before, then] = [access.servedBefore / access.people, after].map((share) =>
    number(Math.round(100 * share) / 100, "wholePercent"),
  );
  return tiles([
    [`${before} → ${then}`, say("report.accessTile")],
    [number(connections, "words"), say("report.connectionsTile", { isPart })],
    [number(invested, "words"), say("report.investmentTile", { currency, isPart })],
    [`${number(peakKw / 1000, "rounded")} MW`, say("report.peakTile", { isPart })],
  ]);
}

export function firstPage(
  outcome: PresentedOutcome,
  summary: Summary,
  layers: Layer[],
  backdrop: Backdrop,
  wording: Wording,
): string[] {
  const { say, number } = wording;
  const { caveats, questions } = outcome.diagnostics;
  const prose = (sentences: Parameters<typeof forReaders>[0][]): string =>
    sentences.map((each) => forReaders(each, wording)).join(" ");
  const answer = prose([...answerOf(summary), ...editsOf(summary), provenOf(summary)[0]]);
  const open = questions.map(({ message }) => forReaders(message, wording));
  const assumed = prose(caveats);
  const draft = prose(draftOf(summary));
  const [head, ...rows] = connectionRows(summary, wording) ?? [];
  const linesOf = (text: string, size: number): number => size * Math.ceil((size * text.length) / ROOM.letters);
  const lines =
    linesOf(answer, 1.25) + linesOf(assumed, 1) + linesOf(draft, 1.2) + sum(open.map((text) => linesOf(text, 1))) + 3;
  const taken =
    ROOM.heading + ROOM.mapKey + ROOM.line * lines + (head ? ROOM.tiles + ROOM.tableRow * (rows.length + 2) : 0);
  const mostHeight = Math.max(MAP_HEIGHT.least, Math.min(MAP_HEIGHT.most, ROOM.page - taken));
  return [
    tag("h1", titleOf(summary, backdrop, wording)),
    tag("p", dateline(summary, backdrop, wording), ' class="dateline"'),
    draft ? block("note", [tag("b", draft)]) : "",
    tag("p", answer, ' class="answer"'),
    headline(summary, wording),
    table(
      rows.map(([label, ...amounts]) => [String(label).replaceAll(" ", "\u00a0"), ...amounts]),
      { head, hasTotals: true, wordOf: (value) => number(value, "short") },
    ),
    picture(planMap(outcome, summary, layers, backdrop, { by: "supply", mostHeight }, wording)),
    open.length > 0 ? block("note", [tag("b", say("report.openQuestions")), bullets(open)]) : "",
    assumed ? tag("p", assumed, ' class="aside"') : "",
  ];
}
