// The stages that many plans can share. Each names its settings, and takes the results that it needs as arguments.

import type { InputFile } from "../base/files.ts";
import { quoted } from "../base/text.ts";
import { GridComparer, startSpanningTree, warnIfApart } from "../compare/compare.ts";
import type { JoinedLines } from "../existing/join.ts";
import { gridToTap, joinLines } from "../existing/join.ts";
import { connectNodesOnThreads } from "../graph/build.ts";
import type { Pairs } from "../graph/edges.ts";
import { withSources } from "../graph/existing-supply.ts";
import type { CandidateGraph, Graph, Nodes } from "../graph/graph.ts";
import { placeNodes, withRandomCosts } from "../graph/nodes.ts";
import { withSubstationTaps } from "../graph/substation-taps.ts";
import type { NearestByVoltage } from "../graph/taps.ts";
import { besideGrid, supplyingLines, withTaps, withTapsAtDistance, withTapsInMoney } from "../graph/taps.ts";
import { InputError } from "../messages/errors.ts";
import { message } from "../messages/message.ts";
import type { Grid, Inputs, Land, LoadShapes, Loads, Sites, Substations, WeatherSites } from "../read/data.ts";
import type { Edit } from "../read/edits.ts";
import type { Purpose } from "../read/inputs.ts";
import {
  type Demand,
  readDemandFile,
  readGridFile,
  readLoadsFile,
  readSourcesFile,
  readSubstationsFile,
} from "../read/inputs.ts";
import { readAreas, readCandidates, readRoads, readSurface } from "../read/land.ts";
import { isAbout } from "../read/meaning/heading.ts";
import { readGazetteer } from "../read/places/gazetteer.ts";
import { readEdits } from "../read/read-edits.ts";
import { withAvoidedEdits } from "../routes/edited.ts";
import { withNames } from "../routes/naming.ts";
import { withRoutes } from "../routes/route-network.ts";
import { Router } from "../routes/router.ts";
import { FILE_SETTINGS, PLACE_COLUMNS, SHARED_FILE_SETTINGS } from "../settings/definitions.ts";
import { withDemandOfUses } from "../village/buildings.ts";
import { stage } from "./stage.ts";

export const demandStage = stage(
  "readMs",
  [...FILE_SETTINGS.demand, ...PLACE_COLUMNS, "servedNear", "accessNow"],
  (settings, diagnostics, file: InputFile, purpose: Purpose, isHourly: boolean, buildings: "likely" | "all" | null) => {
    diagnostics.progress(message("stage.reading", { name: file?.name }));
    return readDemandFile(file, { ...settings, isHourly, buildings }, purpose, diagnostics);
  },
);

export const sitesStage = stage("readMs", ["cell", "projection"], (cells, diagnostics, demand: Demand) =>
  typeof demand === "function" ? demand(cells, diagnostics) : demand,
);

export const usesStage = stage(
  "readMs",
  [],
  (_, __, sites: Sites, schoolKWh: number, clinicKWh: number, businessKWh: number) =>
    withDemandOfUses(sites, { schoolKWh, clinicKWh, businessKWh }),
);

export const existingStage = stage(
  "readMs",
  [...FILE_SETTINGS.existing, ...SHARED_FILE_SETTINGS, "supplyAll"],
  (settings, diagnostics, file: InputFile, demandCrs: string | null, substations: Substations | null) => {
    diagnostics.progress(message("stage.reading", { name: file?.name }));
    return readGridFile(file, settings, demandCrs, diagnostics, substations);
  },
);

export const substationsStage = stage(
  "readMs",
  [...FILE_SETTINGS.substations, ...SHARED_FILE_SETTINGS, "supplyAll"],
  (settings, diagnostics, file: InputFile, demandCrs: string) =>
    readSubstationsFile(file, settings, demandCrs, diagnostics),
);

export const loadsStage = stage(
  "readMs",
  [...FILE_SETTINGS.existingLoads, ...SHARED_FILE_SETTINGS],
  (settings, diagnostics, file: InputFile, demandCrs: string) => readLoadsFile(file, settings, demandCrs, diagnostics),
);

