import type { VNode } from "preact";
import type { Notice, PlanFigures } from "../../src/page/kit.ts";
import { accessChart, dataLabel, isParsed, PALETTE, phaseLabel, savingsOf } from "../../src/page/kit.ts";
import type { FileRole, OptionName } from "../state/draft.ts";
import { settingsOfFile } from "../state/draft.ts";
import { store } from "../state/store.ts";
import { FILE_ROLES, labelOfSupply } from "../words/labels.ts";
import { brief, numeral, said, share, t, wording } from "../words/words.ts";
import { DemandQuestions } from "./demand-questions.tsx";
import { Finance } from "./finance.tsx";
import { Remedies, Words } from "./notice.tsx";
import { FileButton, Fold, Hint, SvgPicture, Table } from "./parts.tsx";
import { draftBinding, Setting } from "./setting.tsx";

/** A gap this small is far inside the doubt of any price, and needs no more words. */
const NEAR_ENOUGH = 0.001;

export const lengthUnit = ({ input }: PlanFigures): string => (input.crs === "plane" ? t("page.units") : "km");

function tilesOf(summary: PlanFigures): string[][] {
  const { access, investment, settings, components, lineLengthKm } = summary;
  const currency = settings.scenario?.currency ?? "";
  return access && investment
    ? [
        [brief(Math.round(investment.total)), t("page.toInvest", { currency })],
        [brief(Math.round(access.newConnections)), t("page.newConnections")],
        [brief(Math.round(investment.perConnection ?? 0)), t("page.forEach", { currency })],
      ]
    : [
        [numeral(components), components === 1 ? t("page.network") : t("page.networks")],
        [numeral(Number(summary.meanComponentSize.toFixed(1))), t("page.nodesInEach")],
        [
          numeral(lineLengthKm >= 100 ? Math.round(lineLengthKm) : lineLengthKm),
          t("page.ofNewLine", { lengthUnit: lengthUnit(summary) }),
        ],
      ];
}

export function Tiles({ tiles }: { tiles: string[][] }): VNode {
  return (
    <div class="tiles">
      {tiles.map(([value, label]) => (
        <div class="tile">
          <b>{value}</b>
          <span>{label}</span>
        </div>
      ))}
    </div>
  );
}

function BySupply({ summary }: { summary: PlanFigures }): VNode | null {
  const { supply, settings } = summary;
  if (!supply) return null;
  const rows = Object.entries(supply).map(
    ([kind, { people, newlyServed, demand, lineKm, investment, annualCost, costPerKWh }]) => [
      <span class="key">
        <i class="dot" style={{ background: PALETTE.supply[kind as keyof typeof supply] }} />
        {labelOfSupply(kind)}
      </span>,
      brief(Math.round(newlyServed ?? people ?? demand)),
      numeral(Math.round(lineKm)),
      ...(investment === null ? [] : [brief(investment)]),
      costPerKWh === undefined ? brief(annualCost) : costPerKWh === null ? "" : brief(costPerKWh),
    ],
  );
  const head = settings.scenario
    ? [
        settings.scenario.currency,
        supply.grid.newlyServed === undefined ? t("page.people") : t("page.getPower"),
        "km",
        t("page.invest"),
        summary.access ? t("page.aKwh") : t("page.aYear"),
      ]
    : ["", t("page.demand"), lengthUnit(summary), t("page.cost")];
  return <Table head={head} rows={rows} />;
}

function details(summary: PlanFigures): string[][] {
  const { costs, settings, model, worstOutages, access, savings, electrical, outages } = summary;
  const costOf = (cost: number): string => (access ? t("page.amountAYear", { amount: numeral(cost) }) : numeral(cost));
  const rows: (string[] | false | null | undefined)[] = [
    [t("page.ofTheCostProduction"), costOf(costs.production)],
    [t("page.ofTheCostLines"), costOf(costs.lines)],
    (model === "reliability" || costs.unserved > 0) && [t("page.ofTheCostOutages"), costOf(costs.unserved)],
    model === "reliability" && [t("page.loops"), numeral(summary.loops)],
    model === "reliability" && [t("page.productionCapacity"), numeral(summary.productionCapacity)],
    ...(savings
      ? savingsOf(savings).map(([against, saved]) => [
          t("page.savingAgainst", { against: said(against) }),
          share(saved),
        ])
      : []),
    summary.avoidable && [t("page.gapAsAShareOf"), share(summary.avoidable.gap)],
    electrical?.minVoltagePu ? [t("page.lowestVoltage"), share(electrical.minVoltagePu)] : null,
    outages && [t("page.hoursAYearWithoutPower"), numeral(outages.saidi ?? 0)],
    !access && [
      t("page.lostInTheWorstOutage"),
      t("page.of", { unserved: worstOutages[0]?.unserved ?? 0, totalDemand: summary.input.totalDemand }),
    ],
    [settings.cell > 0 ? t("page.nodesKmCells", { cell: settings.cell }) : t("page.nodes"), numeral(summary.nodes)],
    [t("page.linesBuilt"), t("page.ofText", { lines: summary.lines, candidateEdges: summary.candidateEdges })],
  ];
  return rows.filter((row) => Array.isArray(row));
}

function proof({ status, gap, lowerBound }: PlanFigures): string {
  if (status === "optimal") return t("page.provenOptimalOnTheCandidate");
  return gap <= NEAR_ENOUGH
    ? t("page.provenWithinOfTheBest", { gap: share(gap) })
    : t("page.notProvenOptimalAPlan", { gap: share(gap), lowerBound });
}

