// From a file of buildings, or from a load, to a verified design.

import { median, sum } from "../base/arrays.ts";
import { asOneFile, type InputFile } from "../base/files.ts";
import { quoted } from "../base/text.ts";
import { censusOf, type Forecast, forecastOf } from "../demand/forecast.ts";
import type { Nodes } from "../graph/graph.ts";
import type { Listeners } from "../messages/diagnostics.ts";
import { InputError } from "../messages/errors.ts";
import { message } from "../messages/message.ts";
import { LoadModel } from "../plant/loads.ts";
import { type PlantPrices, plantPricesOf } from "../plant/plant.ts";
import { PlantSites } from "../plant/sites.ts";
import { kindOf, PlantSizer } from "../plant/sizer.ts";
import { type InputFiles, type Inputs, isRaster, type LoadShapes, type Sites, statesDemand } from "../read/data.ts";
import { type DetailedVillageDesign, toVillageDesign, type VillageDesign } from "../results/village/design.ts";
import type { LayoutChoices, VillageOutcome } from "../results/village/outcome.ts";
import { FLAT_PLANT_PRICES } from "../scenario/bases.ts";
import { overlaid } from "../scenario/paths.ts";
import { openScenario } from "../scenario/read.ts";
import type { StatedScenario } from "../scenario/scenario.ts";
import { flagOf, type SettingsInput, VILLAGE_SETTINGS } from "../settings/definitions.ts";
import { buildingsOf, isOneVillage, ONE_VILLAGE_METRES, sitesByPlace } from "../village/buildings.ts";
import type { Brief } from "../village/designer.ts";
import { mixOf, ownPlants, plantForLoad, type SizePlant, sharedPlants, verified } from "../village/plants.ts";
import type { Building, LayoutPrices } from "../village/settlement.ts";
import { designAll } from "./layouts.ts";
import { readHourly, readInputs, recordProvenance } from "./pipeline.ts";
import type { PlanOptions } from "./plan.ts";
import { Run } from "./run.ts";
import type { StageCache } from "./stage.ts";
import { nodesStage } from "./stages.ts";

export interface VillageOptions
  extends Pick<SettingsInput, (typeof VILLAGE_SETTINGS)[number]>,
    Pick<PlanOptions, "weather" | "load" | "roads" | "avoid" | "scenario">,
    Listeners {
  /** Gives every building a line, also where a home system would be cheaper. */
  connectAll?: boolean | null;
  /** Longitude and latitude, as two numbers or as "6.3251,8.4902". */
  plantAt?: readonly [number, number] | string | null;
}

/** A file whose usual row has more households than this is one of settlements. */
const MOST_HOUSEHOLDS_A_ROW = 20;

function positionIn(given: VillageOptions["plantAt"]): [number, number] | null {
  if (given === null || given === undefined) return null;
  const numbers = (typeof given === "string" ? given.trim().split(/\s*[,;\s]\s*/) : [...given]).map((part) =>
    part === "" ? Number.NaN : Number(part),
  );
  if (numbers.length === 2 && Math.abs(numbers[0]) <= 180 && Math.abs(numbers[1]) <= 90)
    return [numbers[0], numbers[1]];
  throw new InputError(message("village.badPlantAt", { given: quoted(String(given)) }), "bad-setting");
}

/** A design needs the prices of poles and of a plant's parts. A scenario without them gets those of `detailed`. */
function scenarioForLayouts(
  source: VillageOptions["scenario"],
  hasBuildings: boolean,
): { stated: StatedScenario; added: ("plant" | "layout")[] } {
  const stated = openScenario(source ?? "detailed");
  const { miniGrid, settlement } = stated.prices({});
  const added = [
    ...(miniGrid.hourly ? [] : (["plant"] as const)),
    ...(settlement.layout || !hasBuildings ? [] : (["layout"] as const)),
  ];
  const missing = {
    ...(added.includes("plant") && { miniGrid: { ...FLAT_PLANT_PRICES, hourly: {} } }),
    ...(added.includes("layout") && { settlement: { layout: {} } }),
  };
  return { stated: added.length > 0 ? openScenario(overlaid(stated.given, missing)) : stated, added };
}

