// The existing grid with or without a plan on it: what its layers and figures are made from.

import type { ExistingGrid } from "../../design/existing.ts";
import type { Addition, Reinforcement } from "../../reinforce/circuit.ts";
import { itemsOf, type ReinforcementItem } from "../../reinforce/items.ts";
import { reinforceGrid } from "../../reinforce/reinforce.ts";
import type { GridState, LoadedGrid } from "../../reinforce/state.ts";

export interface GridReport extends Pick<ExistingGrid, "grid" | "unfedKw"> {
  additions: readonly Addition[];
  built: Reinforcement;
  state: GridState;
  /** What would end the faults that the grid has without any plan, and whether that ends them all. */
  cure: { items: ReinforcementItem[]; isComplete: boolean };
}

export function cureOf({ strict }: LoadedGrid): GridReport["cure"] {
  const { reinforcement, failures } = reinforceGrid(strict, []);
  return { items: itemsOf(strict, reinforcement), isComplete: failures.length === 0 };
}
