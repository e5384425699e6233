// Simulated annealing on the small networks round limited supplies. Two supplies may share one, or a plant may make up
// what a supply lacks.

import { gather, median } from "../../../base/arrays.ts";
import { power } from "../../../base/portable-math.ts";
import { randomStream } from "../../../base/random.ts";
import type { Arcs } from "../../arcs.ts";
import { ARC, ownSupply } from "../../arcs.ts";
import type { SolverControl } from "../../solver-control.ts";
import type { Forest } from "../forest.ts";
import { NearRoutes } from "./near-routes.ts";
import type { CostedPlan, Network } from "./overlay.ts";
import { planOfNetworks } from "./overlay.ts";
import { SharedNetworks } from "./shared-networks.ts";

/** Several short runs find more than a long one, as each region keeps the best of them. */
const RUNS = 4;
/** In each run. */
const [MOVES_A_SUPPLY, MOST_MOVES] = [2500, 1e6];
const STAGES = 100;
/** The first and the last temperature, as shares of the cost of a usual line. */
const [HOTTEST, COLDEST] = [1, 0.03];
/** One draw from 0 to 1 chooses a move's parts. Their ranges overlap, so most moves take a line out and build another. */
const MOVE = { cutsBelow: 0.6, extendsAbove: 0.05, extendsBelow: 0.92, togglesAbove: 0.85 };
/** The chance that a network which a new line meets loses a line, and that a place on the way joins. */
const [CUT_CHANCE, JOIN_CHANCE] = [0.6, 0.9];

class Sharing {
  readonly networks: SharedNetworks;
  /** Marks the nodes of every network that a move has changed. */
  readonly isChanged: Uint8Array;
  private readonly arcs: Arcs;
  private readonly random: () => number;
  private readonly routes: NearRoutes;
  /** What the present move has done: the nodes that it affects, and the links and places that it has toggled. */
  private readonly affected: number[] = [];
  private readonly toggledLinks: number[] = [];
  private readonly toggledPlaces: number[] = [];
  private readonly markOf: Int32Array;
  private mark = 0;

  constructor(start: Forest, routes: NearRoutes, seed: number) {
    const { arcs } = start;
    this.arcs = arcs;
    this.random = randomStream(seed);
    this.networks = new SharedNetworks(start);
    this.isChanged = new Uint8Array(arcs.root);
    this.markOf = new Int32Array(arcs.root);
    this.routes = routes;
  }

  private pick(list: readonly number[]): number {
    return list[Math.floor(this.random() * list.length)];
  }

  private toggleLink(arc: number): void {
    this.networks.toggleLink(arc);
    this.toggledLinks.push(arc);
  }

  private togglePlace(place: number): void {
    this.networks.joined[place] ^= 1;
    this.toggledPlaces.push(place);
  }

  /** Adds a node's network, which the move has not touched yet, to those that it affects. Returns its cost. */
  private affect(node: number): number {
    const { networks, affected } = this;
    if (!networks.collect(node)) return Number.NaN;
    for (const member of networks.nodes) affected.push(member);
    return networks.price();
  }

  /** Takes out a link of the network that was last collected. */
  private cutLink(): void {
    const { nodes, links } = this.networks;
    if (nodes.length > 1) this.toggleLink(this.pick(links[this.pick(nodes)]));
  }

  /** Builds a line as far as the first other network on its route. Returns what the networks that it meets cost before. */
  private extendFrom(start: number): number {
    const { networks, markOf, affected } = this;
    const { head, alone } = this.arcs;
    const routes = this.routes.from(start);
    networks.collect(start);
    const own = ++this.mark;
    for (const node of networks.nodes) markOf[node] = own;
    let before = 0;
    for (const arc of routes[Math.floor(this.random() * Math.sqrt(this.random()) * routes.length)] ?? []) {
      const node = head[arc];
      if (markOf[node] === own) continue;
      const meetsNetwork = networks.links[node].length > 0;
      if (!affected.includes(node)) {
        before += this.affect(node);
        if (Number.isNaN(before)) return before;
        if (meetsNetwork && this.random() < CUT_CHANCE) this.cutLink();
      }
      this.toggleLink(arc);
      if (meetsNetwork) break;
      const joins = alone[node] === Infinity || (this.routes.mayJoin[node] === 1 && this.random() < JOIN_CHANCE);
      if (Number(joins) !== networks.joined[node]) this.togglePlace(node);
    }
    return before;
  }

