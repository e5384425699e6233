import { extent } from "../../base/arrays.ts";
import type { Forecast } from "../../demand/forecast.ts";
import type { Style } from "../../write/layer.ts";
import { placeDiameterMm, placeScale } from "../../write/marks.ts";
import { PALETTE } from "../../write/palette.ts";

/** Places by their people, the largest beneath. Those that have power have a colour of their own. */
export function placeStyle({ people, servedBefore }: Forecast, common: Style): Style {
  const served = servedBefore.some(Boolean)
    ? [{ value: "has-power", label: "Has power today", colour: PALETTE.served }]
    : [];
  return {
    ...common,
    classify: `if("served_before" > 0, 'has-power', "supply")`,
    classes: [...common.classes, ...served],
    sizeMm: placeDiameterMm(placeScale(people.length, extent(people)[1])),
    drawOrder: '-"people"',
  };
}
