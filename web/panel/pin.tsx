import type { VNode } from "preact";
import type { MapView, PlanFigures } from "../../src/page/kit.ts";
import { column } from "../map/features.ts";
import { lineChanges } from "../state/changes.ts";
import { store } from "../state/store.ts";
import { labelOfSupply } from "../words/labels.ts";
import type { PageMessageId } from "../words/words.ts";
import { brief, numeral, t, wording } from "../words/words.ts";
import { figuresClass } from "./answer.tsx";
import { Button, Hint, Table } from "./parts.tsx";

const MEASURES: [label: PageMessageId, of: (summary: PlanFigures) => number | null, isMoney?: boolean][] = [
  ["measure.lineCostW", ({ settings }) => settings.w],
  ["measure.weightOfOutages", ({ settings }) => settings.r],
  ["measure.totalCost", ({ objective, settings }) => (settings.scenario ? null : objective), true],
  ["workbook.annualCost", ({ objective, settings }) => (settings.scenario ? objective : null), true],
  ["measure.investment", ({ investment }) => investment?.total ?? null, true],
  ["measure.peopleOnTheGrid", ({ supply }) => supply?.grid.people ?? null],
  ["measure.onMiniGrids", ({ supply }) => supply?.["mini-grid"].people ?? null],
  ["measure.standAlone", ({ supply }) => supply?.["stand-alone"].people ?? null],
  ["measure.networks", ({ components }) => components],
  ["measure.lines", ({ lines }) => lines],
  ["measure.lineLength", ({ lineLengthKm }) => lineLengthKm],
  ["measure.producers", ({ producers, access }) => (access ? null : producers)],
  ["measure.worstOutage", ({ worstOutages, access }) => (access ? null : (worstOutages[0]?.unserved ?? 0))],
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
    const move = t("page.fromTo", { get: labelOfSupply(String(earlier.get(at))), supply: labelOfSupply(supply) });
    if (moves.get(move)?.push(name) === undefined) moves.set(move, [name]);
  }
  return Array.from(moves, ([move, names]) => {
    const named = names.filter(Boolean).slice(0, 3).join(", ");
    return `${move} ${t("page.placeText", { names: names.length })}${named && ` (${named}${names.length > 3 ? "…" : ""})`}.`;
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
        : wording.value.numeral(`${change > 0 ? "+" : ""}${Number(change.toFixed(Math.abs(change) < 10 ? 1 : 0))}%`);
    return before === null && now === null ? [] : [[t(label), written(before), written(now), changed]];
  });
  const { isNew, gone } = lineChanges(pinned, current);
  return (
    <div class={`stack differences ${figuresClass()}`}>
      <Table head={["", t("page.pinned"), t("page.now"), t("page.change")]} rows={rows} />
      <Hint>
        {t("page.newLinesLinesThatAre", { filter: isNew.filter(Boolean).length, gone: gone.length })}{" "}
        {(pinned.thinning || current.thinning) && t("page.onlyThoseOnTheMap")}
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
        <h2>{t("page.compareTwoPlans")}</h2>
        <Button onClick={toggle}>{pinned ? t("page.unpin") : t("page.pinThisPlan")}</Button>
      </div>
      {pinned &&
        current &&
        (pinned === current ? (
          <Hint>{t("page.pinnedNowChangeSomething")}</Hint>
        ) : (
          <Differences pinned={pinned} current={current} />
        ))}
    </section>
  );
}
