import type { VNode } from "preact";
import type { PlanFigures } from "../../src/page/kit.ts";
import { store } from "../state/store.ts";
import { labelOfSupply } from "../words/labels.ts";
import { brief, t } from "../words/words.ts";
import { figuresClass } from "./answer.tsx";
import { Fold, Table } from "./parts.tsx";

/** Stays in view while the prices beneath it are edited. */
export function RunningTotals(): VNode | null {
  const { investment, objective = 0, settings } = store.shown.value?.view.summary ?? {};
  const currency = settings?.scenario?.currency;
  return investment ? (
    <p class={`running-totals ${figuresClass()}`}>
      <span>
        <b>{brief(Math.round(investment.total))}</b> {t("page.toInvest", { currency })}
      </span>
      <span>
        <b>{brief(Math.round(objective))}</b> {t("page.currencyAYear", { currency })}
      </span>
    </p>
  ) : null;
}

export function Finance({ summary: { finance, settings } }: { summary: PlanFigures }): VNode | null {
  if (!finance || finance.costReflectiveTariff === null || !settings.scenario) return null;
  const { currency } = settings.scenario;
  const hasTariff = typeof settings.scenario.finance?.tariffPerKWh === "number";
  const parts = [
    ...Object.entries(finance.bySupply).map(([kind, part]) => [labelOfSupply(kind), part] as const),
    [t("report.wholePlanRow"), finance] as const,
  ];
  const rows = parts
    .filter(([, part]) => part.presentKWh > 0)
    .map(([label, part]) => [
      label,
      ...[part.costReflectiveTariff, part.monthlyBill, ...(hasTariff ? [part.subsidy] : [])].map((amount) =>
        brief(amount ?? 0),
      ),
    ]);
  return (
    <Fold isInner title={t("finance.heading")}>
      <Table
        head={[currency, t("page.tariffThatCovers"), t("page.billAMonth"), ...(hasTariff ? [t("page.subsidy")] : [])]}
        rows={rows}
      />
    </Fold>
  );
}
