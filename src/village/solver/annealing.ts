// Simulated annealing of the poles' positions, their buildings and their lines. Every move keeps the lines a tree.

import { randomStream } from "../../base/random.ts";
import { between, nearestShare } from "../../routes/local-projection.ts";
import { respan } from "./connect.ts";
import type { GraphPole, PoleGraph } from "./pole-graph.ts";

/** As shares of the cost of a pole with its span. */
const FIRST_TEMPERATURE = 0.04;
const LAST_TEMPERATURE = 0.001;
const CROWDING = 0.01;
const ROUNDS = 20;
/** In the last of the rounds, only true costs count, and only gains are taken. */
const COLD_ROUNDS = 2;

class Moves {
  private readonly graph: PoleGraph;
  private readonly neighbours: number[][];
  readonly random: () => number;

  constructor(graph: PoleGraph, neighbours: number[][], random: () => number) {
    this.graph = graph;
    this.neighbours = neighbours;
    this.random = random;
  }

  private oneOf<Item>(items: readonly Item[]): Item | undefined {
    return items[Math.floor(this.random() * items.length)];
  }

  /** The pole of a building near this one, or a pole next to its own. Nearer ones come up more often. */
  private poleNear(building: number, own: GraphPole): GraphPole | undefined {
    const near = this.neighbours[building];
    const other = this.graph.poleOf[near[Math.floor(this.random() * this.random() * near.length)] ?? building];
    return other && other !== own ? other : this.oneOf(own.links);
  }

  private slide(pole: GraphPole): boolean {
    const step = this.graph.limits.reach * this.random() ** 2;
    return this.graph.moveNear(pole, pole.x + step * (2 * this.random() - 1), pole.y + step * (2 * this.random() - 1));
  }

  /** Towards a neighbour, just so far that the line between them needs one pole less. */
  private shorten(pole: GraphPole): boolean {
    const other = this.oneOf(pole.links);
    if (!other) return false;
    const { span } = this.graph.limits;
    const metres = Math.sqrt((pole.x - other.x) ** 2 + (pole.y - other.y) ** 2);
    const share = metres > span ? ((Math.ceil(metres / span) - 1) * span - 1e-6) / metres : this.random();
    return this.graph.moveNear(pole, other.x + share * (pole.x - other.x), other.y + share * (pole.y - other.y));
  }

  /** A full pole gives one of its buildings in return. */
  private transfer(building: number, own: GraphPole, other: GraphPole | undefined, mayExchange: boolean): boolean {
    const { graph } = this;
    if (!other || graph.dropMetres(building, other.x, other.y) > 2.5 * graph.limits.reach) return false;
    const isFull = other.buildings.length >= graph.limits.connections;
    const given = isFull && mayExchange ? this.oneOf(other.buildings) : undefined;
    if (isFull && given === undefined) return false;
    if (given !== undefined) graph.attach(given, own);
    graph.attach(building, other);
    if (!graph.moveNear(other, other.x, other.y) || !graph.moveNear(own, own.x, own.y)) return false;
    graph.tidy(own);
    return true;
  }

  /** Gives all its buildings away. */
  private dissolve(pole: GraphPole): boolean {
    return (
      pole.buildings.length <= 3 &&
      [...pole.buildings].every((building) => this.transfer(building, pole, this.poleNear(building, pole), false))
    );
  }

  /** Takes a building to a new pole in a line that passes it. */
  private tapLine(building: number, own: GraphPole): boolean {
    const { graph } = this;
    const a = this.random() < 0.4 ? own : this.poleNear(building, own);
    const b = a && this.oneOf(a.links);
    if (!a || !b) return false;
    const share =
      this.random() < 0.5
        ? nearestShare([a.x, a.y], [b.x, b.y], [graph.ground.x[building], graph.ground.y[building]])
        : this.random();
    const [x, y] = between([a.x, a.y], [b.x, b.y], share);
    if (graph.dropMetres(building, x, y) > 2.5 * graph.limits.reach) return false;
    const pole = graph.add(x, y);
    graph.unlink(a, b);
    graph.link(a, pole);
    graph.link(pole, b);
    return this.transfer(building, own, pole, false);
  }

  /** Two lines of a pole share their first stretch, as far as a new fork. */
  private fork(pole: GraphPole): boolean {
    const { graph } = this;
    const a = this.oneOf(pole.links);
    const b = this.oneOf(pole.links);
    if (!a || !b || a === b) return false;
    const towardsA = 0.6 * this.random();
    const towardsB = 0.6 * this.random();
    const fork = graph.add(
      pole.x + towardsA * (a.x - pole.x) + towardsB * (b.x - pole.x),
      pole.y + towardsA * (a.y - pole.y) + towardsB * (b.y - pole.y),
    );
    for (const end of [a, b]) {
      graph.unlink(pole, end);
      graph.link(fork, end);
    }
    graph.link(pole, fork);
    graph.tidy(pole);
    return true;
  }

  /** One end of a line moves on to the next pole. */
  private rehang(pole: GraphPole): boolean {
    const { graph } = this;
    const from = this.oneOf(pole.links);
    const to = from && this.oneOf(from.links);
    if (!from || !to || to === pole) return false;
    graph.unlink(pole, from);
    graph.link(pole, to);
    graph.tidy(from);
    return true;
  }

  /** False if the move cannot be made. It may then be half made. */
  tryOne(): boolean {
    const pole = this.oneOf(this.graph.poles) as GraphPole;
    const draw = this.random();
    if (draw < 0.3) return this.slide(pole);
    if (draw < 0.4) return this.shorten(pole);
    if (draw < 0.48) return this.rehang(pole);
    if (draw < 0.54) return this.fork(pole);
    const building = this.oneOf(pole.buildings);
    if (building === undefined) return this.slide(pole);
    if (draw < 0.8) return this.transfer(building, pole, this.poleNear(building, pole), true);
    return draw < 0.9 ? this.dissolve(pole) : this.tapLine(building, pole);
  }
}

/** `heat` scales the first temperature; a short run does better with less. */
export function anneal(graph: PoleGraph, neighbours: number[][], moveCount: number, heat: number = 1): void {
  if (graph.poles.length === 0) return;
  const moves = new Moves(graph, neighbours, randomStream(1));
  const { poleCost, lineCost, span } = graph.limits;
  const usual = poleCost + lineCost * span;
  const first = heat * FIRST_TEMPERATURE;
  for (let round = 0; round < ROUNDS; round++) {
    const isCold = round >= ROUNDS - COLD_ROUNDS;
    const temperature = isCold
      ? 0
      : usual * Math.fround(first * (LAST_TEMPERATURE / first) ** (round / (ROUNDS - COLD_ROUNDS)));
    graph.crowding = isCold ? 0 : (CROWDING * usual * 5) / Math.max(5, Math.min(20, graph.limits.connections));
    for (let move = 0; move < moveCount / ROUNDS; move++) {
      const isTaken =
        moves.tryOne() &&
        (graph.change <= 0 || graph.change < -temperature * Math.log(moves.random())) &&
        graph.isBuildable;
      if (isTaken) graph.keep();
      else graph.undo();
    }
    if (round % 3 === 0) respan(graph);
  }
}
