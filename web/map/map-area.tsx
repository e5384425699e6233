import { computed, effect, useSignal, useSignalEffect } from "@preact/signals";
import type { Position } from "geojson";
import type { VNode } from "preact";
import { useEffect, useLayoutEffect, useRef } from "preact/hooks";
import type { DrawnView } from "../../src/page/kit.ts";
import { phaseLabel } from "../../src/page/kit.ts";
import { Button, Segments } from "../panel/parts.tsx";
import { Status, Welcome } from "../panel/status.tsx";
import { store } from "../state/store.ts";
import type { PageMessageId } from "../words/words.ts";
import { share, t } from "../words/words.ts";
import { Details, pick, selection } from "./details.tsx";
import { coordinatesAt } from "./features.ts";
import { Find } from "./find.tsx";
import { drawFlat } from "./flat-map.ts";
import { Legend } from "./legend.tsx";
import type { Picked } from "./pane.ts";
import type { Comparing } from "./plan-map.ts";
import { PlanMap } from "./plan-map.ts";
import {
  comparing,
  credit,
  hidden,
  lastPhase,
  notes,
  planMap,
  planOnShow,
  scene,
  sketch,
  tiles,
  tilesFailed,
  viewOnShow,
} from "./scene.ts";
import { SwipeHandle } from "./swipe.tsx";
import { followPlant } from "./village.ts";

const COMPARINGS: Record<Comparing, PageMessageId> = { overlay: "comparing.overlay", swipe: "comparing.swipe" };

function onClick(hit: Picked | null, at: Position): void {
  const view = store.shown.value?.view;
  if (sketch.value && view) sketch.value = [...sketch.value, coordinatesAt(view, at)];
  else pick(hit, at);
}

/** Keeps the map in step with the scene. */
function follow(map: PlanMap): void {
  let earlier: DrawnView | undefined;
  effect(() => {
    if (!scene.value) return;
    const { view, symbology } = scene.value;
    // Another cell size moves the edges a little; other data moves them a lot.
    const margin = 0.1 * Math.max(view.bounds[2] - view.bounds[0], view.bounds[3] - view.bounds[1]);
    const isNewRegion =
      earlier?.plane !== view.plane ||
      Boolean(earlier.poles) !== Boolean(view.poles) ||
      view.bounds.some((edge, side) => Math.abs(edge - (earlier ?? view).bounds[side]) > margin);
    earlier = view;
    map.show(view, symbology, isNewRegion).then(() => performance.mark("plan-drawn"));
  });
  const hasGrid = computed(() => Boolean(planOnShow.value?.existing));
  effect(() => void map.arrange(hasGrid.value ? comparing.value : "overlay", hidden.value));
  effect(() => map.useTiles(tiles.value));
  effect(() => map.highlight(selection.value?.at ?? null, selection.value?.inspection ?? null));
  followPlant(map.main.map);
  const edits = computed(() => store.draft.value.edits);
  effect(() => void (store.shown.value && map.markEdits(store.shown.value.view, edits.value, sketch.value)));
  effect(() => map.main.map.getCanvas().setAttribute("aria-label", t("page.map")));
}

/** The plan on a plain canvas, for browsers without WebGL. */
function FlatMap(): VNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const resized = useSignal(0);
  useEffect(() => {
    if (canvas.current) new ResizeObserver(() => resized.value++).observe(canvas.current);
  }, [resized]);
  useSignalEffect(() => {
    if (resized.value > 0 && scene.value && canvas.current)
      drawFlat(canvas.current, scene.value.view, scene.value.symbology, hidden.value);
  });
  return (
    <>
      <canvas class="pane flat" ref={canvas} />
      <p class="corner no-webgl" role="note">
        {t("page.thisBrowserHasNoWebgl")}
      </p>
    </>
  );
}

