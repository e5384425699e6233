import type { InputFile } from "../base/files.ts";
import type { Coordinates, Polylines } from "../geo/coordinates.ts";
import type { PLACE_COLUMNS } from "../settings/definitions.ts";
import type { Weather } from "../weather/weather.ts";
import type { Edit } from "./edits.ts";

type PlaceColumn = (typeof PLACE_COLUMNS)[number];

/** What a file tells of its places beside their demand. NaN where it is not known. */
export interface Attributes {
  people?: Float64Array;
  households?: Float64Array;
  /** Who has power, in the unit of the demand, or else in one of the two that follow. */
  served?: Float64Array;
  servedPeople?: Float64Array;
  servedHouseholds?: Float64Array;
  /** 1 for a place on the grid, even if nobody lives there. */
  hasPower?: Float64Array;
  gridKm?: Float64Array;
  areaKm2?: Float64Array;
  /** 1 or 0. */
  urban?: Float64Array;
  tier?: Float64Array;
  /** kWh on a m² in a year. */
  sunshine?: Float64Array;
  extraKWh?: Float64Array;
  /** The parts of that which schools and clinics use. Businesses use the rest. */
  schoolKWh?: Float64Array;
  clinicKWh?: Float64Array;
  /** To the nearest town, from which diesel comes. */
  travelHours?: Float64Array;
  /** What each of its people counts for in a phase. */
  priority?: Float64Array;
  /** In cells: the demand of the settlement that most of a cell's demand belongs to. */
  settlementDemand?: Float64Array;
  /** Above 0 where a place is lit at night. */
  light?: Float64Array;
  /** One of FORCED. */
  force?: Float64Array;
}

/** Where points become one place, the highest holds. */
export const FORCED = { leftOut: 0, free: 1, standAlone: 2, miniGrid: 3, grid: 4 } as const;

type GridColumn =
  | "voltage"
  | "length"
  | "conductor"
  | "feeder"
  | "substation"
  | "resistance"
  | "reactance"
  | "rating"
  | "circuits"
  | "setpoint"
  | "load"
  | "reactiveLoad";
export type ColumnUse = "x" | "y" | "demand" | "people" | "households" | GridColumn | PlaceColumn;
export type ColumnUnit =
  | "people"
  | "households"
  | "buildings"
  | "kWh"
  | "perKm2"
  | "serial"
  | "householdSize"
  | "yesOrNo"
  | "share"
  | "percent"
  | "classes"
  | "weight"
  | "brightness"
  | "km"
  | "km2"
  | "squareDegrees"
  | "degrees"
  | "kv"
  | "names"
  | "count"
  | "ohm"
  | "ohmPerKm"
  | "amperes"
  | "mva"
  | "perUnit"
  | "kw"
  | "kvar"
  | "hours"
  | "kWhPerM2";

/** How one column was read. */
export interface ColumnReading {
  column: string;
  use: ColumnUse;
  unit: ColumnUnit;
  /** What its values were multiplied by to be in that unit, if not by 1. */
  factor?: number;
  /** What decided it. */
  basis: "user" | "heading" | "values" | "assumed";
}

/** How a file was understood. */
export interface Reading {
  file: string;
  format: string;
  layer: string | null;
  crs: string;
  /** Every column in the file. */
  columns: string[];
  /** The column that served each purpose. */
  used: Partial<
    Record<
      "x" | "y" | "name" | "demand" | "cost" | "capacity" | PlaceColumn | "people" | "households" | "voltage",
      string
    >
  >;
  /** What the name of the demand column says that it counts. */
  unit?: "people" | "households" | "kWh";
  /** The meaning of each column that a plan in money uses. */
  meanings?: ColumnReading[];
  /** Rows left out for lack of a position or a demand. */
  skipped: number;
  /** The file's own label for data that is not real, such as "stand-in". */
  label: string | null;
}

export const BUILDING_USES = ["household", "school", "clinic", "business"] as const;

export interface BuildingDetails {
  /** Each one's place in BUILDING_USES. */
  uses: Uint8Array;
  /** Longitude, latitude, longitude, … The footprint of building b is corners[starts[b]] up to corners[starts[b + 1]]. */
  corners: Float64Array;
  starts: Int32Array;
}

/** Demand points as read, one array entry a point. */
export interface Sites extends Coordinates {
  demand: Float64Array;
  cost: Float64Array | null;
  /** Infinity where production is unlimited. */
  capacity: Float64Array | null;
  names: readonly string[] | null;
  reading: Reading;
  /** @internal Set where the points are already sums over cells, which must then keep their projection. */
  summedIn?: string;
  /** @internal Read only for a scenario, as is the next. */
  attributes?: Attributes;
  /** @internal Set where the points are buildings or pixels, and no settlements: how near two must be to belong together. */
  clusterMetres?: number;
  /** @internal What they are then. Places that are made of these are urban by their whole built-up area. */
  parts?: "pixels" | "buildings";
  /** @internal Read only where a scenario lays out poles. */
  buildings?: BuildingDetails;
  /** @internal The row of its file that each point came from. */
  rows?: Int32Array;
}

/** Existing lines. */
export interface Grid extends Polylines {
  names: readonly string[];
  /** @internal Each line's voltage; NaN where the file gives none. */
  kv?: Float64Array;
  /** @internal Marks the lines that supply nothing: those not in service, and those of direct current or a railway. */
  isIdle?: Uint8Array;
  /** @internal Read only beside a file of substations. */
  details?: LineDetails;
  reading: Reading;
}

