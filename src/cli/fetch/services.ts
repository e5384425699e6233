// The services, and what is asked of each. docs/real-data.md names the documents that this follows.

import { quoted } from "../../base/text.ts";
import { InputError } from "../../messages/errors.ts";
import { listed, message } from "../../messages/message.ts";
import type { ProjectRole } from "../../project/schema.ts";
import type { Territory } from "./territory.ts";

const WORLDPOP = "https://data.worldpop.org/GIS/Population/Global_2015_2030/R2025A/{year}/{ISO3}/v1";

/** In braces stands what a request fills in. */
const ADDRESSES = {
  worldpop: `${WORLDPOP}/100m/constrained/{iso3}_pop_{year}_CN_100m_R2025A_v1.tif`,
  "worldpop-1km": `${WORLDPOP}/1km_ua/constrained/{iso3}_pop_{year}_CN_1km_R2025A_UA_v1.tif`,
  geonames: "https://download.geonames.org/export/dump/{ISO2}.zip",
  geoboundaries: "https://www.geoboundaries.org/api/current/gbOpen/{ISO3}/{level}/",
  overpass: "https://overpass-api.de/api/interpreter",
  worldbank: "https://api.worldbank.org/v2/country/{ISO3}/indicator/{indicator}?format=json&mrnev=1",
  nasapower:
    "https://power.larc.nasa.gov/api/temporal/hourly/point?parameters=ALLSKY_SFC_SW_DWN,T2M&community=re&latitude={latitude}&longitude={longitude}&start={weatherYear}0101&end={weatherYear}1231&format=csv",
};
type Service = keyof typeof ADDRESSES;
const MAIN_SERVICES: Service[] = ["worldpop", "geonames", "geoboundaries", "overpass"];

const WORLDPOP_YEARS = [2015, 2030];
/** A larger country has more settled pixels of 100 m than a plan can take. Kenya, of 580,000 km², has about twice too many. */
const MOST_KM2_AT_100_M = 500_000;
/** NASA POWER's sunshine comes some months late, so last year may not be whole yet. */
const WEATHER_YEARS_BACK = 2;

const OSM = { service: "overpass", credit: "© OpenStreetMap contributors", licence: "ODbL 1.0" } as const;
const BOUNDARIES = { service: "geoboundaries", credit: "geoBoundaries", licence: "CC BY 4.0" } as const;

/** Overpass's elements and their filters, and what it is to give of each. */
export interface Selection {
  elements: "way" | "nwr";
  filters: string;
  output: "geom" | "center";
}

interface Source {
  service: Service;
  /** Its name on disk, which no reply has a say in. */
  file: string;
  /** The access rates are a setting, and play no role. */
  role: ProjectRole | null;
  credit: string;
  licence?: string;
  /** A plan is sound without it. */
  isOptional?: boolean;
  level?: string;
  selection?: Selection;
}

const SOURCES = {
  population: {
    service: "worldpop",
    file: "population.tif",
    role: "demand",
    credit: "WorldPop, University of Southampton",
    licence: "CC BY 4.0",
  },
  places: { service: "geonames", file: "places.zip", role: "names", credit: "GeoNames", licence: "CC BY 4.0" },
  outline: { ...BOUNDARIES, file: "outline.geojson", role: "within", level: "ADM0" },
  regions: { ...BOUNDARIES, file: "regions.geojson", role: "regions", level: "ADM1" },
  lines: {
    ...OSM,
    file: "lines.json",
    role: "existing",
    selection: {
      elements: "way",
      filters: '[power~"^(line|minor_line|cable)$"][line!~"^(busbar|bay)$"]',
      output: "geom",
    },
  },
  substations: {
    ...OSM,
    file: "substations.json",
    role: "substations",
    selection: {
      elements: "nwr",
      filters: '[power=substation][substation!~"^(traction|industrial)$"]',
      output: "center",
    },
  },
  roads: {
    ...OSM,
    file: "roads.json",
    role: "roads",
    selection: { elements: "way", filters: '[highway~"^(motorway|trunk|primary|secondary)$"]', output: "geom" },
  },
  access: {
    service: "worldbank",
    file: "access-{part}.json",
    role: null,
    credit: "World Bank, World Development Indicators",
    isOptional: true,
  },
  weather: {
    service: "nasapower",
    file: "weather-{part}.csv",
    role: "weather",
    credit: "NASA POWER",
    isOptional: true,
  },
} satisfies Record<string, Source>;
type SourceName = keyof typeof SOURCES;

