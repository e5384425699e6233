import { useComputed } from "@preact/signals";
import type { VNode } from "preact";
import { autosave, clearWork } from "../state/autosave.ts";
import { store } from "../state/store.ts";
import { shownVillage } from "../state/village.ts";
import { chooseLanguage, language, t } from "../words/words.ts";
import { AgainstGrid, Answer } from "./answer.tsx";
import { Edits } from "./edits.tsx";
import { GridAlone, GridUnderPlan } from "./existing-grid.tsx";
import { Files } from "./files.tsx";
import { ModelChoice, Routes, Settings } from "./models.tsx";
import { MoneyFolds, RunningTotals } from "./money.tsx";
import { Button, Hint } from "./parts.tsx";
import { Pin } from "./pin.tsx";
import { Prices } from "./prices.tsx";
import { Regions } from "./regions.tsx";
import { TakeAway } from "./take-away.tsx";
import { Village } from "./village.tsx";

function Header(): VNode {
  const shown = store.shown.value;
  const input = shown?.view.summary.input;
  const other = language.value === "en" ? "fr" : "en";
  return (
    <header>
      <div class="row">
        <h1>gridspan</h1>
        {store.earlier.value.length > 0 && <Button onClick={() => store.undo()}>{t("page.undo")}</Button>}
        <button type="button" lang={other} onClick={() => chooseLanguage(other)}>
          {other === "fr" ? "Français" : "English"}
        </button>
      </div>
      <Hint>
        {input ? t("page.pointFrom", { points: input.points, file: input.file }) : t("page.oneLargePowerGridOr")}
        {shown?.request === null && `. ${t("page.thatIsTooManyFor")}`}
      </Hint>
    </header>
  );
}

function Footer(): VNode {
  const state = autosave.value;
  const clearAll = (): void => {
    if (confirm(t("page.clearTheFilesSettingsAnd"))) clearWork().catch((thrown) => store.fail(thrown));
  };
  return (
    <section data-keeping={state}>
      {state === "refused" ? (
        <p class="stale-note">{t("page.thisBrowserWouldNotKeep")}</p>
      ) : (
        state !== "nothing" && (
          <div class="row">
            <Hint>{t("page.yourWorkIsKeptIn")}</Hint>
            <Button onClick={clearAll}>{t("page.clearIt")}</Button>
          </div>
        )
      )}
      <Hint>{t("page.gridspanIsFreeSoftwareUnder")}</Hint>
    </section>
  );
}

/** Files first, then the answer, then the details. */
export function Sidebar(): VNode {
  const hasVillage = useComputed(() => shownVillage.value !== null).value;
  const hasPlan = useComputed(() => store.shown.value !== null).value && !hasVillage;
  const hasLoad = useComputed(() => Boolean(store.draft.value.files.load)).value;
  const model = useComputed(() => store.draft.value.model).value;
  const hasPlaces = useComputed(() => Boolean(store.draft.value.files.demand)).value;
  return (
    <aside aria-label={t("page.plan")}>
      <Header />
      <Files />
      {!hasPlan && <GridAlone />}
      {hasPlaces && <ModelChoice />}
      <Village />
      {hasVillage && hasLoad && !hasPlaces && <Prices />}
      {hasPlan && (
        <>
          <Answer />
          <GridUnderPlan />
          <Edits />
          <Pin />
        </>
      )}
      {hasPlaces && model === "money" && (
        <div>
          {hasPlan && <RunningTotals />}
          <MoneyFolds />
        </div>
      )}
      {hasPlan && <TakeAway />}
      {hasPlaces && (
        <>
          <Regions />
          <Routes />
          <Settings />
        </>
      )}
      {hasPlan && <AgainstGrid />}
      <Footer />
    </aside>
  );
}