  /** Takes out the lines that end at no place and no supply. */
  private prune(): void {
    const { links, joined } = this.networks;
    const { tail, first, kind } = this.arcs;
    for (let node of this.affected) {
      while (links[node].length === 1 && !joined[node] && kind[first[node]] !== ARC.gridSupply) {
        const [arc] = links[node];
        this.toggleLink(arc);
        node = tail[arc];
      }
    }
  }

  private costOfAffected(): number {
    const { networks, markOf } = this;
    const priced = ++this.mark;
    let cost = 0;
    for (const start of this.affected) {
      if (markOf[start] === priced) continue;
      if (!networks.collect(start)) return Infinity;
      for (const node of networks.nodes) markOf[node] = priced;
      cost += networks.price();
    }
    return cost;
  }

  /** Tries one random change to the network of a supply. */
  move(supply: number, temperature: number): void {
    const { networks, affected, toggledLinks, toggledPlaces } = this;
    affected.length = toggledLinks.length = toggledPlaces.length = 0;
    let before = this.affect(supply);
    if (!(before < Infinity)) return;
    const node = this.pick(affected);
    const draw = this.random();
    if (draw < MOVE.cutsBelow) this.cutLink();
    if (draw > MOVE.extendsAbove && draw < MOVE.extendsBelow) before += this.extendFrom(node);
    if (draw > MOVE.togglesAbove) {
      const place = this.pick(affected);
      if (this.routes.mayJoin[place] && this.arcs.alone[place] < Infinity) this.togglePlace(place);
    }
    this.prune();
    if (before < Infinity && this.costOfAffected() < before - temperature * Math.log(this.random())) {
      for (const member of affected) this.isChanged[member] = 1;
      return;
    }
    for (const arc of toggledLinks) networks.toggleLink(arc);
    for (const place of toggledPlaces) networks.joined[place] ^= 1;
  }
}

function changedNetworks({ networks, isChanged }: Sharing): Network[] {
  const { arcs, joined } = networks;
  const isListed = new Uint8Array(arcs.root);
  const listed: Network[] = [];
  for (let node = 0; node < arcs.root; node++) {
    if (!isChanged[node] || isListed[node]) continue;
    networks.collect(node);
    networks.price();
    const nodes = networks.nodes.slice();
    for (const member of nodes) isListed[member] = 1;
    const own = ownSupply(arcs, node);
    if (nodes.length > 1)
      listed.push({ nodes, built: networks.inUse.slice(), joined: nodes.filter((at) => joined[at]) });
    else listed.push({ nodes, built: own.isConnected ? [own.arc] : [], joined: own.isConnected ? nodes : [] });
  }
  return listed;
}

/** Other plans for the nodes round these supplies. Each may be dearer than the start in some regions. */
export async function sharedPlans(start: Forest, supplies: Int32Array, control: SolverControl): Promise<CostedPlan[]> {
  const { arcs, parentArc, parent, placeCount } = start;
  const networks = new SharedNetworks(start);
  const nodes = supplies.map((arc) => arcs.head[arc]).filter((node) => networks.collect(node));
  if (nodes.length === 0) return [];
  const routes = new NearRoutes(arcs);
  const costs = gather(arcs.fixed, parentArc).map((cost, node) => (placeCount[node] > 0 ? cost : 0));
  const usual =
    median(costs.filter((cost, node) => cost > 0 && parent[node] !== arcs.root)) || median(costs.filter(Boolean)) || 0;
  const moves = Math.ceil(Math.min(MOVES_A_SUPPLY, MOST_MOVES / nodes.length) / STAGES);
  const plans: CostedPlan[] = [];
  for (let run = 1; run <= RUNS && !control.mustStop; run++) {
    const sharing = new Sharing(start, routes, run);
    for (let stage = 1; stage <= STAGES && (await control.mayContinue()); stage++) {
      const temperature = stage === STAGES ? 0 : usual * HOTTEST * power(COLDEST / HOTTEST, stage / STAGES);
      for (const node of nodes) for (let move = 0; move < moves; move++) sharing.move(node, temperature);
    }
    plans.push(planOfNetworks(arcs, changedNetworks(sharing)));
  }
  return plans;
}
