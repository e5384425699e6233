import { sum } from "../base/arrays.ts";
import type { Design } from "../design/design.ts";
import type { MoneyProblem } from "../design/problem.ts";
import { amountsByScope } from "../design/register.ts";
import { trueKmOf } from "../graph/graph.ts";
import type { Diagnostics } from "../messages/diagnostics.ts";
import type { Phrase } from "../messages/message.ts";
import { message, phrasesAmong, series } from "../messages/message.ts";
import { type Schedule, schedule } from "../phases/schedule.ts";
import { investmentsOf } from "./investments-of.ts";

/** One phase in summary.json. docs/phases.md describes each field. */
export interface Phase {
  year: number | null;
  investment: number;
  people: number;
  connections: number;
  lineKm: number;
  access: number;
  bound: number;
  boundOn: "people" | "weightedPeople" | "investment";
  gap: number;
  unspent: number | null;
}

/** Phases count from 1, and 0 means never. */
export interface Phasing extends Pick<Schedule, "lastPhase" | "shareLeft"> {
  phases: Phase[];
  nodePhase: Int32Array;
  edgePhase: Int32Array;
  /** For each of the design's projects of reinforcement. */
  projectPhase: Int32Array;
  curve: [investment: number, access: number][];
}

function warnOfGoals(
  { goals, scenario: { currency } }: MoneyProblem,
  { steps }: Schedule,
  phases: Phase[],
  reach: { before: number; most: number },
  diagnostics: Diagnostics,
): void {
  const money = (amount: number): Phrase => message("phases.money", { amount, currency });
  for (const [at, { access: target, connections }] of goals.entries()) {
    const { available, investment, cheapest, boundOn } = steps[at];
    const [name, before] = [message("phases.name", { phase: at + 1 }), phases[at - 1]?.access ?? reach.before];
    if (target !== null && target <= before + 1e-12)
      diagnostics.warn(message("phases.alreadyMet", { name, target, before }), "phases");
    else if (target !== null && phases[at].access < target - 1e-9)
      diagnostics.warn(
        message("phases.outOfReach", {
          name,
          access: phases[at].access,
          target,
          isLeftOut: boundOn === "investment",
          most: reach.most,
          means: series(
            phrasesAmong([
              available < Infinity && money(available),
              connections < Infinity && message("phases.connections", { connections }),
            ]),
            "and",
          ),
        }),
        "phases",
      );
    else if (cheapest === Infinity && investment === 0)
      diagnostics.warn(message("phases.nothingLeft", { name }), "phases");
    else if (investment === 0 && steps[at].people === 0)
      diagnostics.warn(
        cheapest > available
          ? message("phases.buysNothing", {
              phase: at + 1,
              budget: money(available),
              cheapest: money(cheapest),
              currency,
            })
          : message("phases.tooFewConnections", { name, connections }),
        "phases",
      );
  }
}

export function phasingOf(problem: MoneyProblem, design: Design, diagnostics: Diagnostics): Phasing {
  const { nodes, graph, forecast, goals } = problem;
  const investments = investmentsOf(problem, design);
  const [everyone, before] = [sum(forecast.people), sum(forecast.servedBefore)];
  const accessWith = (people: number): number => Math.min(1, (before + people) / everyone) || 0;
  const hasPriorities = nodes.attributes?.priority !== undefined;
  const scheduled = schedule(
    investments,
    goals.map(({ budget, access, connections }) => ({
      budget: budget ?? Infinity,
      connections,
      people: access === null ? null : access * everyone - before,
    })),
    hasPriorities,
  );
  const { steps, assetPhase, firstPhase, lastPhase, shareLeft } = scheduled;
  const edgePhase = new Int32Array(graph.edgeCount);
  const { links, downstream } = design.tracing;
  for (const [at, edge] of links.entries()) edgePhase[edge] = assetPhase[investments.assetOf[downstream[at]]];
  const nodePhase = investments.assetOf.map((asset, node) =>
    nodes.demand[node] > 0 ? firstPhase[node] : (assetPhase[asset] ?? 0),
  );

  // A tie line reaches nobody, so ties wait until all else is built.
  const completedIn = shareLeft.some(Boolean) ? Infinity : lastPhase.reduce((last, phase) => Math.max(last, phase), 1);
  const trueKm = trueKmOf(graph);
  const ofBranch = design.ties.length > 0 ? amountsByScope(design.assets, problem.network, "investment").branch : [];
  let [reached, spentOnTies] = [0, 0];
  const phases = steps.map((step, at): Phase => {
    let onTies = 0;
    for (const { branch: edge } of at + 1 >= completedIn ? design.ties : []) {
      const cost = ofBranch[edge];
      if (edgePhase[edge] > 0 || step.investment + spentOnTies + onTies + cost > step.available * (1 + 1e-12)) continue;
      edgePhase[edge] = at + 1;
      onTies += cost;
    }
    spentOnTies += onTies;
    reached += step.people;
    const isOnMoney = step.boundOn === "investment";
    const [found, bound] = isOnMoney ? [step.investment + onTies, step.bound + onTies] : [step.weight, step.bound];
    return {
      year: goals[at].year,
      investment: step.investment + onTies,
      people: step.people,
      connections: step.connections,
      lineKm: edgePhase.reduce((km, phase, edge) => (phase === at + 1 ? km + trueKm[edge] : km), 0),
      access: accessWith(reached),
      bound,
      boundOn: isOnMoney ? "investment" : hasPriorities ? "weightedPeople" : "people",
      gap: Math.abs(bound - found) / Math.max(bound, found) || 0,
      unspent: step.available < Infinity ? Math.max(0, step.available - step.investment - spentOnTies) : null,
    };
  });
  warnOfGoals(
    problem,
    scheduled,
    phases,
    { before: accessWith(0), most: accessWith(sum(investments.places.people)) },
    diagnostics,
  );
  if (investments.hasBundles) diagnostics.caveat(message("phases.bundled"));
  return {
    phases,
    nodePhase,
    edgePhase,
    projectPhase: assetPhase.slice(0, design.projects.length),
    lastPhase,
    shareLeft,
    curve: scheduled.curve.map(([money, people]) => [money, accessWith(people)]),
  };
}
