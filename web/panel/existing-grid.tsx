// The figures of the existing grid's power flow.

import type { VNode } from "preact";
import type { GridView } from "../../src/page/kit.ts";
import { mapPicture } from "../map/scene.ts";
import { shownGrid } from "../state/grid-study.ts";
import { store } from "../state/store.ts";
import { brief, numeral, share, t } from "../words/words.ts";
import { figuresClass, Notices } from "./answer.tsx";
import { Fold, Hint, Table } from "./parts.tsx";
import { Download } from "./take-away.tsx";

type Figures = GridView["summary"]["existingGrid"];

function GridFigures({ figures, currency }: { figures: Figures; currency: string }): VNode {
  const { before, reinforcement, cure, fedKm, unfedKm, substations } = figures;
  const states = before ? [before, figures] : [figures];
  const row = (label: string, value: (state: (typeof states)[number]) => string): string[] => [
    label,
    ...states.map(value),
  ];
  return (
    <>
      <h2>{t("page.existingGrid")}</h2>
      <p>
        {t("page.gridFed", { fedKm: Math.round(fedKm), substations: substations.length, unfedKm: Math.ceil(unfedKm) })}
      </p>
      <Table
        head={before && ["", t("page.today"), t("page.withThePlan")]}
        rows={[
          row(t("field.peakKw"), ({ peakKw }) => numeral(Math.round(peakKw))),
          row(t("field.lossAtThePeakKw"), ({ lossKw }) => numeral(Math.round(lossKw))),
          row(t("page.lowestVoltage"), ({ minVoltagePu }) => share(minVoltagePu ?? 0)),
          row(t("page.highestLoading"), ({ maxLoading }) => share(maxLoading)),
        ]}
      />
      <Table
        rows={[
          ...(reinforcement
            ? [[t("page.reinforcementInPlan", { currency }), brief(Math.round(reinforcement.investment))]]
            : []),
          ...(cure.investment > 0
            ? [[`${t("page.cureOfFaults")} (${currency})`, brief(Math.round(cure.investment))]]
            : []),
        ]}
      />
      <Fold isInner title={t("role.substations")}>
        <Table
          head={["", "MVA", t("colouring.loading"), ...(before ? [t("page.newKw")] : [])]}
          rows={substations
            .toSorted((a, b) => b.newKw - a.newKw || b.loading - a.loading)
            .map(({ name, mva, isRatingAssumed, loading, newKw }) => [
              name,
              `${numeral(mva)}${isRatingAssumed ? "*" : ""}`,
              share(loading ?? 0),
              ...(before ? [numeral(Math.round(newKw))] : []),
            ])}
        />
        {substations.some(({ isRatingAssumed }) => isRatingAssumed) && <Hint>{t("page.assumedRating")}</Hint>}
      </Fold>
    </>
  );
}

export function GridUnderPlan(): VNode | null {
  const summary = store.shown.value?.view.summary;
  return summary?.existingGrid ? (
    <div class={figuresClass()}>
      <section>
        <GridFigures figures={summary.existingGrid} currency={summary.settings.scenario?.currency ?? ""} />
      </section>
    </div>
  ) : null;
}

export function GridAlone(): VNode | null {
  if (!shownGrid.value) return null;
  const { view, request } = shownGrid.value;
  const { existingGrid, settings } = view.summary;
  return (
    <section>
      <GridFigures figures={existingGrid} currency={settings.scenario.currency} />
      <Notices notices={request ? view.notices : view.notices.map((notice) => ({ ...notice, remedies: [] }))} />
      <div class="buttons">
        {request && (
          <>
            <Download
              isPrimary
              name="gridspan-grid.zip"
              make={() => store.solver.ask(request, (solver, order) => solver.zippedGrid(order))}
            >
              {t("page.geojsonAndQml")}
            </Download>
            <Download
              name="grid.gpkg"
              make={() => store.solver.ask(request, (solver, order) => solver.gridPackage(order))}
            >
              GeoPackage
            </Download>
          </>
        )}
        <Download name="gridspan-map.png" make={mapPicture}>
          {t("page.mapAsPng")}
        </Download>
      </div>
    </section>
  );
}
