import { counted, figure, type Inspection, type MapView, percent } from "../../src/page/kit.ts";
import { type Child, html } from "../dom.ts";
import type { Picked } from "./pane.ts";

/** The sentences below say it better, or it says nothing to someone looking at the map. */
const LEFT_OUT = ["name", "kind", "from", "to", "repeated_km"];
const QUIET_WHEN_ZERO = ["capacity", "spare_capacity", "production", "unserved_if_lost"];

export function popupContent(view: MapView, { layer, index }: Picked): HTMLElement {
  const [id, ...fields] = view[layer]?.fields ?? [];
  const name = fields.find((field) => field.name === "name")?.values[index];
  const identity = `${id.label} ${id.values[index]}`;
  const rows = fields.flatMap(({ name: field, label, values: { [index]: value } }) => {
    if (LEFT_OUT.includes(field) || value === null || (value === 0 && QUIET_WHEN_ZERO.includes(field))) return [];
    return [
      html("dt", {}, label),
      html("dd", {}, typeof value === "string" ? value : field.endsWith("_share") ? percent(value) : figure(value)),
    ];
  });
  return html(
    "div",
    { class: "popup" },
    html("h3", {}, name ? String(name) : identity),
    name ? html("p", {}, identity) : null,
    html("dl", {}, ...rows),
  );
}

export function inspectionContent({ route, outage }: Inspection, km: string): Child[] {
  const where =
    outage &&
    `${counted(outage.places, "place")}: ${outage.largest.join(", ")}${outage.places > outage.largest.length ? "…" : "."}`;
  const loss =
    !outage || outage.places === 0
      ? "If it fails, no one goes dark: reserve covers it."
      : outage.unserved > outage.demandThere * (1 - 1e-6)
        ? `If it fails, all goes dark in ${where}`
        : `If it fails, supply falls ${percent(outage.unserved / outage.demandThere)} short in ${where}`;
  return [
    route &&
      html(
        "p",
        { class: "route" },
        `Fed ${route.isOnlyWay ? "" : "mainly "}from ${route.source}, over ${counted(route.lines.length, "line")} (${figure(route.lengthKm)} ${km}).`,
      ),
    outage && html("p", { class: "outage" }, loss),
  ];
}
