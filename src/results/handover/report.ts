// The report: one file with no script and no request, laid out for A4.

import { groupBy } from "../../base/arrays.ts";
import type { MessageId } from "../../messages/catalogue.ts";
import type { Phrase } from "../../messages/message.ts";
import { isQuestion } from "../../messages/notice.ts";
import type { NumberStyle, Wording } from "../../messages/wording.ts";
import { accessChart } from "../../write/access-chart.ts";
import { block, bullets, documentOf, picture, table, tag } from "../../write/document.ts";
import type { Layer } from "../../write/layer.ts";
import { Geography } from "../geography.ts";
import type { PresentedOutcome } from "../outcome.ts";
import type { Summary } from "../summary.ts";
import { type Assumption, assumptionsOf } from "./assumptions.ts";
import { firstPage, titleOf } from "./first-page.ts";
import { forReaders } from "./for-readers.ts";
import { planMap, regionMap } from "./maps.ts";
import { financeSection, moneySection, projectsSection, sensitivitySection, serviceSection } from "./money-sections.ts";
import { comparisonOf, provenOf } from "./sentences.ts";
import { editRows, phaseRows, type Rows, regionRows } from "./sheets.ts";

/** A map that is lower than a third of a page leaves no large gap where it does not fit. */
const LATER_MAP_HEIGHT = 340;
/** How a file was read, and how the solver was run, is left to the workbook. */
const TECHNICAL =
  /^(base|title|x|y|projection|encoding|decimal|unit|solver|graph|k|cell|branch|extend|budget|access)$|crs$|layer$|where$/i;
const REMARKS_ON_THE_RUN = ["slow", "idle-setting", "open-gap"];

/** Prices of 0 play no part. Each source is named once, and a letter points to it. */
function assumptionsSection(outcome: PresentedOutcome, wording: Wording): string[] {
  const { say, number, numeral } = wording;
  const shown = assumptionsOf(outcome, wording).filter(({ value, field }) => value !== 0 && !TECHNICAL.test(field));
  const sources = [...new Set(shown.map(({ source }) => source))];
  const letterOf = (source: string): string => String.fromCharCode(97 + sources.indexOf(source));
  const inWords = ({ value, field }: Assumption): string => {
    if (typeof value === "string") return value;
    if (field.endsWith("Year") && field.startsWith("growth")) return String(value);
    return value >= 1000
      ? number(value)
      : numeral(Number(value.toPrecision(4)).toLocaleString("en", { maximumFractionDigits: 9 }));
  };
  const groups = Array.from(
    groupBy(shown, ({ group }) => group),
    ([group, own]) =>
      block("whole", [
        tag("h3", group),
        table(
          own.map((each) => [each.label, inWords(each), letterOf(each.source)]),
          { wordOf: String },
        ),
      ]),
  );
  const key = say("report.sources", { sources: sources.map((source) => `(${letterOf(source)}) ${source}`).join("; ") });
  const currency = outcome.scenario ? say("report.pricesIn", { currency: outcome.scenario.currency }) : "";
  return shown.length > 0 ? [tag("p", `${currency} ${key}`, ' class="aside lead"'), block("fine", groups)] : [];
}

export async function reportOf(
  outcome: PresentedOutcome,
  summary: Summary,
  layers: Layer[],
  wording: Wording,
): Promise<string> {
  const { phases, accessCurve, settings } = summary;
  const { say, number, language } = wording;
  const currency = settings.scenario?.currency ?? "";
  const geography = await Geography.of(outcome.inputs.sites, 1);
  const backdrop = { geography, towns: await geography.towns() };
  const section = (heading: MessageId, parts: string[] | null | undefined): string[] =>
    parts?.some(Boolean) ? [tag("h2", say(heading)), ...parts] : [];
  const prose = (sentences: readonly Phrase[] | null): string[] | null =>
    sentences && [tag("p", sentences.map((each) => forReaders(each, wording)).join(" "))];
  const list = (items: readonly Phrase[]): string[] =>
    items.length > 0 ? [bullets(items.map((item) => forReaders(item, wording)))] : [];
  const tableOf = (rows: Rows | null, style: NumberStyle = "rounded"): string =>
    rows ? table(rows.slice(1), { head: rows[0], wordOf: (value) => number(value, style) }) : "";
  const regions = regionRows(summary, wording, settings.scenario ? ["points", "demand"] : []);
  const remarks = outcome.diagnostics.notices.filter(
    (notice) => !isQuestion(notice) && !REMARKS_ON_THE_RUN.includes(notice.code),
  );
  return documentOf(titleOf(summary, backdrop, wording), language, [
    ...firstPage(outcome, summary, layers, backdrop, wording),
    ...section("report.moneyHeading", moneySection(outcome, wording)),
    ...section("report.serviceHeading", serviceSection(outcome, wording)),
    ...section("report.editsHeading", [tableOf(editRows(summary, wording))]),
    ...section(
      "report.phasesHeading",
      phases && [
        // The gaps are left to the sentence on what is proven.
        tableOf(phaseRows(summary, wording)?.map((row) => row.slice(0, -1)) ?? null, "short"),
        picture(accessChart(accessCurve ?? [], phases, currency, [], wording)),
        picture(planMap(outcome, summary, layers, backdrop, { by: "phase", mostHeight: LATER_MAP_HEIGHT }, wording)),
      ],
    ),
    ...section(
      "report.projectsHeading",
      projectsSection(outcome.presentation.books?.projects(backdrop.towns) ?? [], currency, wording),
    ),
    ...section("finance.heading", financeSection(summary, wording)),
    ...section("sensitivity.heading", sensitivitySection(summary, wording)),
    ...section(
      "report.regionsHeading",
      regions && [tableOf(regions, "compact"), picture(regionMap(outcome, summary, [], wording, LATER_MAP_HEIGHT))],
    ),
    ...section("report.existingHeading", prose(comparisonOf(summary))),
    ...section("report.proofHeading", prose(provenOf(summary))),
    ...section("report.caveatsHeading", list(remarks.map(({ message }) => message))),
    ...section("report.dataHeading", list(summary.credits ?? [])),
    ...section("workbook.assumptions", assumptionsSection(outcome, wording)),
  ]);
}
