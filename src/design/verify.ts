import { gather, indicesWhere } from "../base/arrays.ts";
import { branchFlow } from "../electric/branch-flow.ts";
import { checkFlows } from "../model/checks.ts";
import type { Verdict } from "../model/verdict.ts";
import { lossesWithoutReserve, verdictOf } from "../model/verdict.ts";
import type { Network } from "../network/network.ts";
import { BRANCH, isHighVoltageTap, isTransformer } from "../network/network.ts";
import { boundWithCharges } from "../optimise/path-charges.ts";
import { fail, provenBound } from "../optimise/verify.ts";
import { hoursOf } from "../plant/dispatch.ts";
import type { Plant } from "../plant/plant.ts";
import { scaledPlant } from "../plant/plant.ts";
import { verifyPlant } from "../plant/verify.ts";
import { MOST_IN_SERIES, mostInSeries } from "../reinforce/reinforce.ts";
import { arcsWithFreeTies } from "./arcs.ts";
import { auditOf } from "./audit.ts";
import type { Decisions } from "./decisions.ts";
import type { Design, MoneySolution } from "./design.ts";
import { investmentOf } from "./design.ts";
import { isLimited, mayBeFedAnew } from "./existing.ts";
import type { NetworkFeeder } from "./feeders.ts";
import { feedersOf } from "./feeders.ts";
import type { Operation } from "./operation.ts";
import { isStable, operationOf, violationsOf } from "./operation.ts";
import { excessOverCurves, madeKWhAt } from "./plants.ts";
import type { MoneyProblem } from "./problem.ts";
import { RunningNetwork } from "./ties.ts";
import { hasVoltageBound, voltageRelaxation } from "./voltage-relaxation.ts";

function mayHaveType({ branches, types }: Network, branch: number, type: number): boolean {
  if (branches.isExisting[branch]) return type === branches.type[branch];
  if (type < 0 || isTransformer(branches, branch)) return type >= 0;
  if (branches.kind[branch] === BRANCH.mediumVoltageLine) return type < types.mediumVoltage.count;
  return types.ownNumberOf(type) < types.levelOf(type).lines.count;
}

function checkBranches(problem: MoneyProblem, { flow, types, compensationKvar, injection }: Decisions): void {
  const { network, isOnGrid, isLowVoltage, scenario } = problem;
  const { from, to, kind, edgeCount } = network.branches;
  for (let branch = 0; branch < edgeCount; branch++) {
    if (flow[branch] === 0) continue;
    const fed = flow[branch] > 0 ? to[branch] : from[branch];
    const isFedTwice = isLimited(problem.existing, fed) && injection[fed] > 0;
    if ((isOnGrid[fed] === 1 && !mayBeFedAnew(problem, fed)) || isFedTwice || isHighVoltageTap(network.buses, fed))
      fail(`branch ${branch} feeds a bus that is on the grid already`);
    if (isLowVoltage[from[branch] + to[branch] - fed] === 1) fail(`branch ${branch} is fed from low voltage`);
    if (isTransformer(network.branches, branch) && flow[branch] < 0) fail(`transformer ${branch} is fed from below`);
    if (!mayHaveType(network, branch, types[branch])) fail(`branch ${branch} cannot have type ${types[branch]}`);
    const mayCompensate = kind[branch] === BRANCH.transformer && scenario.electrical.compensationCostPerKvar !== null;
    if (!(mayCompensate ? compensationKvar[branch] >= 0 : compensationKvar[branch] === 0))
      fail(`branch ${branch} cannot have ${compensationKvar[branch]} kvar of compensation`);
  }
}