function Phases({ summary: { phases, accessCurve, settings } }: { summary: PlanFigures }): VNode | null {
  if (!phases || !accessCurve || !settings.scenario) return null;
  const { currency } = settings.scenario;
  return (
    <section>
      <h2>{t("page.whatToBuildFirst")}</h2>
      <Table
        head={[currency, t("page.invest"), t("page.people"), "km", t("page.access")]}
        rows={phases.map(({ year, investment, people, lineKm, access }, at) => [
          phaseLabel(at + 1, year),
          brief(investment),
          brief(Math.round(people)),
          brief(Math.round(lineKm)),
          share(access),
        ])}
      />
      <SvgPicture
        alt={t("page.peopleWithPowerByMoney")}
        svg={accessChart(accessCurve, phases, currency, [], wording.value)}
      />
      <Hint>{t("report.phaseGap", { gap: Math.max(...phases.map(({ gap }) => gap)) })}</Hint>
    </section>
  );
}

export function Notices({ notices }: { notices: Notice[] }): VNode | null {
  return notices.length === 0 ? null : (
    <ul class="warnings">
      {notices.map((notice) => (
        <li>
          <Words notice={notice} />
          <Remedies notice={notice} of={draftBinding()} />
          {["access-rate", "may-have-power"].includes(notice.code) && <Setting name="accessNow" placeholder="14%" />}
          {notice.code === "missing-source" && (
            <div class="buttons">
              <FileButton name="missing-file" purpose={notice.setting as FileRole} isPrimary>
                {t("page.chooseFiles")}
              </FileButton>
            </div>
          )}
          {notice.code === "no-grid" && (
            <div class="buttons">
              <FileButton name="grid-file" purpose="existing" isPrimary>
                {t("page.addTheExistingGrid")}
              </FileButton>
            </div>
          )}
        </li>
      ))}
    </ul>
  );
}

export function figuresClass(): string {
  return `figures${store.isStale.value ? " stale" : store.isBusy.value ? " busy" : ""}`;
}

/** The plan's figures. Warnings that could change the answer come right beneath it, and the rest fold away. */
export function Answer(): VNode | null {
  const shown = store.shown.value;
  if (!shown) return null;
  const { summary } = shown.view;
  const { settings, access } = summary;

  // A saved page cannot read its files again.
  const notices = shown.view.notices.map((notice) =>
    FILE_ROLES.some(
      (role) => isParsed(shown.draft.files[role]) && settingsOfFile(role).includes(notice.setting as OptionName),
    )
      ? { ...notice, remedies: [] }
      : notice,
  );
  const isMinor = ({ code, setting }: Notice): boolean =>
    ["assumed", "open-gap", "slow"].includes(code) || setting === "existingVoltage";
  const minor = notices.filter(isMinor);
  return (
    <div class={figuresClass()}>
      {store.isStale.value && <p class="stale-note">{t("page.theseFiguresAreFromBefore")}</p>}
      <section>
        <Tiles tiles={tilesOf(summary)} />
        <Notices
          notices={notices.filter((notice) => !isMinor(notice)).sort((a, b) => b.remedies.length - a.remedies.length)}
        />
        <BySupply summary={summary} />
        <Table
          rows={[
            [
              settings.scenario
                ? t("page.costAYear", { currency: settings.scenario.currency })
                : t("page.totalCostTheModelUnits"),
              <b id="objective" data-exact={summary.objective}>
                {numeral(summary.objective)}
              </b>,
            ],
            ...(access
              ? [
                  [
                    t("page.peopleWhoHavePower"),
                    t("page.ofTextLong", {
                      servedBefore: brief(Math.round(access.servedBefore)),
                      people: brief(Math.round(access.people)),
                    }),
                  ],
                ]
              : []),
          ]}
        />
        <p class={`proof ${summary.status}`}>{proof(summary)}.</p>
        {shown.request && <DemandQuestions asked={shown.view.asked ?? []} />}
        <Finance summary={summary} />
        <Fold isInner title={t("page.moreFigures")}>
          <Table
            rows={[
              ...details(summary),
              [
                t("page.solver"),
                summary.solver === "glpk" || summary.solver === "highs"
                  ? t(`choice.${summary.solver}`)
                  : t("choice.network"),
              ],
            ]}
          />
        </Fold>
        {minor.length > 0 && (
          <Fold isInner title={t("page.noteOnThisPlan", { minor: minor.length })}>
            <Notices notices={minor} />
          </Fold>
        )}
      </section>
      <Phases summary={summary} />
    </div>
  );
}

export function AgainstGrid(): VNode | null {
  const summary = store.shown.value?.view.summary;
  if (!summary?.existing) return null;
  const { existing, settings } = summary;
  const { spanningTree, input } = existing;
  const km = lengthUnit(summary);
  return (
    <div class={figuresClass()}>
      <section>
        <h2>
          {t("page.againstTheGrid", { label: input.label === null ? t("word.existing") : dataLabel(input.label) })}
        </h2>
        <p>
          {t("page.itIsLongAndOf", {
            lengthKm: existing.lengthKm,
            km,
            demandNearShare: share(existing.demandNearShare),
            near: settings.near,
          })}
        </p>
        <Table
          head={[t("page.within", { near: settings.near, km }), t("page.plan"), t("page.tree")]}
          rows={[
            [
              t("page.plannedNearTheGrid", { km }),
              share(existing.plannedNearShare),
              share(spanningTree.plannedNearShare),
            ],
            [
              t("page.existingNearThePlan", { km }),
              share(existing.existingNearShare),
              share(spanningTree.existingNearShare),
            ],
          ]}
        />
        <Hint>{t("page.treeIsTheMinimumSpanning")}</Hint>
      </section>
    </div>
  );
}
