// The existing medium-voltage grid as trees of sections. A section is a stretch of one line or a substation's
// transformer, together with the bus at its far end.

import { NumberList, sum } from "../base/arrays.ts";
import { UnionFind } from "../base/union-find.ts";
import { toSpace } from "../geo/ground.ts";
import type { Prices } from "../scenario/scenario.ts";
import { figuresOfLines, type LineFigures } from "./conductors.ts";
import { Cuts } from "./cuts.ts";
import {
  busbarVoltages,
  isMediumVoltage,
  isSameVoltage,
  type JoinedLines,
  LINE_STATE,
  SUBSTATION_REACH_KM,
} from "./join.ts";
import { type Mesh, openLoops } from "./loops.ts";
import type { LinePoint } from "./measured-lines.ts";

/** Where something draws on the grid: a point of a line that is fed, or a substation's busbar. */
export type Connection = LinePoint | { substation: number };

export interface Load {
  at: Connection;
  mw: number;
  mvar: number;
}

/** Each section comes before all those beneath it. */
export interface ExistingNetwork {
  joined: JoinedLines;
  /** For each line. */
  figures: LineFigures[];
  count: number;
  /** The section upstream; -1 for a transformer that the high-voltage grid feeds. */
  up: Int32Array;
  /** Those beneath a section lie after it and before this one. */
  end: Int32Array;
  /** -1 for a transformer. */
  line: Int32Array;
  /** Where on its line a section starts and ends. It may run against the drawing. */
  fromKm: Float64Array;
  toKm: Float64Array;
  /** Of conductor. */
  km: Float64Array;
  kv: Float64Array;
  /** The one whose busbar feeds it. */
  substation: Int32Array;
  mw: Float64Array;
  mvar: Float64Array;
  /** Marks the buses that are there only for a tap that the plan might use. */
  isForTap: Uint8Array;
  /** For each substation: its transformer's section, or -1, and its figures with the gaps filled in. */
  transformer: Int32Array;
  mva: Float64Array;
  setpointPu: Float64Array;
  /** The middle of each section that was opened to break a loop. */
  opened: LinePoint[];
  sectionAt(connection: Connection): number;
  /** Those at the cuts of a line that is fed. */
  sectionsAlong(line: number): number[];
}

/** A substation with no rating is taken to have so many standard transformers that its present load fills this share. */
const ASSUMED_LOADING = 0.7;
/** With no load to go by, a loop is opened at its electrical middle. */
const TRACE_MW_PER_KM = 1e-9;

/** For each substation: the point of a medium-voltage line that feeds it, as a 33 kV line feeds a 33/11 kV station. */
function supplyPoints(joined: JoinedLines, busbarKv: Float64Array): (LinePoint | undefined)[] {
  const { substations, measured, state, kv } = joined;
  const space = toSpace(substations);
  return Array.from(substations.highKv, (highKv, substation) => {
    if (!isMediumVoltage(highKv) || !(busbarKv[substation] < 0.9 * highKv)) return undefined;
    const isSupply = (line: number): boolean => state[line] === LINE_STATE.fed && isSameVoltage(kv[line], highKv);
    return measured.within(space, 3 * substation, SUBSTATION_REACH_KM, isSupply)[0];
  });
}

/** Cuts and busbars, of which those that meet are one bus. A bus bears the lowest number among them, and busbars come first. */
class Buses {
  readonly cuts: Cuts;
  readonly count: number;
  private readonly meetings: UnionFind;
  private readonly firstCut: number;

  constructor({ joints, outlets, substations }: JoinedLines, cuts: Cuts) {
    this.cuts = cuts;
    this.firstCut = substations.x.length;
    this.count = this.firstCut + cuts.km.length;
    this.meetings = new UnionFind(this.count);
    for (const { from, to } of joints) this.meetings.join(this.at(from), this.at(to));
    // Of two substations at one point, the nearer feeds it.
    for (const outlet of outlets) {
      const bus = this.at({ line: outlet.line, km: outlet.km });
      if (bus >= this.firstCut) this.meetings.join(outlet.substation, bus);
    }
  }

