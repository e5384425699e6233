import { useComputed, useSignal } from "@preact/signals";
import type { VNode } from "preact";
import type { ScenarioInput, SettingName } from "../../src/page/kit.ts";
import { descriptionOf, isParsed, PLACE_COLUMNS } from "../../src/page/kit.ts";
import { emptyDraft } from "../state/draft.ts";
import type { Described, Values } from "../state/scenario-defaults.ts";
import { baseValue, SCENARIO_FIELDS } from "../state/scenario-defaults.ts";
import { store } from "../state/store.ts";
import { labelOfChoice } from "../words/labels.ts";
import { labelIfAny, said, t } from "../words/words.ts";
import { SelectField, TextField } from "./inputs.tsx";
import { Button, FileButton, Fold, Hint } from "./parts.tsx";
import { placeColumns, Setting } from "./setting.tsx";

/** What the numbers of a field count, where its description does not say. */
function unitOf(name: string, currency: string): string | undefined {
  if (/cost|price|value/i.test(name)) return currency;
  return /Share$|(population|use)Rate$/i.test(name) ? t("page.suchAs") : undefined;
}

/** One control for a field of the scenario, derived from its schema. An empty one takes the default. */
function ScenarioField({
  group,
  name,
  described,
}: {
  group: string | null;
  name: string;
  described: Described;
}): VNode {
  const scenario: ScenarioInput & Values = useComputed(() => store.draft.value.scenario).value;
  const { [name]: value, ...others } = group === null ? scenario : ((scenario[group] ?? {}) as Values);
  const fallback = (baseValue(scenario, group, name) ?? t("page.none")) as string | number;
  const common = {
    label: said(descriptionOf(group === null ? name : `${group}.${name}`) ?? name),
    name: group === null ? name : `${group}.${name}`,
    onChange(typed: string | number | undefined): void {
      const values = typed === undefined ? others : { ...others, [name]: typed };
      store.change({ scenario: (group === null ? values : { ...scenario, [group]: values }) as ScenarioInput });
    },
  };
  if (described.enum) {
    const words = (choice: string): string => labelIfAny(`unit.${choice}`) ?? labelOfChoice(choice);
    const unstated = name === "demandUnit" ? t("page.byItsName") : `(${words(String(fallback))})`;
    return (
      <SelectField
        {...common}
        value={value as string}
        options={[["", unstated], ...described.enum.map((choice): [string, string] => [choice, words(choice)])]}
      />
    );
  }
  return (
    <TextField
      {...common}
      value={value as number}
      placeholder={typeof fallback === "number" ? Number(fallback.toPrecision(12)) : fallback}
      usual={described.type === "string" ? undefined : Number(fallback)}
      unit={unitOf(name, scenario.currency ?? "USD")}
    />
  );
}

/** The two go together, and either alone would be refused. */
function Currency(): VNode {
  const { scenario } = store.draft.value;
  const half = useSignal<Pick<ScenarioInput, "currency" | "exchangeRate"> | null>(null);
  const { currency, exchangeRate } = half.value ?? scenario;
  const change = (both: Pick<ScenarioInput, "currency" | "exchangeRate">): void => {
    const isDollar = (both.currency ?? "USD") === "USD";
    const isWhole = both.exchangeRate ? !isDollar : isDollar;
    half.value = isWhole ? null : both;
    const { currency: _currency, exchangeRate: _rate, ...rest } = scenario;
    if (isWhole) store.change({ scenario: isDollar ? rest : { ...rest, ...both } });
  };
  return (
    <>
      <TextField
        label={t("page.currency")}
        name="currency"
        value={currency}
        placeholder="USD"
        onChange={(typed) =>
          change({ currency: typed?.toString(), exchangeRate: (typed ?? "USD") === "USD" ? undefined : exchangeRate })
        }
      />
      <TextField
        label={t("page.unitsOfItForOne")}
        name="exchangeRate"
        value={exchangeRate ?? undefined}
        usual={600}
        onChange={(typed) => change({ currency, exchangeRate: typed as number })}
      />
      {half.value && <p class="understood">{t("page.giveBothTheCurrencyAnd")}</p>}
    </>
  );
}

function Prices(): VNode {
  const fields = (group: string | null, all: Record<string, Described>): VNode[] =>
    Object.entries(all)
      .filter(
        ([name, each]) =>
          each.description &&
          !each.properties &&
          !["currency", "exchangeRate"].includes(name) &&
          (group !== null || "default" in each),
      )
      .map(([name, each]) => <ScenarioField key={name} group={group} name={name} described={each} />);
  return (
    <Fold title={t("page.pricesAndDemand")}>
      <Hint>{t("page.greyValuesAreNotLocal")}</Hint>
      <Currency />
      <Fold isInner title={t("page.demandAndFinance")}>
        {fields(null, SCENARIO_FIELDS)}
      </Fold>
      {Object.entries(SCENARIO_FIELDS).map(
        ([group, { description, properties }]) =>
          description &&
          properties && (
            <Fold key={group} isInner title={said(descriptionOf(group) ?? group)}>
              {fields(group, properties)}
            </Fold>
          ),
      )}
      <div class="buttons">
        <FileButton name="scenario-file">{t("page.loadAScenario")}</FileButton>
        <Button onClick={() => store.change({ scenario: emptyDraft().scenario })}>{t("page.backToTheDefaults")}</Button>
      </div>
    </Fold>
  );
}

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
