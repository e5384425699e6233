import { useComputed, useSignal } from "@preact/signals";
import type { VNode } from "preact";
import type { ScenarioInput, SettingName } from "../../src/page/kit.ts";
import { isParsed, PLACE_COLUMNS } from "../../src/page/kit.ts";
import { emptyDraft } from "../state/draft.ts";
import type { Described, Values } from "../state/scenario-defaults.ts";
import { baseValue, SCENARIO_FIELDS } from "../state/scenario-defaults.ts";
import { store } from "../state/store.ts";
import { CHOICE_NAMES } from "../words/labels.ts";
import { said, t } from "../words/words.ts";
import { SelectField, TextField } from "./inputs.tsx";
import { Button, FileButton, Fold, Hint } from "./parts.tsx";
import { placeColumns, Setting } from "./setting.tsx";

/** What the numbers of a field count, where its description does not say. */
function unitOf(name: string, currency: string): string | undefined {
  if (/cost|price|value/i.test(name)) return currency;
  return /Share$|(population|use)Rate$/i.test(name) ? t("such as 2%") : undefined;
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
  const fallback = (baseValue(scenario, group, name) ?? t("none")) as string | number;
  const common = {
    label: said(described.description ?? name),
    name: group === null ? name : `${group}.${name}`,
    onChange(typed: string | number | undefined): void {
      const values = typed === undefined ? others : { ...others, [name]: typed };
      store.change({ scenario: (group === null ? values : { ...scenario, [group]: values }) as ScenarioInput });
    },
  };
  if (described.enum) {
    const words = (choice: string): string => t(CHOICE_NAMES[choice] ?? choice);
    const unstated = name === "demandUnit" ? t("by its name") : `(${words(String(fallback))})`;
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
        label={said("Currency")}
        name="currency"
        value={currency}
        placeholder="USD"
        onChange={(typed) =>
          change({ currency: typed?.toString(), exchangeRate: (typed ?? "USD") === "USD" ? undefined : exchangeRate })
        }
      />
      <TextField
        label={said("Units of it for one US dollar")}
        name="exchangeRate"
        value={exchangeRate ?? undefined}
        usual={600}
        onChange={(typed) => change({ currency, exchangeRate: typed as number })}
      />
      {half.value && (
        <p class="understood">{t("Give both the currency and its rate. Prices that you typed are not converted.")}</p>
      )}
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
    <Fold title={t("Prices and demand")}>
      <Hint>{t("Grey values are not local prices: put in your own.")}</Hint>
      <Currency />
      <Fold isInner title={said("Demand and finance")}>
        {fields(null, SCENARIO_FIELDS)}
      </Fold>
      {Object.entries(SCENARIO_FIELDS).map(
        ([group, { description, properties }]) =>
          description &&
          properties && (
            <Fold key={group} isInner title={said(description)}>
              {fields(group, properties)}
            </Fold>
          ),
      )}
      <div class="buttons">
        <FileButton name="scenario-file">{t("Load a scenario…")}</FileButton>
        <Button onClick={() => store.change({ scenario: emptyDraft().scenario })}>{t("Back to the defaults")}</Button>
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
      <Fold title={t("Who has power, and other columns")}>
        {files.existing && <Setting name="extend" />}
        <Setting name="servedNear" />
        {columns(PLACE_COLUMNS.filter((name) => name !== "priority"))}
      </Fold>
      <Fold title={t("Phases")}>
        <Hint>{t("Give budgets, or targets of access, to see what to build first.")}</Hint>
        <Setting name="budget" unit={scenario.currency ?? "USD"} />
        <Setting name="access" />
        {columns(["priority"])}
      </Fold>
    </>
  );
}
