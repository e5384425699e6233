import { useComputed } from "@preact/signals";
import type { VNode } from "preact";
import type { Edit } from "../../src/page/kit.ts";
import { planMap, startSketch } from "../map/scene.ts";
import { store } from "../state/store.ts";
import { brief, numeral, said, t } from "../words/words.ts";
import { figuresClass } from "./answer.tsx";
import { Chips } from "./inputs.tsx";
import { Button, Hint } from "./parts.tsx";
import { haveSameUnits } from "./pin.tsx";

function describe(edit: Edit): string {
  if (edit.edit === "avoid") return t("Area to avoid");
  if (edit.edit === "forbid") return `${t("Forbidden line")} ${edit.name}`.trim();
  const place = edit.name || edit.positions.map(numeral).join(" ; ");
  return edit.supply === "none" ? t("{1}: left out", place) : t("{1}: held to {2}", place, said(edit.supply));
}

function Price(): VNode | null {
  const [pinned, current] = [store.pinned.value, store.shown.value?.view];
  if (!current) return null;
  const { objective, investment, settings, forced, lowerBound } = current.summary;
  const currency = settings.scenario?.currency ?? "";
  const signed = (value: number): string => `${value < 0 ? "−" : "+"}${brief(Math.abs(value))}`;
  const doubt = (isWithinGap: boolean): string => (isWithinGap ? ` ${t("That is within the solver’s gap.")}` : "");
  if (store.draft.value.edits.length > 0 && pinned && pinned !== current && haveSameUnits(pinned, current)) {
    const before = pinned.summary;
    return (
      <p class={`edit-price ${figuresClass()}`}>
        {investment && before.investment
          ? t(
              "Against the pinned plan: {1} {3} a year, and {2} {3} to invest.",
              signed(objective - before.objective),
              signed(investment.total - before.investment.total),
              currency,
            )
          : t("Against the pinned plan: {1} in total cost.", signed(objective - before.objective))}
        {doubt(objective !== before.objective && lowerBound < before.objective && before.lowerBound < objective)}
      </p>
    );
  }
  return forced ? (
    <p class={`edit-price ${figuresClass()}`}>
      {t(
        "Holding {1} and leaving out {2} of the places: {3} {4} a year.",
        forced.places,
        forced.leftOut,
        signed(forced.extraAnnualCost),
        currency,
      )}
      {doubt(forced.withinGap)}
    </p>
  ) : null;
}

export function Edits(): VNode | null {
  const edits = useComputed(() => store.draft.value.edits).value;
  const isMoney = useComputed(() => store.draft.value.model === "money").value;
  if (!store.shown.value?.request) return null;
  return (
    <section class="edits">
      <div class="row">
        <h2>{t("Changes by hand")}</h2>
        {planMap.value && <Button onClick={startSketch}>{t("Draw an area to avoid")}</Button>}
      </div>
      {edits.length === 0 && (
        <Hint>
          {isMoney
            ? t("Click a place to hold it to a supply, or a line to forbid it.")
            : t("Click a line to forbid it.")}
        </Hint>
      )}
      <Chips items={edits.map(describe)} onRemove={(at) => store.edit(edits.toSpliced(at, 1))} />
      {!isMoney && edits.some(({ edit }) => edit === "hold") && <Hint>{t("Held places count only under Money.")}</Hint>}
      <Price />
    </section>
  );
}
