// The feature that was clicked: its fields, what depends on it, and what can be changed about it.

import { computed, signal } from "@preact/signals";
import type { Position } from "geojson";
import type { VNode } from "preact";
import type { DrawnView, HeldSupply, Inspection, PlanFigures } from "../../src/page/kit.ts";
import { HELD_SUPPLIES } from "../../src/page/kit.ts";
import { lengthUnit } from "../panel/answer.tsx";
import { SelectField } from "../panel/inputs.tsx";
import { Button, Hint } from "../panel/parts.tsx";
import { PlantCharts } from "../panel/village.tsx";
import { store } from "../state/store.ts";
import { openSettlement } from "../state/village.ts";
import { labelOfSupply } from "../words/labels.ts";
import { labelIfAny, numeral, said, share, t } from "../words/words.ts";
import { column } from "./features.ts";
import type { Picked } from "./pane.ts";
import { viewOnShow } from "./scene.ts";
import { demandUnit } from "./symbology.ts";

interface Selection extends Picked {
  view: DrawnView;
  at: Position;
  inspection: Inspection | null;
}

/** The sentences below say it better, or it says nothing to someone looking at the map. */
const LEFT_OUT = ["name", "kind", "from", "to", "repeated_km", "component"];

const AMOUNTS = ["demand", "production", "capacity", "spare_capacity", "flow", "unserved_if_lost"];
const QUIET_WHEN_ZERO = [...AMOUNTS, "served_before", "transformers", "lv_km", "inner_mv_km"];

const clicked = signal<Selection | null>(null);
/** A new plan has other features. */
export const selection = computed(() => (clicked.value?.view === viewOnShow.value ? clicked.value : null));

export async function pick(picked: Picked | null, at: Position): Promise<void> {
  const shown = store.shown.value;
  const view = viewOnShow.value;
  const own = picked && view && { ...picked, view, at, inspection: null };
  clicked.value = own;
  if (!own || !shown?.request || (own.layer !== "nodes" && own.layer !== "lines") || store.isBusy.value) return;
  const { layer, index } = own;
  const id = Number(shown.view[layer].fields[0].values[index]);
  const isPlace = layer === "nodes" && (column<string>(shown.view.nodes, "kind")[index] ?? "demand") === "demand";
  const inspection = await store.solver
    .ask(shown.request, (solver, order) => solver.inspect(order, layer, id))
    .catch((thrown) => store.fail(thrown));
  if (inspection && clicked.value === own) clicked.value = { ...own, inspection };
  if (inspection && isPlace && shown.view.layouts) openSettlement(id);
}

function unitOf(field: string, layer: Picked["layer"], summary: PlanFigures): string {
  if (AMOUNTS.includes(field)) return demandUnit(summary);
  if (layer !== "nodes" || (field !== "price" && field !== "cost")) return "";
  const currency = summary.settings.scenario?.currency;
  if (!currency) return t("page.theModelUnits");
  return summary.flowUnit === "kWh" ? t("page.aKwhText", { currency }) : t("page.aYearForOne", { currency });
}

function Consequences({ inspection: { route, outage }, km }: { inspection: Inspection; km: string }): VNode {
  const where = outage
    ? `${t("page.place", { places: outage.places })} (${outage.largest.map(said).join(", ")}${outage.places > outage.largest.length ? "…" : ""})`
    : "";
  const way = route && { source: route.source, lines: route.lines.length, length: route.lengthKm, unit: km };
  return (
    <>
      {route && way && (
        <p class="route">{route.isOnlyWay ? t("page.fedFromOverLine", way) : t("page.fedMainlyFromOverLine", way)}</p>
      )}
      {outage && (
        <p class="outage">
          {outage.places === 0
            ? t("page.ifItFailsNoOne")
            : outage.unserved > outage.demandThere * (1 - 1e-6)
              ? t("page.ifItFailsAllGoes", { where })
              : t("page.ifItFailsSupplyFalls", { unserved: share(outage.unserved / outage.demandThere), where })}
        </p>
      )}
    </>
  );
}

