// The parts of the report that only a plan in money has.

import { groupBy, sum } from "../../base/arrays.ts";
import type { MoneySolution } from "../../design/design.ts";
import type { MoneyProblem } from "../../design/problem.ts";
import { totalsByItem } from "../../design/register.ts";
import type { ProjectKind } from "../../finance/projects.ts";
import type { Phrase } from "../../messages/message.ts";
import type { Wording } from "../../messages/wording.ts";
import { HIGH_VOLTAGE_FROM_KV } from "../../read/data.ts";
import { TIER_KWH } from "../../scenario/scenario.ts";
import { ASSET_KINDS, type AssetItem } from "../../supply/asset-items.ts";
import { picture, table, tag } from "../../write/document.ts";
import { PALETTE, REINFORCEMENT_COLOURS } from "../../write/palette.ts";
import { barChart, GREY } from "../../write/svg.ts";
import type { ProjectFigures } from "../money/projects.ts";
import type { PresentedOutcome } from "../outcome.ts";
import type { Summary } from "../summary.ts";
import { billTable } from "./bill.ts";
import { financeTable } from "./sheets.ts";

const COST_GROUPS = {
  highVoltage: PALETTE.highVoltage,
  mediumVoltage: PALETTE.supply.grid,
  reinforcement: REINFORCEMENT_COLOURS.circuit,
  insidePlaces: GREY,
  connections: GREY,
  generation: PALETTE.supply.grid,
  miniGrids: PALETTE.supply["mini-grid"],
  homeSystems: PALETTE.supply["stand-alone"],
};

function costGroupOf({ kind, kv = 0 }: AssetItem): keyof typeof COST_GROUPS {
  const { scope } = ASSET_KINDS[kind];
  if (scope === "reinforcement") return "reinforcement";
  if (scope === "branch")
    return kv >= HIGH_VOLTAGE_FROM_KV || kind === "substation" || kind === "compensation"
      ? "highVoltage"
      : "mediumVoltage";
  if (scope !== "place" || kind === "miniGridCapacity") return "miniGrids";
  if (kind === "gridGeneration") return "generation";
  if (kind.endsWith("Connection")) return "connections";
  return kind.endsWith("System") ? "homeSystems" : "insidePlaces";
}

export function moneySection({ solution, presentation, scenario }: PresentedOutcome, wording: Wording): string[] {
  const { say, number } = wording;
  if (!scenario || !presentation.bill?.length) return [];
  const totals = totalsByItem((solution as MoneySolution).design.assets);
  const all = sum(totals.map(({ investment }) => investment)) || 1;
  const bars = Array.from(
    groupBy(totals, ({ item }) => costGroupOf(item)),
    ([group, parts]) => {
      const value = sum(parts.map(({ investment }) => investment));
      return {
        label: say(`costGroup.${group}`),
        value,
        colour: COST_GROUPS[group],
        text: `${number(value, "words")} (${number(value / all, "percent")})`,
      };
    },
  );
  const title = say("workbook.investmentIn", { currency: scenario.currency });
  return [
    picture(
      barChart(
        680,
        title,
        bars.sort((a, b) => b.value - a.value),
      ),
    ),
    billTable(presentation.bill, scenario.currency, wording),
  ];
}

const LISTED_OF_EACH_KIND = 5;
const LISTED_KINDS: ProjectKind[] = [
  "trunk",
  "substation",
  "reinforcement",
  "feeder",
  "distribution",
  "densification",
  "mini-grid",
];

function sizeOf({ lineKm, kv, kva, peakKw }: ProjectFigures<Phrase>, { number }: Wording): string {
  const power = (kw: number, unit: string): string =>
    kw >= 1000 ? `${number(kw / 1000, "rounded")}\u00a0M${unit}` : `${number(kw, "rounded")}\u00a0k${unit}`;
  const line = lineKm >= 0.05 && `${number(Number(lineKm.toFixed(1)), "rounded")} km`;
  return [
    line,
    (kv ?? 0) >= HIGH_VOLTAGE_FROM_KV ? `${number(kv ?? 0)} kV` : kva === null && power(peakKw, "W"),
    kva !== null && power(kva, "VA"),
  ]
    .filter(Boolean)
    .join(",\u00a0");
}

