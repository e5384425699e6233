// How the existing grid is coloured. The map and QGIS share the steps.

import { message } from "../../messages/message.ts";
import { inEnglish } from "../../messages/wording.ts";
import type { Colouring } from "../../write/layer.ts";
import { GRID_SCALES, type GridScale, PALETTE } from "../../write/palette.ts";

export function gridColouring(name: keyof typeof GRID_SCALES): Colouring {
  const { field, steps, colours, labelOf }: GridScale = GRID_SCALES[name];
  return {
    classify: `if("${field}" is null, 'none', ${steps.map((step) => `if("${field}" >= ${step}, 1, 0)`).join(" + ")})`,
    classes: [
      ...colours.map((colour, step) => ({ value: String(step), label: inEnglish(labelOf(step)), colour })),
      { value: "none", label: inEnglish(message("chart.notInTheFlow")), colour: PALETTE.existingUnmatched },
    ],
  };
}

/** One colour for each value of a text field. */
export function byValue(field: string, classes: [value: string, label: string, colour: string][]): Colouring {
  return { classify: `"${field}"`, classes: classes.map(([value, label, colour]) => ({ value, label, colour })) };
}