function PhaseSlider(): VNode | null {
  const phases = store.shown.value?.view.summary.phases;
  if (!phases) return null;
  const at = scene.value?.phase ?? phases.length + 1;
  const phase = phases[at - 1];
  return (
    <label class="phase-slider">
      <input
        type="range"
        name="phase"
        min={1}
        max={phases.length + 1}
        value={at}
        onInput={({ currentTarget: { valueAsNumber } }) => {
          lastPhase.value = valueAsNumber > phases.length ? null : valueAsNumber;
        }}
      />
      {phase
        ? t("page.havePower", { phaseLabel: phaseLabel(at, phase.year), access: share(phase.access) })
        : t("page.theWholePlan")}
    </label>
  );
}

function Sketching({ corners }: { corners: readonly number[][] }): VNode {
  const end = (): void => {
    sketch.value = null;
  };
  const finish = (): void => {
    end();
    store.edit([...store.draft.value.edits, { edit: "avoid", name: "", positions: [[...corners, corners[0]]] }]);
  };
  return (
    <div class="sketching row">
      <span>{t("page.clickTheCornersOfThe")}</span>
      {corners.length > 2 && (
        <Button isPrimary onClick={finish}>
          {t("page.finish")}
        </Button>
      )}
      <Button onClick={end}>{t("page.cancel")}</Button>
    </div>
  );
}

function Tools({ map }: { map: PlanMap }): VNode {
  const view = planOnShow.value;
  const compareBy = (value: Comparing): void => {
    comparing.value = value;
  };
  return (
    <>
      {view && (
        <div class="corner top-left">
          {sketch.value ? (
            <Sketching corners={sketch.value} />
          ) : (
            <>
              <Find map={map} />
              {view.existing && (
                <Segments
                  name="comparing"
                  label={t("page.planAgainstTheExistingGrid")}
                  options={COMPARINGS}
                  value={comparing.value}
                  onChange={compareBy}
                />
              )}
              <PhaseSlider />
            </>
          )}
        </div>
      )}
      <div class="corner zoom buttons">
        <Button label={t("page.zoomIn")} onClick={() => map.main.map.zoomIn()}>
          +
        </Button>
        <Button label={t("page.zoomOut")} onClick={() => map.main.map.zoomOut()}>
          −
        </Button>
      </div>
      {view?.existing && comparing.value === "swipe" && (
        <SwipeHandle map={map} label={view.summary.existing?.input.label ?? null} />
      )}
      {!viewOnShow.value?.plane && <div class="corner credit">{credit.value}</div>}
      {tiles.value !== null && tilesFailed.value && (
        <div class="tile-fault" role="status">
          {t("page.theBackgroundMapCouldNot")}
        </div>
      )}
    </>
  );
}

/** The map, with its legend and details beside or beneath it, never on it. */
export function MapArea(): VNode {
  const [panes, isFlat] = [useRef<HTMLDivElement>(null), useSignal(false)];
  useLayoutEffect(() => {
    if (!panes.current) return;
    const onTileFault = (): void => {
      tilesFailed.value = true;
    };
    try {
      planMap.value = new PlanMap(panes.current, { onClick, onTileFault });
    } catch {
      panes.current.replaceChildren();
      isFlat.value = true;
    }
    if (planMap.value) follow(planMap.value);
    // For tests, and for the curious at the console.
    Object.assign(window, { gridspan: { map: planMap.value?.main.map } });
    addEventListener("keydown", ({ key }) => {
      if (key !== "Escape") return;
      sketch.value = null;
      pick(null, []);
    });
  }, [isFlat]);
  return (
    <main class="stage">
      <div class="frame">
        <div class="panes" ref={panes} />
        {planMap.value && <Tools map={planMap.value} />}
        {isFlat.value && <FlatMap />}
        <Welcome />
        <Status />
      </div>
      <div class="margin">
        <Details />
        <Legend />
      </div>
      {/* It may scroll, so the keyboard must reach it. */}
      <p class="caveats" tabIndex={notes ? 0 : undefined}>
        {notes}
      </p>
    </main>
  );
}
