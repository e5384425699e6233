import type { VNode } from "preact";
import type { Notice, PlanFigures } from "../../src/page/kit.ts";
import { accessChart, isParsed, noticeOf, PALETTE, percent, phaseLabel, savingsOf } from "../../src/page/kit.ts";
import type { OptionName } from "../state/draft.ts";
import { settingsOfFile } from "../state/draft.ts";
import { store } from "../state/store.ts";
import { CHOICE_NAMES, FILE_ROLES } from "../words/labels.ts";
import { brief, numeral, said, share, t, wording } from "../words/words.ts";
import { Remedies, Words } from "./notice.tsx";
import { FileButton, Fold, Hint, SvgPicture, Table } from "./parts.tsx";
import { draftBinding } from "./setting.tsx";

/** A gap this small is far inside the doubt of any price, and needs no more words. */
const NEAR_ENOUGH = 0.001;

export const lengthUnit = ({ input }: PlanFigures): string => (input.crs === "plane" ? t("units") : "km");

function Tiles({ summary }: { summary: PlanFigures }): VNode {
  const { access, investment, settings, components, lineLengthKm } = summary;
  const currency = settings.scenario?.currency ?? "";
  const tiles =
    access && investment
      ? [
          [brief(Math.round(investment.total)), t("{1} to invest", currency)],
          [brief(Math.round(access.newConnections)), t("new connections")],
          [brief(Math.round(investment.perConnection ?? 0)), t("{1} for each", currency)],
        ]
      : [
          [numeral(components), components === 1 ? t("network") : t("networks")],
          [numeral(Number(summary.meanComponentSize.toFixed(1))), t("nodes in each")],
          [
            numeral(lineLengthKm >= 100 ? Math.round(lineLengthKm) : lineLengthKm),
            t("{1} of new line", lengthUnit(summary)),
          ],
        ];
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
  const rows = Object.entries(supply).map(([kind, { people, demand, lineKm, investment, annualCost, costPerKWh }]) => [
    <span class="key">
      <i class="dot" style={{ background: PALETTE.supply[kind as keyof typeof supply] }} />
      {said(kind)}
    </span>,
    brief(Math.round(people ?? demand)),
    numeral(Math.round(lineKm)),
    ...(investment === null ? [] : [brief(investment)]),
    costPerKWh === undefined ? brief(annualCost) : costPerKWh === null ? "" : brief(costPerKWh),
  ]);
  const head = settings.scenario
    ? [settings.scenario.currency, t("People"), "km", t("Invest"), summary.access ? t("A kWh") : t("A year")]
    : ["", t("Demand"), lengthUnit(summary), t("Cost")];
  return <Table head={head} rows={rows} />;
}

function details(summary: PlanFigures): string[][] {
  const { costs, settings, model, worstOutages, access, savings, electrical, outages } = summary;
  const rows: (string[] | false | null | undefined)[] = [
    [t("Of the cost: production"), numeral(costs.production)],
    [t("Of the cost: lines"), numeral(costs.lines)],
    (model === "reliability" || costs.unserved > 0) && [t("Of the cost: outages"), numeral(costs.unserved)],
    model === "reliability" && [t("Loops"), numeral(summary.loops)],
    model === "reliability" && [t("Production capacity"), numeral(summary.productionCapacity)],
    ...(savings
      ? savingsOf(savings).map(([against, saved]) => [
          t("Saving against {1}", said(against)),
          wording.value.number(saved),
        ])
      : []),
    summary.avoidable && [t("Gap, as a share of the avoidable cost"), share(summary.avoidable.gap)],
    electrical?.minVoltagePu ? [t("Lowest voltage"), share(electrical.minVoltagePu)] : null,
    outages && [t("Hours a year without power"), numeral(outages.saidi ?? 0)],
    !access && [
      t("Lost in the worst outage"),
      t("{1} of {2}", worstOutages[0]?.unserved ?? 0, summary.input.totalDemand),
    ],
    [settings.cell > 0 ? t("Nodes ({1} km cells)", settings.cell) : t("Nodes"), numeral(summary.nodes)],
    [t("Lines built"), t("{1} of {2}", summary.lines, summary.candidateEdges)],
  ];
  return rows.filter((row) => Array.isArray(row));
}

