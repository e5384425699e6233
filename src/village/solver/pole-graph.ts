// A layout while it is being changed. Each change adds to a running difference in cost, and can be taken back.
// It holds only the poles that have a drop, a fork or a bend. Those along a straight line are counted by its length.

import type { Ground } from "../ground.ts";
import { costOfLine, type Limits } from "./limits.ts";

export interface GraphPole {
  x: number;
  y: number;
  links: GraphPole[];
  buildings: number[];
  /** At the plant's given site. */
  isFixed: boolean;
  /** Its place among the poles; -1 once it is removed. */
  index: number;
}

const FITTING_ROUNDS = 8;

function takeOut<Item>(list: Item[], item: Item): void {
  list[list.indexOf(item)] = list[list.length - 1];
  list.pop();
}

export class PoleGraph {
  readonly ground: Ground;
  readonly limits: Limits;
  readonly poles: GraphPole[] = [];
  /** Null for a building that is not connected. */
  readonly poleOf: (GraphPole | null)[];
  /** What the changes since the last `keep` or `undo` have added to the cost. */
  change = 0;
  /** A reward for the square of each pole's connections. It draws buildings together, until some pole is left with none. */
  crowding = 0;
  private readonly undoings: (() => void)[] = [];
  private readonly touched: GraphPole[] = [];

  constructor(ground: Ground, limits: Limits) {
    this.ground = ground;
    this.limits = limits;
    this.poleOf = Array.from(ground.x, () => null);
  }

  lineCost(ax: number, ay: number, bx: number, by: number): number {
    const metres = Math.sqrt((ax - bx) ** 2 + (ay - by) ** 2);
    return costOfLine(this.limits, metres) + this.limits.routeCost * this.ground.detriment(ax, ay, bx, by, metres);
  }

  dropMetres(building: number, x: number, y: number): number {
    return Math.sqrt((this.ground.x[building] - x) ** 2 + (this.ground.y[building] - y) ** 2);
  }

  /** Of a pole's lines and drops, if it stood here. */
  private costAt({ links, buildings }: GraphPole, x: number, y: number): number {
    let cost = 0;
    for (const other of links) cost += this.lineCost(x, y, other.x, other.y);
    for (const building of buildings) cost += this.limits.dropCost * this.dropMetres(building, x, y);
    return cost;
  }

  private enlist(pole: GraphPole): void {
    pole.index = this.poles.push(pole) - 1;
  }

  private delist(pole: GraphPole): void {
    const last = this.poles.pop() as GraphPole;
    if (last !== pole) this.poles[pole.index] = last;
    last.index = pole.index;
    pole.index = -1;
  }

  add(x: number, y: number): GraphPole {
    const pole: GraphPole = { x, y, links: [], buildings: [], isFixed: false, index: -1 };
    this.enlist(pole);
    this.change += this.limits.poleCost;
    this.touched.push(pole);
    this.undoings.push(() => this.delist(pole));
    return pole;
  }

  /** With its lines. It must have no building. */
  remove(pole: GraphPole): void {
    while (pole.links.length > 0) this.unlink(pole, pole.links[0]);
    this.delist(pole);
    this.change -= this.limits.poleCost;
    this.undoings.push(() => this.enlist(pole));
  }

  link(a: GraphPole, b: GraphPole): void {
    a.links.push(b);
    b.links.push(a);
    this.change += this.lineCost(a.x, a.y, b.x, b.y);
    this.touched.push(a);
    this.undoings.push(() => {
      takeOut(a.links, b);
      takeOut(b.links, a);
    });
  }

  unlink(a: GraphPole, b: GraphPole): void {
    takeOut(a.links, b);
    takeOut(b.links, a);
    this.change -= this.lineCost(a.x, a.y, b.x, b.y);
    this.undoings.push(() => {
      a.links.push(b);
      b.links.push(a);
    });
  }