export const weatherStage = stage("readMs", ["encoding", "decimal"], async (settings, diagnostics, file: InputFile) =>
  (await import("../read/hourly/weather.ts")).readWeather(file, settings, diagnostics),
);

export const loadShapesStage = stage(
  "readMs",
  ["encoding", "decimal"],
  async (settings, diagnostics, file: InputFile) =>
    (await import("../read/hourly/load.ts")).readLoad(file, settings, diagnostics),
);

export const joinStage = stage(
  "graphMs",
  [],
  (_, diagnostics, grid: Grid, substations: Substations, defaultKv: number) => {
    diagnostics.progress(message("stage.joining"));
    const joined = joinLines(grid, substations, defaultKv);
    return { joined, grid: gridToTap(joined) };
  },
);

export const substationTapsStage = stage(
  "graphMs",
  [],
  (_, __, network: CandidateGraph, joined: JoinedLines, defaultKv: number, pricesSubstations: boolean) =>
    withSubstationTaps(network, joined, defaultKv, pricesSubstations),
);

export const sourcesStage = stage(
  "readMs",
  [...FILE_SETTINGS.sources, ...SHARED_FILE_SETTINGS, "supplyAll"],
  (settings, diagnostics, file: InputFile, demandCrs: string) => {
    diagnostics.progress(message("stage.reading", { name: file.name }));
    return readSourcesFile(file, settings, demandCrs, diagnostics);
  },
);

export const landStage = stage(
  "readMs",
  [...FILE_SETTINGS.roads, ...SHARED_FILE_SETTINGS, "within"],
  async (settings, diagnostics, demandCrs: string, ...files: (InputFile | null)[]): Promise<Land> => {
    const [avoid, within, roads, terrain, costSurface, candidates] = files;
    if (settings.within !== null && demandCrs === "plane")
      throw new InputError(message("conflict.countryOnPlane"), "conflict");
    if (candidates && roads) throw new InputError(message("conflict.candidatesWithRoads"), "conflict");
    const remedy = message("country.giveWithin");
    const country =
      settings.within === null
        ? null
        : await (await import("../read/countries.ts")).findCountry(settings.within, remedy);
    return {
      avoid: avoid && (await readAreas(avoid, "avoid", settings, demandCrs, diagnostics)),
      within: within ? await readAreas(within, "within", settings, demandCrs, diagnostics) : country,
      roads: roads && (await readRoads(roads, settings, demandCrs, diagnostics)),
      terrain: terrain && (await readSurface(terrain, "terrain", settings, diagnostics)),
      costSurface: costSurface && (await readSurface(costSurface, "cost-surface", settings, diagnostics)),
      candidates: candidates && (await readCandidates(candidates, settings, demandCrs, diagnostics)),
    };
  },
);

export const editsStage = stage(
  "readMs",
  SHARED_FILE_SETTINGS,
  (settings, diagnostics, file: InputFile, demandCrs: string) => readEdits(file, settings, demandCrs, diagnostics),
);

export const gazetteerStage = stage(
  "readMs",
  SHARED_FILE_SETTINGS,
  (settings, diagnostics, file: InputFile, demandCrs: string) => readGazetteer(file, settings, demandCrs, diagnostics),
);

export const namingStage = stage("graphMs", [], (_, diagnostics, nodes: Nodes, sites: Sites, gazetteer: Sites) =>
  withNames(nodes, sites, gazetteer, diagnostics),
);

