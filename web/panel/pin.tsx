import type { VNode } from "preact";
import type { MapView, PlanFigures } from "../../src/page/kit.ts";
import { lineChanges } from "../map/changes.ts";
import { column } from "../map/features.ts";
import { store } from "../state/store.ts";
import { brief, numeral, said, t, wording } from "../words/words.ts";
import { figuresClass } from "./answer.tsx";
import { Button, Hint, Table } from "./parts.tsx";

const MEASURES: [label: string, of: (summary: PlanFigures) => number | null, isMoney?: boolean][] = [
  ["Line cost w", ({ settings }) => settings.w],
  ["Weight of outages", ({ settings }) => settings.r],
  ["Total cost", ({ objective }) => objective, true],
  ["Investment", ({ investment }) => investment?.total ?? null, true],
  ["People on the grid", ({ supply }) => supply?.grid.people ?? null],
  ["On mini-grids", ({ supply }) => supply?.["mini-grid"].people ?? null],
  ["Stand-alone", ({ supply }) => supply?.["stand-alone"].people ?? null],
  ["Networks", ({ components }) => components],
  ["Lines", ({ lines }) => lines],
  ["Line length", ({ lineLengthKm }) => lineLengthKm],
  ["Producers", ({ producers, access }) => (access ? null : producers)],
  ["Worst outage", ({ worstOutages, access }) => (access ? null : (worstOutages[0]?.unserved ?? 0))],
];

/** The places whose supply changed, by kind of change, with the largest named. */
function changedPlaces(pinned: MapView, current: MapView): string[] {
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
    if ((earlier.get(at) ?? supply) === supply) continue;
    const move = t("From {1} to {2}:", said(String(earlier.get(at))), said(supply));
    if (moves.get(move)?.push(name) === undefined) moves.set(move, [name]);
  }
  return Array.from(moves, ([move, names]) => {
    const named = names.filter(Boolean).slice(0, 3).join(", ");
    return `${move} ${t("{1} place(s)", names.length)}${named && ` (${named}${names.length > 3 ? "…" : ""})`}.`;
  });
}

export function haveSameUnits(first: MapView, second: MapView): boolean {
  return first.summary.settings.scenario?.currency === second.summary.settings.scenario?.currency;
}

function Differences({ pinned, current }: { pinned: MapView; current: MapView }): VNode {
  const written = (value: number | null): string =>
    value === null ? "–" : value >= 1e6 ? brief(value) : numeral(value >= 1000 ? Math.round(value) : value);
  const rows = MEASURES.flatMap(([label, of, isMoney]) => {
    const [before, now] = [of(pinned.summary), of(current.summary)];
    const change =
      before && now !== null && (!isMoney || haveSameUnits(pinned, current)) ? 100 * (now / before - 1) : null;
    const changed =
      change === null
        ? ""
        : wording.value.number(`${change > 0 ? "+" : ""}${Number(change.toFixed(Math.abs(change) < 10 ? 1 : 0))}%`);
    return before === null && now === null ? [] : [[t(label), written(before), written(now), changed]];
  });
  const { isNew, gone } = lineChanges(pinned, current);
  return (
    <div class={`stack differences ${figuresClass()}`}>
      <Table head={["", t("Pinned"), t("Now"), t("Change")]} rows={rows} />
      <Hint>
        {t("New lines: {1}. Lines that are gone: {2}.", isNew.filter(Boolean).length, gone.length)}{" "}
        {(pinned.thinning || current.thinning) && t("Only those on the map are counted.")}
      </Hint>
      {changedPlaces(pinned, current).map((words) => (
        <Hint>{words}</Hint>
      ))}
    </div>
  );
}

export function Pin(): VNode {
  const [pinned, current] = [store.pinned.value, store.shown.value?.view ?? null];
  const toggle = (): void => {
    store.pinned.value = pinned ? null : current;
  };
  return (
    <section>
      <div class="row">
        <h2>{t("Compare two plans")}</h2>
        <Button onClick={toggle}>{pinned ? t("Unpin") : t("Pin this plan")}</Button>
      </div>
      {pinned &&
        current &&
        (pinned === current ? (
          <Hint>{t("Pinned. Now change something.")}</Hint>
        ) : (
          <Differences pinned={pinned} current={current} />
        ))}
    </section>
  );
}
