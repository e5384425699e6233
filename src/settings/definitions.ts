interface Described {
  group:
    | "Reading"
    | "Places, with a scenario"
    | "Phases, with a scenario"
    | "Nodes and graph"
    | "Routes"
    | "Model"
    | "Existing grid"
    | "Solving"
    | "Writing";
  help: string;
}
export type SettingDefinition = Described &
  (
    | { type: "number"; value: string; default?: number; min: number; max?: number; whole?: boolean }
    | { type: "text"; value: string }
    | { type: "choice"; choices: readonly string[]; default?: string }
    | { type: "filters" | "list" | "amounts" | "shares"; value: string }
    | { type: "switch" }
  );

/** Every setting, defined once. Flags, validation and types derive from this table. */
export const SETTINGS = {
  demand: {
    group: "Reading",
    type: "text",
    value: "COLUMN",
    help: 'demand column (default: "demand"; with a scenario also a plain population; else 1 a point)',
  },
  cost: {
    group: "Reading",
    type: "text",
    value: "COLUMN",
    help: 'production cost column (default: "cost", else random)',
  },
  capacity: {
    group: "Reading",
    type: "text",
    value: "COLUMN",
    help: 'production limit column (default: "capacity", else none)',
  },
  x: { group: "Reading", type: "text", value: "COLUMN", help: "longitude or easting column" },
  y: { group: "Reading", type: "text", value: "COLUMN", help: "latitude or northing column" },
  where: {
    group: "Reading",
    type: "filters",
    value: "COL=VALUE",
    help: 'use only the rows that match; also != < <= > >=, as in "pop>=200" (repeatable)',
  },
  layer: { group: "Reading", type: "text", value: "NAME", help: "layer or sheet, in a file with several" },
  crs: {
    group: "Reading",
    type: "text",
    value: "CRS",
    help: 'coordinate system of the file: EPSG code, PROJ string, WKT or "plane"',
  },
  encoding: { group: "Reading", type: "text", value: "NAME", help: "text encoding of files that do not state one" },
  decimal: {
    group: "Reading",
    type: "choice",
    choices: ["point", "comma"],
    help: "decimal mark, where 1,234 could be read both ways",
  },
  unit: {
    group: "Reading",
    type: "list",
    value: "COL=UNIT",
    help: 'what a column holds, as in "pop=thousands", "dist=m" or "electrified=1 is yes" (repeatable)',
  },
  accessNow: {
    group: "Places, with a scenario",
    type: "text",
    value: "SHARE",
    help: "share of people who have power today, as in 14% or urban=55%,rural=6%",
  },
  served: {
    group: "Places, with a scenario",
    type: "text",
    value: "COLUMN",
    help: 'who has power from the grid: a count, a share, or yes and no ("none" switches off a column found by itself)',
  },
  servedNear: {
    group: "Places, with a scenario",
    type: "number",
    value: "KM",
    min: 0,
    max: 1000,
    help: "places this near the existing grid have power",
  },
  nightLights: {
    group: "Places, with a scenario",
    type: "text",
    value: "COLUMN",
    help: 'light at night, by which --access-now tells who has power (default: a column such as "NightLights")',
  },
  gridDistance: {
    group: "Places, with a scenario",
    type: "text",
    value: "COLUMN",
    help: "km to the existing grid, where there is no file of its lines",
  },
  area: {
    group: "Places, with a scenario",
    type: "text",
    value: "COLUMN",
    help: "area of a place, in km² unless the name says m2 or ha (default: that of its polygon)",
  },
  urban: {
    group: "Places, with a scenario",
    type: "text",
    value: "COLUMN",
    help: "which places are urban (default: by their people)",
  },
  tier: {
    group: "Places, with a scenario",
    type: "text",
    value: "COLUMN",
    help: "each place's tier of use, from 1 to 5",
  },
  sunshine: {
    group: "Places, with a scenario",
    type: "text",
    value: "COLUMN",
    help: 'kWh on a m² in a year or a day (default: "GHI")',
  },
  travelHours: {
    group: "Places, with a scenario",
    type: "text",
    value: "COLUMN",
    help: 'time to the nearest town, which makes diesel dearer under --scenario detailed (default: "TravelHours")',
  },
  extraDemand: {
    group: "Places, with a scenario",
    type: "list",
    value: "COLUMN",
    help: "kWh a year for schools, clinics or businesses (repeatable)",
  },
  use: {
    group: "Places, with a scenario",
    type: "text",
    value: "COLUMN",
    help: 'which buildings are schools, clinics or businesses, under --scenario detailed (default: a column such as "use")',
  },
  force: {
    group: "Places, with a scenario",
    type: "text",
    value: "COLUMN",
    help: "holds a place to grid, mini-grid or stand-alone, or with none leaves it out",
  },
  budget: {
    group: "Phases, with a scenario",
    type: "amounts",
    value: "A,B",
    help: "investment in each phase, such as 50M,80M",
  },
  access: {
    group: "Phases, with a scenario",
    type: "shares",
    value: "S,T",
    help: "share of people with power after each phase, such as 80%,100%",
  },
  priority: {
    group: "Phases, with a scenario",
    type: "text",
    value: "COLUMN",
    help: "what each person in a place counts for (default: 1)",
  },
  cluster: {
    group: "Nodes and graph",
    type: "number",
    value: "METRES",
    min: 0,
    max: 5000,
    help: "gather points this near each other into settlements (default with a scenario: 150 for buildings and rasters)",
  },
  cell: {
    group: "Nodes and graph",
    type: "number",
    value: "KM",
    default: 5,
    min: 0,
    max: 2000,
    help: "side of a cell; 0 keeps the points, and is the default with a scenario or --cluster",
  },
  projection: {
    group: "Nodes and graph",
    type: "text",
    value: "CRS",
    help: "projection for cells and neighbours (default: UTM or equal-area)",
  },
  graph: {
    group: "Nodes and graph",
    type: "choice",
    choices: ["bridged", "knn", "delaunay", "complete"],
    default: "bridged",
    help: "where lines may go",
  },
  k: {
    group: "Nodes and graph",
    type: "number",
    value: "N",
    default: 5,
    min: 1,
    whole: true,
    help: "neighbours of each node",
  },
  seed: {
    group: "Nodes and graph",
    type: "number",
    value: "N",
    default: 1,
    min: 0,
    whole: true,
    help: "seed of the random costs",
  },
  within: {
    group: "Routes",
    type: "text",
    value: "FILE|COUNTRY",
    help: "keep lines inside these polygons, or inside a country given by name or code",
  },
  roadsWhere: {
    group: "Routes",
    type: "filters",
    value: "COL=VALUE",
    help: "use only the roads that match (repeatable)",
  },
  roadsLayer: { group: "Routes", type: "text", value: "NAME", help: "layer of the roads file" },
  roadsCrs: { group: "Routes", type: "text", value: "CRS", help: "coordinate system of the roads file" },
  offRoad: {
    group: "Routes",
    type: "number",
    value: "FACTOR",
    default: 1.5,
    min: 1,
    max: 1000,
    help: "a km off the roads costs this many on them",
  },
  allPlaces: {
    group: "Routes",
    type: "switch",
    help: "in a large plan in money, give candidate lines also to places that cannot pay for one",
  },
  branch: {
    group: "Routes",
    type: "switch",
    help: "add junctions in open country (default with --scenario typical or detailed)",
  },
  w: { group: "Model", type: "number", value: "W", default: 0.01, min: 0, help: "the paper's scale-free line cost" },
  lineCost: {
    group: "Model",
    type: "number",
    value: "V",
    min: 0,
    help: "line cost per km and unit of capacity, in place of --w",
  },
  r: {
    group: "Model",
    type: "number",
    value: "R",
    min: 0,
    help: "weight of demand lost in outages; chooses the reliability model",
  },
  capitalShare: {
    group: "Model",
    type: "number",
    value: "S",
    default: 0.5,
    min: 0,
    max: 1,
    help: "share of production cost that is for capacity, with --r",
  },
  lineFixed: {
    group: "Model",
    type: "number",
    value: "F",
    min: 0,
    help: "cost of a km of line, whatever it carries; chooses the fixed-charge model",
  },
  plantFixed: {
    group: "Model",
    type: "number",
    value: "K",
    min: 0,
    help: "cost of each node that produces; chooses the fixed-charge model",
  },
  existingWhere: {
    group: "Existing grid",
    type: "filters",
    value: "COL=VALUE",
    help: "use only the lines that match (repeatable)",
  },
  existingLayer: { group: "Existing grid", type: "text", value: "NAME", help: "layer of the grid file" },
  existingCrs: { group: "Existing grid", type: "text", value: "CRS", help: "coordinate system of the grid file" },
  existingVoltage: {
    group: "Existing grid",
    type: "text",
    value: "COLUMN",
    help: 'voltage of each line, in V or kV (default: a column such as "voltage")',
  },
  near: {
    group: "Existing grid",
    type: "number",
    value: "KM",
    default: 5,
    min: 0,
    max: 1000,
    help: "distance that counts as near a line",
  },
  extend: { group: "Existing grid", type: "switch", help: "let the existing lines supply, tapped at any point" },
  supplyAll: {
    group: "Existing grid",
    type: "switch",
    help: "let lines and sources supply even if they are marked as planned, disused, direct current or a railway's",
  },
  gridCost: {
    group: "Existing grid",
    type: "number",
    value: "C",
    default: 0,
    min: 0,
    help: "cost of a unit from the grid, and from sources with no cost of their own",
  },
  sourcesCost: {
    group: "Existing grid",
    type: "text",
    value: "COLUMN",
    help: 'cost column of the sources (default: "cost", else --grid-cost)',
  },
  sourcesCapacity: {
    group: "Existing grid",
    type: "text",
    value: "COLUMN",
    help: 'capacity column of the sources, in units of demand (default: "capacity")',
  },
  sourcesWhere: {
    group: "Existing grid",
    type: "filters",
    value: "COL=VALUE",
    help: "use only the sources that match (repeatable)",
  },
  sourcesLayer: { group: "Existing grid", type: "text", value: "NAME", help: "layer of the sources file" },
  sourcesCrs: { group: "Existing grid", type: "text", value: "CRS", help: "coordinate system of the sources file" },
  substationsWhere: {
    group: "Existing grid",
    type: "filters",
    value: "COL=VALUE",
    help: "use only the substations that match (repeatable)",
  },
  substationsLayer: { group: "Existing grid", type: "text", value: "NAME", help: "layer of the substations file" },
  substationsCrs: {
    group: "Existing grid",
    type: "text",
    value: "CRS",
    help: "coordinate system of the substations file",
  },
  existingLoadsWhere: {
    group: "Existing grid",
    type: "filters",
    value: "COL=VALUE",
    help: "use only the loads that match (repeatable)",
  },
  existingLoadsLayer: { group: "Existing grid", type: "text", value: "NAME", help: "layer of the loads file" },
  existingLoadsCrs: { group: "Existing grid", type: "text", value: "CRS", help: "coordinate system of the loads file" },
  solver: {
    group: "Solving",
    type: "choice",
    choices: ["auto", "glpk", "highs", "network"],
    default: "auto",
    help: "solver",
  },
  gap: {
    group: "Solving",
    type: "number",
    value: "SHARE",
    default: 0.001,
    min: 0,
    max: 1,
    help: "stop within this share of the optimum: 0.01 is 1%",
  },
  timeLimit: {
    group: "Solving",
    type: "number",
    value: "SECONDS",
    min: 0,
    help: "stop solving after this long, and keep the best plan",
  },
  title: {
    group: "Writing",
    type: "text",
    value: "TEXT",
    help: "what the report calls the plan (default: its country or file)",
  },
} as const satisfies Record<string, SettingDefinition>;

