// The country that a plan lies in, and the towns and borders around it.

import type { Bounds } from "../geo/bounds.ts";
import { boundsOf } from "../geo/bounds.ts";
import type { Coordinates } from "../geo/coordinates.ts";
import { groundKm, KM_A_DEGREE, longitudeNear } from "../geo/ground.ts";
import { PolygonIndex } from "../geo/polygon-index.ts";
import { type CountryOutline, countriesAround } from "../read/countries.ts";
import { BORDER_ERROR_KM, type Sites } from "../read/data.ts";
import { Towns } from "../read/towns.ts";

const MOST_POINTS_TRIED = 2000;
/** A plan is one country's if that has this share of its points that are on land. */
const HOME_SHARE = 0.9;
const STEP_KM = 2;

export class Geography {
  readonly countries: CountryOutline[];
  /** Null where the places lie in several. */
  readonly home: CountryOutline | null;
  private readonly places: Coordinates;
  private readonly owners: CountryOutline[];
  private readonly index: PolygonIndex | null;

  private constructor(places: Coordinates, countries: CountryOutline[]) {
    const polygons = countries.flatMap((country) => country.polygons);
    this.places = places;
    this.countries = countries;
    this.owners = countries.flatMap((country) => country.polygons.map(() => country));
    this.index = polygons.length > 0 ? new PolygonIndex(polygons) : null;
    const found: CountryOutline[] = [];
    for (let at = 0; at < places.x.length; at += Math.ceil(places.x.length / MOST_POINTS_TRIED)) {
      const country = this.countryAt(places.x[at], places.y[at]);
      if (country) found.push(country);
    }
    this.home =
      countries.find((country) => found.filter((each) => each === country).length > HOME_SHARE * found.length) ?? null;
  }

  /** A map is wider than its places, so `margin` is a share of their span. */
  static async of(places: Sites, margin: number = 0): Promise<Geography> {
    const bounds = boundsOf(places);
    const degrees = 1 + margin * Math.max(bounds[2] - bounds[0], bounds[3] - bounds[1]);
    return new Geography(places, places.plane ? [] : await countriesAround(bounds, degrees));
  }

  middle(): [lon: number, lat: number] {
    const [west, south, east, north] = boundsOf(this.places);
    return [longitudeNear((west + east) / 2, 0), (south + north) / 2];
  }

  /** Whether the places span most of their country's mainland. */
  isNationwide(): boolean {
    const spanOf = ([west, south, east, north]: Bounds): number => Math.hypot(east - west, north - south);
    const spans = (this.home?.polygons ?? []).map(([outer]) => {
      const [x, y] = [0, 1].map((axis) => Float64Array.from(outer, (corner) => corner[axis]));
      return spanOf(boundsOf({ plane: false, x, y }));
    });
    return spanOf(boundsOf(this.places)) > 0.7 * Math.max(...spans);
  }

  /** Without those across a border. */
  async towns(): Promise<Towns | null> {
    if (this.places.plane) return null;
    return Towns.near(
      boundsOf(this.places),
      (lon, lat) => this.home === null || (this.countryAt(lon, lat) ?? this.home) === this.home,
    );
  }

  /** The km that a line runs through each other country, further from the border than the outline can be wrong. */
  abroad(course: readonly number[]): Map<CountryOutline, number> {
    const found = new Map<CountryOutline, number>();
    const doubt = BORDER_ERROR_KM / KM_A_DEGREE;
    for (let at = 2; at < course.length; at += 2) {
      const [x0, y0, x1, y1] = course.slice(at - 2, at + 2);
      const km = groundKm([x0, y0], [x1, y1]);
      const steps = Math.ceil(km / STEP_KM);
      for (let step = 0.5; step < steps; step++) {
        const x = x0 + ((longitudeNear(x1, x0) - x0) * step) / steps;
        const y = y0 + ((y1 - y0) * step) / steps;
        const country = this.countryAt(x, y);
        if (country === null || country === this.home) continue;
        const isClear = [-doubt, doubt].every(
          (off) => this.countryAt(x + off, y) !== this.home && this.countryAt(x, y + off) !== this.home,
        );
        if (isClear) found.set(country, (found.get(country) ?? 0) + km / steps);
      }
    }
    return found;
  }

  private countryAt(lon: number, lat: number): CountryOutline | null {
    return this.owners[this.index?.around(longitudeNear(lon, 0), lat, true) ?? -1] ?? null;
  }
}
