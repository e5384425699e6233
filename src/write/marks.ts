// The one scale by which the page, the report and QGIS draw the places of a plan in money.

/** In pixels, at 96 to the inch. Many places need finer marks. */
export interface PlaceScale {
  least: number;
  /** What the largest place adds to that. */
  range: number;
  mostPeople: number;
}

const MM_A_PIXEL = 25.4 / 96;

export function fineness(count: number): number {
  return Math.min(1, Math.max(0.4, (3000 / count) ** 0.3));
}

export function placeScale(count: number, mostPeople: number): PlaceScale {
  const least = count > 1000 ? 1.1 : count > 300 ? 1.5 : 2.2;
  return { least, range: 7 * fineness(count), mostPeople: mostPeople || 1 };
}

/** By its people alone, whatever its supply. The area follows them, so that villages stay visible beside a city. */
export function placeRadius({ least, range, mostPeople }: PlaceScale, people: number): number {
  return least + range * Math.sqrt(people / mostPeople);
}

/** The same as a QGIS expression for the diameter. */
export function placeDiameterMm({ least, range, mostPeople }: PlaceScale): string {
  const [leastMm, rangeMm] = [least, range].map((radius) => (2 * radius * MM_A_PIXEL).toFixed(2));
  return `${leastMm} + ${rangeMm} * sqrt("people" / ${mostPeople.toExponential(6)})`;
}
