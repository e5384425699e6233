// Designs a list of settlements: those of `gridspan village`, or chosen ones of a plan.

import { sum } from "../base/arrays.ts";
import { foldText, quoted } from "../base/text.ts";
import type { MoneyProblem } from "../design/problem.ts";
import type { Listeners } from "../messages/diagnostics.ts";
import { InputError } from "../messages/errors.ts";
import { message } from "../messages/message.ts";
import { SolverControl } from "../optimise/solver-control.ts";
import type { Inputs } from "../read/data.ts";
import type { DetailedPlan } from "../results/result.ts";
import { type DetailedVillageDesign, toVillageDesign } from "../results/village/design.ts";
import type { LayoutChoices, VillageOutcome } from "../results/village/outcome.ts";
import { buildingsOf, sitesByPlace } from "../village/buildings.ts";
import { type Brief, type DesignedSettlement, Designer, surroundingsOf } from "../village/designer.ts";
import { hasOwnBuildings } from "../village/estimates.ts";
import { type SizePlant, sharedPlants } from "../village/plants.ts";
import type { Building, LayoutPrices } from "../village/settlement.ts";
import { fieldNamed } from "../write/layer.ts";
import { Run } from "./run.ts";

type Context = Pick<Run, "diagnostics" | "clock" | "settings" | "scenario">;

/** `all` are the buildings of the whole file. */
export async function designAll(
  { diagnostics, clock, settings, scenario }: Context,
  { sites, land }: Inputs,
  all: readonly Building[],
  briefs: readonly Brief[],
  sizePlant: SizePlant,
): Promise<Pick<VillageOutcome, "settlements" | "plants">> {
  const designer = new Designer(
    all,
    await surroundingsOf(sites, land, settings.offRoad),
    scenario as LayoutPrices,
    sizePlant,
  );
  const control = new SolverControl(
    { gap: 0, timeLimit: null, threads: 1 },
    message("stage.layingOut", { percent: 0 }),
    diagnostics,
  );
  const inAll = sum(briefs.map(({ settlement }) => settlement.buildings.length));
  const settlements: DesignedSettlement[] = [];
  const designEach = async (): Promise<void> => {
    let done = 0;
    for (const brief of briefs) {
      diagnostics.progress(message("stage.layingOut", { percent: 10 * Math.floor((10 * done) / inAll) }));
      done += brief.settlement.buildings.length;
      settlements.push(await designer.design(brief, inAll, control));
      await control.mayContinue();
    }
  };
  await clock.time("solveMs", designEach);
  const cutOff = sum(settlements.map(({ layout }) => layout.cutOff));
  if (cutOff > 0) diagnostics.warn(message("village.cutOff", { buildings: cutOff }), "cut-off");
  else if (settlements.every(({ layout }) => layout.poles.length === 0))
    diagnostics.warn(message("village.nothingPays"), "assumed", [true]);
  if (!land.roads) diagnostics.caveat(message("village.noRoads"));
  return { settlements, plants: settlements.flatMap(({ plant }) => plant ?? []) };
}

/** "all" for every place with a new network, "mini-grids", or names and node ids. */
export type PlaceChoice = string | number | readonly (string | number)[];

function placesChosen({ outcome, layers: [nodeLayer] }: DetailedPlan, choice: PlaceChoice): number[] {
  const { nodes, forecast } = outcome.problem as MoneyProblem;
  const supply = fieldNamed(nodeLayer.fields, "supply");
  const places = Array.from({ length: nodes.demandCount }, (_, place) => place);
  const chosen = [choice]
    .flat()
    .flatMap((item) => (/^[\d,\s]+$/.test(String(item)) ? String(item).split(",") : [String(item)]))
    .flatMap((written) => {
      const word = foldText(written);
      const kinds = { all: ["grid", "mini-grid"], "mini-grids": ["mini-grid"] }[word];
      const found = places.filter((place) =>
        kinds
          ? kinds.includes(String(supply(place))) && forecast.kWh[place] > 0
          : outcome.networks.nodeId[place] === Number(word) ||
            (word !== "" && foldText(nodes.names?.[place] ?? "") === word),
      );
      if (found.length === 0)
        throw new InputError(message("village.noSuchPlace", { given: quoted(written) }), "bad-setting");
      return found;
    });
  return [...new Set(chosen)].sort((a, b) => a - b);
}

/** Every building is connected, as the plan has priced it. */
export async function designPlaces(
  plan: DetailedPlan,
  choice: PlaceChoice,
  { plantAt = null, ...listeners }: Partial<Pick<LayoutChoices, "plantAt">> & Listeners = {},
): Promise<DetailedVillageDesign> {
  const { inputs, settings, networks, diagnostics: ofPlan } = plan.outcome;
  const { nodes, forecast, supply, scenario: prices } = plan.outcome.problem as MoneyProblem;
  const { sites } = inputs;
  if (!hasOwnBuildings(sites, prices ?? null, settings.cell))
    throw new InputError(message("village.planHasNoBuildings"), "conflict");
  const scenario = prices as LayoutPrices;
  const { diagnostics, clock } = new Run({}, listeners);
  for (const caveat of ofPlan.caveats)
    if (typeof caveat === "string" || caveat.id !== "village.estimated") diagnostics.caveat(caveat);
  for (const credit of ofPlan.credits) diagnostics.credit(credit);
  const supplyOf = fieldNamed(plan.layers[0].fields, "supply");
  const buildings = sitesByPlace(sites, nodes).map((members, place) =>
    buildingsOf(sites, members, forecast, place, scenario),
  );
  const briefs = placesChosen(plan, choice).map((place): Brief => {
    const site = supplyOf(place) === "grid" ? null : (supply.plantCurves?.siteOf[place] ?? null);
    if (supplyOf(place) === "stand-alone") diagnostics.caveat(message("village.hasHomeSystemsInPlan"));
    if (forecast.servedBefore[place] > 0) diagnostics.caveat(message("village.hasPowerInPlan"));
    const settlement = {
      id: networks.nodeId[place],
      name: nodes.names?.[place] ?? "",
      buildings: buildings[place],
      plantAt,
    };
    return {
      settlement: { ...settlement, supply: site ? "miniGrid" : "grid" },
      site,
      sunshine: forecast.sunshine[place],
      connects: "all",
    };
  });
  diagnostics.caveat(message("village.ownSupply"));
  const sizer = supply.plantCurves?.sizer;
  const sizePlant: SizePlant = (site, own) =>
    sharedPlants(sizer as NonNullable<typeof sizer>, scenario.miniGrid.lossShare)(site, own);
  const designed = await designAll(
    { diagnostics, clock, settings, scenario },
    inputs,
    buildings.flat(),
    briefs,
    sizePlant,
  );
  return toVillageDesign({
    ...designed,
    inputs,
    reading: sites.reading,
    scenario,
    settings: { ...settings, connectAll: true, plantAt },
    diagnostics,
    timings: clock.timings,
  });
}
