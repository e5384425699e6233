import type { ScenarioInput, SettingName } from "../../src/page/kit.ts";
import { html } from "../dom.ts";
import { emptyDraft } from "../draft.ts";
import { fileButton, readFile } from "../loading.ts";
import { baseValue, type Described, SCENARIO_FIELDS, type Values } from "../scenario-defaults.ts";
import type { Store } from "../store.ts";
import { typedNumber } from "../typed-number.ts";
import { button, field, hint, settingField } from "./controls.ts";

const COLUMN_LABELS = {
  gridDistance: "km to the grid",
  area: "Area",
  urban: "Urban or rural",
  tier: "Tier",
  sunshine: "Sunshine",
  extraDemand: "Other kWh",
  force: "Held to a supply",
};

/** One control for a field of the scenario, derived from its schema. An empty one takes the default. */
function scenarioField(
  store: Store,
  group: string | null,
  name: string,
  { description, type, enum: choices }: Described,
): HTMLElement {
  const unstated = html("option", { value: "" });
  const control = choices
    ? html("select", {}, unstated, ...choices.map((choice) => html("option", {}, choice)))
    : html("input", { type: "text", inputmode: type === "string" ? undefined : "decimal" });
  control.name = group === null ? name : `${group}.${name}`;
  const holder = (scenario: Values): Values => (group === null ? scenario : ((scenario[group] ?? {}) as Values));
  const understood = html("small", { class: "understood", "aria-live": "polite" });
  let shown: unknown;
  control.addEventListener("change", () => {
    const text = control.value.trim();
    const { [name]: _, ...others } = holder(store.draft.scenario);
    const number = type === "string" ? null : typedNumber(text, Number(baseValue(store.draft.scenario, group, name)));
    understood.textContent = number?.understood ?? "";
    // Text that is no number goes on as it is, and the scenario's own check names it.
    shown = text === "" ? undefined : (number?.value ?? text);
    const values = text === "" ? others : { ...others, [name]: shown };
    store.change({
      scenario: (group === null ? values : { ...store.draft.scenario, [group]: values }) as ScenarioInput,
    });
  });
  store.watch(["draft"], () => {
    const value = holder(store.draft.scenario)[name];
    const fallback = String(baseValue(store.draft.scenario, group, name) ?? "none");
    unstated.textContent = name === "demandUnit" ? "by its name" : `(${fallback})`;
    if (!choices) control.setAttribute("placeholder", fallback);
    if (value !== shown) [control.value, understood.textContent] = [String(value ?? ""), ""];
    shown = value;
  });
  return field(html("span", {}, `${description} `, understood), control);
}

export function moneyControls(store: Store): HTMLElement {
  const described = Object.entries(SCENARIO_FIELDS).filter(
    ([, each]) => each.description && (each.properties || "default" in each),
  );
  const group = (title: string | undefined, fields: HTMLElement[]): HTMLElement =>
    html("details", { class: "corrections" }, html("summary", {}, title), ...fields);
  const extend = html("input", { type: "checkbox", onchange: () => store.change({ extendsInMoney: extend.checked }) });
  const extendField = field("Extend the existing grid", extend);
  store.watch(["draft"], () => {
    extend.checked = store.draft.extendsInMoney;
    extendField.hidden = !store.draft.files.existing;
  });
  const load = async ([file]: File[]): Promise<void> => {
    const scenarioFile = await readFile(file);
    store.change({ scenario: await store.solver.call((solver) => solver.readScenario(scenarioFile)) });
  };
  return html(
    "div",
    { class: "stack" },
    hint(
      "Grid, mini-grid or stand-alone for each place, at the least cost a year. Grey values are not local prices: put in your own.",
    ),
    extendField,
    settingField(store, "servedNear", "Has power within (km)"),
    settingField(store, "served", "Or by the column", { list: "demand-columns" }),
    group("Phases", [
      settingField(store, "budget", "Money in each", { placeholder: "50M,80M" }),
      settingField(store, "access", "Or access after each", { placeholder: "80%,100%" }),
      settingField(store, "priority", "Weight of a place", { list: "demand-columns" }),
    ]),
    group(
      "Other columns",
      Object.entries(COLUMN_LABELS).map(([name, label]) =>
        settingField(store, name as SettingName, label, { list: "demand-columns" }),
      ),
    ),
    group(
      "Demand and finance",
      described.filter(([, each]) => !each.properties).map(([name, each]) => scenarioField(store, null, name, each)),
    ),
    ...described.flatMap(([name, { description, properties }]) =>
      properties
        ? [
            group(
              description,
              Object.entries(properties)
                .filter(([, each]) => each.description)
                .map(([part, each]) => scenarioField(store, name, part, each)),
            ),
          ]
        : [],
    ),
    html(
      "div",
      { class: "buttons" },
      fileButton("Load a scenario…", { name: "scenario-file" }, (files) =>
        load(files).catch((thrown) => store.fail(thrown)),
      ),
      button("Back to the defaults", () => store.change({ scenario: emptyDraft().scenario })),
    ),
  );
}
