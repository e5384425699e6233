// A reinforcement as projects: all that is done on one feeder, or at one substation. The smallest new loads use the
// headroom that there is. The others need the project, pay for it, and wait for it in the phases.

import { groupBy, sum } from "../base/arrays.ts";
import { powerFlow } from "../electric/power-flow.ts";
import { circuitWith } from "../electric/upgrades.ts";
import { type Addition, busbarOf, byFeeder, feederCircuit, type Reinforcement } from "./circuit.ts";
import { itemsOf, type ReinforcementItem } from "./items.ts";
import { keepsLimits, type LoadedGrid, mostMvaOf } from "./state.ts";

export interface ReinforcementProject<Added extends Addition> {
  items: ReinforcementItem[];
  users: Added[];
  /** The project at the substation above it, or -1. That one comes earlier in the list. */
  needs: number;
}

/** What a MW of new load draws from a busbar at most, losses included. */
const WITH_LOSSES = 1.25;

export function totalMwOf({ mw, feeders }: Addition): number {
  return feeders.reduce((total, feeder) => total + sum(feeder.mw), mw);
}

/** Those left over when as many as `fit` have been taken from the front. At least one is. */
function beyondHeadroom<Added>(inOrder: Added[], fit: (some: Added[]) => boolean): Added[] {
  let [low, high] = [0, inOrder.length];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (fit(inOrder.slice(0, middle))) low = middle;
    else high = middle;
  }
  return inOrder.slice(low);
}

export function projectsOf<Added extends Addition>(
  grid: LoadedGrid,
  additions: readonly Added[],
  built: Reinforcement,
): ReinforcementProject<Added>[] {
  const { network, feederOf, before, scenario } = grid;
  const smallestFirst = additions.toSorted((a, b) => totalMwOf(a) - totalMwOf(b));
  const added = byFeeder(grid, smallestFirst);
  const works = [...groupBy(itemsOf(grid, built), ({ section }) => feederOf[section])];
  const isAtBusbar = ([feeder]: [number, unknown]): boolean => network.up[feeder] < 0;
  const atBusbars = works.filter(isAtBusbar);
  const onFeeders = works
    .filter((work) => !isAtBusbar(work))
    .map(([feeder, items]) => ({
      items,
      users: beyondHeadroom(added.get(feeder) ?? [], (some) => {
        const rows = feederCircuit(grid, feeder, some, []);
        const circuit = circuitWith(rows, rows.present);
        return keepsLimits(circuit, powerFlow(circuit, circuit.heldPu[0]));
      }),
      needs: atBusbars.findIndex(([busbar]) => busbar === busbarOf(network, feeder)),
    }));
  const waiting = new Set(onFeeders.flatMap(({ users }) => users));
  const atSubstations = atBusbars.map(([busbar, items]) => {
    const beneath = smallestFirst.filter(({ section }) => busbar <= section && section < network.end[busbar]);
    const spareMva = mostMvaOf(grid, busbar, 0) - Math.hypot(before.mw[busbar], before.mvar[busbar]);
    const fit = (some: Added[]): boolean =>
      !some.some((own) => waiting.has(own)) &&
      WITH_LOSSES * sum(some.map(totalMwOf)) <= spareMva * scenario.electrical.powerFactor;
    const inOrder = beneath.toSorted((a, b) => Number(waiting.has(a)) - Number(waiting.has(b)));
    return { items, users: beyondHeadroom(inOrder, fit), needs: -1 };
  });
  return [...atSubstations, ...onFeeders];
}
