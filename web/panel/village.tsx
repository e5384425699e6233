// The figures of a designed village, or of a plant by itself.

import type { VNode } from "preact";
import type { Notice, PlantView } from "../../src/page/kit.ts";
import { financeRows, headlineRows, layoutRows, plantCharts, plantRows } from "../../src/page/kit.ts";
import { mapPicture } from "../map/scene.ts";
import { store } from "../state/store.ts";
import { closeVillage, designVillage, shownVillage, type VillageRequest } from "../state/village.ts";
import { language, said, t, wording } from "../words/words.ts";
import { figuresClass, Notices, Tiles } from "./answer.tsx";
import { SwitchField, TextField } from "./inputs.tsx";
import { Button, Fold, Hint, SvgPicture, Table } from "./parts.tsx";
import { Download } from "./take-away.tsx";

const CHART_WIDTH = 320;

export function PlantCharts({ plant }: { plant: PlantView }): VNode {
  const titles = [t("plantChart.typical"), t("plantChart.worst"), t("plantChart.cost", { currency: plant.currency })];
  return (
    <div class="plant-charts">
      {plantCharts(plant, CHART_WIDTH, wording.value).map((svg, at) => (
        <SvgPicture svg={svg} alt={titles[at]} />
      ))}
    </div>
  );
}

function Choices({ request }: { request: VillageRequest }): VNode {
  const { place, plantAt, connectAll } = request;
  const moveTo = (typed: string | number | undefined): void => {
    const numbers = String(typed ?? "")
      .match(/-?\d+(\.\d+)?/g)
      ?.map(Number);
    if (typed === undefined || numbers?.length === 2)
      designVillage({ ...request, plantAt: numbers ? [numbers[0], numbers[1]] : null });
    else store.failure.value = t("page.givePosition");
  };
  return (
    <>
      {place === null && (
        <SwitchField
          label={t("option.connectAll")}
          name="connectAll"
          value={connectAll}
          onChange={(isOn) => designVillage({ ...request, connectAll: isOn === true })}
        />
      )}
      <TextField
        label={t("option.plantAt")}
        name="plantAt"
        value={plantAt?.join(", ")}
        placeholder={t("choice.auto")}
        onChange={moveTo}
      />
      <Hint>{t("page.dragThePlant")}</Hint>
    </>
  );
}

function Downloads({ request }: { request: VillageRequest }): VNode {
  const { order, ...choice } = request;
  return (
    <>
      <Download
        isPrimary
        name="sheet.html"
        make={() => store.solver.ask(order, (solver, sent) => solver.villageSheet(sent, choice, language.value))}
      >
        {t("page.printableSheet")}
      </Download>
      <Download
        name="gridspan-village.zip"
        make={() => store.solver.ask(order, (solver, sent) => solver.zippedVillage(sent, choice, language.value))}
      >
        {t("page.allVillageFiles")}
      </Download>
    </>
  );
}

export function Village(): VNode | null {
  if (!shownVillage.value) return null;
  const { view, request } = shownVillage.value;
  const { layout, plant, finance, settlements, settings } = view.summary;
  const { currency, finance: terms } = settings.scenario;
  const [first] = settlements;
  const name = request?.place ? first.name || `${t("village.settlement")} ${first.id}` : null;
  // The switch beneath is the remedy for one, and a saved page cannot read its file again.
  const withRemedies = (notice: Notice): Notice =>
    store.shown.value && notice.setting !== "connectAll" ? notice : { ...notice, remedies: [] };
  return (
    <div class={`village ${figuresClass()}`}>
      <section>
        <div class="row">
          <h2>{name ?? t(layout ? "page.villageDesign" : "village.plant")}</h2>
          {store.shown.value && <Button onClick={closeVillage}>{t("page.showThePlan")}</Button>}
        </div>
        <Tiles tiles={headlineRows(view.summary, wording.value).map(([label, value]) => [value, label])} />
        <Notices notices={view.notices.map(withRemedies)} />
        {request && layout && settlements.length === 1 && <Choices request={request} />}
        {layout && <Table rows={layoutRows(layout, currency, wording.value)} />}
        {view.statements.length > 0 && (
          <Fold isInner title={t("village.notes")}>
            {view.statements.map((statement) => (
              <Hint>{said(statement)}</Hint>
            ))}
          </Fold>
        )}
      </section>
      {plant && view.plant && (
        <section>
          {layout && <h2>{t("village.plants", { count: settlements.filter((each) => each.plant).length })}</h2>}
          <Table rows={plantRows(plant, currency, wording.value)} />
          {settlements.length > 1 && <Hint>{t("village.largestPlant")}</Hint>}
          <PlantCharts plant={view.plant} />
        </section>
      )}
      <section>
        <h2>{t("finance.heading")}</h2>
        <Table rows={financeRows(finance, terms?.tariffPerKWh ?? null, currency, wording.value)} />
        <div class="buttons">
          {request && <Downloads request={request} />}
          {layout && (
            <Download name="gridspan-map.png" make={mapPicture}>
              {t("page.mapAsPng")}
            </Download>
          )}
        </div>
      </section>
    </div>
  );
}
