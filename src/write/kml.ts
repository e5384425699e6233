// Layers as KML 2.2, for map apps on phones.

import { escapeMarkup } from "../base/text.ts";
import { inEnglish } from "../messages/wording.ts";
import type { Layer } from "./layer.ts";

export interface KmlFolder {
  title: string;
  layer: Layer;
  nameOf(feature: number): string;
  /** A colour as #rrggbb, and the width of a line or the scale of a point. */
  markOf(feature: number): [colour: string, size: number];
}

/** XML 1.0 has no way to write these. */
const text = (value: string): string =>
  escapeMarkup(value.replace(/[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, "\ufffd"));

function styleOf(id: string, colour: string, size: number): string {
  const abgr = `ff${colour.slice(5, 7)}${colour.slice(3, 5)}${colour.slice(1, 3)}`;
  const icon = `<IconStyle><color>${abgr}</color><scale>${size}</scale></IconStyle><LabelStyle><scale>0.6</scale></LabelStyle>`;
  return `<Style id="${id}">${icon}<LineStyle><color>${abgr}</color><width>${size}</width></LineStyle></Style>`;
}

export function kmlOf(title: string, description: string, folders: readonly KmlFolder[]): string {
  const styles = new Map<string, string>();
  const contents = folders.map(({ title: name, layer, nameOf, markOf }) => {
    const labels = layer.fields.map(({ label }) => text(inEnglish(label)));
    const marks = Array.from({ length: layer.count }, (_, feature) => {
      const [colour, size] = markOf(feature);
      const style = `s${colour.slice(1)}-${size}`;
      if (!styles.has(style)) styles.set(style, styleOf(style, colour, size));
      const data = layer.fields.flatMap(({ value }, at) => {
        const own = value(feature) ?? "";
        const shown = typeof own === "number" ? String(Number(own.toFixed(3))) : own;
        return shown === "" ? [] : [`<Data name="${labels[at]}"><value>${text(shown)}</value></Data>`];
      });
      const positions = layer
        .coordinates(feature)
        .map((value, at) => `${at % 2 === 1 ? "," : " "}${value}`)
        .join("")
        .trim();
      const geometry = `<${layer.geometry}><coordinates>${positions}</coordinates></${layer.geometry}>`;
      return `<Placemark><name>${text(nameOf(feature))}</name><styleUrl>#${style}</styleUrl><ExtendedData>${data.join("")}</ExtendedData>${geometry}</Placemark>`;
    });
    return `<Folder><name>${text(name)}</name>\n${marks.join("\n")}\n</Folder>`;
  });
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    "<!-- generator: gridspan -->",
    `<kml xmlns="http://www.opengis.net/kml/2.2"><Document><name>${text(title)}</name><description>${text(description)}</description>`,
    ...styles.values(),
    ...contents,
    "</Document></kml>\n",
  ].join("\n");
}