export type SettingName = keyof typeof SETTINGS;
type Definition<Name extends SettingName> = (typeof SETTINGS)[Name];
type ValueOf<D> = D extends { choices: readonly (infer Choice)[] }
  ? Choice
  : D extends { type: "number" }
    ? number
    : D extends { type: "filters" | "list" }
      ? readonly string[]
      : D extends { type: "switch" }
        ? boolean
        : D extends { type: "amounts" | "shares" }
          ? readonly number[]
          : string;

/** Checked settings with their defaults filled in. Null means not set. */
export type Settings = {
  -readonly [Name in SettingName]:
    | ValueOf<Definition<Name>>
    | (Definition<Name> extends { default: unknown } | { type: "filters" | "list" | "amounts" | "shares" | "switch" }
        ? never
        : null);
};

/** Settings as a caller gives them: each one optional, and a lone filter needs no list. */
export type SettingsInput = {
  -readonly [Name in SettingName]?:
    | ValueOf<Definition<Name>>
    | (Definition<Name> extends { type: "filters" | "list" } ? string : never)
    | (Definition<Name> extends { type: "amounts" | "shares" } ? string | number : never)
    | null;
};

export const SETTING_NAMES = Object.keys(SETTINGS) as SettingName[];

export function flagOf(name: string): string {
  return `--${name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
}

/** The columns of the demand file that only a scenario has a use for. */
export const PLACE_COLUMNS = [
  "served",
  "nightLights",
  "gridDistance",
  "area",
  "urban",
  "tier",
  "sunshine",
  "travelHours",
  "extraDemand",
  "use",
  "force",
  "priority",
] as const satisfies SettingName[];

/** All the settings that only a scenario has a use for. */
export const MONEY_SETTINGS = [
  ...PLACE_COLUMNS,
  "servedNear",
  "accessNow",
  "budget",
  "access",
] as const satisfies SettingName[];

/** The settings that say how each file is read. */
export const FILE_SETTINGS = {
  demand: ["demand", "cost", "capacity", "x", "y", "where", "layer", "crs", "encoding", "decimal", "unit"],
  existing: ["existingWhere", "existingLayer", "existingCrs", "existingVoltage"],
  sources: ["sourcesCost", "sourcesCapacity", "sourcesWhere", "sourcesLayer", "sourcesCrs"],
  substations: ["substationsWhere", "substationsLayer", "substationsCrs"],
  existingLoads: ["existingLoadsWhere", "existingLoadsLayer", "existingLoadsCrs"],
  roads: ["roadsWhere", "roadsLayer", "roadsCrs"],
} as const satisfies Record<string, SettingName[]>;

/** What is said of the demand file, and holds for the others too. */
export const SHARED_FILE_SETTINGS = ["crs", "encoding", "decimal", "unit"] as const satisfies SettingName[];

export type FileSettings<Role extends keyof typeof FILE_SETTINGS> = Pick<
  Settings,
  (typeof FILE_SETTINGS)[Role][number] | (typeof SHARED_FILE_SETTINGS)[number]
>;

export function takesSeveral({ type }: SettingDefinition): boolean {
  return ["filters", "list", "amounts", "shares"].includes(type);
}

/** Those that `gridspan village` has a use for. */
export const VILLAGE_SETTINGS = [
  "demand",
  "x",
  "y",
  "where",
  "layer",
  ...SHARED_FILE_SETTINGS,
  "use",
  "tier",
  "extraDemand",
  "sunshine",
  "travelHours",
  "cluster",
  ...FILE_SETTINGS.roads,
  "offRoad",
  "title",
] as const satisfies SettingName[];

/** Those that `gridspan grid` has a use for. */
export const GRID_SETTINGS = [
  ...FILE_SETTINGS.existing,
  ...FILE_SETTINGS.substations,
  ...FILE_SETTINGS.existingLoads,
  ...SHARED_FILE_SETTINGS,
  "supplyAll",
  "demand",
  "x",
  "y",
  "where",
  "layer",
  "accessNow",
  "served",
  "servedNear",
  "nightLights",
  "area",
  "urban",
  "tier",
  "cluster",
] as const satisfies SettingName[];
