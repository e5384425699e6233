import { figure, SETTINGS } from "../../src/page/kit.ts";
import { html, setChildren, svg } from "../dom.ts";
import type { Request } from "../solver/client.ts";
import type { Store } from "../store.ts";

/** The slider and the chart share this range of log₁₀ w. */
const RANGE = { min: -5, max: 1, step: 0.02 };
const CURVE_STEP = 0.5;
/** The curve stops short where one point takes longer than this, as it holds up the worker. */
const SLOWEST_POINT_MS = 600;
const CHART = { width: 304, height: 96, inset: 8, top: 20, bottom: 14 };

type Curve = [logW: number, size: number][];

function chart(curve: Curve, nodes: number, current: Curve[number] | null): SVGElement {
  const { width, height, inset, top, bottom } = CHART;
  const x = (logW: number): number =>
    inset +
    ((width - 2 * inset) * (Math.min(RANGE.max, Math.max(RANGE.min, logW)) - RANGE.min)) / (RANGE.max - RANGE.min);
  const y = (size: number): number =>
    height - bottom - ((height - top - bottom) * Math.log(size)) / Math.log(Math.max(nodes, 2));
  const powers = Array.from({ length: Math.floor(Math.log10(nodes)) + 1 }, (_, power) => 10 ** power);
  const points = curve.map(([logW, size]) => `${x(logW).toFixed(1)},${y(size).toFixed(1)}`).join(" ");
  return svg(
    "svg",
    {
      class: "curve",
      viewBox: `0 0 ${width} ${height}`,
      role: "img",
      "aria-label": "Mean network size against line cost, both on log scales",
    },
    ...powers.flatMap((size) => [
      svg("line", { x1: inset, x2: width - inset, y1: y(size), y2: y(size) }),
      // On the right, where the curve has fallen out of their way.
      svg("text", { x: width - inset, y: y(size) - 2, "text-anchor": "end" }, figure(size)),
    ]),
    ...[-4, -2, 0].map((logW) =>
      svg("text", { x: x(logW), y: height - 2, "text-anchor": "middle" }, figure(10 ** logW)),
    ),
    svg("text", { x: inset, y: 9 }, "nodes in a network, basic model"),
    svg("polyline", { points }),
    current && svg("circle", { cx: x(current[0]), cy: y(current[1]), r: 4.5 }),
  );
}

/** What the curve depends on: all but the line cost and the choice of model and solver. */
function curveKey({ files, settings }: Request): unknown[] {
  const { w, r, capitalShare, lineFixed, plantFixed, solver, gap, timeLimit, near, ...rest } = settings;
  return [...Object.values(files).flat(), JSON.stringify(rest)];
}

/** The line cost slider, and beneath it the curve that it moves along. */
export function explorePanel(store: Store): HTMLElement {
  const slider = html("input", { type: "range", id: "line-cost", ...RANGE });
  const readout = html("output", { for: "line-cost" });
  const holder = html("div");
  const ends = html(
    "div",
    { class: "ends hint" },
    html("span", {}, "cheap lines: one grid"),
    html("span", {}, "dear lines: many"),
  );
  const sliderValue = (): number => Number((10 ** slider.valueAsNumber).toPrecision(3));
  const showValue = (w: number): void => {
    readout.textContent = figure(w);
    slider.setAttribute("aria-valuetext", figure(w));
  };
  // Only the basic model is quick enough to follow a drag.
  const isLive = (): boolean => store.draft.model === "basic";
  slider.addEventListener("input", () => (isLive() ? store.set("w", sliderValue()) : showValue(sliderValue())));
  slider.addEventListener("change", () => !isLive() && store.set("w", sliderValue()));
  const panel = html(
    "section",
    { class: "explore" },
    html("label", { for: "line-cost" }, html("b", {}, "Line cost w"), readout),
    slider,
    ends,
    holder,
  );

  store.watch(["draft", "plan"], () => {
    const { settings, model, files } = store.draft;
    const w = Number(settings.w ?? SETTINGS.w.default);
    slider.value = String(Math.log10(w || 1e-99));
    slider.disabled = !files.demand;
    showValue(w);
    panel.hidden = model === "money" || !store.shown;
  });

  let curve: Curve = [];
  let key: unknown[] = [];
  let nextLogW = RANGE.max;
  let isTracing = false;
  const draw = (): void => {
    const summary = store.shown?.view.summary;
    if (summary)
      setChildren(
        holder,
        chart(
          curve,
          summary.nodes,
          summary.settings.w === null ? null : [Math.log10(summary.settings.w), summary.meanComponentSize],
        ),
      );
  };
  // One point at a time, and only while nothing else is being solved.
  const trace = async (): Promise<void> => {
    const request = store.shown?.request;
    if (isTracing || !request || request.scenario || store.progress || nextLogW < RANGE.min) return;
    isTracing = true;
    const [tracedKey, logW] = [key, nextLogW];
    const point = await store.solver
      .ask(request, (solver, order) => solver.sizeAt(order, 10 ** logW))
      .catch(() => null);
    isTracing = false;
    if (point === null) return;
    if (tracedKey === key) {
      nextLogW = point.ms > SLOWEST_POINT_MS ? -Infinity : logW - CURVE_STEP;
      curve.push([logW, point.size]);
      draw();
    }
    trace();
  };
  store.watch(["plan"], () => {
    const request = store.shown?.request;
    if (request && curveKey(request).some((part, index) => part !== key[index]))
      [curve, key, nextLogW] = [[], curveKey(request), RANGE.max];
    draw();
  });
  store.watch(["plan", "status"], trace);
  return panel;
}
