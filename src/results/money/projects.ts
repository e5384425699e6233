// The projects of a plan, each with a name, a place and its figures.

import { gather, sum } from "../../base/arrays.ts";
import type { MoneySolution } from "../../design/design.ts";
import type { MoneyProblem } from "../../design/problem.ts";
import { type FinanceFigures, financeOf, type Terms, type Venture } from "../../finance/cash-flows.ts";
import type { Phasing } from "../../finance/phasing.ts";
import type { PlanAccounts } from "../../finance/plan-accounts.ts";
import type { PlanProjects, Project, ProjectKind } from "../../finance/projects.ts";
import { siteOf, trueKmOf } from "../../graph/graph.ts";
import { message, type Phrase } from "../../messages/message.ts";
import type { VerifiedPlan } from "../../model/model.ts";
import { BRANCH } from "../../network/network.ts";
import type { Towns } from "../../read/towns.ts";

/** One part of a plan that can be tendered by itself. docs/handing-on.md describes each field. */
export interface ProjectFigures<Text = string> {
  id: number;
  kind: ProjectKind;
  name: Text;
  /** Where it lies from the nearest town. */
  location: Text;
  /** Of its largest place, or of the substation. Null for what is spread over the whole plan. */
  position: [x: number, y: number] | null;
  places: number;
  /** Those that it makes. */
  connections: number;
  /** Those that depend on it, whichever project makes them. */
  connectionsServed: number;
  lineKm: number;
  kv: number | null;
  /** Of a substation. */
  kva: number | null;
  peakKw: number;
  investment: number;
  /** For each connection that it serves. */
  perConnection: number | null;
  /** The first in which it is built. */
  phase: number | null;
  /** Null for the grid's plants, which the price of energy pays for. */
  finance: FinanceFigures | null;
}

/** A town this near gives its name to a place that has none. */
const IN_TOWN_KM = 4;
const FARTHEST_TOWN_KM = 200;

type Plan = VerifiedPlan<MoneyProblem, MoneySolution>;

/** For each bus: the totals of all that it supplies, itself included, and the largest place among that. */
function totalsBeyond({
  problem: { forecast, nodes },
  solution: { design },
}: Plan): Record<"connections" | "kWh" | "peakKw" | "largest", Float64Array> {
  const connected = (values: Float64Array): Float64Array =>
    nodes.demand.map((demand, bus) => (demand > 0 && !design.standAlone[bus] ? values[bus] : 0));
  const connections = connected(forecast.newHouseholds);
  const kWh = connected(forecast.kWh);
  const peakKw = connected(forecast.peakKw);
  const own = kWh.slice();
  const largest = own.map((_, bus) => bus);
  const { upstream, downstream } = design.tracing;
  for (let link = upstream.length - 1; link >= 0; link--) {
    const [up, down] = [upstream[link], downstream[link]];
    for (const totals of [connections, kWh, peakKw]) totals[up] += totals[down];
    if (own[largest[down]] > own[largest[up]]) largest[up] = largest[down];
  }
  return { connections, kWh, peakKw, largest };
}

function largestOf(buses: readonly number[], kWh: Float64Array): number {
  return buses.reduce((best, bus) => ((kWh[bus] ?? 0) > (kWh[best] ?? 0) ? bus : best), buses[0]);
}

function wordsFor(
  { problem: { nodes }, networks }: Plan,
  kind: ProjectKind,
  bus: number | null,
  towns: Towns | null,
): Pick<ProjectFigures<Phrase>, "name" | "location"> {
  if (bus === null) return { name: message(`projectKind.${kind}`), location: "" };
  const town = towns?.nearest(nodes.x[bus], nodes.y[bus], FARTHEST_TOWN_KM) ?? null;
  const isInTown = town !== null && town.km <= IN_TOWN_KM;
  const own = bus < nodes.demandCount ? (nodes.names?.[bus] ?? "") : "";
  const place = /\p{L}/u.test(own)
    ? own
    : isInTown
      ? town.name
      : message("projectList.node", { node: String(networks.nodeId[bus]) });
  const away =
    town && message("projectList.fromTown", { km: Math.round(town.km), compass: town.compass, town: town.name });
  const [lon, lat] = [nodes.x[bus], nodes.y[bus]];
  const position = nodes.plane
    ? ""
    : message("projectList.position", { lat: Math.abs(lat), isSouth: lat < 0, lon: Math.abs(lon), isWest: lon < 0 });
  return {
    name: message("projectList.name", { kind: message(`projectKind.${kind}`), place }),
    location: isInTown ? town.name : (away ?? position),
  };
}