export function projectsSection(
  projects: Iterable<ProjectFigures<Phrase>>,
  currency: string,
  wording: Wording,
): string[] {
  const { say, text, number } = wording;
  const kinds = new Map(LISTED_KINDS.map((kind) => [kind, { count: 0, largest: [] as ProjectFigures<Phrase>[] }]));
  for (const project of projects) {
    const kind = kinds.get(project.kind);
    if (kind && kind.count++ < LISTED_OF_EACH_KIND) kind.largest.push(project);
  }
  const listed = [...kinds.values()].flatMap(({ largest }) => largest);
  if (listed.length === 0) return [];
  const counts = [...kinds].flatMap(([kind, { count }]) =>
    count > 0 ? say("projectList.count", { kind: say(`projectKind.${kind}`), count }) : [],
  );
  const head = [
    say("field.project"),
    say("projectList.location"),
    say("projectList.size"),
    say("report.connections"),
    say("workbook.investmentIn", { currency }),
    say("projectList.perConnection", { currency }),
    say("workbook.phase"),
  ];
  const rows = listed.map((project) => [
    text(project.name),
    text(project.location),
    sizeOf(project, wording),
    Math.round(project.connectionsServed),
    project.investment,
    project.perConnection,
    project.phase,
  ]);
  return [
    tag(
      "p",
      say("projectList.intro", {
        counts: counts.join("; "),
        isPart: listed.length < sum([...kinds.values()].map(({ count }) => count)),
      }),
    ),
    table(rows, { head, isDense: true, wordOf: (value, column) => number(value, column === 4 ? "words" : "rounded") }),
    listed.some(({ connections }) => connections === 0)
      ? tag("p", say("projectList.servedNote"), ' class="aside"')
      : "",
  ];
}

export function financeSection(summary: Summary, wording: Wording): string[] {
  const { say, number } = wording;
  const [head, ...rows] = financeTable(summary, wording) ?? [];
  const { scenario } = summary.settings;
  if (!head || !scenario) return [];
  const notes = [
    say("finance.method", { years: scenario.finance?.years, rate: scenario.discountRate }),
    scenario.grid.capacityCostPerKw && summary.supply?.grid.kWh ? say("finance.generationNote") : "",
    !scenario.grid.co2KgPerKWh && summary.supply?.grid.kWh ? say("finance.noGridCo2Note") : "",
    typeof scenario.finance?.tariffPerKWh === "number" ? "" : say("finance.noTariffNote"),
  ];
  return [
    table(rows, { head, wordOf: (value) => number(value, "short") }),
    tag("p", notes.join(" "), ' class="aside"'),
  ];
}

export function sensitivitySection(
  { sensitivity, objective, investment, supply, access, settings }: Summary,
  { say, number }: Wording,
): string[] {
  if (!sensitivity?.length || !supply || !access) return [];
  const currency = settings.scenario?.currency;
  const signed = (share: number, style: "percent" | "wholePercent"): string =>
    `${share < 0 ? "−" : "+"}${number(Math.abs(share), style)}`;
  const shares = (...parts: number[]): string[] => parts.map((share) => number(share, "percent"));
  const asPlanned = shares(
    ...[supply.grid, supply["mini-grid"]].map(({ newConnections = 0 }) => newConnections / access.newConnections || 0),
  );
  const rows = sensitivity.map((each) => [
    `${say(`sensitivity.${each.assumption}`)} ${signed(each.change, "wholePercent")}`,
    each.investment,
    each.annualCost,
    signed(Math.round(1000 * (each.annualCost / objective - 1)) / 1000, "percent"),
    ...shares(each.gridShare, each.miniGridShare),
  ]);
  const head = [
    say("workbook.assumption"),
    say("workbook.investmentIn", { currency }),
    say("report.costAYear", { currency }),
    say("sensitivity.change"),
    say("sensitivity.gridShare"),
    say("sensitivity.miniGridShare"),
  ];
  return [
    tag("p", say("sensitivity.intro")),
    table([[say("sensitivity.asPlanned"), investment?.total, objective, "", ...asPlanned], ...rows], {
      head,
      wordOf: (value) => number(value, "words"),
    }),
  ];
}

/** The tiers that new households get, in kWh and in what each powers. */
export function serviceSection({ problem, scenario }: PresentedOutcome, { say, number }: Wording): string[] {
  if (!scenario) return [];
  const { tier, newHouseholds, kWhPerHousehold } = (problem as MoneyProblem).forecast;
  const rows = TIER_KWH.flatMap((_, at) => {
    const own = newHouseholds.map((count, place) => (tier[place] === at + 1 ? count : 0));
    const kWh = sum(own.map((count, place) => count * kWhPerHousehold[place])) / sum(own);
    return sum(own) > 0
      ? [[say("tier.name", { tier: at + 1 }), say("tier.use", { tier: at + 1 }), kWh, Math.round(sum(own))]]
      : [];
  });
  const head = [say("field.tier"), say("tier.powers"), say("tier.kWh"), say("workbook.newConnections")];
  return rows.length > 0 ? [table(rows, { head, wordOf: (value) => number(value, "rounded") })] : [];
}