function proof({ status, gap, lowerBound }: PlanFigures): string {
  if (status === "optimal") return t("Proven optimal on the candidate lines");
  return gap <= NEAR_ENOUGH
    ? t("Proven within {1} of the best plan on the candidate lines", share(gap))
    : t("Not proven optimal: a plan on the candidate lines could cost at most {1} less, {2}", share(gap), lowerBound);
}

function Phases({ summary: { phases, accessCurve, settings } }: { summary: PlanFigures }): VNode | null {
  if (!phases || !accessCurve || !settings.scenario) return null;
  const { currency } = settings.scenario;
  return (
    <section>
      <h2>{t("What to build first")}</h2>
      <Table
        head={[currency, t("Invest"), t("People"), "km", t("Access")]}
        rows={phases.map(({ year, investment, people, lineKm, access }, at) => [
          phaseLabel(at + 1, year),
          brief(investment),
          brief(Math.round(people)),
          brief(Math.round(lineKm)),
          share(access),
        ])}
      />
      <SvgPicture
        alt={t("People with power, by money spent")}
        svg={accessChart(accessCurve, phases, currency, [], wording.value)}
      />
      <Hint>
        {said(
          `Each phase is within ${percent(Math.max(...phases.map(({ gap }) => gap)))} of the best for this final plan, given those before it.`,
        )}
      </Hint>
    </section>
  );
}

function Notices({ notices }: { notices: Notice[] }): VNode | null {
  return notices.length === 0 ? null : (
    <ul class="warnings">
      {notices.map((notice) => (
        <li>
          <Words notice={notice} />
          <Remedies notice={notice} of={draftBinding()} />
          {notice.code === "no-grid" && (
            <div class="buttons">
              <FileButton name="grid-file" purpose="existing" isPrimary>
                {t("Add the existing grid…")}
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
  const all =
    shown.view.notices ?? summary.warnings.slice(summary.caveats.length).map((text) => noticeOf(text, "assumed"));
  // A saved page cannot read its files again.
  const notices = all.map((notice) =>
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
      {store.isStale.value && (
        <p class="stale-note">{t("These figures are from before the last change, which has no plan.")}</p>
      )}
      <section>
        <Tiles summary={summary} />
        <Notices
          notices={notices.filter((notice) => !isMinor(notice)).sort((a, b) => b.remedies.length - a.remedies.length)}
        />
        <BySupply summary={summary} />
        <Table
          rows={[
            [
              settings.scenario
                ? t("Cost a year ({1})", settings.scenario.currency)
                : t("Total cost (the model’s units)"),
              <b id="objective" data-exact={summary.objective}>
                {numeral(summary.objective)}
              </b>,
            ],
            ...(access
              ? [
                  [
                    t("People who have power"),
                    t("{1} of {2}", brief(Math.round(access.servedBefore)), brief(Math.round(access.people))),
                  ],
                ]
              : []),
          ]}
        />
        <p class={`proof ${summary.status}`}>{proof(summary)}.</p>
        <Fold isInner title={t("More figures")}>
          <Table
            rows={[
              ...details(summary),
              [
                t("Solver"),
                summary.solver === "glpk" || summary.solver === "highs"
                  ? CHOICE_NAMES[summary.solver]
                  : t(CHOICE_NAMES.network),
              ],
            ]}
          />
        </Fold>
        {minor.length > 0 && (
          <Fold isInner title={t("{1} note(s) on this plan", minor.length)}>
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
        <h2>{t("Against the {1} grid", said(input.label ?? "existing"))}</h2>
        <p>
          {t(
            "It is {1} {2} long, and {3} of demand lies within {4} {2} of it.",
            existing.lengthKm,
            km,
            share(existing.demandNearShare),
            settings.near,
          )}
        </p>
        <Table
          head={[t("Within {1} {2}", settings.near, km), t("Plan"), t("Tree")]}
          rows={[
            [
              t("Planned {1} near the grid", km),
              share(existing.plannedNearShare),
              share(spanningTree.plannedNearShare),
            ],
            [
              t("Existing {1} near the plan", km),
              share(existing.existingNearShare),
              share(spanningTree.existingNearShare),
            ],
          ]}
        />
        <Hint>
          {t(
            "Tree is the minimum spanning tree of the same nodes. It ignores all costs, so it shows how much likeness comes from geography alone.",
          )}
        </Hint>
      </section>
    </div>
  );
}
