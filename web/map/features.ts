import type { Feature, FeatureCollection, Position } from "geojson";
import type { DrawnView, LayerView } from "../../src/page/kit.ts";

export const collection = (features: Feature[]): FeatureCollection => ({ type: "FeatureCollection", features });

export const nearLongitude = (lon: number, reference: number): number =>
  lon - 360 * Math.round((lon - reference) / 360);

export function column<Value = number>(layer: LayerView, name: string): Value[] {
  return (layer.fields.find((field) => field.name === name)?.values ?? []) as Value[];
}

export function largest(values: readonly number[]): number {
  return values.reduce((most, value) => Math.max(most, value), 0) || 1;
}

/** Where the plan's coordinates go on the map. The plane is laid on the equator, where Mercator is true. */
export function positionsOf({ plane, bounds }: DrawnView, flat: readonly number[]): Position[] {
  const middleX = (bounds[0] + bounds[2]) / 2;
  const middleY = (bounds[1] + bounds[3]) / 2;
  const span = Math.max(bounds[2] - bounds[0], bounds[3] - bounds[1]) || 1;
  const positions: Position[] = [];
  for (let at = 0; at < flat.length; at += 2) {
    positions.push(
      plane
        ? [(flat[at] - middleX) / span, Math.max(-85, Math.min(85, (flat[at + 1] - middleY) / span))]
        : [nearLongitude(flat[at], middleX), flat[at + 1]],
    );
  }
  return positions;
}

/** The way back, from a spot on the map. */
export function coordinatesAt({ plane, bounds }: DrawnView, [lon, lat]: Position): number[] {
  if (!plane) return [nearLongitude(lon, 0), lat].map((degrees) => Number(degrees.toFixed(6)));
  const span = Math.max(bounds[2] - bounds[0], bounds[3] - bounds[1]) || 1;
  return [lon * span + (bounds[0] + bounds[2]) / 2, lat * span + (bounds[1] + bounds[3]) / 2];
}

/** Features carry only what styles them. Their id is their place in the layer, by which a popup finds the rest. */
export function toFeatures(
  view: DrawnView,
  coordinates: readonly number[][],
  styleOf: (index: number) => Feature["properties"],
): FeatureCollection {
  return collection(
    coordinates.map((flat, index) => {
      const positions = positionsOf(view, flat);
      for (let i = 1; i < positions.length; i++) positions[i][0] = nearLongitude(positions[i][0], positions[i - 1][0]);
      const geometry =
        positions.length === 1
          ? { type: "Point" as const, coordinates: positions[0] }
          : { type: "LineString" as const, coordinates: positions };
      return { type: "Feature", id: index, properties: styleOf(index), geometry };
    }),
  );
}

export function toDots(view: DrawnView, flat: readonly number[], size: number): FeatureCollection {
  return collection(
    flat.length === 0
      ? []
      : [
          {
            type: "Feature",
            properties: { size },
            geometry: { type: "MultiPoint", coordinates: positionsOf(view, flat) },
          },
        ],
  );
}
