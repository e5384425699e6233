import type { VNode } from "preact";
import type { SettingName } from "../../src/page/kit.ts";
import { isParsed, PLACE_COLUMNS } from "../../src/page/kit.ts";
import { store } from "../state/store.ts";
import { brief, t } from "../words/words.ts";
import { figuresClass } from "./answer.tsx";
import { Fold, Hint } from "./parts.tsx";
import { Prices } from "./prices.tsx";
import { placeColumns, Setting } from "./setting.tsx";

export function MoneyFolds(): VNode {
  const { files, scenario } = store.draft.value;
  const outline = placeColumns();
  const columns = (names: readonly SettingName[]): VNode[] =>
    outline.columns.length === 0 || isParsed(files.demand)
      ? []
      : names.map((name) => <Setting key={name} name={name} outline={outline} />);
  return (
    <>
      <Prices />
      <Fold title={t("page.whoHasPowerAndOther")}>
        {files.existing && <Setting name="extend" />}
        {files.existing && <Setting name="supplyAll" />}
        <Setting name="accessNow" placeholder="14%" />
        <Setting name="servedNear" />
        {columns(PLACE_COLUMNS.filter((name) => name !== "priority"))}
      </Fold>
      <Fold title={t("page.phases")}>
        <Hint>{t("page.giveBudgetsOrTargetsOf")}</Hint>
        <Setting name="budget" unit={scenario.currency ?? "USD"} />
        <Setting name="access" />
        {columns(["priority"])}
      </Fold>
    </>
  );
}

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
