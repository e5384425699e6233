import { accessChart, compact, type MapView, percent, phaseLabel } from "../../src/page/kit.ts";
import { type Child, html } from "../dom.ts";
import { hint, table } from "./controls.ts";

export function forcedFigures({ forced, settings }: MapView["summary"]): Child {
  if (!forced) return null;
  const { places, leftOut, extraAnnualCost, withinGap } = forced;
  return hint(
    `Holding ${places} and leaving out ${leftOut} of the places costs ${compact(Math.abs(extraAnnualCost))} ${settings.scenario?.currency} a year ${extraAnnualCost < 0 ? "less" : "more"}${withinGap ? ", which is within the solver's gap" : ""}.`,
  );
}

export function phaseFigures({ phases, accessCurve, settings }: MapView["summary"]): Child {
  if (!phases || !accessCurve || !settings.scenario) return null;
  const { currency } = settings.scenario;
  return html(
    "section",
    {},
    html("h2", {}, "What to build first"),
    table(
      [currency, "Invest", "People", "km", "Access"],
      phases.map(({ year, investment, people, lineKm, access }, at) => [
        phaseLabel(at + 1, year),
        compact(investment),
        compact(Math.round(people)),
        compact(Math.round(lineKm)),
        percent(access),
      ]),
    ),
    html("img", {
      class: "chart",
      alt: "People with power, by money spent",
      src: `data:image/svg+xml,${encodeURIComponent(accessChart(accessCurve, phases, currency, []))}`,
    }),
    hint(
      `Each phase is within ${percent(Math.max(...phases.map(({ gap }) => gap)))} of the best for this final plan, given the phases before it.`,
    ),
  );
}
