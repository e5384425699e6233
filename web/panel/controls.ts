import { flagOf, SETTINGS, type SettingDefinition, type SettingName } from "../../src/page/kit.ts";
import { type Child, html } from "../dom.ts";
import type { SettingValue } from "../draft.ts";
import type { Store } from "../store.ts";

export function fold(title: string, ...children: Child[]): HTMLDetailsElement {
  return html(
    "details",
    { class: "fold" },
    html("summary", {}, title),
    html("div", { class: "fold-body" }, ...children),
  );
}

export const hint = (text: string): HTMLElement => html("p", { class: "hint" }, text);

export const button = (label: string, onclick: () => void, className?: string): HTMLButtonElement =>
  html("button", { type: "button", class: className, onclick }, label);

export function field(label: Child, control: HTMLElement): HTMLElement {
  return html("label", { class: "field" }, html("span", {}, label), control);
}

export function table(head: string[] | null, rows: Child[][]): HTMLElement {
  const bodyRows = rows.map(([label, ...cells]) =>
    html("tr", {}, html("th", { scope: "row" }, label), ...cells.map((cell) => html("td", {}, cell))),
  );
  return html(
    "table",
    {},
    head && html("thead", {}, html("tr", {}, ...head.map((title) => html("th", { scope: "col" }, title)))),
    html("tbody", {}, ...bodyRows),
  );
}

/** Numbers are typed as text: the core checks them, with the same words as on the command line. */
function controlFor(definition: SettingDefinition): HTMLInputElement | HTMLSelectElement {
  if (definition.type === "switch") return html("input", { type: "checkbox" });
  if (definition.type !== "choice") {
    const placeholder =
      definition.type === "number" ? definition.default : definition.type === "filters" ? "column=value" : undefined;
    return html("input", {
      type: "text",
      inputmode: definition.type === "number" ? "decimal" : undefined,
      placeholder,
      autocomplete: "off",
      spellcheck: "false",
    });
  }
  const others = definition.choices.filter((choice) => choice !== definition.default);
  return html(
    "select",
    {},
    html("option", { value: "" }, definition.default ?? "automatic"),
    ...others.map((choice) => html("option", {}, choice)),
  );
}

/** A control for one setting, derived from its definition. It shows the flag too, as messages name settings that way. */
export function settingField(
  store: Store,
  name: SettingName,
  label: string,
  attributes: Record<string, string> = {},
): HTMLElement {
  const definition: SettingDefinition = SETTINGS[name];
  const control = controlFor(definition);
  for (const [attribute, value] of Object.entries({ name, title: definition.help, ...attributes }))
    control.setAttribute(attribute, value);
  const read = (): SettingValue | undefined => {
    if (control instanceof HTMLInputElement && definition.type === "switch") return control.checked || undefined;
    const text = control.value.trim();
    return text === ""
      ? undefined
      : definition.type === "filters" || definition.type === "list"
        ? text.split(/\s*;\s*/)
        : text;
  };
  control.addEventListener("change", () => store.set(name, read()));
  let shownValue: SettingValue | undefined;
  store.watch(["draft"], () => {
    const value = store.draft.settings[name];
    // What the user is still typing is left alone.
    if (value === shownValue) return;
    shownValue = value;
    if (control instanceof HTMLInputElement && definition.type === "switch") control.checked = value === true;
    else control.value = [value ?? []].flat().join("; ");
  });
  return field(html("span", {}, `${label} `, html("code", {}, flagOf(name))), control);
}
