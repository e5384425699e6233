// Raises the bound with capacities by column generation and cutting planes. docs/solvers.md describes a round.

import { gather, indices, indicesWhere, median, sum } from "../../../base/arrays.ts";
import { randomStream } from "../../../base/random.ts";
import type { Arcs } from "../../arcs.ts";
import { limitedArcs, limitedSupplies } from "../../arcs.ts";
import type { Cut } from "../../cuts.ts";
import { inequalityOf } from "../../cuts.ts";
import type { Duals } from "../../relaxation.ts";
import { relaxed, unitPrices } from "../../relaxation.ts";
import type { SolverControl } from "../../solver-control.ts";
import { DualAscent, dualTerms } from "../dual-ascent.ts";
import type { Forest } from "../forest.ts";
import type { LagrangianBound } from "./multipliers.ts";
import { boundValue } from "./multipliers.ts";
import { PathProgram } from "./path-program.ts";
import { brokenCuts } from "./separation.ts";

const STEPS_A_ROUND = 25;
/** The floors start at this share of the way from a supply's own cost to the common price. */
const FIRST_FLOOR = 0.95;
/** The rounds end after about ten seconds' worth of steps, or when so many of them close less than this share of the gap. */
const EFFORT = 8e8;
const [PATIENCE, WORTHWHILE] = [12, 0.04];
/** With more duals, that effort allows too few rounds to gain anything. */
const MOST_DUALS = 6e5;

function pathTo({ arcs, parentArc, parent }: Forest, place: number): Int32Array {
  const path: number[] = [];
  for (let node = place; node !== arcs.root; node = parent[node]) path.push(parentArc[node]);
  return Int32Array.from(path.reverse());
}

/** Lowers all amounts on an arc alike, until it collects no more than it costs. */
function withinCosts(duals: Duals, fixed: Float64Array): Duals {
  const collected = new Float64Array(fixed.length);
  for (let entry = 0; entry < duals.arcs.length; entry++) collected[duals.arcs[entry]] += duals.amounts[entry];
  const amounts = new Float64Array(duals.arcs.length);
  for (let entry = 0; entry < amounts.length; entry++) {
    const arc = duals.arcs[entry];
    amounts[entry] = duals.amounts[entry] * (collected[arc] > fixed[arc] ? fixed[arc] / collected[arc] : 1);
  }
  return { ...duals, amounts };
}

class CuttingPlanes {
  work = 0;
  private readonly program: PathProgram;
  private readonly arcs: Arcs;
  private readonly supplies: Int32Array;
  private readonly usualPrice: number;
  private readonly random = randomStream(1);
  private latest: LagrangianBound;

  /** It starts from a plan within the capacities, and from a bound. */
  constructor(plan: Forest, bound: LagrangianBound) {
    const { arcs } = plan;
    const { mostReach } = dualTerms(arcs, unitPrices(arcs));
    const places = indicesWhere(arcs.root, (node) => mostReach[node] > 0 && !arcs.isSelfSupplied[node]);
    this.arcs = arcs;
    this.supplies = limitedSupplies(arcs);
    this.latest = bound;
    this.program = new PathProgram(arcs, places, bound.multipliers ?? new Float64Array(limitedArcs(arcs).length));
    for (const place of places) if (plan.joined[place]) this.program.addPath(place, pathTo(plan, place), 1);
    const built = indicesWhere(arcs.fixed.length, (arc) => this.program.built[arc] > 0 && arcs.fixed[arc] > 0);
    this.usualPrice = median(gather(arcs.fixed, built)) || plan.cost() / places.length;
    const commonPrice = median(gather(bound.dual.arcs.unit, this.supplies));
    for (const arc of this.supplies)
      this.program.floor[arc] = FIRST_FLOOR * Math.max(0, commonPrice - arcs.unit[arc]) * arcs.capacity[arc];
    this.program.setPlacePrices(this.program.costsOnOwnPaths(bound.dual.arcs, bound.dual.store.duals));
  }

  private addCuts(): void {
    const { arcs, program } = this;
    const keyOf = ({ kind, nodes, places }: Cut): string => `${kind} ${nodes} ${places.length}`;
    const known = new Set(program.cuts.map(({ cut }) => keyOf(cut)));
    for (const arc of this.supplies) {
      if (program.used[arc] < 0.01) continue;
      const broken = brokenCuts(program, this.latest.dual.slack, arcs.head[arc], this.random);
      if (!broken.some(({ kind }) => kind === "export")) program.lowerFloor(arc);
      for (const cut of broken) {
        const inequality = known.has(keyOf(cut)) ? null : inequalityOf(arcs, cut);
        known.add(keyOf(cut));
        if (inequality) program.cuts.push({ cut, inequality, multiplier: 0, idleFor: 0 });
      }
    }
  }

  /** The bound that it returns is valid, but it may be lower than an earlier one. */
  round(): LagrangianBound {
    const { program } = this;
    const advanced = program.advance(this.latest.dual.store.duals, this.usualPrice, STEPS_A_ROUND);
    const { multipliers } = program;
    const cuts = program.cuts.filter(({ multiplier }) => multiplier > 0);
    const { arcs, constant } = relaxed(this.arcs, multipliers, cuts);
    const dual = new DualAscent(arcs, dualTerms(arcs, unitPrices(arcs)));
    const duals = withinCosts(advanced.duals, arcs.fixed);
    const wanted = program.costsOnOwnPaths(arcs, duals);
    dual.takeOver({ ...duals, reach: dual.store.duals.reach.slice() }, indices(arcs.root), null);
    for (const place of program.places) {
      const path = dual.raiseTo(place, wanted[place]);
      if (path) program.addPath(place, path);
    }
    this.latest = { dual, multipliers, cuts, constant };
    this.addCuts();
    this.work += advanced.work + 10 * dual.work;
    return this.latest;
  }
}

/** The best of `start` and the bounds with cuts. `objective` is the cost of the best plan, which may be no forest. */
export async function boundWithCuts(
  plan: Forest,
  objective: number,
  start: LagrangianBound,
  control: SolverControl,
): Promise<LagrangianBound> {
  if (sum(start.dual.store.duals.count) > MOST_DUALS && !control.isInsistent) return start;
  const planes = new CuttingPlanes(plan, start);
  const bestSoFar: number[] = [];
  let best = planes.round();
  const boundNow = (): number => Math.max(boundValue(start), boundValue(best));
  while (
    (planes.work < EFFORT || control.secondsLeft < Infinity) &&
    (await control.wantsBetter(objective, boundNow()))
  ) {
    const latest = planes.round();
    if (boundValue(latest) > boundValue(best)) best = latest;
    const gain = boundValue(best) - (bestSoFar.at(-PATIENCE) ?? -Infinity);
    if (gain < (control.isInsistent ? WORTHWHILE / 10 : WORTHWHILE) * (objective - boundValue(best))) break;
    bestSoFar.push(boundValue(best));
  }
  return boundValue(best) > boundValue(start) ? best : start;
}