/** What a power flow needs to know of each line. NaN or empty where the file does not say. */
export interface LineDetails {
  /** The parts of one feature share its row, and its `statedKm`, `rOhm` and `xOhm` are of them all together. */
  row: Int32Array;
  isOpen: Uint8Array;
  conductor: string[];
  feeder: string[];
  /** The substation that it names, or -1. */
  substation: Int32Array;
  statedKm: Float64Array;
  rOhmPerKm: Float64Array;
  xOhmPerKm: Float64Array;
  rOhm: Float64Array;
  xOhm: Float64Array;
  amperes: Float64Array;
  circuits: Float64Array;
}

/** The substations that feed the existing lines. NaN where the file does not say. */
export interface Substations extends Coordinates {
  names: readonly string[];
  mva: Float64Array;
  setpointPu: Float64Array;
  highKv: Float64Array;
  /** The voltages that each one gives out; none if they are not known. */
  lowKv: number[][];
  reading: Reading;
}

/** What the existing grid carries at its peak. */
export interface Loads extends Coordinates {
  kw: Float64Array;
  /** NaN where it follows from the scenario's power factor. */
  kvar: Float64Array;
  reading: Reading;
}

/** One year of weather for each file. */
export interface WeatherSites {
  sites: Weather[];
  /** Of the first file. */
  reading: Reading;
}

/** The kinds of customer that each have an hourly shape. */
export const LOAD_USES = ["tier1", "tier2", "tier3", "tier4", "tier5", "school", "clinic", "business"] as const;
export type LoadUse = (typeof LOAD_USES)[number];

/** A file of hourly loads, with 8,760 kW in each series. */
export interface LoadShapes {
  /** Of all its columns together. */
  totalKw: Float64Array;
  byUse: Partial<Record<LoadUse, Float64Array>>;
  /** Whether it is the load of a whole plant, and not of one customer of each kind. */
  isWhole: boolean;
  reading: Reading;
}

/** Roads, or the lines that may be built. They are read as a grid's lines are, and have no voltage. */
export type NamedLines = Omit<Grid, "kv" | "isIdle" | "details">;

/** Polygons, each as its rings, the outer one first. */
export interface Areas {
  polygons: number[][][][];
  /** One for each polygon, where they are regions. */
  names?: string[];
  reading: Reading;
  /** Set for a country's outline, which is too coarse to tell on which side of it a coastal place lies. */
  isCoarse?: boolean;
  /** The same doubt, for such an outline from a file. */
  isCountry?: boolean;
}

/** A drawn coast or border may miss the true one by this much, so a place just outside it is taken to be inside. */
export const BORDER_ERROR_KM = 3;

/** A raster in memory, with NaN where it has no data. */
export interface Surface {
  width: number;
  height: number;
  values: Float32Array;
  /** Where the centre of the first pixel lies, and the steps from it to the next column and the next row. */
  origin: number[];
  across: number[];
  down: number[];
  reading: Reading;
}

/** Links between points, which are named. */
export interface Links {
  from: string[];
  to: string[];
  /** NaN where it is the straight distance. */
  lengthKm: Float64Array;
  reading: Reading;
}

/** What shapes the routes. */
export interface Land {
  avoid: Areas | null;
  within: Areas | null;
  roads: NamedLines | null;
  terrain: Surface | null;
  costSurface: Surface | null;
  candidates: NamedLines | Links | null;
}

export const LAND_ROLES = [
  "avoid",
  "within",
  "roads",
  "terrain",
  "costSurface",
  "candidates",
] as const satisfies (keyof Land)[];

export interface Inputs {
  edits: readonly Edit[];
  /** Named points, with their populations as their demand. */
  names: Sites | null;
  /** With the areas that the edits avoid, and without them. */
  land: Land;
  landAsGiven: Land;
  sites: Sites;
  grid: Grid | null;
  sources: Sites | null;
  substations: Substations | null;
  existingLoads: Loads | null;
  weather: WeatherSites | null;
  load: LoadShapes | null;
}

/** False where each point merely counts 1. */
export function statesDemand({ reading }: Sites): boolean {
  return reading.used.demand !== undefined || isRaster(reading);
}

export function isRaster({ format }: Reading): boolean {
  return format === "GeoTIFF" || format === "ASCII grid";
}

export interface InputFiles extends Partial<Record<keyof Land, InputFile | null>> {
  demand: InputFile;
  existing?: InputFile | null;
  sources?: InputFile | null;
  substations?: InputFile | null;
  existingLoads?: InputFile | null;
  weather?: InputFile | null;
  load?: InputFile | null;
  edits?: InputFile | null;
  names?: InputFile | null;
}

/** Data that stands in for its file: a saved page holds its inputs as they were read, and a sweep makes some up. */
export interface ParsedFile<Data extends { reading: Reading }> extends InputFile {
  parsed: Data;
}

export function asParsedFile<Data extends { reading: Reading }>(parsed: Data): ParsedFile<Data> {
  return { name: parsed.reading.file.split("/")[0], bytes: new Uint8Array(0), parsed };
}

export function isParsed<Data extends { reading: Reading }>(
  file: InputFile | null | undefined,
): file is ParsedFile<Data> {
  return typeof file === "object" && file !== null && "parsed" in file;
}

/** Medium voltage ends at 36 kV nearly everywhere, and the next step up is 60. */
export const HIGH_VOLTAGE_FROM_KV = 45;
/** Below this is low voltage, which shows who has power and feeds no new line. */
export const MEDIUM_VOLTAGE_FROM_KV = 1;
