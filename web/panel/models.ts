import { html } from "../dom.ts";
import { DEFAULT_R, type Model } from "../draft.ts";
import type { Store } from "../store.ts";
import { fold, hint, settingField } from "./controls.ts";
import { moneyControls } from "./money.ts";

const MODELS: Record<Model, string> = { basic: "Paper’s model", reliability: "Reliability", money: "Money" };

/** The choice of model, and beneath it the panel of the one that is chosen. */
export function modelPanel(store: Store): HTMLElement {
  const radios = (Object.keys(MODELS) as Model[]).map((model) =>
    html("input", { type: "radio", name: "model", value: model, onchange: () => store.change({ model }) }),
  );
  const reliability = html(
    "div",
    { class: "stack" },
    hint(
      "Builds loops and reserve against the loss of any one line or plant. What counts is r over the number of nodes.",
    ),
    settingField(store, "r", "Weight of outages", { placeholder: String(DEFAULT_R) }),
    settingField(store, "capitalShare", "Capital share of cost"),
  );
  const money = moneyControls(store);
  const stopping = html(
    "div",
    { class: "stack" },
    settingField(store, "gap", "Stop within"),
    settingField(store, "timeLimit", "Or after (seconds)"),
  );
  const choice = html(
    "div",
    { class: "segments wide", role: "radiogroup", "aria-label": "Model" },
    ...radios.map((radio) => html("label", {}, radio, MODELS[radio.value as Model])),
  );
  const panel = html("section", {}, choice, reliability, money, stopping);
  store.watch(["draft"], () => {
    const { model, files, settings } = store.draft;
    for (const radio of radios) radio.checked = radio.value === model;
    panel.hidden = !files.demand;
    reliability.hidden = model !== "reliability";
    money.hidden = model !== "money";
    stopping.hidden = model === "basic" && settings.lineFixed === undefined && settings.plantFixed === undefined;
  });
  return panel;
}

export function settingsPanel(store: Store): HTMLElement {
  const field = (...description: [Parameters<typeof settingField>[1], string]): HTMLElement =>
    settingField(store, ...description);
  const abstractCosts = html(
    "div",
    { class: "stack" },
    field("seed", "Seed of random costs"),
    field("extend", "Supply from the grid"),
    field("gridCost", "Cost from the grid"),
  );
  const fixedCosts = html(
    "div",
    { class: "stack" },
    field("lineFixed", "Fixed cost a km"),
    field("plantFixed", "Fixed cost a plant"),
  );
  const cell = field("cell", "Cell size (km)");
  store.watch(["draft"], () => {
    cell.querySelector("input")?.setAttribute("placeholder", store.draft.model === "money" ? "none" : "5");
    abstractCosts.hidden = store.draft.model === "money";
    fixedCosts.hidden = store.draft.model !== "basic";
  });
  return fold(
    "Settings",
    cell,
    field("cluster", "Gather within (m)"),
    field("k", "Neighbours"),
    field("graph", "Candidate lines"),
    field("solver", "Solver"),
    field("projection", "Projection"),
    field("near", "Near the grid (km)"),
    abstractCosts,
    fixedCosts,
  );
}