function firstPhaseOf({ places, branches, reinforcement }: Project, phasing: Phasing | null): number | null {
  if (phasing === null) return null;
  const phases = [
    ...places.map((place) => phasing.nodePhase[place]),
    ...branches.map((branch) => phasing.edgePhase[branch]),
    phasing.projectPhase[reinforcement ?? -1],
  ];
  return phases.reduce<number | null>((first, phase) => (phase > 0 ? Math.min(first ?? phase, phase) : first), null);
}

/** What carries power on is paid for by each kWh that it carries. The projects that it feeds count that in their subsidy. */
function financeOfCarrier(venture: Venture, soldKWh: number, terms: Terms): FinanceFigures {
  return financeOf({ ...venture, soldKWh }, { ...terms, finance: { ...terms.finance, tariffPerKWh: null } });
}

/** From the largest investment down. One at a time, as a country has many and each has its cash flows. */
export function* projectFigures(
  plan: Plan,
  projects: PlanProjects,
  accounts: PlanAccounts,
  phasing: Phasing | null,
  towns: Towns | null,
): Generator<ProjectFigures<Phrase>> {
  const { nodes, forecast, network, scenario } = plan.problem;
  const { design } = plan.solution;
  const beyond = totalsBeyond(plan);
  const trueKm = trueKmOf(network.branches);
  for (const [project, venture] of projects.ventures(accounts)) {
    const { id, kind, places, branches, feeds, investment } = project;
    const over = (buses: number[], values: Float64Array): number => sum(gather(values, Int32Array.from(buses)));
    const isCarrier = feeds.length > 0;
    const isSpread = kind === "home-systems" || kind === "generation";
    const main = isCarrier
      ? largestOf(
          feeds.map((bus) => beyond.largest[bus]),
          forecast.kWh,
        )
      : largestOf(places, forecast.kWh);
    const at = isSpread
      ? null
      : siteOf(nodes, kind === "substation" ? feeds[0] : (main ?? network.branches.to[branches[0]]));
    const connections = over(places, forecast.newHouseholds);
    const connectionsServed = isCarrier ? over(feeds, beyond.connections) : connections;
    const [first] = branches;
    const lineKv = first === undefined ? null : design.operation.kv[first];
    const isStepUp = network.branches.kind[first] === BRANCH.stepUp;
    yield {
      id,
      kind,
      ...wordsFor(plan, kind, at, towns),
      ...(isStepUp && { name: message("projectList.stepUp", { name: wordsFor(plan, "trunk", main, towns).name }) }),
      position: at === null ? null : [nodes.x[at], nodes.y[at]],
      places: places.length,
      connections,
      connectionsServed,
      lineKm: over(branches, trueKm),
      kv: kind === "substation" ? network.types.levelOf(design.types[first]).kv : lineKv,
      kva: kind === "substation" ? network.types.transformer(design.types[first]).kva : null,
      peakKw: isCarrier ? over(feeds, beyond.peakKw) : over(places, forecast.peakKw),
      investment,
      perConnection: connectionsServed > 0 ? investment / connectionsServed : null,
      phase: firstPhaseOf(project, phasing),
      finance:
        kind === "generation"
          ? null
          : isCarrier
            ? financeOfCarrier(venture, over(feeds, beyond.kWh), scenario)
            : financeOf(venture, scenario),
    };
  }
}
