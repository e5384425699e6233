// The services, and what is asked of each. docs/real-data.md names the documents that this follows.

import { quoted } from "../../base/text.ts";
import { InputError } from "../../messages/errors.ts";
import { listed, message } from "../../messages/message.ts";
import type { ProjectRole } from "../../project/schema.ts";

/** In braces stands what a request fills in. */
const ADDRESSES = {
  worldpop:
    "https://data.worldpop.org/GIS/Population/Global_2015_2030/R2025A/{year}/{ISO3}/v1/100m/constrained/{iso3}_pop_{year}_CN_100m_R2025A_v1.tif",
  geonames: "https://download.geonames.org/export/dump/{ISO2}.zip",
  geoboundaries: "https://www.geoboundaries.org/api/current/gbOpen/{ISO3}/{level}/",
  overpass: "https://overpass-api.de/api/interpreter",
};
type Service = keyof typeof ADDRESSES;

const WORLDPOP_YEARS = [2015, 2030];
/** Overpass turns away a query that declares more than half of what it has free, so this asks for little over its default. */
export const OVERPASS_SECONDS = 300;

const OSM = { service: "overpass", credit: "© OpenStreetMap contributors", licence: "ODbL 1.0" } as const;
const BOUNDARIES = { service: "geoboundaries", credit: "geoBoundaries", licence: "CC BY 4.0" } as const;

interface Source {
  service: Service;
  /** Its name on disk, which no reply has a say in. */
  file: string;
  role: ProjectRole;
  credit: string;
  licence: string;
  level?: string;
  /** Overpass's statements, for the country's area. */
  selects?: string;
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
    selects: 'way(area)[power~"^(line|minor_line|cable)$"][line!~"^(busbar|bay)$"];out geom;',
  },
  substations: {
    ...OSM,
    file: "substations.json",
    role: "sources",
    selects: 'nwr(area)[power=substation][substation!~"^(traction|industrial)$"];out center;',
  },
  roads: {
    ...OSM,
    file: "roads.json",
    role: "roads",
    selects: 'way(area)[highway~"^(motorway|trunk|primary|secondary)$"];out geom;',
  },
} satisfies Record<string, Source>;
type SourceName = keyof typeof SOURCES;

export interface Errand extends Source {
  name: SourceName;
  address: string;
  /** Sent to Overpass as a form. */
  query?: string;
}

export function isWebAddress(text: string): boolean {
  return (
    URL.canParse(text) &&
    /^https?:$/.test(new URL(text).protocol) &&
    new URL(text).username + new URL(text).password === ""
  );
}

function addressesWith(overrides: readonly string[]): typeof ADDRESSES {
  const entries = overrides.map((override) => {
    const [, name = "", address = ""] = /^([^=]*)=(.*)$/.exec(override) ?? [];
    if (!Object.hasOwn(ADDRESSES, name) || !isWebAddress(address))
      throw new InputError(message("fetch.badAddress", { services: listed(Object.keys(ADDRESSES)) }));
    return [name, address];
  });
  return { ...ADDRESSES, ...Object.fromEntries(entries) };
}

export function requestsFor(
  iso3: string,
  iso2: string,
  only: readonly string[] | undefined,
  overrides: readonly string[],
): Errand[] {
  const all = Object.keys(SOURCES) as SourceName[];
  const names = only?.flatMap((list) => list.split(",")).map((name) => name.trim().toLowerCase()) ?? all;
  const unknown = names.find((name) => !Object.hasOwn(SOURCES, name));
  if (unknown !== undefined)
    throw new InputError(message("fetch.badOnly", { all: listed(all), unknown: quoted(unknown) }));
  const addresses = addressesWith(overrides);
  const year = String(Math.max(WORLDPOP_YEARS[0], Math.min(WORLDPOP_YEARS[1], new Date().getFullYear())));
  return all
    .filter((name) => names.includes(name))
    .map((name) => {
      const source: Source = SOURCES[name];
      const values: Record<string, string | undefined> = {
        ISO3: iso3,
        iso3: iso3.toLowerCase(),
        ISO2: iso2,
        year,
        level: source.level,
      };
      return {
        ...source,
        name,
        address: addresses[source.service].replace(/\{(\w+)\}/g, (whole, key: string) => values[key] ?? whole),
        query:
          source.selects &&
          `[out:json][timeout:${OVERPASS_SECONDS}];area["ISO3166-1"="${iso2}"][boundary=administrative];${source.selects}`,
      };
    });
}
