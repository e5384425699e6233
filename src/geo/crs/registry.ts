// The EPSG and ESRI tables, as scripts/build-crs.ts packs them.
import type { Ellipsoid } from "./description.ts";

/** One way from a datum to WGS84, and where it holds. */
export type Shift = [west: number, south: number, east: number, north: number, accuracyMetres: number, toWgs84: string];

export interface Datum {
  /** The first is for people; the others are codes and folded names. */
  keys: string[];
  ellipsoid: Ellipsoid;
  primeMeridian: number;
  /** The most accurate first. */
  shifts: Shift[];
}

export interface RegistryData {
  source: string;
  datums: Datum[];
  /** "CODE|number of its datum|terms". The terms are a PROJ string, degrees per unit, or "!" and a method's name. */
  systems: string[];
}

export class Registry {
  private readonly data: RegistryData;
  private readonly systems: Map<string, string>;
  private readonly datums = new Map<string, Datum>();

  constructor(data: RegistryData) {
    this.data = data;
    this.systems = new Map(data.systems.map((line) => [line.slice(0, line.indexOf("|")), line]));
    for (const datum of data.datums)
      for (const key of datum.keys) if (!this.datums.has(key)) this.datums.set(key, datum);
  }

  system(code: string): { datum: Datum; terms: string } | undefined {
    const [, datum, terms] = this.systems.get(code)?.split("|") ?? [];
    return terms === undefined ? undefined : { datum: this.data.datums[Number(datum)], terms };
  }

  /** By a folded name, its own code, or the code of a system that stands on it. */
  datum(key: string): Datum | undefined {
    return this.datums.get(key) ?? this.system(key)?.datum;
  }
}

let loading: Promise<Registry> | undefined;

export function loadRegistry(): Promise<Registry> {
  loading ??= import("./registry.json").then((file) => new Registry(file.default as unknown as RegistryData));
  return loading;
}
