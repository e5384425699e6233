// A control for each setting, derived from its definition and from what its file holds.

import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useEffect, useId } from "preact/hooks";
import type { InputFile, Outline, SettingDefinition } from "../../src/page/kit.ts";
import { PLACE_COLUMNS, SETTINGS } from "../../src/page/kit.ts";
import type { FileRole, OptionName, SettingValue, Typed } from "../state/draft.ts";
import { settingsOfFile } from "../state/draft.ts";
import { store } from "../state/store.ts";
import { labelOfChoice, labelOfStatement, STATEMENTS } from "../words/labels.ts";
import { typedNumber } from "../words/typed-number.ts";
import { t } from "../words/words.ts";
import { Chips, SelectField, SwitchField, TextField } from "./inputs.tsx";

/** Where settings are kept: the draft, or a file that has yet to be read. */
export interface Binding {
  settings: Typed;
  set(name: OptionName, value: SettingValue | undefined): void;
}

export function draftBinding(): Binding {
  const { settings, model, extendsInMoney } = store.draft.value;
  return {
    settings: model === "money" ? { ...settings, extend: extendsInMoney } : settings,
    set: (name, value) => store.set(name, value),
  };
}

const OPERATOR_SIGNS = { "=": "=", "!=": "≠", "<": "<", "<=": "≤", ">": ">", ">=": "≥" };
const BY: SettingDefinition = SETTINGS.demand;

function Filters({
  name,
  value,
  onChange,
  outline,
}: {
  name: OptionName;
  value: string[];
  onChange(value: string[]): void;
  outline: Outline | null;
}): VNode {
  const [column, operator, list] = [useSignal(""), useSignal("="), useId()];
  const held = outline?.columns.find((each) => each.name === column.value);
  const add = ({ currentTarget }: { currentTarget: HTMLInputElement | HTMLSelectElement }): void => {
    const text = currentTarget.value.trim();
    if (text === "") return;
    onChange([
      ...value,
      column.value + operator.value + (/[<>]/.test(operator.value) ? (typedNumber(text, 0) ?? text) : text),
    ]);
    column.value = "";
  };
  const options = held?.values.map((each) => <option value={each}>{each}</option>);
  return (
    <>
      <SelectField
        label={t(`option.${name}`)}
        name={name}
        value={column.value}
        options={[
          ["", t("page.addAFilter")],
          ...(outline?.columns ?? []).map((each): [string, string] => [each.name, each.name]),
        ]}
        onChange={(chosen) => {
          column.value = chosen ?? "";
        }}
      />
      {held && (
        <div class="filter">
          <select
            aria-label={t("page.comparison")}
            value={operator.value}
            onChange={({ currentTarget }) => {
              operator.value = currentTarget.value;
            }}
          >
            {Object.entries(OPERATOR_SIGNS).map(([typed, sign]) => (
              <option value={typed}>{sign}</option>
            ))}
          </select>
          {held.isComplete && !/[<>]/.test(operator.value) ? (
            <select aria-label={t("page.value")} onChange={add}>
              <option value="">{t("page.chooseAValue")}</option>
              {options}
            </select>
          ) : (
            <>
              <input type="text" aria-label={t("page.value")} list={list} onChange={add} />
              <datalist id={list}>{options}</datalist>
            </>
          )}
        </div>
      )}
      <Chips items={value} onRemove={(at) => onChange(value.toSpliced(at, 1))} />
    </>
  );
}

/** A column, and then what it holds. */
function Units({
  value,
  onChange,
  columns,
}: {
  value: string[];
  onChange(value: string[]): void;
  columns: string[];
}): VNode {
  const column = useSignal("");
  return (
    <>
      <SelectField
        label={t("option.unit")}
        name="unit"
        value={column.value}
        options={[["", t("page.addAColumn")], ...columns.map((own): [string, string] => [own, own])]}
        onChange={(chosen) => {
          column.value = chosen ?? "";
        }}
      />
      {column.value !== "" && (
        <SelectField
          label={t("page.itHolds")}
          name="unit.value"
          value=""
          options={[
            ["", t("page.chooseAValue")],
            ...STATEMENTS.map((own): [string, string] => [own, labelOfStatement(own)]),
          ]}
          onChange={(statement) => {
            if (statement) onChange([...value, `${column.value}=${statement}`]);
            column.value = "";
          }}
        />
      )}
      <Chips items={value} onRemove={(at) => onChange(value.toSpliced(at, 1))} />
    </>
  );
}

