import { figure, foldText, type Place } from "../../src/page/kit.ts";
import { html, setChildren } from "../dom.ts";
import type { Store } from "../store.ts";
import { townsWithin } from "./basemap.ts";
import { column } from "./features.ts";

const MOST_FOUND = 7;

/** Towns of the base map in the plan's area, then the data's own places. */
async function placesCalled(store: Store, text: string): Promise<Place[]> {
  if (!store.shown) return [];
  const { view, request } = store.shown;
  const matching = (places: Place[]): Place[] => places.filter(({ name }) => foldText(name).includes(foldText(text)));
  const onMap = (): Place[] =>
    matching(
      column<string>(view.nodes, "name").map((name, node) => ({
        name,
        x: view.nodes.coordinates[node][0],
        y: view.nodes.coordinates[node][1],
      })),
    );
  // The worker knows every input point; the map knows only the largest in each cell.
  const own =
    request && !store.progress
      ? await store.solver.ask(request, (solver, order) => solver.find(order, text, MOST_FOUND)).catch(onMap)
      : onMap();
  const towns = view.plane
    ? []
    : matching(await townsWithin(view.bounds)).filter((town) => !own.some(({ name }) => name === town.name));
  return [...towns.slice(0, 2), ...own].slice(0, MOST_FOUND);
}

export function findBox(store: Store, goTo: (place: Place) => void): HTMLElement {
  const input = html("input", {
    type: "search",
    placeholder: "Find a place",
    "aria-label": "Find a place",
    autocomplete: "off",
  });
  const results = html("div", { class: "results", "aria-live": "polite" });
  const box = html("div", { class: "find" }, input, results);
  input.addEventListener("input", async () => {
    const text = input.value.trim();
    const places = text === "" ? [] : await placesCalled(store, text);
    if (text !== input.value.trim()) return;
    const choices = places.map((place) => {
      const onclick = (): void => {
        setChildren(results);
        goTo(place);
      };
      return html(
        "button",
        { type: "button", onclick },
        place.name,
        html("small", {}, `${figure(place.x)}, ${figure(place.y)}`),
      );
    });
    setChildren(results, ...choices, text !== "" && places.length === 0 && html("p", {}, "No place has that name."));
  });
  box.addEventListener("keydown", (event) => {
    const stops = [input, ...results.querySelectorAll("button")];
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step) stops[stops.indexOf(document.activeElement as HTMLInputElement) + step]?.focus();
    else if (event.key === "Enter" && event.target === input) stops[1]?.click();
    else if (event.key === "Escape") setChildren(results);
    else return;
    event.preventDefault();
  });
  return box;
}
