// Controls for one value. They know nothing of settings.

import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { typedNumber } from "../words/typed-number.ts";
import { language, t } from "../words/words.ts";
import { Button } from "./parts.tsx";

interface Labelled<Value> {
  label: string;
  name: string;
  value: Value | undefined;
  /** Undefined goes back to the default. */
  onChange(value: Value | undefined): void;
}

const plain = (value: string | number | undefined): string =>
  typeof value === "number" && language.value === "fr" ? String(value).replace(".", ",") : String(value ?? "");

/** With `usual` it takes a number, however typed, and shows how that was understood. Other text goes on for the core to refuse. */
export function TextField({
  label,
  name,
  value,
  onChange,
  placeholder,
  usual,
  unit,
}: Labelled<string | number> & { placeholder?: string | number; usual?: number; unit?: string }): VNode {
  // What is being typed, or was, is left alone until the value changes from elsewhere.
  const typed = useSignal<{ text: string; value: typeof value; isDone: boolean } | null>(null);
  const own = typed.value?.value === value ? typed.value : null;
  const commit = (text: string): void => {
    const read =
      text.trim() === "" ? undefined : ((usual === undefined ? null : typedNumber(text, usual)) ?? text.trim());
    typed.value = { text, value: read, isDone: true };
    if (read !== value) onChange(read);
  };
  const isReworded =
    own?.isDone && typeof value === "number" && !/^\d+$/.test(own.text.trim()) && own.text.trim() !== plain(value);
  return (
    <label class="field">
      <span>
        {label}
        {unit && ` (${unit})`}{" "}
        <small class="understood" aria-live="polite">
          {isReworded && t("page.readAs", { plain: plain(value) })}
        </small>
      </span>
      <input
        type="text"
        name={name}
        inputMode={usual === undefined ? undefined : "decimal"}
        autocomplete="off"
        spellcheck={false}
        placeholder={plain(placeholder)}
        value={own?.text ?? plain(value)}
        onInput={({ currentTarget }) => {
          typed.value = { text: currentTarget.value, value, isDone: false };
        }}
        onChange={({ currentTarget }) => commit(currentTarget.value)}
      />
    </label>
  );
}

/** `options` are values with their words. The first stands for no value. */
export function SelectField({
  label,
  name,
  value = "",
  onChange,
  options,
}: Labelled<string> & { options: [string, string][] }): VNode {
  const all = options.some(([own]) => own === value) ? options : [...options, [value, value]];
  return (
    <label class="field">
      <span>{label}</span>
      <select name={name} value={value} onChange={({ currentTarget }) => onChange(currentTarget.value || undefined)}>
        {all.map(([own, words]) => (
          <option value={own}>{words}</option>
        ))}
      </select>
    </label>
  );
}

export function SwitchField({ label, name, value, onChange }: Labelled<boolean>): VNode {
  return (
    <label class="field">
      <span>{label}</span>
      <input
        type="checkbox"
        name={name}
        checked={value === true}
        onChange={({ currentTarget }) => onChange(currentTarget.checked || undefined)}
      />
    </label>
  );
}

/** A list of things, each with a button that takes it away. */
export function Chips({
  items,
  notes,
  onRemove,
}: {
  items: string[];
  notes?: string[];
  onRemove(at: number): void;
}): VNode {
  return (
    <>
      {items.map((item, at) => (
        <div class="row chip">
          <span>{notes?.[at] ? `${item} (${notes[at]})` : item}</span>
          <Button label={t("page.remove", { item })} onClick={() => onRemove(at)}>
            ×
          </Button>
        </div>
      ))}
    </>
  );
}