  ofCut(cut: number): number {
    return this.meetings.find(this.firstCut + cut);
  }

  at(connection: Connection): number {
    return "line" in connection ? this.ofCut(this.cuts.nearestTo(connection)) : connection.substation;
  }

  isForTap(bus: number): boolean {
    return this.cuts.isForTap[bus - this.firstCut] === 1;
  }
}

/** Each edge runs from a cut to the next on its line. */
function meshOf(
  { kv, substations }: JoinedLines,
  figures: LineFigures[],
  buses: Buses,
  mw: Float64Array,
): Mesh & { cut: Int32Array } {
  const { line, km } = buses.cuts;
  const [from, to, impedance, cuts] = Array.from({ length: 4 }, () => new NumberList());
  const load = mw.slice();
  for (let cut = 0; cut + 1 < km.length; cut++) {
    if (line[cut] !== line[cut + 1] || buses.ofCut(cut) === buses.ofCut(cut + 1)) continue;
    const { rOhmPerKm, xOhmPerKm, stretch } = figures[line[cut]];
    const length = stretch * (km[cut + 1] - km[cut]);
    from.push(buses.ofCut(cut));
    to.push(buses.ofCut(cut + 1));
    cuts.push(cut);
    impedance.push(1e-12 + (length * Math.hypot(rOhmPerKm, xOhmPerKm)) / kv[line[cut]] ** 2);
    for (const end of [cut, cut + 1]) load[buses.ofCut(end)] += TRACE_MW_PER_KM * length;
  }
  const sources = Array.from(substations.x.keys());
  return {
    from: from.toIntegers(),
    to: to.toIntegers(),
    impedance: impedance.toArray(),
    load,
    sources,
    cut: cuts.toIntegers(),
  };
}

/** The buses in an order in which each is followed by all beneath it. `parent` is -1 at the roots, and for what is no bus. */
function depthFirst(parent: Int32Array, roots: number[]): number[] {
  const children = Array.from(parent, (): number[] => []);
  for (const [bus, above] of parent.entries()) children[above]?.push(bus);
  const order: number[] = [];
  const waiting = roots.toReversed();
  for (let bus = waiting.pop(); bus !== undefined; bus = waiting.pop()) {
    order.push(bus);
    for (const child of children[bus]) waiting.push(child);
  }
  return order;
}

function ratingsOf(
  network: Pick<ExistingNetwork, "joined" | "transformer" | "end" | "mw" | "mvar">,
  unitMva: number,
): Float64Array {
  const { joined, transformer, end, mw, mvar } = network;
  return joined.substations.mva.map((stated, substation) => {
    const at = transformer[substation];
    if (stated > 0 || at < 0) return stated;
    const load = Math.hypot(sum(mw.subarray(at, end[at])), sum(mvar.subarray(at, end[at])));
    return unitMva * Math.max(1, Math.ceil(load / ASSUMED_LOADING / unitMva));
  });
}