const ACCESS_INDICATORS = { national: "EG.ELC.ACCS.ZS", urban: "EG.ELC.ACCS.UR.ZS", rural: "EG.ELC.ACCS.RU.ZS" };

/** One file to get. */
export interface SourceRequest extends Source {
  name: SourceName;
  address: string;
  /** Where to turn if the file at that address is too large. */
  coarserAddress?: string;
  /** Which of a source's several files this is. */
  part?: string;
}

export function isWebAddress(text: string): boolean {
  return (
    URL.canParse(text) &&
    /^https?:$/.test(new URL(text).protocol) &&
    new URL(text).username + new URL(text).password === ""
  );
}

function addressesIn(overrides: readonly string[]): Partial<typeof ADDRESSES> {
  const entries = overrides.map((override) => {
    const [, name = "", address = ""] = /^([^=]*)=(.*)$/.exec(override) ?? [];
    if (!Object.hasOwn(ADDRESSES, name) || !isWebAddress(address))
      throw new InputError(message("fetch.badAddress", { services: listed(Object.keys(ADDRESSES)) }));
    return [name, address];
  });
  return Object.fromEntries(entries);
}

/** Whoever has moved all the main services wants no request to go elsewhere. */
function sourcesWanted(only: readonly string[] | undefined, moved: Partial<typeof ADDRESSES>): SourceName[] {
  const all = Object.keys(SOURCES) as SourceName[];
  const isClosedOff = MAIN_SERVICES.every((service) => moved[service]);
  const names = only?.flatMap((list) => list.split(",")).map((name) => name.trim().toLowerCase());
  const unknown = names?.find((name) => !Object.hasOwn(SOURCES, name));
  if (unknown !== undefined)
    throw new InputError(message("fetch.badOnly", { all: listed(all), unknown: quoted(unknown) }));
  return all.filter((name) => names?.includes(name) ?? (!isClosedOff || moved[SOURCES[name].service]));
}

function partsOf(name: SourceName, { weatherSites }: Territory): Record<string, string>[] {
  if (name === "access") return Object.entries(ACCESS_INDICATORS).map(([part, indicator]) => ({ part, indicator }));
  if (name !== "weather") return [{}];
  return weatherSites.map(([lon, lat], at) => ({
    part: String(at + 1),
    longitude: lon.toFixed(2),
    latitude: lat.toFixed(2),
  }));
}

export function requestsFor(
  territory: Territory,
  only: readonly string[] | undefined,
  overrides: readonly string[],
): SourceRequest[] {
  const moved = addressesIn(overrides);
  const addresses = { ...ADDRESSES, ...moved };
  const thisYear = new Date().getFullYear();
  // A copy of WorldPop's finer files need not have the coarser ones.
  const coarser = moved.worldpop ? moved["worldpop-1km"] : addresses["worldpop-1km"];
  const isLarge = territory.km2 > MOST_KM2_AT_100_M || territory.spansAntimeridian;
  return sourcesWanted(only, moved).flatMap((name) =>
    partsOf(name, territory).map((own) => {
      const source: Source = SOURCES[name];
      const values: Record<string, string | undefined> = {
        ...own,
        ISO3: territory.code,
        iso3: territory.code.toLowerCase(),
        ISO2: territory.shortCode,
        year: String(Math.max(WORLDPOP_YEARS[0], Math.min(WORLDPOP_YEARS[1], thisYear))),
        weatherYear: String(thisYear - WEATHER_YEARS_BACK),
        level: source.level,
      };
      const filled = (template: string): string =>
        template.replace(/\{(\w+)\}/g, (whole, key: string) => values[key] ?? whole);
      const atOneKm = name === "population" && coarser ? filled(coarser) : undefined;
      return {
        ...source,
        name,
        part: own.part,
        file: filled(source.file),
        address: (isLarge && atOneKm) || filled(addresses[source.service]),
        coarserAddress: isLarge ? undefined : atOneKm,
      };
    }),
  );
}
