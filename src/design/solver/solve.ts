import { indicesWhere } from "../../base/arrays.ts";
import { powerFlow } from "../../electric/power-flow.ts";
import { Spread } from "../../model/flow-tracing.ts";
import { gapOf, totalOf } from "../../model/verdict.ts";
import { HIGH_VOLTAGE } from "../../network/standard-types.ts";
import { type Arcs, arcsOf } from "../../optimise/arcs.ts";
import { choicesIn, dispatched } from "../../optimise/solver/dispatch.ts";
import { Forest } from "../../optimise/solver/forest.ts";
import { type FixedChargeMethod, solveFixedCharge } from "../../optimise/solver/solve.ts";
import type { SolverControl } from "../../optimise/solver-control.ts";
import type { FixedChargeSolution } from "../../paper/fixed-charge/problem.ts";
import { asBuilt, costsOf } from "../as-built.ts";
import { electricalOf, gradeOf } from "../electrical.ts";
import { layoutOf } from "../feeders.ts";
import { type MoneyProblem, type MoneySolution, withFreeTies } from "../problem.ts";
import { withTies } from "./tie-lines.ts";
import { gradesFor, holdingVoltage, sized } from "./voltage.ts";

/** A plan as a forest; null if some node has two feeders, as where plants are at their limits. */
function forestOf(arcs: Arcs, problem: MoneyProblem, solution: FixedChargeSolution): Forest | null {
  const { links, made } = new Spread(problem, solution);
  const feeder = arcs.first.slice(0, arcs.root);
  for (const { edge, down } of links) {
    if (made[down] > 0 || feeder[down] !== arcs.first[down]) return null;
    feeder[down] = arcs.edge.indexOf(edge, arcs.first[down]);
  }
  return new Forest(
    arcs,
    feeder,
    solution.standAlone.map((isAlone, node) => Number(!isAlone && arcs.demand[node] > 0)),
  );
}

/** The fixed-charge plan and its bound; then conductors and other routes where the voltage asks for them; then tie lines. */
export async function solveInMoney(
  problem: MoneyProblem,
  method: FixedChargeMethod,
  control: SolverControl,
): Promise<MoneySolution | null> {
  const { electrical } = problem.scenario;
  const relaxed = withFreeTies(problem);
  const bounding = relaxed === problem ? null : await solveFixedCharge(relaxed, method, control.withShare(0.4));
  const simpler: { greedy?: Forest; allGrid?: Forest | null } = {};
  const hasExtras = electrical.limits === "enforce" || electrical.substationCost > 0;
  const radial = await solveFixedCharge(
    problem,
    method,
    hasExtras ? control.withShare(0.75) : control,
    (greedy, allGrid) => Object.assign(simpler, { greedy, allGrid }),
  );
  if (radial === null) return null;
  const { lowerBound, proof } = bounding ?? (relaxed === problem ? radial : { lowerBound: 0, proof: null });
  let solution: MoneySolution = { ...radial, lowerBound, proof, searchGap: gapOf(radial.objective, radial.lowerBound) };
  if (hasExtras) {
    const arcs = arcsOf(problem);
    const [greedy, allGrid] = [simpler.greedy, simpler.allGrid].map((forest) =>
      forest ? sized(problem, new Forest(arcs, forest.feeder, forest.joined)) : null,
    );
    const start = forestOf(arcs, problem, radial);
    const best =
      start &&
      (await holdingVoltage(
        problem,
        start,
        [greedy, allGrid].filter((other) => other !== null),
        lowerBound,
        control,
      ));
    solution = {
      ...solution,
      ...(best && dispatched(problem, arcs, choicesIn(best.forest))),
      grades: best?.grades ?? gradesFor(problem, layoutOf(problem, radial)),
      baselines: { ...radial.baselines, greedy: greedy?.total ?? null, allGrid: allGrid?.total ?? null },
    };
  }
  solution.stops = Array.from(
    indicesWhere(problem.graph.edgeCount, (edge) => gradeOf(solution, edge) === HIGH_VOLTAGE),
  ).flatMap((edge) => [problem.graph.from[edge], problem.graph.to[edge]]);
  if (relaxed !== problem) solution = withTies(problem, solution);
  if (!hasExtras && relaxed === problem) return solution;
  return {
    ...solution,
    objective: totalOf(
      costsOf(problem, solution, asBuilt(problem, solution, electricalOf(problem, solution, powerFlow))),
    ),
  };
}
