import schema from "../../docs/scenario.schema.json";
import type { ScenarioInput } from "../../src/page/kit.ts";
import { html } from "../dom.ts";
import { fileButton, readFile } from "../loading.ts";
import type { Store } from "../store.ts";
import { button, field, hint } from "./controls.ts";

interface Described {
  description?: string;
  type?: string;
  default?: unknown;
  enum?: string[];
  properties?: Record<string, Described>;
}
type Values = Record<string, unknown>;

/** One control for a field of the scenario, derived from its schema. An empty one takes the default. */
function scenarioField(
  store: Store,
  group: string | null,
  name: string,
  { description, type, default: fallback, enum: choices }: Described,
): HTMLElement {
  const control = choices
    ? html(
        "select",
        {},
        ...choices.map((choice) => html("option", { value: choice === fallback ? "" : choice }, choice)),
      )
    : html("input", {
        type: "text",
        inputmode: type === "string" ? undefined : "decimal",
        placeholder: String(fallback),
      });
  control.name = group === null ? name : `${group}.${name}`;
  const holder = (scenario: Values): Values => (group === null ? scenario : ((scenario[group] ?? {}) as Values));
  control.addEventListener("change", () => {
    const text = control.value.trim();
    const { [name]: _, ...others } = holder(store.draft.scenario);
    // Text that is no number goes on as it is, and the scenario's own check names it.
    const values =
      text === ""
        ? others
        : { ...others, [name]: type === "string" || Number.isNaN(Number(text)) ? text : Number(text) };
    store.change({
      scenario: (group === null ? values : { ...store.draft.scenario, [group]: values }) as ScenarioInput,
    });
  });
  let shown: unknown;
  store.watch(["draft"], () => {
    const value = holder(store.draft.scenario)[name];
    if (value !== shown) control.value = value === undefined || (choices && value === fallback) ? "" : String(value);
    shown = value;
  });
  return field(description, control);
}

export function moneyControls(store: Store): HTMLElement {
  const described = Object.entries(schema.properties as Record<string, Described>).filter(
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
      "Grid, mini-grid or stand-alone for each place, at the least cost a year. Grey values are assumptions: put in your own.",
    ),
    extendField,
    group(
      "Demand and finance",
      described.filter(([, each]) => !each.properties).map(([name, each]) => scenarioField(store, null, name, each)),
    ),
    ...described.flatMap(([name, { description, properties }]) =>
      properties
        ? [
            group(
              description,
              Object.entries(properties).map(([part, each]) => scenarioField(store, name, part, each)),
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
      button("Back to the defaults", () => store.change({ scenario: {} })),
    ),
  );
}
