// What the planner imposed on a plan, and what each edit costs.

import type { EditPrice, MoneySolution } from "../design/design.ts";
import { FORCED } from "../read/data.ts";
import type { Edit, HeldSupply } from "../read/edits.ts";
import type { Outcome } from "./outcome.ts";

export interface EditFigures {
  /** "column" stands for all the holds of the demand file's column. */
  edit: Edit["edit"] | "column";
  name: string;
  supply: HeldSupply | null;
  /** Of the place, or the first of the line or the area. */
  position: [x: number, y: number] | null;
  /** What it adds to the plan with the edits before it. Null where that is not known, or comes with a later edit. */
  annualCost: number | null;
  investment: number | null;
  /** How many edits that price is for: this one, and those just before it. */
  pricedEdits: number;
}

export function editFigures({ inputs: { edits, sites }, solution }: Outcome): EditFigures[] {
  const unpriced = { annualCost: null, investment: null, pricedEdits: 0 };
  const figures = edits.map((each): EditFigures => {
    const [x, y] = each.positions.flat(2);
    return {
      edit: each.edit,
      name: each.name,
      supply: each.edit === "hold" ? each.supply : null,
      position: [x, y],
      ...unpriced,
    };
  });
  const hasColumn = sites.attributes?.force?.some((kind) => kind !== FORCED.free);
  if (hasColumn)
    figures.unshift({
      edit: "column",
      name: sites.reading.used.force ?? "",
      supply: null,
      position: null,
      ...unpriced,
    });
  const prices: EditPrice[] = (solution as Partial<MoneySolution>).editPrices ?? [];
  let last = -1;
  for (const { edits: count, annualCost, investment } of prices) {
    const pricedEdits = Math.max(1, count);
    last += pricedEdits;
    if (figures[last]) Object.assign(figures[last], { annualCost, investment, pricedEdits });
  }
  return figures;
}
