// The scenario as a form, derived from its schema.

import { useComputed, useSignal } from "@preact/signals";
import type { VNode } from "preact";
import type { ScenarioInput } from "../../src/page/kit.ts";
import { descriptionOf, FLAT_PLANT_PRICES, TIER_KWH, valueAt, withValueAt } from "../../src/page/kit.ts";
import { emptyDraft } from "../state/draft.ts";
import { baseValue, type Described, fieldsAt, hasGroup } from "../state/scenario-defaults.ts";
import { store } from "../state/store.ts";
import { labelOfChoice } from "../words/labels.ts";
import { labelIfAny, numeral, said, t } from "../words/words.ts";
import { SelectField, TextField } from "./inputs.tsx";
import { Button, FileButton, Fold, Hint, Table } from "./parts.tsx";

const TIER_FIELDS = ["tiers.urban", "tiers.largeRural", "tiers.smallRural"];

/** What the numbers of a field count, where its description does not say. */
function unitOf(name: string, currency: string): string | undefined {
  if (/cost|price|value|tariff|Fee/i.test(name)) return currency;
  return /(Share|Efficiency|Drop)$|(population|use)Rate$/i.test(name) ? t("page.suchAs") : undefined;
}

function usesTiers(scenario: ScenarioInput): boolean {
  return TIER_FIELDS.every((path) =>
    valueAt(scenario, path) === undefined ? baseValue(scenario, path) : valueAt(scenario, path),
  );
}

/** An empty control takes the default. */
function ScenarioField({ path, described }: { path: string; described: Described }): VNode {
  const scenario = useComputed(() => store.draft.value.scenario).value;
  const name = path.slice(path.lastIndexOf(".") + 1);
  const value = valueAt(scenario, path);
  const fallback = (baseValue(scenario, path) ?? t("page.none")) as string | number;
  const common = {
    label: said(descriptionOf(path) ?? name),
    name: path,
    onChange: (typed: string | number | undefined): void =>
      store.change({ scenario: withValueAt(scenario, path, typed) }),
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
  const { kWhPerHousehold: _, ...withoutUse } = scenario;
  const replacesTiers = path === "kWhPerHousehold" && usesTiers(withoutUse);
  const shown = typeof fallback === "number" ? Number(fallback.toPrecision(12)) : fallback;
  return (
    <>
      <TextField
        {...common}
        value={value as number}
        placeholder={replacesTiers ? t("page.byTier") : shown}
        usual={described.type === "string" ? undefined : Number(fallback)}
        unit={unitOf(name, scenario.currency ?? "USD")}
      />
      {replacesTiers && <Hint>{t("page.oneUseReplacesTiers")}</Hint>}
    </>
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

function Tiers(): VNode {
  return (
    <Table
      head={[t("field.tier"), t("page.kwhAYear"), t("tier.powers")]}
      rows={TIER_KWH.map((kWh, at) => [
        at + 1,
        numeral(kWh),
        <span class="prose">{t("tier.use", { tier: at + 1 })}</span>,
      ])}
    />
  );
}

function isShown(path: string, scenario: ScenarioInput): boolean {
  if (["currency", "exchangeRate"].includes(path) || descriptionOf(path) === null) return false;
  const isFlatPrice =
    Object.keys(FLAT_PLANT_PRICES).some((name) => path === `miniGrid.${name}`) || path === "miniGrid.panelYield";
  return !(isFlatPrice && hasGroup(scenario, "miniGrid.hourly") && valueAt(scenario, path) === undefined);
}

/** A group's own fields, and then a fold for each group inside it. */
function partsOf(prefix: string, scenario: ScenarioInput): { fields: VNode[]; folds: VNode[] } {
  const entries = Object.entries(fieldsAt(prefix) ?? {})
    .map(([name, described]) => ({ path: prefix === "" ? name : `${prefix}.${name}`, described }))
    .filter(({ path }) => isShown(path, scenario));
  const fields = entries.filter(({ path, described }) => !fieldsAt(path) && "default" in described);
  const groups = entries.filter(({ path }) => fieldsAt(path) && hasGroup(scenario, path));
  return {
    fields: fields.map((field) => <ScenarioField key={field.path} {...field} />),
    folds: groups.map(({ path }) => {
      const inner = partsOf(path, scenario);
      return (
        <Fold key={path} isInner title={said(descriptionOf(path) ?? path)}>
          {path === "tiers" && <Tiers />}
          {inner.fields}
          {inner.folds}
        </Fold>
      );
    }),
  };
}

export function Prices(): VNode {
  const { fields, folds } = partsOf("", useComputed(() => store.draft.value.scenario).value);
  return (
    <Fold title={t("page.pricesAndDemand")}>
      <Hint>{t("page.greyValuesAreNotLocal")}</Hint>
      <Currency />
      <Fold isInner title={t("page.demandAndFinance")}>
        {fields}
      </Fold>
      {folds}
      <div class="buttons">
        <FileButton name="scenario-file">{t("page.loadAScenario")}</FileButton>
        <Button onClick={() => store.change({ scenario: emptyDraft().scenario })}>{t("page.backToTheDefaults")}</Button>
      </div>
    </Fold>
  );
}