export const inputsStage = stage(
  "readMs",
  ["unit"],
  (
    { unit },
    diagnostics,
    sites: Sites,
    grid: Grid | null,
    sources: Sites | null,
    land: Land,
    edits: Edit[] | null,
    names: Sites | null,
    substations: Substations | null,
    existingLoads: Loads | null,
    weather: WeatherSites | null,
    load: LoadShapes | null,
  ): Inputs => {
    for (const other of [grid, sources, substations, existingLoads, land.roads])
      if (other) warnIfApart(sites, other, diagnostics);
    const columns = [sites, grid, sources, substations, existingLoads, land.candidates].flatMap(
      (data) => data?.reading.columns ?? [],
    );
    const idle = unit.find((statement) => !columns.some((column) => isAbout(statement, column)));
    if (idle !== undefined)
      throw new InputError(message("unit.noSuchColumn", { statement: quoted(idle) }), "bad-setting");
    return {
      sites,
      grid,
      sources,
      substations,
      existingLoads,
      weather,
      load,
      land: withAvoidedEdits(land, edits ?? [], sites.reading),
      landAsGiven: land,
      edits: edits ?? [],
      names,
    };
  },
);

export const nodesStage = stage(
  "graphMs",
  ["cell", "cluster", "projection"],
  (settings, diagnostics, sites: Sites, isInMoney: boolean) => {
    diagnostics.progress(message("stage.placingNodes"));
    return placeNodes(sites, settings, isInMoney, diagnostics);
  },
);

export const graphStage = stage(
  "graphMs",
  ["graph", "k"],
  (settings, diagnostics, nodes: Nodes, threads: number | null) => {
    diagnostics.progress(message("stage.findingNeighbours"));
    return connectNodesOnThreads(nodes, settings, threads);
  },
);

export const routerStage = stage("graphMs", [], (_, diagnostics, nodes: Nodes, land: Land) =>
  Router.of(nodes, land, diagnostics),
);

export const tappedStage = stage("graphMs", ["extend"], ({ extend }, _, grid: Grid | null, router: Router | null) =>
  extend && grid ? (router?.tappable(supplyingLines(grid)) ?? supplyingLines(grid)) : null,
);

export const routeStage = stage(
  "graphMs",
  ["branch", "offRoad", "graph"],
  (settings, diagnostics, network: CandidateGraph, router: Router, land: Land, sites: Sites, tapped: Grid | null) =>
    withRoutes(network, router, { land, sites }, tapped, settings, diagnostics),
);

export const besideGridStage = stage("graphMs", [], (_, __, nodes: Nodes, grid: Grid, tapped: Grid | null) =>
  besideGrid(nodes, grid, tapped),
);

/** `pricesSubstations` is null without a scenario. */
export const supplyStage = stage(
  "graphMs",
  ["graph", "k", "extend", "gridDistance"],
  async (
    settings,
    _,
    nodes: Nodes,
    graph: Graph,
    sources: Sites | null,
    grid: Grid | null,
    tapped: Grid | null,
    taps: NearestByVoltage | null,
    pricesSubstations: boolean | null,
  ): Promise<CandidateGraph> => {
    const k = settings.graph === "complete" ? nodes.count : settings.k;
    let network = sources ? await withSources({ nodes, graph }, sources, k) : { nodes, graph };
    const distances = nodes.attributes?.gridKm;
    if (settings.extend && grid && distances && settings.gridDistance !== null)
      throw new InputError(message("conflict.gridDistanceWithExtend"), "conflict");
    if (taps) network = withTapsInMoney(network, taps, Boolean(pricesSubstations));
    if (tapped) return pricesSubstations === null ? withTaps(network, tapped) : network;
    if (distances) return withTapsAtDistance(network, distances);
    if (settings.extend && !sources) throw new InputError(message("conflict.extendNeedsGrid"), "conflict");
    return network;
  },
);

export const randomCostStage = stage("graphMs", ["seed"], ({ seed }, _, nodes: Nodes) => withRandomCosts(nodes, seed));

export const spanningTreeStage = stage("compareMs", [], (_, __, nodes: Nodes, threads: number | null) => ({
  tree: startSpanningTree(nodes, threads),
}));

export const comparerStage = stage(
  "compareMs",
  ["near"],
  async ({ near }, _, sites: Sites, nodes: Nodes, grid: Grid, tree: Promise<Pairs> | null) =>
    new GridComparer(sites, nodes, grid, near, await tree),
);
