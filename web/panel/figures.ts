import { compact, counted, figure, type MapView, PALETTE, percent, proofOf, savingsOf } from "../../src/page/kit.ts";
import { type Child, html, setChildren } from "../dom.ts";
import type { Store } from "../store.ts";
import { hint, table } from "./controls.ts";
import { forcedFigures, phaseFigures } from "./phases.ts";

type Summary = MapView["summary"];

/** A gap this small is far inside the doubt of any price, and should not read as a failure. */
const NEAR_ENOUGH = 0.001;

const tile = (value: string, label: string): HTMLElement =>
  html("div", { class: "tile" }, html("b", {}, value), html("span", {}, label));
const kmOf = ({ input }: Summary): string => (input.crs === "plane" ? "units" : "km");

function comparison(summary: Summary): Child {
  const { existing, settings } = summary;
  if (!existing) return null;
  const { spanningTree, input } = existing;
  const [km, near] = [kmOf(summary), figure(settings.near)];
  return html(
    "section",
    {},
    html("h2", {}, `Against the ${input.label ?? "existing"} grid`),
    html(
      "p",
      {},
      `It is ${figure(existing.lengthKm)} ${km} long, and ${percent(existing.demandNearShare)} of demand lies within ${near} ${km} of it.`,
    ),
    table(
      [`Within ${near} ${km}`, "Plan", "Tree"],
      [
        [`Planned ${km} near the grid`, percent(existing.plannedNearShare), percent(spanningTree.plannedNearShare)],
        [`Existing ${km} near the plan`, percent(existing.existingNearShare), percent(spanningTree.existingNearShare)],
      ],
    ),
    hint(
      "Tree is the minimum spanning tree of the same nodes. It ignores all costs, so it shows how much likeness comes from geography alone.",
    ),
  );
}

function bySupply(summary: Summary): Child[] {
  const { supply, savings, settings } = summary;
  if (!supply || !savings) return [];
  const rows = Object.entries(supply).map(([kind, { people, demand, lineKm, investment, annualCost, costPerKWh }]) => [
    html(
      "span",
      { class: "key" },
      html("i", { class: "dot", style: `background:${PALETTE.supply[kind as keyof typeof supply]}` }),
      kind,
    ),
    compact(people ?? demand),
    figure(Math.round(lineKm)),
    ...(investment === null ? [] : [compact(investment)]),
    costPerKWh === undefined ? compact(annualCost) : costPerKWh === null ? "" : compact(costPerKWh),
  ]);
  const head = settings.scenario
    ? [settings.scenario.currency, "People", "km", "Invest", summary.access ? "A kWh" : "A year"]
    : ["", "Demand", kmOf(summary), "Cost"];
  return [
    table(head, rows),
    table(
      null,
      savingsOf(savings).map(([against, share]) => [`Saving against ${against}`, share]),
    ),
  ];
}

function mainFigures(summary: Summary): HTMLElement {
  const { costs, settings, model, worstOutages, access, investment } = summary;
  const km = summary.lineLengthKm >= 100 ? Math.round(summary.lineLengthKm) : summary.lineLengthKm;
  const reserve = [
    ["  outages", figure(costs.unserved)],
    ["Loops", figure(summary.loops)],
    ["Production capacity", figure(summary.productionCapacity)],
  ];
  return html(
    "section",
    {},
    html(
      "div",
      { class: "tiles" },
      ...(access && investment
        ? [
            tile(compact(Math.round(investment.total)), `${settings.scenario?.currency} to invest`),
            tile(compact(Math.round(access.newConnections)), "new connections"),
            tile(figure(Math.round(investment.perConnection ?? 0)), `${settings.scenario?.currency} for each`),
          ]
        : [
            tile(figure(summary.components), summary.components === 1 ? "network" : "networks"),
            tile(figure(Number(summary.meanComponentSize.toFixed(1))), "nodes in each"),
            tile(figure(km), `${kmOf(summary)} of ${settings.extend ? "new " : ""}line`),
          ]),
    ),
    ...bySupply(summary),
    forcedFigures(summary),
    table(null, [
      [
        settings.scenario ? `Cost a year (${settings.scenario.currency})` : "Total cost",
        html("b", { id: "objective", "data-exact": summary.objective }, figure(summary.objective)),
      ],
      ["  production", figure(costs.production)],
      ["  lines", figure(costs.lines)],
      ...(model === "reliability" ? reserve : costs.unserved > 0 ? reserve.slice(0, 1) : []),
      ...(summary.electrical?.minVoltagePu ? [["Lowest voltage", percent(summary.electrical.minVoltagePu)]] : []),
      ...(summary.outages ? [["Hours a year without power", figure(summary.outages.saidi ?? 0)]] : []),
      access
        ? [
            "People who have power",
            `${compact(Math.round(access.servedBefore))} of ${compact(Math.round(access.people))}`,
          ]
        : [
            "Lost in the worst outage",
            `${figure(worstOutages[0]?.unserved ?? 0)} of ${figure(summary.input.totalDemand)}`,
          ],
      [settings.cell > 0 ? `Nodes (${figure(settings.cell)} km cells)` : "Nodes", figure(summary.nodes)],
      ["Lines built", `${figure(summary.lines)} of ${figure(summary.candidateEdges)}`],
    ]),
    html(
      "p",
      { class: `proof ${summary.status}` },
      `${summary.status !== "optimal" && summary.gap <= NEAR_ENOUGH ? `proven within ${percent(summary.gap)} of the best plan on the candidate edges` : proofOf(summary)} (${summary.solver})`,
    ),
  );
}

/** The plan's own figures and warnings, and apart from them its comparison with the existing grid. */
export function figurePanels(store: Store): [HTMLElement, HTMLElement] {
  const [own, compared] = [html("div", { class: "figures" }), html("div", { class: "figures" })];
  const stale = html(
    "p",
    { class: "hint stale-note" },
    "These figures are from before the last change, which has no plan.",
  );
  store.watch(["status"], () => {
    stale.hidden = !store.isStale;
    for (const panel of [own, compared]) panel.classList.toggle("stale", store.isStale);
  });
  store.watch(["plan"], () => {
    const summary = store.shown?.view.summary;
    if (!summary) return;
    const notes = summary.warnings.slice(summary.caveats.length);
    const warnings = html(
      "section",
      {},
      html("h2", {}, counted(notes.length, "warning")),
      html("ul", { class: "warnings" }, ...notes.map((note) => html("li", {}, note))),
    );
    setChildren(own, stale, mainFigures(summary), phaseFigures(summary), notes.length > 0 && warnings);
    setChildren(compared, comparison(summary));
  });
  return [own, compared];
}