function refuseOtherPlaces(sites: Sites, scenario: LayoutPrices): void {
  const { file } = sites.reading;
  if (sites.plane) throw new InputError(message("village.onPlane"), "conflict");
  const perRow = { people: 1 / scenario.peoplePerHousehold, households: 1, kWh: 0 }[scenario.demandUnit];
  if (isRaster(sites.reading) || (statesDemand(sites) && perRow * median(sites.demand) > MOST_HOUSEHOLDS_A_ROW))
    throw new InputError(message("village.notBuildings", { file }), "nothing-to-use");
  if (sum(sites.demand) + sum(sites.attributes?.extraKWh ?? []) === 0)
    throw new InputError(message("village.noDemand", { file }), "nothing-to-use");
}

function forecastFor(nodes: Nodes, sites: Sites, scenario: LayoutPrices, isOne: boolean): Forecast {
  const { tiers } = scenario;
  // The lowest tier is what a home system gives, and nobody builds a plant for that.
  const own = isOne ? { ...scenario, tiers: { ...tiers, smallRural: tiers.largeRural ?? tiers.smallRural } } : scenario;
  const nobody = new Uint8Array(nodes.demandCount);
  const access = { isOnGrid: nobody, isLowVoltage: nobody, share: new Float64Array(nodes.demandCount) };
  return forecastOf(nodes, censusOf(nodes, own, sites), access, own, statesDemand(sites));
}

/** Each building keeps its share, of the file's energy and of its peak. */
function withLoad(buildings: Building[], { totalKw }: LoadShapes, lossShare: number): Building[] {
  const all = sum(buildings.map(({ kWh }) => kWh));
  const [kWh, peakKw] = [sum(totalKw), Math.max(...totalKw)].map((amount) => (amount * (1 - lossShare)) / all);
  return buildings.map((building) => ({ ...building, kWh: kWh * building.kWh, peakKw: peakKw * building.kWh }));
}

function remarkOnUse({ diagnostics, scenario }: Run, sites: Sites, { households, kWhPerHousehold }: Forecast): void {
  if (scenario?.demandUnit === "kWh" && statesDemand(sites)) return;
  const kWh = sum(households.map((count, place) => count * kWhPerHousehold[place])) / sum(households);
  if (kWh > 0) diagnostics.caveat(message("village.assumedUse", { kWh, isOneEach: !statesDemand(sites) }));
}

async function designBuildings(
  run: Run,
  files: InputFiles,
  choices: LayoutChoices,
): Promise<Pick<VillageOutcome, "settlements" | "plants" | "inputs" | "reading">> {
  const inputs: Inputs = await readInputs(run, files, true);
  const { sites, load } = inputs;
  const { diagnostics } = run;
  const scenario = run.scenario as LayoutPrices;
  const { lossShare } = scenario.miniGrid;
  refuseOtherPlaces(sites, scenario);
  if ((run.given.cluster ?? null) === null && isOneVillage(sites))
    run.settings = { ...run.settings, cluster: ONE_VILLAGE_METRES };
  const nodes = await run.stage(nodesStage, sites, true);
  const isOne = nodes.demandCount === 1;
  if (choices.plantAt && !isOne)
    throw new InputError(message("village.plantAtNeedsOne", { settlements: nodes.demandCount }), "conflict");
  const forecast = forecastFor(nodes, sites, scenario, isOne);
  const ownLoad = isOne && load?.isWhole ? load : null;
  const plantSites = new PlantSites(plantPricesOf(scenario) as PlantPrices, inputs.weather?.sites ?? []);
  const briefs = sitesByPlace(sites, nodes).map((members, place): Brief => {
    const buildings = buildingsOf(sites, members, forecast, place, scenario);
    return {
      settlement: {
        id: place + 1,
        name: "",
        buildings: ownLoad ? withLoad(buildings, ownLoad, lossShare) : buildings,
        supply: "miniGrid",
        plantAt: choices.plantAt,
      },
      site: plantSites.ofPlace(nodes, place, forecast.sunshine[place]),
      sunshine: forecast.sunshine[place],
      connects: choices.connectAll ? "all" : isOne ? "where it pays" : "if the plant pays",
    };
  });
  plantSites.remark(diagnostics);
  if (!inputs.weather && !sites.attributes?.sunshine)
    diagnostics.caveat(
      message("assumed.list", { assumed: message("assumed.sunshine", { sunshine: scenario.sunshine }) }),
    );
  if (ownLoad) diagnostics.caveat(message("village.ownLoad", { file: ownLoad.reading.file }));
  else remarkOnUse(run, sites, forecast);
  if (!isOne)
    diagnostics.warn(
      message("village.several", { settlements: briefs.length, metres: run.settings.cluster }),
      "assumed",
    );

  const loads = new LoadModel(load?.byUse);
  const all = briefs.flatMap(({ settlement }) => settlement.buildings);
  if (all.some(({ use }) => loads.assumes(use))) diagnostics.caveat(message("load.assumed"));
  const usualSite = briefs[0].site as NonNullable<Brief["site"]>;
  const forOwnLoad = ownLoad && plantForLoad(usualSite, ownLoad.totalKw);
  const sizePlant: SizePlant = forOwnLoad
    ? () => forOwnLoad
    : isOne
      ? ownPlants(loads, lossShare)
      : sharedPlants(new PlantSizer(loads, usualSite, kindOf(mixOf(all))), lossShare);
  return { ...(await designAll(run, inputs, all, briefs, sizePlant)), inputs, reading: sites.reading };
}

