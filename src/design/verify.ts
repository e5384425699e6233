import { branchFlow } from "../electric/branch-flow.ts";
import { checkFlows } from "../model/checks.ts";
import type { Verdict } from "../model/verdict.ts";
import { lossesWithoutReserve, verdictOf } from "../model/verdict.ts";
import { BRANCH, isHighVoltageTap } from "../network/network.ts";
import { fail, provenBound } from "../optimise/verify.ts";
import { arcsWithFreeTies } from "./arcs.ts";
import { auditOf } from "./audit.ts";
import type { Decisions } from "./decisions.ts";
import type { MoneySolution } from "./design.ts";
import { investmentOf } from "./design.ts";
import type { NetworkFeeder } from "./feeders.ts";
import { feedersOf } from "./feeders.ts";
import type { Operation } from "./operation.ts";
import { operationOf, violationsOf } from "./operation.ts";
import type { MoneyProblem } from "./problem.ts";
import { RunningNetwork } from "./ties.ts";

function checkBranches({ network, isOnGrid }: MoneyProblem, { flow, types }: Decisions): void {
  const { from, to, kind, type: least, isExisting, edgeCount } = network.branches;
  for (let branch = 0; branch < edgeCount; branch++) {
    if (flow[branch] === 0) continue;
    const fed = flow[branch] > 0 ? to[branch] : from[branch];
    if (isOnGrid[fed] === 1 || isHighVoltageTap(network.buses, fed))
      fail(`branch ${branch} feeds a bus that is on the grid already`);
    if (kind[branch] === BRANCH.transformer && flow[branch] < 0) fail(`transformer ${branch} is fed from below`);
    if (isExisting[branch] ? types[branch] !== least[branch] : !(types[branch] >= least[branch]))
      fail(`branch ${branch} cannot have type ${types[branch]}`);
  }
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
  const { places, branches } = violationsOf(problem, standAlone, operation);
  const transformer = branches.find((branch) => problem.network.branches.kind[branch] === BRANCH.transformer);
  if (transformer !== undefined) fail(`transformer ${transformer} is overloaded`);
  if (problem.scenario.electrical.limits === "enforce" && places.length + branches.length > 0)
    fail(`${places.length} places are under voltage, and ${branches.length} lines overloaded`);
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

/** With trees, a power flow and prices of its own. The bound leaves out voltage limits, losses and the cost of ties. */
export function verifyInMoney(problem: MoneyProblem, solution: MoneySolution): Verdict {
  const { design } = solution;
  checkFlows(problem, solution, solution.standAlone);
  checkBranches(problem, design);
  const feeders = feedersOf(problem, (branch) => design.flow[branch] !== 0, design.injection, design.standAlone);
  const operation = operationOf(problem, design, feeders, branchFlow);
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
    // The mixed-integer program gives no proof, and is taken at its word.
    bound: solution.proof ? provenBound(arcsWithFreeTies(problem), solution.proof) : solution.lowerBound,
  });
  return { ...verdict, searchGap: solution.searchGap };
}
