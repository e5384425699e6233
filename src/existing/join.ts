// Finds where a utility's drawn lines meet each other and their substations. Exact meetings are trusted first. Then the
// shortest gaps are bridged (Kruskal), but never between two pieces that both have a supply.

import { groupBy, indicesWhere } from "../base/arrays.ts";
import { firstOfEach } from "../base/pair-table.ts";
import { foldText } from "../base/text.ts";
import { UnionFind } from "../base/union-find.ts";
import { toSpace } from "../geo/ground.ts";
import type { Grid, Substations } from "../read/data.ts";
import { HIGH_VOLTAGE_FROM_KV, MEDIUM_VOLTAGE_FROM_KV } from "../read/data.ts";
import { type LinePoint, MeasuredLines, type NearPoint, SAME_POINT_KM } from "./measured-lines.ts";

/** The gaps that are bridged, in km, in rounds that keep the candidates few. */
const GAPS_KM = [0.02, 0.2];
/** Two pieces that name the same feeder surely belong together. */
const GAP_IN_FEEDER_KM = 0.5;
/** A substation feeds a line that ends in its yard, one that comes near it, and one further off that names it. */
const YARD_KM = 0.1;
export const SUBSTATION_REACH_KM = 0.5;
const NAMED_REACH_KM = 2;

export const LINE_STATE = { fed: 0, unfed: 1, open: 2, repeated: 3, idle: 4, otherVoltage: 5 } as const;

interface Joint {
  from: LinePoint;
  to: LinePoint;
  gapKm: number;
}

/** Where a substation's busbar feeds a line. */
interface Outlet extends NearPoint {
  substation: number;
}

export interface JoinedLines {
  grid: Grid;
  substations: Substations;
  /** It searches among the lines that are fed or unfed. */
  measured: MeasuredLines;
  /** For each line: one of LINE_STATE, the first line of its piece, and the earlier line that it repeats or else itself. */
  state: Uint8Array;
  piece: Int32Array;
  original: Int32Array;
  /** Known for every line that is fed. */
  kv: Float64Array;
  joints: Joint[];
  outlets: Outlet[];
}

export function isSameVoltage(a: number, b: number): boolean {
  return Math.abs(a - b) <= 0.05 * a;
}

export function isMediumVoltage(kv: number): boolean {
  return kv > MEDIUM_VOLTAGE_FROM_KV && kv < HIGH_VOLTAGE_FROM_KV;
}

/** For each line in service, the first with the same ends, length and voltage. */
function originalsOf(measured: MeasuredLines, inService: Int32Array, kv: Float64Array): Int32Array {
  const pointOf = firstOfEach(measured.lines.x, measured.lines.y);
  const endAt = (pick: (a: number, b: number) => number): Int32Array =>
    inService.map((line) => pick(pointOf[measured.endsOf(line)[0]], pointOf[measured.endsOf(line)[1]]));
  const first = firstOfEach(endAt(Math.min), endAt(Math.max));
  const original = Int32Array.from(kv.keys());
  for (const [at, line] of inService.entries()) {
    const earlier = inService[first[at]];
    const isAsLong = Math.abs(measured.lengthKm(line) - measured.lengthKm(earlier)) <= SAME_POINT_KM;
    if (isAsLong && Object.is(kv[line], kv[earlier])) original[line] = earlier;
  }
  return original;
}

class Joining {
  readonly joints: Joint[] = [];
  readonly outlets: Outlet[] = [];
  readonly pieces: UnionFind;
  /** These two hold at the first line of each piece. */
  readonly isFed: Uint8Array;
  readonly kv: Float64Array;
  private readonly measured: MeasuredLines;
  private readonly lines: Int32Array;
  private readonly substations: Substations;
  private readonly substationSpace: Float64Array;
  /** For each line: the number of its feeder, and the substation that most of that feeder names. -1 if there is none. */
  private readonly feeder: Int32Array;
  private readonly named: Int32Array;

  constructor(
    { details }: Grid,
    measured: MeasuredLines,
    lines: Int32Array,
    kv: Float64Array,
    substations: Substations,
  ) {
    this.measured = measured;
    this.lines = lines;
    this.substations = substations;
    this.substationSpace = toSpace(substations);
    this.pieces = new UnionFind(kv.length);
    this.isFed = new Uint8Array(kv.length);
    this.kv = kv.slice();
    this.feeder = new Int32Array(kv.length).fill(-1);
    this.named = details?.substation.slice() ?? this.feeder.slice();
    for (const [name, members] of groupBy(lines, (line) => foldText(details?.feeder[line] ?? ""))) {
      if (name === "") continue;
      const [commonest] = [...groupBy(members, (line) => this.named[line])].sort(
        (a, b) => b[1].length - a[1].length,
      )[0];
      for (const line of members) {
        this.feeder[line] = members[0];
        this.named[line] = commonest;
      }
    }
  }

