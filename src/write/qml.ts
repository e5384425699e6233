import { escapeMarkup } from "../base/text.ts";
import { inEnglish } from "../messages/wording.ts";
import type { Layer, Style } from "./layer.ts";

function element(tag: string, attributes: Record<string, string | number>, ...children: string[]): string {
  const written = Object.entries(attributes).map(([name, value]) => ` ${name}="${escapeMarkup(String(value))}"`);
  return `<${tag}${written.join("")}${children.length === 0 ? "/>" : `>\n${children.join("\n")}\n</${tag}>`}`;
}

const option = (name: string, value: string, type: string = "QString"): string =>
  element("Option", { type, name, value });
const optionMap = (name: string | null, ...options: string[]): string =>
  element("Option", name === null ? { type: "Map" } : { type: "Map", name }, ...options);

function rgba(colour: string): string {
  return `${[1, 3, 5].map((at) => Number.parseInt(colour.slice(at, at + 2), 16)).join(",")},255`;
}

/** Symbol properties that QGIS works out for each feature. */
function dataDefined(expressions: Record<string, string | undefined>): string {
  const properties = Object.entries(expressions).flatMap(([name, expression]) =>
    expression === undefined
      ? []
      : [
          optionMap(
            name,
            option("active", "true", "bool"),
            option("expression", expression),
            option("type", "3", "int"),
          ),
        ],
  );
  return element(
    "data_defined_properties",
    {},
    optionMap(null, option("name", ""), optionMap("properties", ...properties), option("type", "collection")),
  );
}

function marker(colour: string, { sizeMm, rimmed, shape }: Style): string {
  const options = {
    name: shape ?? "circle",
    color: rgba(colour),
    size: "2",
    outline_color: "35,35,35,255",
    outline_width: "0.2",
    outline_style: "no",
  };
  return element(
    "layer",
    { class: "SimpleMarker", enabled: 1 },
    optionMap(null, ...Object.entries(options).map(([name, value]) => option(name, value))),
    dataDefined({ size: sizeMm, outlineStyle: rimmed && `if(${rimmed}, 'solid', 'no')` }),
  );
}

function stroke(colour: string, { sizeMm, dashed }: Style): string {
  const options = { line_color: rgba(colour), line_width: "0.5", capstyle: "round", joinstyle: "round" };
  return element(
    "layer",
    { class: "SimpleLine", enabled: 1 },
    optionMap(null, ...Object.entries(options).map(([name, value]) => option(name, value))),
    dataDefined({ outlineWidth: sizeMm, outlineStyle: dashed && `if(${dashed}, 'dot', 'solid')` }),
  );
}

/** A QGIS style. QGIS applies name.qml to name.geojson by itself. */
export function qmlOf({ geometry, style, fields }: Layer): string {
  const isPoint = geometry === "Point";
  const categories = style.classes.map(({ value, label }, symbol) =>
    element("category", { value, label, symbol, render: "true" }),
  );
  const symbols = style.classes.map(({ colour }, name) =>
    element(
      "symbol",
      { type: isPoint ? "marker" : "line", name, alpha: 1 },
      (isPoint ? marker : stroke)(colour, style),
    ),
  );
  const order = style.drawOrder
    ? [element("orderby", {}, `<orderByClause asc="1" nullsFirst="1">${escapeMarkup(style.drawOrder)}</orderByClause>`)]
    : [];
  const renderer = element(
    "renderer-v2",
    // Classes are text, and on a GeoPackage SQLite finds no 1 equal to '1'.
    { type: "categorizedSymbol", attr: `to_string(${style.classify})`, enableorderby: order.length },
    element("categories", {}, ...categories),
    element("symbols", {}, ...symbols),
    ...order,
  );
  const aliases = element(
    "aliases",
    {},
    ...fields.map(({ name, label }, index) => element("alias", { field: name, index, name: inEnglish(label) })),
  );
  return `<!DOCTYPE qgis>\n${element("qgis", { generator: "gridspan", version: "3.22.0", styleCategories: "Symbology|Fields" }, renderer, aliases)}\n`;
}

/** The layer's further styles, which QGIS loads on request. */
export function otherStyles(layer: Layer): [name: string, qml: () => string][] {
  return Object.entries(layer.colourings ?? {}).map(([name, colouring]) => [
    `${layer.name}-${name}`,
    () => qmlOf({ ...layer, style: { ...layer.style, ...colouring } }),
  ]);
}