function Editing({ view, layer, index }: Selection): VNode | null {
  const { edits, model } = store.draft.value;
  if (!store.shown.value?.request || (layer !== "nodes" && layer !== "lines")) return null;
  const flat = view[layer].coordinates[index];
  const names = column<string>(view.nodes, "name");
  if (layer === "lines") {
    const ids = column(view.nodes, "node_id");
    const ends = ["from", "to"].map((end) => names[ids.indexOf(column(view.lines, end)[index])]);
    const positions = Array.from({ length: flat.length / 2 }, (_, at) => flat.slice(2 * at, 2 * at + 2));
    return (
      <div class="buttons">
        <Button
          onClick={() => store.edit([...edits, { edit: "forbid", name: ends.filter(Boolean).join(" – "), positions }])}
        >
          {t("page.forbidThisLine")}
        </Button>
      </div>
    );
  }
  if (model !== "money" || (column<string>(view.nodes, "kind")[index] ?? "demand") !== "demand") return null;
  const held = edits.find((each) => each.edit === "hold" && String(each.positions) === String(flat));
  const others = edits.filter((each) => each !== held);
  return (
    <SelectField
      label={t("page.holdItTo")}
      name="hold"
      value={held?.edit === "hold" ? held.supply : undefined}
      options={[
        ["", t("page.theLeastCost")],
        ...HELD_SUPPLIES.map((supply): [string, string] => [
          supply,
          supply === "none" ? t("page.noSupply") : labelOfSupply(supply),
        ]),
      ]}
      onChange={(supply) =>
        store.edit(
          supply
            ? [...others, { edit: "hold", name: names[index] ?? "", supply: supply as HeldSupply, positions: flat }]
            : others,
        )
      }
    />
  );
}

export function Details(): VNode | null {
  const picked = selection.value;
  if (!picked) return null;
  const { view, layer, index, inspection } = picked;
  const summary = store.shown.value?.view.summary;
  const [id, ...fields] = view[layer]?.fields ?? [];
  const name = fields.find((field) => field.name === "name")?.values[index];
  // In money, a planner looks for the supply and its cost, which follow the solver's fields.
  const first = Math.max(
    0,
    fields.findIndex((field) => field.name === "supply" && layer === "nodes"),
  );
  const kind = view[layer]?.fields.find((field) => field.name === "kind")?.values[index];
  const title = kind === "tap" ? t("word.tap") : layer === "reinforcement" ? labelIfAny(`reinforcement.${kind}`) : name;
  // A substation hides the place that it stands at.
  const place = layer === "substations" ? column(view.nodes, "node_id").indexOf(Number(id.values[index])) : -1;
  const identity = `${said(id.label)} ${id.values[index]}`;
  return (
    <section class="popup" aria-label={identity}>
      <div class="row">
        <h2>{title || (layer === "substations" ? t("chart.substation") : identity)}</h2>
        <Button label={t("page.close")} onClick={() => pick(null, [])}>
          ×
        </Button>
      </div>
      {layer === "substations" && name && <Hint>{t("chart.substation")}</Hint>}
      {place >= 0 && (
        <Button onClick={() => pick({ layer: "nodes", index: place }, picked.at)}>{t("page.showThePlace")}</Button>
      )}
      <Editing {...picked} />
      {inspection && summary && <Consequences inspection={inspection} km={lengthUnit(summary)} />}
      {inspection?.plant && <PlantCharts plant={inspection.plant} />}
      <dl>
        {[...fields.slice(first), ...fields.slice(0, first)].map(
          ({ name: field, label, values: { [index]: value } }) => {
            // In money, the solver's cost at a node is what the costs of a kWh give, supply by supply.
            if (
              LEFT_OUT.includes(field) ||
              (field === "cost" && first > 0 && summary?.access) ||
              value === null ||
              value === "" ||
              (value === 0 && QUIET_WHEN_ZERO.includes(field))
            )
              return null;
            const unit = summary && unitOf(field, layer, summary);
            return (
              <>
                <dt>
                  {said(label)}
                  {unit && ` (${unit})`}
                </dt>
                <dd>
                  {typeof value === "string"
                    ? field === "supply"
                      ? labelOfSupply(value)
                      : (labelIfAny(`valueOf.${field}.${value}`) ?? value)
                    : /_share$|^loading$/.test(field)
                      ? share(value)
                      : field === "year"
                        ? value
                        : numeral(value)}
                </dd>
              </>
            );
          },
        )}
      </dl>
      {name && <Hint>{identity}</Hint>}
    </section>
  );
}