async function sizeAlone(
  run: Run,
  files: Omit<InputFiles, "demand">,
): Promise<Pick<VillageOutcome, "settlements" | "plants" | "inputs" | "reading">> {
  for (const file of Object.values(files)) recordProvenance(file, run.diagnostics);
  const { weather, load } = await readHourly(run, files);
  const scenario = run.scenario as LayoutPrices;
  if (!load) throw new InputError(message("village.needsBuildingsOrLoad"), "nothing-to-use");
  if (!weather) throw new InputError(message("village.loadNeedsWeather"), "conflict");
  if (weather.sites.length > 1) throw new InputError(message("village.oneWeather"), "conflict");
  const site = new PlantSites(plantPricesOf(scenario) as PlantPrices, weather.sites).at(null, scenario.sunshine, 0);
  const plant = await run.clock.time(
    "solveMs",
    () => verified(plantForLoad(site, load.totalKw)),
    message("stage.sizingPlant"),
  );
  return { settlements: [], plants: [plant], inputs: null, reading: load.reading };
}

export async function designVillageInDetail(
  buildings: InputFile | null,
  options: VillageOptions,
  cache?: StageCache,
): Promise<DetailedVillageDesign> {
  const {
    weather,
    load,
    roads,
    avoid,
    scenario: source,
    connectAll,
    plantAt,
    onProgress,
    onWarning,
    ...given
  } = options;
  const choices = { connectAll: connectAll === true, plantAt: positionIn(plantAt) };
  const foreign = Object.keys(given).find((name) => !VILLAGE_SETTINGS.some((own) => own === name));
  if (foreign)
    throw new InputError(
      message("setting.unknown", { name: quoted(foreign), settingNames: VILLAGE_SETTINGS.join(", ") }),
      "bad-setting",
    );
  const { encoding, decimal, title, ...ofBuildings } = { ...given, roads, avoid, ...choices };
  const [idle] = Object.entries(ofBuildings).find(([, value]) => Boolean(value)) ?? [];
  if (!buildings && idle) throw new InputError(message("village.needsBuildings", { flag: flagOf(idle) }), "conflict");
  const { stated, added } = scenarioForLayouts(source, buildings !== null);
  const run = new Run(given, { scenario: stated, cache, onProgress, onWarning });
  for (const part of added) run.diagnostics.caveat(message("village.addedPrices", { isPlant: part === "plant" }));
  if (stated.caveat) run.diagnostics.caveat(stated.caveat);
  const files = { weather: asOneFile(weather), load, roads, avoid: asOneFile(avoid) };
  const designed = buildings
    ? await designBuildings(run, { ...files, demand: buildings }, choices)
    : await sizeAlone(run, files);
  const { diagnostics, clock } = run;
  return toVillageDesign({
    ...designed,
    scenario: run.scenario as LayoutPrices,
    settings: { ...run.settings, ...choices },
    diagnostics,
    timings: clock.timings,
  });
}

/**
 * Designs the poles, cables and plant of a village. Without buildings, it sizes a plant for `load` and `weather`.
 * Options are the flags of `gridspan village`.
 *
 * @example
 * const { summary } = await designVillage({ name: "buildings.geojson", bytes }, { connectAll: true });
 * console.log(summary.layout?.poles, summary.plant?.panelKw);
 */
export async function designVillage(buildings: InputFile | null, options: VillageOptions = {}): Promise<VillageDesign> {
  const { summary, layer, files, sheet, geoPackage } = await designVillageInDetail(buildings, options);
  return { summary, layer, files, sheet, geoPackage };
}