  private rehang(building: number, pole: GraphPole | null): void {
    const before = this.poleOf[building];
    if (before) takeOut(before.buildings, building);
    pole?.buildings.push(building);
    this.poleOf[building] = pole;
  }

  /** Null disconnects it. The pole may have to move to reach it. */
  attach(building: number, pole: GraphPole | null): void {
    const before = this.poleOf[building];
    const costOn = (own: GraphPole | null): number =>
      own
        ? this.limits.dropCost * this.dropMetres(building, own.x, own.y) -
          this.crowding * (2 * own.buildings.length - 1)
        : 0;
    this.change -= costOn(before);
    this.rehang(building, pole);
    this.change += costOn(pole);
    if (pole) this.touched.push(pole);
    this.undoings.push(() => this.rehang(building, before));
  }

  /** To about the nearest point from which it reaches all its buildings. False if there seems to be none. */
  moveNear(pole: GraphPole, wantedX: number, wantedY: number): boolean {
    const { ground, limits } = this;
    let x = pole.isFixed ? pole.x : wantedX;
    let y = pole.isFixed ? pole.y : wantedY;
    for (let round = 0, hasMoved = true; hasMoved; round++) {
      hasMoved = false;
      for (const building of pole.buildings) {
        const metres = this.dropMetres(building, x, y);
        if (metres <= limits.reach) continue;
        if (round === FITTING_ROUNDS || pole.isFixed) return false;
        // Later rounds overshoot, or a pole would only creep into a narrow overlap.
        const share = (limits.reach - 1e-6 - 0.15 * round * (metres - limits.reach)) / metres;
        x = ground.x[building] + share * (x - ground.x[building]);
        y = ground.y[building] + share * (y - ground.y[building]);
        hasMoved = true;
      }
    }
    const { x: oldX, y: oldY } = pole;
    if (x === oldX && y === oldY) return true;
    this.change += this.costAt(pole, x, y) - this.costAt(pole, oldX, oldY);
    pole.x = x;
    pole.y = y;
    this.touched.push(pole);
    this.undoings.push(() => {
      pole.x = oldX;
      pole.y = oldY;
    });
    return true;
  }

  /** Removes a pole that has no building, if it ends a line or a straight line past it is cheaper. */
  tidy(pole: GraphPole): void {
    if (pole.index < 0 || pole.isFixed || pole.buildings.length > 0 || pole.links.length > 2) return;
    const [a, b] = pole.links;
    if (b) {
      const saving = this.limits.poleCost + this.costAt(pole, pole.x, pole.y) - this.lineCost(a.x, a.y, b.x, b.y);
      if (saving < 0 || !this.ground.isClear(a.x, a.y, b.x, b.y)) return;
    }
    this.remove(pole);
    if (b) this.link(a, b);
    else if (a) this.tidy(a);
  }

  /** Whether the changed poles stand on free ground, and their wires keep out of the avoided areas. */
  get isBuildable(): boolean {
    const { ground } = this;
    return this.touched.every(
      ({ index, isFixed, x, y, links, buildings }) =>
        index < 0 ||
        ((isFixed || ground.mayHoldPole(x, y)) &&
          links.every((other) => ground.isClear(x, y, other.x, other.y)) &&
          buildings.every((building) => ground.isClear(x, y, ground.x[building], ground.y[building]))),
    );
  }

  /** In poles, the cheapest cable and drops. */
  get investment(): number {
    const { limits } = this;
    let total = this.poles.length * limits.poleCost;
    for (const { x, y, links, buildings } of this.poles) {
      for (const other of links) total += costOfLine(limits, Math.hypot(x - other.x, y - other.y)) / 2;
      for (const building of buildings) total += limits.dropCost * this.dropMetres(building, x, y);
    }
    return total;
  }

  keep(): void {
    this.change = 0;
    this.undoings.length = 0;
    this.touched.length = 0;
  }

  undo(): void {
    for (let at = this.undoings.length - 1; at >= 0; at--) this.undoings[at]();
    this.keep();
  }
}