/** A trunk has one level, which its source or its step-up transformer gives it. */
function checkTrunk(
  problem: MoneyProblem,
  feeder: NetworkFeeder,
  decisions: Decisions,
  { voltagePu }: Operation,
): void {
  const { buses, branches, types } = problem.network;
  const first = feeder.branches[0];
  const high = feeder.branches.filter((branch) => branches.kind[branch] !== BRANCH.mediumVoltageLine);
  if (high.length === 0) return;
  const level = types.levelOf(decisions.types[high[0]]);
  const reached = types.levelsFrom(buses.kv[feeder.source], branches.kind[first] === BRANCH.stepUp);
  if (
    high[0] !== first ||
    !reached.includes(level) ||
    high.some((branch) => types.levelOf(decisions.types[branch]) !== level)
  )
    fail(`the trunk from branch ${first} does not keep to a voltage that its source can give`);
  if (!isStable(problem, feeder, decisions, gather(voltagePu, feeder.buses)))
    fail(`the trunk from branch ${first} is outside its limits of angle or voltage`);
}

/** The layers show the solution's arrays and the design's operation, so those must be the design's own. */
function checkAgreement({ nodes }: MoneyProblem, solution: MoneySolution, own: Operation): void {
  const { flow, injection, standAlone, operation, ties } = solution.design;
  const differs = (a: number, b: number): boolean => !(Math.abs(a - b) <= 1e-6 * (1 + Math.abs(b)));
  const isTie = new Set(ties.map(({ branch }) => branch));
  const branch = flow.findIndex(
    (carried, at) =>
      carried !== solution.flow[at] || solution.lineCapacity[at] > 0 !== (carried !== 0 || isTie.has(at)),
  );
  if (branch >= 0) fail(`branch ${branch} is not as its design has it`);
  const bus = injection.findIndex(
    (amount, at) =>
      standAlone[at] !== solution.standAlone[at] ||
      differs(amount + standAlone[at] * nodes.demand[at], solution.production[at]) ||
      // Near a collapse, one power flow may find a solution and the other none.
      (own.voltagePu[at] > 0 && operation.voltagePu[at] !== 0 && differs(operation.voltagePu[at], own.voltagePu[at])),
  );
  if (bus >= 0) fail(`bus ${bus} is not as its design has it`);
}

/** A transformer must be large enough even where the limits of lines are only reported. */
function checkLimits(problem: MoneyProblem, standAlone: Uint8Array, operation: Operation): void {
  const { places, busbars, branches } = violationsOf(problem, standAlone, operation);
  const transformer = branches.find((branch) => isTransformer(problem.network.branches, branch));
  if (transformer !== undefined) fail(`transformer ${transformer} is overloaded`);
  if (problem.scenario.electrical.limits === "enforce" && places.length + busbars.length + branches.length > 0)
    fail(`${places.length + busbars.length} buses are under voltage, and ${branches.length} lines overloaded`);
  const [feeder] = operation.existing?.failures ?? [];
  if (problem.scenario.electrical.limits === "enforce" && feeder !== undefined)
    fail(`the existing feeder or substation at section ${feeder} is outside its limits, and worse than it was`);
}

function checkReinforcement({ existing, scenario }: MoneyProblem, { reinforcement }: Decisions): void {
  if (!reinforcement) return;
  if (!existing || reinforcement.variant.length !== existing.grid.network.count)
    fail("its reinforcement is not of this grid");
  const { network, variants } = existing.grid;
  const { variant, regulators } = reinforcement;
  const regulated = Array.from(indicesWhere(network.count, (section) => regulators[section] !== 0));
  const section = variant.findIndex((own, at) => own !== 0 && !variants.of(at)[own]);
  if (section >= 0) fail(`existing section ${section} cannot be rebuilt as variant ${variant[section]}`);
  const mayStand = (at: number): boolean =>
    scenario.existingGrid.regulatorCost !== null &&
    network.line[at] >= 0 &&
    regulators[at] - 1 in variants.ofRegulator(1);
  if (!regulated.every(mayStand) || mostInSeries(existing.grid, regulated) > MOST_IN_SERIES)
    fail("its regulators cannot stand where they do");
}

