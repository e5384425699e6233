import { figure, type MapView } from "../../src/page/kit.ts";
import { html, setChildren } from "../dom.ts";
import { lineChanges } from "../map/changes.ts";
import type { Store } from "../store.ts";
import { button, hint, table } from "./controls.ts";

const MEASURES: [string, (summary: MapView["summary"]) => number | null][] = [
  ["Line cost w", ({ settings }) => settings.w],
  ["Weight r", ({ settings }) => settings.r],
  ["Total cost", ({ objective }) => objective],
  ["Networks", ({ components }) => components],
  ["Lines", ({ lines }) => lines],
  ["Line length", ({ lineLengthKm }) => lineLengthKm],
  ["Producers", ({ producers }) => producers],
  ["Worst outage", ({ worstOutages }) => worstOutages[0]?.unserved ?? 0],
];

function differences(pinned: MapView, current: MapView): HTMLElement[] {
  const sameUnits = pinned.summary.settings.scenario?.currency === current.summary.settings.scenario?.currency;
  const rows = MEASURES.flatMap(([label, of]) => {
    const [before, now] = [of(pinned.summary), of(current.summary)];
    const change =
      before && now !== null && (sameUnits || !/cost|outage/.test(label)) ? 100 * (now / before - 1) : null;
    const shown = (value: number | null): string => (value === null ? "–" : figure(value));
    return before === null && now === null
      ? []
      : [
          [
            label,
            shown(before),
            shown(now),
            change === null ? "" : `${change > 0 ? "+" : ""}${Number(change.toFixed(Math.abs(change) < 10 ? 1 : 0))}%`,
          ],
        ];
  });
  const { isNew, gone } = lineChanges(pinned, current);
  const among = pinned.thinning || current.thinning ? "Among the lines on the map, " : "";
  return [
    table(["", "Pinned", "Now", "Change"], rows),
    hint(`${among}${figure(isNew.filter(Boolean).length)} lines are new, and ${figure(gone.length)} are gone.`),
  ];
}

export function pinPanel(store: Store): HTMLElement {
  const toggle = button("", () => store.pin(store.pinned ? null : store.shown));
  const body = html("div", { class: "stack differences" });
  const panel = html("section", {}, html("div", { class: "row" }, html("h2", {}, "Compare two plans"), toggle), body);
  store.watch(["plan", "pin"], () => {
    const { pinned, shown } = store;
    panel.hidden = !shown;
    toggle.textContent = pinned ? "Unpin" : "Pin this plan";
    setChildren(
      body,
      ...(!pinned || !shown
        ? []
        : pinned === shown
          ? [hint("Pinned. Now change something.")]
          : differences(pinned.view, shown.view)),
    );
    body.hidden = !pinned;
  });
  return panel;
}
