import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useEffect } from "preact/hooks";
import { isParsed, NO_REGION } from "../../src/page/kit.ts";
import { store } from "../state/store.ts";
import { brief, language, t } from "../words/words.ts";
import { figuresClass } from "./answer.tsx";
import { FileButton, Fold, Hint, SvgPicture, Table } from "./parts.tsx";
import { placeColumns, Setting } from "./setting.tsx";

const MOST_LISTED = 40;

export function Regions(): VNode {
  const { files } = store.draft.value;
  const [shown, chosen] = [store.shown.value, language.value];
  const picture = useSignal<string | null>(null);
  const { regions, settings } = shown?.view.summary ?? {};
  useEffect(() => {
    picture.value = null;
    if (!shown?.request || !shown.view.summary.regions) return;
    store.solver
      .ask(shown.request, (solver, order) => solver.drawRegions(order, chosen))
      .then(
        (svg) => {
          if (store.shown.value === shown) picture.value = svg;
        },
        () => undefined,
      );
  }, [shown, chosen, picture]);
  const [head, amounts] = settings?.scenario
    ? [[t("page.people"), t("page.connections"), t("page.invest")], ["people", "newConnections", "investment"] as const]
    : [[t("page.pointsTitle"), t("page.demand")], ["points", "demand"] as const];
  return (
    <Fold title={t("page.byRegion")}>
      {!files.regions && !isParsed(files.demand) && <Setting name="by" outline={placeColumns()} />}
      <div class="buttons">
        <FileButton name="regions-file" purpose="regions">
          {t("page.addAFileOfRegions")}
        </FileButton>
      </div>
      {regions && (
        <div class={`regions ${figuresClass()}`}>
          {picture.value && <SvgPicture svg={picture.value} alt={t("page.byRegion")} />}
          <Table
            head={[settings?.scenario?.currency ?? "", ...head]}
            rows={regions
              .slice(0, MOST_LISTED)
              .map((region) => [
                region.name === NO_REGION ? t("word.noRegion") : region.name,
                ...amounts.map((amount) => brief(Math.round(region[amount] ?? 0))),
              ])}
          />
          {regions.length > MOST_LISTED && (
            <Hint>{t("page.theTablesHaveAllRegions", { regions: regions.length })}</Hint>
          )}
        </div>
      )}
    </Fold>
  );
}
