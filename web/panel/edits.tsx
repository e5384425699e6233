import { useComputed } from "@preact/signals";
import type { VNode } from "preact";
import type { Edit } from "../../src/page/kit.ts";
import { planMap, startSketch } from "../map/scene.ts";
import { store } from "../state/store.ts";
import { labelOfSupply } from "../words/labels.ts";
import { brief, numeral, t } from "../words/words.ts";
import { figuresClass } from "./answer.tsx";
import { Chips } from "./inputs.tsx";
import { Button, Hint } from "./parts.tsx";
import { haveSameUnits } from "./pin.tsx";

const signed = (value: number): string => `${value < 0 ? "−" : "+"}${brief(Math.abs(value))}`;

function describe(edit: Edit): string {
  if (edit.edit === "avoid") return t("page.areaToAvoid");
  if (edit.edit === "forbid") return `${t("page.forbiddenLine")} ${edit.name}`.trim();
  const place = edit.name || edit.positions.map(numeral).join(" ; ");
  return edit.supply === "none"
    ? t("page.leftOut", { place })
    : t("page.heldTo", { place, supply: labelOfSupply(edit.supply) });
}

/** What it adds to the plan with the edits before it, once that is known. */
function priceOf(edit: Edit, at: number): string {
  const { draft, view } = store.shown.value ?? {};
  const figures = view?.summary.edits?.filter((each) => each.edit !== "column")[at];
  if (draft?.edits[at] !== edit || figures?.pricedEdits !== 1 || figures.annualCost === null) return "";
  return t("page.amountAYear", { amount: signed(Math.round(figures.annualCost)) });
}

function Price(): VNode | null {
  const [pinned, current] = [store.pinned.value, store.shown.value?.view];
  if (!current) return null;
  const { objective, investment, settings, forced, lowerBound } = current.summary;
  const currency = settings.scenario?.currency ?? "";

  const doubt = (isWithinGap: boolean): string => (isWithinGap ? ` ${t("page.thatIsWithinTheSolver")}` : "");
  if (store.draft.value.edits.length > 0 && pinned && pinned !== current && haveSameUnits(pinned, current)) {
    const before = pinned.summary;
    return (
      <p class={`edit-price ${figuresClass()}`}>
        {investment && before.investment
          ? t("page.againstThePinnedPlanA", {
              signed: signed(objective - before.objective),
              otherSigned: signed(investment.total - before.investment.total),
              currency,
            })
          : t("page.againstThePinnedPlanIn", { signed: signed(objective - before.objective) })}
        {doubt(objective !== before.objective && lowerBound < before.objective && before.lowerBound < objective)}
      </p>
    );
  }
  return forced ? (
    <p class={`edit-price ${figuresClass()}`}>
      {t("page.holdingAndLeavingOutOf", {
        places: forced.places,
        leftOut: forced.leftOut,
        signed: signed(forced.extraAnnualCost),
        currency,
      })}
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
        <h2>{t("page.changesByHand")}</h2>
        {planMap.value && <Button onClick={startSketch}>{t("page.drawAnAreaToAvoid")}</Button>}
      </div>
      {edits.length === 0 && <Hint>{isMoney ? t("page.clickAPlaceToHold") : t("page.clickALineToForbid")}</Hint>}
      <Chips
        items={edits.map(describe)}
        notes={edits.map(priceOf)}
        onRemove={(at) => store.edit(edits.toSpliced(at, 1))}
      />
      {!isMoney && edits.some(({ edit }) => edit === "hold") && <Hint>{t("page.heldPlacesCountOnlyUnder")}</Hint>}
      <Price />
    </section>
  );
}
