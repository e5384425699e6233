// The kinds of site that a region has: each with its weather and its price of diesel.

import { groundKm } from "../geo/ground.ts";
import type { Nodes } from "../graph/graph.ts";
import type { Diagnostics } from "../messages/diagnostics.ts";
import { InputError } from "../messages/errors.ts";
import { message } from "../messages/message.ts";
import { panelYield } from "../weather/panel-yield.ts";
import { syntheticWeather } from "../weather/synthetic.ts";
import type { Weather } from "../weather/weather.ts";
import type { PlantPrices } from "./plant.ts";

export interface Site {
  /** Null for synthetic weather. */
  weatherFile: string | null;
  yields: Float64Array;
  prices: PlantPrices;
}

/** Places that round to the same three figures share a site. */
const LATITUDE_STEP = 5;
const SUNSHINE_STEP = 50;
const TRANSPORT_STEP = 0.025;
/** Weather from further away is that of another climate. */
const FAR_KM = 500;

const roundedTo = (step: number, value: number): number => step * Math.round(value / step);

export class PlantSites {
  private readonly prices: PlantPrices;
  private readonly files: readonly Weather[];
  private readonly yields = new Map<number, Float64Array>();
  private readonly known = new Map<number, Map<number, Site>>();
  /** How many places were far from all the files. */
  private farCount = 0;

  constructor(prices: PlantPrices, files: readonly Weather[]) {
    this.prices = prices;
    this.files = files;
  }

  private nearestFile(position: number[] | null): number {
    const { files } = this;
    if (position === null && files.length > 1) throw new InputError(message("weather.severalOnPlane"), "conflict");
    if (position === null || files[0].longitude === null) return 0;
    const distances = files.map(({ longitude, latitude }) => groundKm(position, [longitude ?? 0, latitude]));
    const least = Math.min(...distances);
    if (least > FAR_KM) this.farCount++;
    return distances.indexOf(least);
  }

  /** `position` is null on a plane, which is taken to lie on the equator. */
  at(position: number[] | null, sunshine: number, travelHours: number): Site {
    const { prices, files } = this;
    const latitude = roundedTo(LATITUDE_STEP, position?.[1] ?? 0);
    const level = roundedTo(SUNSHINE_STEP, sunshine);
    const year = files.length > 0 ? this.nearestFile(position) : 1000 * level + latitude;
    const { diesel } = prices;
    const transport =
      diesel.maxEnergyShare > 0 ? roundedTo(TRANSPORT_STEP, travelHours * diesel.transportSharePerHour) : 0;
    const known = this.known.get(year)?.get(transport);
    if (known) return known;
    const weather = files.length > 0 ? files[year] : null;
    const yields = this.yields.get(year) ?? panelYield(weather ?? syntheticWeather(latitude, level), prices.panel);
    const pricePerLitre = diesel.pricePerLitre * (1 + transport);
    const site = {
      weatherFile: weather?.file ?? null,
      yields,
      prices: { ...prices, diesel: { ...diesel, pricePerLitre } },
    };
    this.yields.set(year, yields);
    this.known.set(year, (this.known.get(year) ?? new Map<number, Site>()).set(transport, site));
    return site;
  }

  ofPlace({ plane, x, y, attributes }: Nodes, place: number, sunshine: number): Site {
    return this.at(plane ? null : [x[place], y[place]], sunshine, attributes?.travelHours?.[place] || 0);
  }

  /** After the last place. */
  remark(diagnostics: Diagnostics): void {
    if (this.files.length === 0) diagnostics.caveat(message("weather.synthetic"));
    if (this.farCount > 0)
      diagnostics.warn(message("weather.far", { places: this.farCount, km: FAR_KM }), "doubtful-data");
    this.farCount = 0;
  }
}
