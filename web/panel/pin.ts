import { compact, counted, figure, type MapView } from "../../src/page/kit.ts";
import { html, setChildren } from "../dom.ts";
import { lineChanges } from "../map/changes.ts";
import { column } from "../map/features.ts";
import type { Store } from "../store.ts";
import { button, hint, table } from "./controls.ts";

const MEASURES: [string, (summary: MapView["summary"]) => number | null][] = [
  ["Line cost w", ({ settings }) => settings.w],
  ["Weight r", ({ settings }) => settings.r],
  ["Total cost", ({ objective }) => objective],
  ["Investment", ({ investment }) => investment?.total ?? null],
  ["People on the grid", ({ supply }) => supply?.grid.people ?? null],
  ["On mini-grids", ({ supply }) => supply?.["mini-grid"].people ?? null],
  ["Stand-alone", ({ supply }) => supply?.["stand-alone"].people ?? null],
  ["Networks", ({ components }) => components],
  ["Lines", ({ lines }) => lines],
  ["Line length", ({ lineLengthKm }) => lineLengthKm],
  ["Producers", ({ producers }) => producers],
  ["Worst outage", ({ worstOutages }) => worstOutages[0]?.unserved ?? 0],
];

/** The places whose supply changed, by kind of change, with the largest named. */
function changedPlaces(pinned: MapView, current: MapView): HTMLElement[] {
  const [before, now] = [pinned, current].map(({ nodes }) => {
    const [supply, name, kind] = ["supply", "name", "kind"].map((field) => column<string>(nodes, field));
    const people = column(nodes, "people");
    return supply.flatMap((own, node) =>
      (kind[node] ?? "demand") === "demand"
        ? [{ at: String(nodes.coordinates[node]), supply: own, name: name[node], people: people[node] ?? 0 }]
        : [],
    );
  });
  const earlier = new Map(before.map(({ at, supply }) => [at, supply]));
  const moves = new Map<string, string[]>();
  for (const { at, supply, name } of now.sort((a, b) => b.people - a.people)) {
    const move = `${earlier.get(at)} to ${supply}`;
    if ((earlier.get(at) ?? supply) !== supply && moves.get(move)?.push(name) === undefined) moves.set(move, [name]);
  }
  return Array.from(moves, ([move, names]) => {
    const named = names.filter(Boolean).slice(0, 3).join(", ");
    return hint(
      `From ${move}: ${counted(names.length, "place")}${named && ` (${named}${names.length > 3 ? "…" : ""})`}.`,
    );
  });
}

function differences(pinned: MapView, current: MapView): HTMLElement[] {
  const sameUnits = pinned.summary.settings.scenario?.currency === current.summary.settings.scenario?.currency;
  const rows = MEASURES.flatMap(([label, of]) => {
    const [before, now] = [of(pinned.summary), of(current.summary)];
    const change =
      before && now !== null && (sameUnits || !/cost|outage|Investment/.test(label)) ? 100 * (now / before - 1) : null;
    const shown = (value: number | null): string =>
      value === null ? "–" : value >= 1e6 ? compact(value) : figure(value);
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
    ...changedPlaces(pinned, current),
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