/** Lines are cut at each load, and near each of `taps`. */
export function existingNetwork(
  joined: JoinedLines,
  loads: readonly Load[],
  taps: readonly Connection[],
  scenario: Prices,
): ExistingNetwork {
  const { measured, state, substations, joints, outlets } = joined;
  const { voltageKv, tapVoltagePu, substationKva } = scenario.electrical;
  const figures = figuresOfLines(joined, scenario);
  const busbarKv = busbarVoltages(joined, voltageKv);
  const supplies = supplyPoints(joined, busbarKv);
  const onLines = (connections: readonly (Connection | undefined)[]): LinePoint[] =>
    connections.flatMap((each) => (each && "line" in each ? each : []));
  const exact = onLines([
    ...joints.flatMap(({ from, to }) => [from, to]),
    ...outlets,
    ...supplies,
    ...loads.map(({ at }) => at),
  ]);
  const cuts = new Cuts(
    measured,
    (line) => (state[line] === LINE_STATE.fed ? figures[line].stretch : 0),
    exact,
    onLines(taps),
  );
  const buses = new Buses(joined, cuts);
  const [mw, mvar] = [new Float64Array(buses.count), new Float64Array(buses.count)];
  for (const load of loads) {
    mw[buses.at(load.at)] += load.mw;
    mvar[buses.at(load.at)] += load.mvar;
  }
  const mesh = meshOf(joined, figures, buses, mw);
  const { parentEdge, open } = openLoops(mesh);
  const parent = parentEdge.map((edge, bus) => {
    const supply = supplies[bus];
    return edge >= 0 ? mesh.from[edge] + mesh.to[edge] - bus : supply ? buses.at(supply) : -1;
  });
  const order = depthFirst(
    parent,
    mesh.sources.filter((busbar) => busbarKv[busbar] > 0 && parent[busbar] < 0),
  );

  const count = order.length;
  const sectionOf = new Int32Array(buses.count).fill(-1);
  const [up, end, line, substation] = Array.from({ length: 4 }, () => new Int32Array(count));
  const [fromKm, toKm, km, kv] = Array.from({ length: 4 }, () => new Float64Array(count));
  for (const [at, bus] of order.entries()) {
    const edge = parentEdge[bus];
    sectionOf[bus] = at;
    up[at] = sectionOf[parent[bus]] ?? -1;
    end[at] = at + 1;
    line[at] = cuts.line[mesh.cut[edge]] ?? -1;
    substation[at] = edge < 0 ? bus : substation[up[at]];
    kv[at] = edge < 0 ? busbarKv[bus] : joined.kv[line[at]];
    if (edge < 0) continue;
    const isAlong = Number(mesh.to[edge] === bus);
    fromKm[at] = cuts.km[mesh.cut[edge] + 1 - isAlong];
    toKm[at] = cuts.km[mesh.cut[edge] + isAlong];
    km[at] = figures[line[at]].stretch * Math.abs(toKm[at] - fromKm[at]);
  }
  for (let at = count - 1; at >= 0; at--) if (up[at] >= 0) end[up[at]] = Math.max(end[up[at]], end[at]);
  const loaded = {
    joined,
    end,
    transformer: sectionOf.slice(0, substations.x.length),
    mw: Float64Array.from(order, (bus) => mw[bus]),
    mvar: Float64Array.from(order, (bus) => mvar[bus]),
  };
  return {
    ...loaded,
    figures,
    count,
    up,
    line,
    fromKm,
    toKm,
    km,
    kv,
    substation,
    isForTap: Uint8Array.from(order, (bus) => Number(buses.isForTap(bus))),
    mva: ratingsOf(loaded, substationKva / 1000),
    setpointPu: substations.setpointPu.map((pu) => pu || tapVoltagePu),
    opened: open.map((edge) => ({
      line: cuts.line[mesh.cut[edge]],
      km: (cuts.km[mesh.cut[edge]] + cuts.km[mesh.cut[edge] + 1]) / 2,
    })),
    sectionAt: (connection) => sectionOf[buses.at(connection)],
    sectionsAlong: (own) =>
      Array.from(
        { length: cuts.first[own + 1] - cuts.first[own] },
        (_, at) => sectionOf[buses.ofCut(cuts.first[own] + at)],
      ),
  };
}

/** Of the bus at a section's far end. */
export function positionOfBus({ joined, line, toKm, substation }: ExistingNetwork, at: number): [number, number] {
  const { x, y } = joined.substations;
  return line[at] < 0
    ? [x[substation[at]], y[substation[at]]]
    : joined.measured.positionOf({ line: line[at], km: toKm[at] });
}