function checkTies(problem: MoneyProblem, decisions: Decisions, feeders: NetworkFeeder[]): void {
  const network = new RunningNetwork(problem, decisions, feeders);
  const covered = new Set<number>();
  for (const { branch: tie, covers } of decisions.ties) {
    const loop = new Map(network.loopOf(tie).map(({ branch, fed }) => [branch, fed]));
    if (!network.mayTie(tie)) fail(`branch ${tie} cannot be a tie line`);
    for (const branch of covers) {
      const fed = loop.get(branch);
      if (fed === undefined || covered.has(branch) || !network.holds(tie, branch, fed, branchFlow))
        fail(`the tie on branch ${tie} does not make up for branch ${branch}`);
      covered.add(branch);
    }
  }
}

/** Each plant must make what its bus feeds in. Those of one site and kind are multiples of one plant, whose hours are checked. */
function checkPlants(problem: MoneyProblem, design: Design): void {
  const { plantCurves, isOffGrid } = problem.supply;
  if (!plantCurves) return;
  const checked = new Set<Plant>();
  for (const [bus, amount] of design.injection.entries()) {
    if (!(isOffGrid[bus] && amount > 0)) continue;
    const { plant, unit, site, kind } = design.plants.get(bus) ?? fail(`bus ${bus} has no plant`);
    const needed = scaledPlant(unit, madeKWhAt(problem, design, bus));
    const differs = (name: keyof Plant): boolean =>
      Math.abs(Number(plant[name]) - Number(needed[name])) > 1e-9 * Number(needed[name]);
    if (site !== plantCurves.siteOf[bus] || (Object.keys(needed) as (keyof Plant)[]).some(differs))
      fail(`the plant at bus ${bus} is not sized for its site and its load`);
    if (checked.has(unit)) continue;
    const duty = plantCurves.sizer.dutyOf(site, kind, 1);
    verifyPlant(unit, duty, hoursOf(unit, duty, site.prices), site.prices);
    checked.add(unit);
  }
}

function boundOf(problem: MoneyProblem, { proof, voltageProof, lowerBound }: MoneySolution): number {
  // The mixed-integer program gives no proof, and is taken at its word.
  if (!voltageProof) return proof ? provenBound(arcsWithFreeTies(problem), proof) : lowerBound;
  if (!hasVoltageBound(problem) || !voltageProof.shares.every((share) => share >= 0 && share <= 1))
    fail("its bound with voltage does not apply");
  const { arcs, charges } = voltageRelaxation(problem, arcsWithFreeTies(problem), voltageProof.shares);
  return boundWithCharges(arcs, charges, voltageProof.duals);
}

/** With trees, a power flow and prices of its own. The bound leaves out the cost of ties. */
export function verifyInMoney(problem: MoneyProblem, solution: MoneySolution): Verdict {
  const { design } = solution;
  checkFlows(problem, solution, solution.standAlone);
  checkBranches(problem, design);
  checkReinforcement(problem, design);
  checkPlants(problem, design);
  const feeders = feedersOf(problem, (branch) => design.flow[branch] !== 0, design.injection, design.standAlone);
  const operation = operationOf(problem, design, feeders, branchFlow);
  for (const feeder of feeders) checkTrunk(problem, feeder, design, operation);
  checkLimits(problem, design.standAlone, operation);
  checkAgreement(problem, solution, operation);
  if (design.ties.length > 0) checkTies(problem, design, feeders);
  const { investment, costs } = auditOf(problem, design, feeders, operation);
  const registered = investmentOf(design);
  if (!(Math.abs(registered - investment) <= 1e-8 * investment))
    fail(`its assets add up to ${registered}, and it needs an investment of ${investment}`);
  const verdict = verdictOf(problem, solution, {
    costs,
    losses: lossesWithoutReserve(solution),
    bound:
      boundOf(problem, solution) +
      (solution.proof || solution.voltageProof ? Math.min(0, excessOverCurves(problem, design)) : 0),
  });
  return { ...verdict, searchGap: solution.searchGap };
}
