import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useRef } from "preact/hooks";
import type { Place } from "../../src/page/kit.ts";
import { foldText } from "../../src/page/kit.ts";
import { Button } from "../panel/parts.tsx";
import { store } from "../state/store.ts";
import { numeral, t } from "../words/words.ts";
import { townsWithin } from "./basemap.ts";
import { pick } from "./details.tsx";
import { column, positionsOf } from "./features.ts";
import type { PlanMap } from "./plan-map.ts";

const MOST_FOUND = 7;

/** Towns of the base map in the plan's area, then the data's own places. */
async function placesCalled(text: string): Promise<Place[]> {
  if (!store.shown.value) return [];
  const { view, request } = store.shown.value;
  const matching = (places: Place[]): Place[] => places.filter(({ name }) => foldText(name).includes(foldText(text)));
  const kind = column<string>(view.nodes, "kind");
  const onMap = (): Place[] =>
    matching(
      column<string>(view.nodes, "name").flatMap((name, node) =>
        (kind[node] ?? "demand") === "demand"
          ? [{ name, x: view.nodes.coordinates[node][0], y: view.nodes.coordinates[node][1] }]
          : [],
      ),
    );
  // The worker knows every input point; the map knows only the largest in each cell.
  const own =
    request && !store.isBusy.value
      ? await store.solver.ask(request, (solver, order) => solver.find(order, text, MOST_FOUND)).catch(onMap)
      : onMap();
  const towns = view.plane
    ? []
    : matching(await townsWithin(view.bounds)).filter((town) => !own.some(({ name }) => name === town.name));
  const isExact = ({ name }: Place): number => Number(foldText(name) === foldText(text));
  return [...towns.slice(0, 2), ...own].sort((a, b) => isExact(b) - isExact(a)).slice(0, MOST_FOUND);
}

/** Goes to a place, and opens the node that serves it. */
function goTo({ main: { map } }: PlanMap, { x, y }: Place): void {
  const view = store.shown.value?.view;
  if (!view) return;
  const [target, ...nodes] = positionsOf(view, [x, y, ...view.nodes.coordinates.flat()]);
  const kind = column<string>(view.nodes, "kind");
  // A tap or a junction may lie nearer a town's name than the town's own point.
  const distances = nodes.map(([lon, lat], node) =>
    (kind[node] ?? "demand") === "demand" ? Math.hypot(lon - target[0], lat - target[1]) : Infinity,
  );
  const index = distances.reduce((best, distance, node) => (distance < distances[best] ? node : best), 0);
  map.jumpTo({ center: [target[0], target[1]], zoom: Math.max(map.getZoom(), 8) });
  pick({ layer: "nodes", index }, nodes[index]);
}

export function Find({ map }: { map: PlanMap }): VNode {
  const [box, found] = [useRef<HTMLElement>(null), useSignal<Place[] | null>(null)];
  const search = async (input: HTMLInputElement): Promise<void> => {
    const text = input.value.trim();
    const places = text === "" ? null : await placesCalled(text);
    if (text === input.value.trim()) found.value = places;
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const stops = [...(box.current?.querySelectorAll<HTMLElement>("input, button") ?? [])];
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step) stops[stops.indexOf(document.activeElement as HTMLElement) + step]?.focus();
    else if (event.key === "Enter" && event.target === stops[0]) stops[1]?.click();
    else if (event.key === "Escape") found.value = null;
    else return;
    event.preventDefault();
  };
  return (
    <search class="find" ref={box} onKeyDown={onKeyDown}>
      <input
        type="search"
        placeholder={t("page.findAPlace")}
        aria-label={t("page.findAPlace")}
        autocomplete="off"
        onInput={({ currentTarget }) => search(currentTarget)}
      />
      <div class="results" aria-live="polite">
        {found.value?.map((place) => (
          <Button
            onClick={() => {
              found.value = null;
              goTo(map, place);
            }}
          >
            {place.name}
            <small>
              {numeral(place.x)} ; {numeral(place.y)}
            </small>
          </Button>
        ))}
        {found.value?.length === 0 && <p>{t("page.noPlaceHasThatName")}</p>}
      </div>
    </search>
  );
}