  private kvOf(line: number): number {
    return this.kv[this.pieces.find(line)];
  }

  private hasSupply(line: number): boolean {
    return this.isFed[this.pieces.find(line)] === 1;
  }

  private shareVoltage(a: number, b: number): boolean {
    return Number.isNaN(this.kvOf(a) + this.kvOf(b)) || isSameVoltage(this.kvOf(a), this.kvOf(b));
  }

  private shareFeeder(a: number, b: number): boolean {
    return this.feeder[a] === this.feeder[b] || this.feeder[a] < 0 || this.feeder[b] < 0;
  }

  private mayBridge(a: number, b: number): boolean {
    return (
      this.pieces.find(a) !== this.pieces.find(b) &&
      !(this.hasSupply(a) && this.hasSupply(b)) &&
      this.shareVoltage(a, b)
    );
  }

  private join(joint: Joint): void {
    const [a, b] = [joint.from.line, joint.to.line];
    const kv = this.kvOf(a) || this.kvOf(b);
    const isFed = this.hasSupply(a) || this.hasSupply(b);
    this.pieces.join(a, b);
    this.kv[this.pieces.find(a)] = kv;
    this.isFed[this.pieces.find(a)] = Number(isFed);
    this.joints.push(joint);
  }

  /** From each end of each line to the other lines in reach. */
  private jointsWithin(reachKm: number, isWanted: (line: number, other: number) => boolean): Joint[] {
    const { measured } = this;
    const joints: Joint[] = [];
    for (const line of this.lines)
      for (const vertex of measured.endsOf(line))
        for (const to of measured.within(
          measured.space,
          3 * vertex,
          reachKm,
          (other) => other !== line && isWanted(line, other),
        ))
          joints.push({ from: { line, km: measured.alongKm[vertex] }, to, gapKm: to.gapKm });
    return joints;
  }

  private sharedVertices(): Joint[] {
    const { lines, alongKm } = this.measured;
    const pointOf = firstOfEach(lines.x, lines.y);
    const lineAt = new Int32Array(pointOf.length).fill(-1);
    const kmAt = new Float64Array(pointOf.length);
    const joints: Joint[] = [];
    for (const line of this.lines) {
      for (let vertex = lines.starts[line] + 1; vertex + 1 < lines.starts[line + 1]; vertex++) {
        const point = pointOf[vertex];
        if (lineAt[point] >= 0)
          joints.push({ from: { line, km: alongKm[vertex] }, to: { line: lineAt[point], km: kmAt[point] }, gapKm: 0 });
        lineAt[point] = line;
        kmAt[point] = alongKm[vertex];
      }
    }
    return joints;
  }

  private bridge(candidates: Joint[]): void {
    for (const joint of candidates.sort((a, b) => a.gapKm - b.gapKm))
      if (this.mayBridge(joint.from.line, joint.to.line)) this.join(joint);
  }

  private around(substation: number, reachKm: number, isWanted: (line: number) => boolean): Outlet[] {
    return this.measured
      .within(this.substationSpace, 3 * substation, reachKm, isWanted)
      .map((point) => ({ ...point, substation }));
  }

  /** Of all substations, nearest first. */
  private outletsWithin(reachKm: number, isWanted: (substation: number, line: number) => boolean): Outlet[] {
    return Array.from(this.substations.x.keys())
      .flatMap((substation) => this.around(substation, reachKm, (line) => isWanted(substation, line)))
      .sort((a, b) => a.gapKm - b.gapKm);
  }

  private feed(outlet: Outlet): void {
    this.isFed[this.pieces.find(outlet.line)] = 1;
    this.outlets.push(outlet);
  }

  /** A line's own word counts for more than a substation's voltages, which are often wrong. */
  private mayFeed(substation: number, line: number): boolean {
    if (this.named[line] >= 0) return this.named[line] === substation;
    const kv = this.kvOf(line);
    const lowKv = this.substations.lowKv[substation];
    if (lowKv.length === 0) return !isSameVoltage(kv, this.substations.highKv[substation]);
    return Number.isNaN(kv) ? lowKv.some(isMediumVoltage) : lowKv.some((own) => isSameVoltage(own, kv));
  }

  /** Each substation feeds the nearest line of each voltage and feeder, and then whatever else ends in its yard. */
  private feedNearest(): void {
    const keyOf = ({ substation, line }: Outlet): string => `${substation} ${this.kvOf(line)} ${this.feeder[line]}`;
    const done = new Set(this.outlets.map(keyOf));
    for (const outlet of this.outletsWithin(NAMED_REACH_KM, (substation, line) => this.mayFeed(substation, line))) {
      const isNamed = this.named[outlet.line] >= 0;
      const isFirst = !done.has(keyOf(outlet)) && (isNamed || outlet.gapKm <= SUBSTATION_REACH_KM);
      // With no feeder to tell them apart, every line that leaves a yard is a feeder of its own.
      const leavesYard = this.feeder[outlet.line] < 0 && outlet.gapKm <= YARD_KM && this.measured.isEnd(outlet);
      if (isFirst || (leavesYard && !this.hasSupply(outlet.line))) this.feed(outlet);
      done.add(keyOf(outlet));
    }
  }

