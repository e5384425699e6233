import { signal, useSignal, useSignalEffect } from "@preact/signals";
import type { VNode } from "preact";
import { SETTINGS } from "../../src/page/kit.ts";
import type { PlanRequest } from "../solver/client.ts";
import { store } from "../state/store.ts";
import { numeral, t } from "../words/words.ts";

/** The slider and the chart share this range of log₁₀ w. */
const RANGE = { min: -5, max: 1, step: 0.02 };
const CURVE_STEP = 0.5;
/** The curve stops short where one point takes longer than this, as it holds up the worker. */
const SLOWEST_POINT_MS = 600;
const CHART = { width: 304, height: 96, inset: 8, top: 20, bottom: 14 };

type Curve = readonly [logW: number, size: number][];

/** `key` is what the curve depends on: all but the line cost and the choice of model and solver. */
const traced = signal<{ key: unknown[]; curve: Curve; nextLogW: number }>({ key: [], curve: [], nextLogW: RANGE.max });
let isTracing = false;

function keyOf({ files, settings }: PlanRequest): unknown[] {
  const { w, r, capitalShare, lineFixed, plantFixed, solver, gap, timeLimit, near, ...rest } = settings;
  return [JSON.stringify(rest), ...Object.values(files)];
}

/** One point at a time, and only while nothing else is being solved. */
function traceCurve(): void {
  const [request, isBusy, { key, curve, nextLogW }] = [store.shown.value?.request, store.isBusy.value, traced.value];
  if (!request || request.scenario) return;
  if (keyOf(request).some((part, at) => part !== key[at]))
    traced.value = { key: keyOf(request), curve: [], nextLogW: RANGE.max };
  else if (!isTracing && !isBusy && nextLogW >= RANGE.min) {
    isTracing = true;
    store.solver
      .ask(request, (solver, order) => solver.sizeAt(order, 10 ** nextLogW))
      .catch(() => null)
      .then((point) => {
        isTracing = false;
        if (traced.value.key !== key) traced.value = { ...traced.value };
        else if (point)
          traced.value = {
            key,
            curve: [...curve, [nextLogW, point.size]],
            nextLogW: point.ms > SLOWEST_POINT_MS ? -Infinity : nextLogW - CURVE_STEP,
          };
      });
  }
}

function Chart(): VNode | null {
  useSignalEffect(traceCurve);
  const summary = store.shown.value?.view.summary;
  if (!summary || summary.settings.w === null) return null;
  const { width, height, inset, top, bottom } = CHART;
  const x = (logW: number): number =>
    inset +
    ((width - 2 * inset) * (Math.min(RANGE.max, Math.max(RANGE.min, logW)) - RANGE.min)) / (RANGE.max - RANGE.min);
  const y = (size: number): number =>
    height - bottom - ((height - top - bottom) * Math.log(size)) / Math.log(Math.max(summary.nodes, 2));
  const powers = Array.from({ length: Math.floor(Math.log10(summary.nodes)) + 1 }, (_, power) => 10 ** power);
  return (
    <svg class="curve" viewBox={`0 0 ${width} ${height}`} role="img" aria-label={t("page.meanNetworkSizeAgainstLine")}>
      {powers.map((size) => (
        <>
          <line x1={inset} x2={width - inset} y1={y(size)} y2={y(size)} />
          <text x={width - inset} y={y(size) - 2} text-anchor="end">
            {numeral(size)}
          </text>
        </>
      ))}
      {[-4, -2, 0].map((logW) => (
        <text x={x(logW)} y={height - 2} text-anchor="middle">
          {numeral(Number(`1e${logW}`))}
        </text>
      ))}
      <text x={inset} y={9}>
        {t("page.nodesInANetworkBasic")}
      </text>
      <polyline
        points={traced.value.curve.map(([logW, size]) => `${x(logW).toFixed(1)},${y(size).toFixed(1)}`).join(" ")}
      />
      <circle cx={x(Math.log10(summary.settings.w))} cy={y(summary.meanComponentSize)} r={4.5} />
    </svg>
  );
}

/** The line cost slider, and beneath it the curve that it moves along. */
export function LineCost(): VNode {
  const { settings, model } = store.draft.value;
  const dragged = useSignal<number | null>(null);
  const w = dragged.value ?? Number(settings.w ?? SETTINGS.w.default);
  const move = (slider: HTMLInputElement, isReleased: boolean): void => {
    const value = Number((10 ** slider.valueAsNumber).toPrecision(3));
    // Only the basic model is quick enough to follow a drag.
    const isWanted = model === "basic" || isReleased;
    dragged.value = isWanted ? null : value;
    if (isWanted && value !== store.draft.value.settings.w) store.set("w", value);
  };
  return (
    <div class="explore">
      <label for="line-cost">
        <b>{t("option.w")}</b>
        <output>{numeral(w)}</output>
      </label>
      <input
        type="range"
        id="line-cost"
        {...RANGE}
        value={Math.log10(w || 1e-99)}
        aria-valuetext={numeral(w)}
        onInput={({ currentTarget }) => move(currentTarget, false)}
        onChange={({ currentTarget }) => move(currentTarget, true)}
      />
      <div class="ends hint">
        <span>{t("page.cheapLinesOneGrid")}</span>
        <span>{t("page.dearLinesMany")}</span>
      </div>
      <Chart />
    </div>
  );
}
