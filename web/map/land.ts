// How roads and barred areas are drawn.

import type { Feature, FeatureCollection } from "geojson";
import type { DrawnView } from "../../src/page/kit.ts";
import { t } from "../words/words.ts";
import { collection, positionsOf, toFeatures } from "./features.ts";
import type { Key, Symbology } from "./symbols.ts";

const ROAD = "#c2ad94";
const AVOIDED = "#5d9c6b";

export function landPartsOf(view: DrawnView): { features(): FeatureCollection; entries: Symbology["entries"] } {
  const { roads = [], avoided = [], outline = [] } = view.land ?? {};
  const keys: Key[] = [];
  if (roads.length > 0) keys.push({ mark: "line", colour: ROAD, size: 2, label: t("page.roads") });
  if (avoided.length + outline.length > 0)
    keys.push({ mark: "line", colour: AVOIDED, size: 4, label: t("page.barred") });
  const areaOf = (rings: number[][]): Feature => ({
    type: "Feature",
    properties: { colour: AVOIDED },
    geometry: { type: "Polygon", coordinates: rings.map((ring) => positionsOf(view, ring)) },
  });
  return {
    features: () =>
      collection([
        ...toFeatures(view, roads, () => ({ colour: ROAD })).features,
        ...toFeatures(view, outline, () => ({ colour: AVOIDED })).features,
        ...avoided.map(areaOf),
      ]),
    entries: keys.length > 0 ? [{ layer: "land", title: t("page.theLand"), keys }] : [],
  };
}
