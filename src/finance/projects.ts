// A plan as projects that can be tendered one by one. Every asset belongs to exactly one.

import { sum } from "../base/arrays.ts";
import type { Design } from "../design/design.ts";
import type { NetworkFeeder } from "../design/feeders.ts";
import type { MoneyProblem } from "../design/problem.ts";
import { amountsByScope } from "../design/register.ts";
import type { Supply } from "../model/supply.ts";
import { BRANCH, isTransformer } from "../network/network.ts";
import { investmentIn } from "../reinforce/items.ts";
import { ASSET_KINDS, itemOf } from "../supply/asset-items.ts";
import { addOutlay, emptyVenture, type Venture } from "./cash-flows.ts";
import type { PlanAccounts } from "./plan-accounts.ts";

/** "distribution" is the network of a town at a new substation, and "generation" the grid's new plants. */
export type ProjectKind =
  | "trunk"
  | "substation"
  | "reinforcement"
  | "feeder"
  | "distribution"
  | "densification"
  | "mini-grid"
  | "home-systems"
  | "generation";

export interface Project {
  kind: ProjectKind;
  /** Its place among those of the plan, from 1 for the largest investment. */
  id: number;
  investment: number;
  /** The places whose connections it makes. */
  places: number[];
  branches: number[];
  /** For what carries power on to other projects: the buses at which it does. */
  feeds: number[];
  /** For a reinforcement: its number among the design's. */
  reinforcement?: number;
}

export class PlanProjects {
  readonly all: Project[];
  private readonly started: Project[] = [];
  private readonly problem: MoneyProblem;
  private readonly design: Design;
  private readonly ofBus: (Project | undefined)[];
  private readonly ofBranch = new Map<number, Project>();
  private readonly homeSystems: Project;
  private readonly generation: Project;

  constructor(problem: MoneyProblem, design: Design, supply: Supply) {
    this.problem = problem;
    this.design = design;
    this.ofBus = Array(problem.nodes.count);
    this.homeSystems = this.start("home-systems");
    this.generation = this.start("generation");
    for (const feeder of design.feeders) this.divide(feeder, supply);
    const { from, to } = problem.network.branches;
    for (const { branch, covers } of design.ties)
      this.addBranch(
        this.ofBus[to[branch]] ?? this.ofBus[from[branch]] ?? (this.ofBranch.get(covers[0]) as Project),
        branch,
      );
    for (let place = 0; place < problem.nodes.demandCount; place++) {
      if (problem.nodes.demand[place] === 0) continue;
      if (!design.standAlone[place])
        this.ofBus[place] ??= this.start(problem.isOnGrid[place] ? "densification" : "mini-grid");
      this.ofPlace(place)?.places.push(place);
    }
    for (const [reinforcement, { items, users }] of design.projects.entries())
      Object.assign(this.start("reinforcement"), {
        reinforcement,
        investment: investmentIn(items),
        feeds: users.map(({ bus }) => bus),
      });
    this.eachAsset((project, _, investment) => {
      project.investment += investment;
    });
    this.all = this.started
      .filter(({ investment, places }) => investment > 0 || places.length > 0)
      .sort((a, b) => b.investment - a.investment);
    for (const [at, project] of this.all.entries()) project.id = at + 1;
  }

  ofPlace(place: number): Project | undefined {
    return this.design.standAlone[place] ? this.homeSystems : this.ofBus[place];
  }

  idOfBranch(branch: number): number | null {
    return this.ofBranch.get(branch)?.id || null;
  }

  /** A project that connects places also bears their share of the trunks, substations and reinforcement above it. */
  ventures(accounts: PlanAccounts): Map<Project, Venture> {
    const { scenario, network } = this.problem;
    const ventures = new Map(this.all.map((project) => [project, emptyVenture()]));
    const { items } = this.design.assets;
    this.eachAsset((project, item, investment) => {
      const venture = ventures.get(project);
      if (venture) addOutlay(venture, items[item], investment);
    });
    const { branch, reinforcement } = amountsByScope(this.design.assets, network, "investment");
    const upstream = accounts.sharesOf(reinforcement, (each) =>
      this.ofBranch.get(each)?.feeds.length ? branch[each] : 0,
    );
    const line = itemOf(scenario, "line", scenario.lines);
    for (const [{ kind, places, investment }, venture] of ventures) {
      for (const place of places) accounts.addPlace(venture, place);
      addOutlay(venture, line, kind === "reinforcement" ? investment : sum(places.map((place) => upstream[place])));
    }
    return ventures;
  }

  private start(kind: ProjectKind): Project {
    const project = { kind, id: 0, investment: 0, places: [], branches: [], feeds: [] };
    this.started.push(project);
    return project;
  }

  private addBranch(project: Project, branch: number): void {
    project.branches.push(branch);
    this.ofBranch.set(branch, project);
  }

  /** A new project starts wherever the kind of branch changes. A mini-grid is one, with all its feeders. */
  private divide({ source, buses, branches, up }: NetworkFeeder, supply: Supply): void {
    const { network, nodes, isOnGrid } = this.problem;
    const isMiniGrid = supply.networkKind(source) === "mini-grid";
    if (isMiniGrid) this.ofBus[source] ??= this.start("mini-grid");
    const along: Project[] = [];
    for (const [at, branch] of branches.entries()) {
      const isHigh = network.branches.kind[branch] === BRANCH.highVoltageLine;
      const kind = isTransformer(network.branches, branch) ? "substation" : isHigh ? "trunk" : "feeder";
      const bus = buses[at];
      const continues = kind !== "substation" && along[up[at]]?.kind === kind;
      const project = isMiniGrid ? (this.ofBus[source] as Project) : continues ? along[up[at]] : this.start(kind);
      along.push(project);
      this.addBranch(project, branch);
      if (kind === "feeder") this.ofBus[bus] = project;
      else if (project.feeds.length === 0) project.feeds.push(bus);
      if (kind === "substation" && bus < nodes.demandCount && !isOnGrid[bus])
        this.ofBus[bus] = this.start("distribution");
    }
  }

  /** Reinforcement is left out, as the register has it by user and not by project. */
  private eachAsset(visit: (project: Project, item: number, investment: number) => void): void {
    const { items, item, location, quantity, price } = this.design.assets;
    const owners = items.map(({ kind }): ((at: number) => Project | undefined) => {
      const { scope } = ASSET_KINDS[kind];
      if (kind === "gridGeneration") return () => this.generation;
      if (scope === "branch") return (branch) => this.ofBranch.get(branch);
      if (scope === "place") return (place) => this.ofPlace(place);
      return (bus) => (scope === "reinforcement" ? undefined : this.ofBus[bus]);
    });
    for (let row = 0; row < item.length; row++) {
      const project = owners[item[row]](location[row]);
      if (project) visit(project, item[row], quantity[row] * price[row]);
    }
  }
}
