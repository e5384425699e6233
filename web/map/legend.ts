import { html, setChildren, svg } from "../dom.ts";
import { DEFAULT_BACKGROUND } from "./background.ts";
import type { Colouring, Key, Symbology, Toggle } from "./symbology.ts";

export const COLOURINGS: Record<Colouring, string> = {
  network: "network",
  supply: "kind of supply",
  phase: "phase",
  voltage: "voltage at the peak",
  criticality: "demand lost if it fails",
  changes: "what changed",
};

export interface LegendActions {
  toggle(layer: Toggle, visible: boolean): void;
  colourBy(colouring: Colouring): void;
  /** Null takes the online background away. */
  useTiles(url: string | null): void;
}

function keyElement({ mark, colour, size, label }: Key): HTMLElement {
  const side = Math.max(9, 2 * size + 1);
  const drawing =
    mark === "dot"
      ? svg(
          "svg",
          { width: side, height: side, "aria-hidden": "true" },
          svg("circle", { cx: side / 2, cy: side / 2, r: size, fill: colour }),
        )
      : svg(
          "svg",
          { width: 20, height: 10, "aria-hidden": "true" },
          svg("line", {
            x1: 0,
            y1: 5,
            x2: 20,
            y2: 5,
            stroke: colour,
            "stroke-width": size,
            "stroke-dasharray": mark === "dashes" ? "5 2.5" : undefined,
          }),
        );
  return html("span", { class: "key" }, drawing, label);
}

/** The legend, whose entries also switch their layers. Its controls stay in place, so that focus survives a new plan. */
export class Legend {
  readonly element: HTMLDetailsElement;
  private readonly choice = html(
    "select",
    { name: "colouring" },
    ...Object.entries(COLOURINGS).map(([value, label]) => html("option", { value }, label)),
  );
  private readonly colourKeys = html("div", { class: "keys flush" });
  private readonly rows = new Map<Toggle, { row: HTMLElement; title: HTMLElement; keys: HTMLElement }>();
  private readonly online: HTMLElement;

  constructor(layers: Toggle[], actions: LegendActions) {
    this.choice.addEventListener("change", () => actions.colourBy(this.choice.value as Colouring));
    for (const layer of layers) {
      const box = html("input", {
        type: "checkbox",
        checked: true,
        onchange: () => actions.toggle(layer, box.checked),
      });
      const [title, keys] = [html("span"), html("div", { class: "keys" })];
      this.rows.set(layer, { row: html("div", { class: "entry" }, html("label", {}, box, title), keys), title, keys });
    }
    const applyTiles = (): void => {
      address.hidden = !isOnline.checked;
      actions.useTiles(isOnline.checked ? address.value : null);
    };
    const isOnline = html("input", { type: "checkbox", onchange: applyTiles });
    const address = html("input", {
      type: "url",
      value: DEFAULT_BACKGROUND,
      title: "Picture tiles, as https://host/{z}/{x}/{y}.png, or the TileJSON of OpenMapTiles vector tiles",
      hidden: true,
      "aria-label": "Address of the map tiles",
      onchange: applyTiles,
    });
    this.online = html(
      "div",
      { class: "entry" },
      html(
        "label",
        { title: "The tile server learns which area you look at, and nothing else." },
        isOnline,
        "Online background map",
      ),
      address,
    );
    const rows = [...this.rows.values()].map(({ row }) => row);
    this.element = html(
      "details",
      { class: "corner legend", hidden: true },
      html("summary", {}, "Legend and layers"),
      html("label", { class: "colouring" }, "Colour by", this.choice),
      this.colourKeys,
      ...rows,
      this.online,
    );
  }

  show({ entries, colourKeys }: Symbology, colouring: Colouring, offered: Colouring[], isOnEarth: boolean): void {
    this.element.hidden = false;
    this.online.hidden = !isOnEarth;
    for (const option of this.choice.options)
      option.hidden = option.disabled = !offered.includes(option.value as Colouring);
    this.choice.value = colouring;
    setChildren(this.colourKeys, ...colourKeys.map(keyElement));
    for (const [layer, { row, title, keys }] of this.rows) {
      const entry = entries.find((each) => each.layer === layer);
      row.hidden = !entry;
      row.classList.toggle("short", entry?.keys.every(({ label }) => label === "") ?? false);
      title.textContent = entry?.title ?? "";
      setChildren(keys, ...(entry?.keys ?? []).map(keyElement));
    }
  }
}
