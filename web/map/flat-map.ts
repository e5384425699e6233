import type { Position } from "geojson";
import type { DrawnView } from "../../src/page/kit.ts";
import { positionsOf } from "./features.ts";
import type { Symbology, Toggle } from "./symbols.ts";

/** The plan on a plain canvas, for browsers without WebGL. */
export function drawFlat(
  canvas: HTMLCanvasElement,
  view: DrawnView,
  { data }: Symbology,
  hidden: readonly Toggle[],
): void {
  const pen = canvas.getContext("2d");
  if (!pen) return;
  [canvas.width, canvas.height] = [canvas.clientWidth, canvas.clientHeight];
  const [[west, south], [east, north]] = positionsOf(view, view.bounds);
  const squeeze = Math.cos((((south + north) / 2) * Math.PI) / 180);
  const scale = 0.85 * Math.min(canvas.width / ((east - west) * squeeze || 1), canvas.height / (north - south || 1));
  const at = ([lon, lat]: Position): [number, number] => [
    canvas.width / 2 + (lon - (west + east) / 2) * squeeze * scale,
    canvas.height / 2 - (lat - (south + north) / 2) * scale,
  ];
  pen.fillStyle = "#fdfcf8";
  pen.fillRect(0, 0, canvas.width, canvas.height);
  for (const source of [
    "reinforcement",
    "existing",
    "gone",
    "lines",
    "nodes",
    "existingSubstations",
    "substations",
    "wires",
    "buildings",
    "poles",
  ] as const) {
    const toggle = source === "gone" ? "lines" : source === "substations" ? "backbone" : source;
    for (const { geometry, properties } of data[source]?.().features ?? []) {
      if (hidden.includes(properties?.produces ? "producers" : toggle)) continue;
      pen.beginPath();
      pen.strokeStyle = pen.fillStyle = properties?.colour;
      pen.lineWidth = properties?.rim || properties?.size;
      const isSolid = source === "lines" ? !properties?.reserve : source === "reinforcement" || properties?.isSolid;
      pen.setLineDash(isSolid ? [] : [5, 2.5]);
      if (geometry.type === "Point" && (source === "substations" || source === "existingSubstations")) {
        const [x, y] = at(geometry.coordinates).map((middle) => middle - properties?.size);
        pen.rect(x, y, 2 * properties?.size, 2 * properties?.size);
      } else if (geometry.type === "Point") pen.arc(...at(geometry.coordinates), properties?.size, 0, 2 * Math.PI);
      else if (geometry.type === "LineString") for (const position of geometry.coordinates) pen.lineTo(...at(position));
      if (geometry.type === "Point") pen.fill();
      else pen.stroke();
    }
  }
}
