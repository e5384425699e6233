// What a normally-open tie line can do: when a line fails, what hangs beneath it is switched over to another feeder.

import type { SolveFlow } from "../electric/power-flow.ts";
import { BRANCH, otherEnd } from "../network/network.ts";
import type { Decisions } from "./decisions.ts";
import { isLimited } from "./existing.ts";
import type { NetworkFeeder } from "./feeders.ts";
import { feederFrom, loadKwAt, voltagesAlong } from "./feeders.ts";
import { feederAtPeak, isStable, isWithinLimits } from "./operation.ts";
import type { MoneyProblem } from "./problem.ts";

/** The network as it runs, on which switching can be tried. */
export class RunningNetwork {
  /** For each bus: the bus and the branch that feed it, or -1, and its voltage. */
  private readonly parent: Int32Array;
  private readonly parentBranch: Int32Array;
  readonly kv: Float64Array;
  private readonly feederOf: (NetworkFeeder | undefined)[] = [];
  private readonly problem: MoneyProblem;
  private readonly decisions: Omit<Decisions, "ties">;

  constructor(problem: MoneyProblem, decisions: Omit<Decisions, "ties">, feeders: readonly NetworkFeeder[]) {
    const { count, kv } = problem.network.buses;
    this.problem = problem;
    this.decisions = decisions;
    this.parent = new Int32Array(count).fill(-1);
    this.parentBranch = this.parent.slice();
    this.kv = kv.slice();
    for (const feeder of feeders) {
      const nominalKv = voltagesAlong(problem, feeder, decisions.types);
      for (const [at, bus] of feeder.buses.entries()) {
        this.parent[bus] = at === 0 ? feeder.source : feeder.buses[feeder.up[at]];
        this.parentBranch[bus] = feeder.branches[at];
        this.kv[bus] = nominalKv[at];
        this.feederOf[bus] = feeder;
      }
    }
  }

  private sourceOf(bus: number): number {
    return this.feederOf[bus]?.source ?? bus;
  }

  /** The branches whose loss a tie could make up for, each with the end of the tie that it then feeds. */
  loopOf(tie: number): { branch: number; fed: number }[] {
    const { from, to } = this.problem.network.branches;
    const ends = [from[tie], to[tie]];
    const paths = ends.map((end) => {
      const branches: number[] = [];
      for (let bus = end; this.parent[bus] >= 0; bus = this.parent[bus]) branches.push(this.parentBranch[bus]);
      return branches;
    });
    while (paths[0].length > 0 && paths[0].at(-1) === paths[1].at(-1)) for (const path of paths) path.pop();
    return paths.flatMap((branches, side) => branches.map((branch) => ({ branch, fed: ends[side] })));
  }

  /** Whether all keeps within the limits with this line open and the tie closed, fed from its other end. */
  holds(tie: number, failed: number, fed: number, solveFlow: SolveFlow): boolean {
    const { problem } = this;
    const { flow, standAlone } = this.decisions;
    const { branches } = problem.network;
    const feeding = otherEnd(branches, tie, fed);
    if (this.kv[feeding] !== this.kv[fed] || branches.kind[failed] !== BRANCH.mediumVoltageLine) return false;
    const feeder = feederFrom(
      problem,
      this.sourceOf(feeding),
      this.feederOf[feeding]?.branches[0] ?? tie,
      (branch) => branch === tie || (branch !== failed && flow[branch] !== 0),
      (bus) => loadKwAt(problem, standAlone, bus) / 1000,
    );
    const atPeak = feederAtPeak(problem, feeder, this.decisions, solveFlow);
    return (
      atPeak !== null && isWithinLimits(problem, atPeak) && isStable(problem, feeder, this.decisions, atPeak.voltagePu)
    );
  }

  /** A tie joins two parts of the grid, or of one mini-grid. Supplies with a limit have none to spare, nor has a grid whose limits are known. */
  mayTie(tie: number): boolean {
    const { buses, branches } = this.problem.network;
    if (branches.kind[tie] !== BRANCH.mediumVoltageLine || this.decisions.flow[tie] !== 0) return false;
    const ends = [branches.from[tie], branches.to[tie]];
    if (ends.some((end) => this.problem.isLowVoltage[end] === 1)) return false;
    const sources = ends.map((end) => this.sourceOf(end));
    if (sources.some((source) => isLimited(this.problem.existing, source))) return false;
    return (
      sources[0] === sources[1] ||
      sources.every((source) => buses.isExisting[source] && buses.capacity[source] === Infinity)
    );
  }
}