/** One box for each phase, as a comma could not both part them and mark a decimal. */
function Series({
  name,
  value,
  onChange,
  unit,
}: {
  name: OptionName;
  value: (string | number)[];
  onChange(value: (string | number)[]): void;
  unit?: string;
}): VNode {
  return (
    <fieldset>
      <legend>{t(`option.${name}`)}</legend>
      {[...value, undefined].map((own, at) => (
        <TextField
          label={t("page.phase", { at: at + 1 })}
          unit={unit}
          name={`${name}.${at + 1}`}
          value={own}
          usual={name === "access" ? 1 : 0}
          placeholder={at > 0 ? undefined : name === "access" ? "80%" : "50M"}
          onChange={(typed) => onChange(typed === undefined ? value.toSpliced(at, 1) : value.toSpliced(at, 1, typed))}
        />
      ))}
    </fieldset>
  );
}

interface SettingProps {
  name: OptionName;
  of?: Binding;
  /** Of the file that it is about. */
  outline?: Outline | null;
  placeholder?: string | number;
  unit?: string;
}

export function Setting({ name, of = draftBinding(), outline = null, placeholder, unit }: SettingProps): VNode | null {
  const definition: SettingDefinition = name === "by" ? BY : SETTINGS[name];
  const value = of.settings[name];
  const common = { label: t(`option.${name}`), name, onChange: (own: SettingValue | undefined) => of.set(name, own) };
  const several = [value ?? []].flat() as string[];
  const setSeveral = (own: (string | number)[]): void => of.set(name, own.length > 0 ? own : undefined);
  const select = (first: string, names: readonly string[], words: (own: string) => string = String): VNode => (
    <SelectField
      {...common}
      value={value as string}
      options={[["", first], ...names.map((own): [string, string] => [own, words(own)])]}
    />
  );
  const columns = outline?.columns.map((column) => column.name) ?? [];
  if (name === "unit") return <Units value={several} onChange={setSeveral} columns={columns} />;
  switch (definition.type) {
    case "switch":
      return <SwitchField {...common} value={value === true} />;
    case "choice":
      return select(
        labelOfChoice(definition.default ?? "auto"),
        definition.choices.filter((own) => own !== definition.default),
        (own) => labelOfChoice(own),
      );
    case "filters":
      return <Filters name={name} value={several} onChange={setSeveral} outline={outline} />;
    case "amounts":
    case "shares":
      return <Series name={name} value={several} onChange={setSeveral} unit={unit} />;
    case "list":
      return (
        <>
          <SelectField
            {...common}
            value=""
            options={[["", t("page.addAColumn")], ...columns.map((own): [string, string] => [own, own])]}
            onChange={(own) => own && setSeveral([...several, own])}
          />
          <Chips items={several} onRemove={(at) => setSeveral(several.toSpliced(at, 1))} />
        </>
      );
    case "number":
      return (
        <TextField
          {...common}
          value={value as number}
          usual={definition.default ?? 1}
          placeholder={placeholder ?? definition.default}
        />
      );
  }
  if (/layer$/i.test(name)) return outline?.layers.length ? select(t("choice.auto"), outline.layers) : null;
  if (definition.value !== "COLUMN") return <TextField {...common} value={value as string} placeholder={placeholder} />;
  const canBeOff =
    !["force", "priority", "extraDemand"].includes(name) && (PLACE_COLUMNS as readonly string[]).includes(name);
  return select(
    ["by", "force", "priority"].includes(name) ? t("page.none") : t("choice.auto"),
    [...columns, ...(canBeOff ? ["none"] : [])],
    (own) => (own === "none" ? t("page.none") : own),
  );
}

/** The columns of the places as they were last read, with none of their values. */
export function placeColumns(): Outline {
  const names = store.shown.value?.view.summary.input.columns ?? [];
  return { layers: [], columns: names.map((name) => ({ name, values: [], isComplete: false })) };
}

/** How one file is read. Its layers, columns and values are fetched when this first shows. */
export function ReadingControls({
  file,
  purpose,
  of,
  only,
}: {
  file: InputFile;
  purpose: FileRole;
  of: Binding;
  only?: readonly OptionName[];
}): VNode {
  const outline = useSignal<Outline | null>(null);
  const names = settingsOfFile(purpose);
  const textOf = (name: OptionName | undefined): string | null =>
    name && of.settings[name] ? String(of.settings[name]) : null;
  const [layer, encoding] = [textOf(names.find((name) => /layer$/i.test(name))), textOf("encoding")];
  useEffect(() => {
    const wanted = purpose === "regions" ? "areas" : purpose === "existing" || purpose === "roads" ? "lines" : "points";
    store.solver
      .call((solver) => solver.outlineOf(file, wanted, { layer, encoding }))
      .catch(() => null)
      .then((found) => {
        outline.value = found;
      });
  }, [file, purpose, layer, encoding, outline]);
  return (
    <div class="stack reading">
      {(only ?? names).map((name) => (
        <Setting
          key={name}
          name={name}
          of={of}
          outline={outline.value}
          placeholder={/crs$/i.test(name) ? "EPSG:32628" : undefined}
        />
      ))}
    </div>
  );
}