  run(): void {
    const { measured } = this;
    const touching = this.jointsWithin(SAME_POINT_KM, () => true);
    const inOneFeeder = ({ from, to }: Joint): boolean => this.shareFeeder(from.line, to.line);
    // Only these may close a loop. Lines that share a trench or a pole touch without meeting.
    for (const joint of touching)
      if (measured.isEnd(joint.to) && inOneFeeder(joint) && this.shareVoltage(joint.from.line, joint.to.line))
        this.join(joint);
    for (const outlet of this.outletsWithin(SAME_POINT_KM, (substation, line) => this.mayFeed(substation, line)))
      if (measured.isEnd(outlet)) this.feed(outlet);
    this.bridge([...touching, ...this.sharedVertices()].filter(inOneFeeder));
    this.feedNearest();
    for (const gapKm of GAPS_KM)
      this.bridge(this.jointsWithin(gapKm, (a, b) => this.shareFeeder(a, b) && this.mayBridge(a, b)));
    const nameOneFeeder = (a: number, b: number): boolean => this.feeder[a] >= 0 && this.feeder[a] === this.feeder[b];
    this.bridge(this.jointsWithin(GAP_IN_FEEDER_KM, (a, b) => nameOneFeeder(a, b) && this.mayBridge(a, b)));
    this.bridge(touching);
    for (const outlet of this.outletsWithin(SUBSTATION_REACH_KM, (_, line) => !this.hasSupply(line)))
      if (!this.hasSupply(outlet.line)) this.feed(outlet);
  }
}

/** A line that is fed and has no voltage gets that of its substation, or else `defaultKv`. */
export function joinLines(grid: Grid, substations: Substations, defaultKv: number): JoinedLines {
  const measured = new MeasuredLines(grid);
  const stated = grid.kv ?? new Float64Array(grid.names.length).fill(Number.NaN);
  const state = Uint8Array.from(stated, (kv, line) => {
    if (!isMediumVoltage(kv) && !Number.isNaN(kv)) return LINE_STATE.otherVoltage;
    if (grid.isIdle?.[line]) return LINE_STATE.idle;
    return grid.details?.isOpen[line] ? LINE_STATE.open : LINE_STATE.unfed;
  });
  const original = originalsOf(
    measured,
    indicesWhere(state.length, (line) => state[line] === LINE_STATE.unfed),
    stated,
  );
  for (const [line, earlier] of original.entries()) if (earlier !== line) state[line] = LINE_STATE.repeated;
  const lines = indicesWhere(state.length, (line) => state[line] === LINE_STATE.unfed);
  measured.searchAmong(lines);
  const joining = new Joining(grid, measured, lines, stated, substations);
  joining.run();

  const { pieces, isFed, outlets } = joining;
  const piece = original.map((line) => pieces.find(line));
  for (const { line, substation } of outlets)
    joining.kv[piece[line]] ||= substations.lowKv[substation].find(isMediumVoltage) ?? defaultKv;
  for (const line of lines) if (isFed[piece[line]]) state[line] = LINE_STATE.fed;
  const kv = stated.map((own, line) => own || (isFed[piece[line]] ? joining.kv[piece[line]] : own));
  const joints = joining.joints.filter(({ from }) => state[from.line] === LINE_STATE.fed);
  return { grid, substations, measured, state, piece, original, kv, joints, outlets };
}

/** The grid as new lines may tap it: with the voltages that are now known, and without its open lines. */
export function gridToTap({ grid, state, kv }: JoinedLines): Grid {
  return {
    ...grid,
    kv,
    isIdle: state.map((own, line) => Number(own === LINE_STATE.open || grid.isIdle?.[line] === 1)),
  };
}

/** The highest voltage of each substation's busbars; NaN for one that has no medium voltage. */
export function busbarVoltages({ substations, outlets, kv }: JoinedLines, defaultKv: number): Float64Array {
  const fed = new Float64Array(substations.x.length);
  for (const { substation, line } of outlets) fed[substation] = Math.max(fed[substation], kv[line]);
  return fed.map((highest, substation) => {
    const lowKv = substations.lowKv[substation];
    if (highest > 0) return highest;
    const isUnknown = lowKv.length === 0 && !(substations.highKv[substation] < HIGH_VOLTAGE_FROM_KV);
    return isUnknown ? defaultKv : (lowKv.find(isMediumVoltage) ?? Number.NaN);
  });
}
