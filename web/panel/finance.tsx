import type { VNode } from "preact";
import type { PlanFigures } from "../../src/page/kit.ts";
import { labelOfSupply } from "../words/labels.ts";
import { brief, t } from "../words/words.ts";
import { Fold, Table } from "./parts.tsx";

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
