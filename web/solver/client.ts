import { proxy, type Remote, wrap } from "comlink";
import type { InputFile, InputFiles, Progress, Solution } from "../../src/page/kit.ts";
import { carryNotices } from "./refused.ts";
import type { Order, Solver } from "./worker.ts";
import SolverWorker from "./worker.ts?worker&inline";

export interface PlanRequest extends Pick<Order, "id" | "settings" | "scenario"> {
  files: InputFiles & { regions?: InputFile | null };
  /** Set once solved, where the plan cannot simply be solved again. */
  solution: Solution | null;
}

/** A study of the existing grid needs no places. */
export interface GridRequest extends Omit<PlanRequest, "files"> {
  files: Partial<PlanRequest["files"]>;
}

/** Thrown in place of an answer when the worker was ended. */
export class Abandoned extends Error {}

interface Running {
  worker: Worker;
  remote: Remote<Solver>;
  helpers: { worker: Worker; remote: Remote<Solver>; isBusy: boolean }[];
  held: Map<InputFile, number>;
  waiting: Set<(reason: Error) => void>;
}

const MOST_FILES_HELD = 16;
/** Each holds a copy of the core. */
const MOST_THREADS = 8;
carryNotices(() => null);

/** The page's end of the worker. Each question names its plan in full, so the worker can be ended at any time. */
export class SolverClient {
  private running: Running | null = null;
  private filesSent = 0;
  private readonly onProgress: (progress: Progress) => void;

  constructor(onProgress: (progress: Progress) => void) {
    this.onProgress = onProgress;
  }

  /** Starts the worker ahead of its first use. */
  warmUp(): Running {
    if (this.running) return this.running;
    const worker = this.started();
    this.running = { worker, remote: wrap<Solver>(worker), helpers: [], held: new Map(), waiting: new Set() };
    this.running.remote.listen(proxy(this.onProgress));
    const { helpers } = this.running;
    this.running.remote.takeHelpers(
      Math.min(MOST_THREADS, navigator.hardwareConcurrency),
      proxy((task) => this.onHelper(helpers, task)),
    );
    return this.running;
  }

  private started(): Worker {
    const worker = new SolverWorker();
    worker.addEventListener("error", ({ message }) => this.end(new Error(message ?? "The solver could not start.")));
    return worker;
  }

  private async onHelper(helpers: Running["helpers"], task: object): Promise<unknown> {
    let helper = helpers.find(({ isBusy }) => !isBusy);
    if (!helper) {
      const worker = this.started();
      helper = { worker, remote: wrap<Solver>(worker), isBusy: false };
      helpers.push(helper);
    }
    helper.isBusy = true;
    const result = await helper.remote.runHelperTask(task as Parameters<Solver["runHelperTask"]>[0]);
    helper.isBusy = false;
    return result;
  }

  call<Answer>(question: (solver: Remote<Solver>) => Promise<Answer>): Promise<Answer> {
    const { remote, waiting } = this.warmUp();
    return new Promise((resolve, reject) => {
      waiting.add(reject);
      question(remote)
        .then(resolve, reject)
        .finally(() => waiting.delete(reject));
    });
  }

  ask<Answer>(
    { files, ...request }: GridRequest,
    question: (solver: Remote<Solver>, order: Order) => Promise<Answer>,
  ): Promise<Answer> {
    const { remote, held } = this.warmUp();
    const wanted = Object.values(files).flatMap((file) => file ?? []);
    const added = wanted.filter((file) => !held.has(file)).map((file): [number, InputFile] => [++this.filesSent, file]);
    for (const [number, file] of added) held.set(file, number);
    const dropped = [...held]
      .filter(([file]) => !wanted.includes(file))
      .slice(0, Math.max(0, held.size - MOST_FILES_HELD));
    for (const [file] of dropped) held.delete(file);
    if (added.length > 0)
      remote.holdFiles(
        added,
        dropped.map(([, number]) => number),
      );
    const numbers = Object.fromEntries(
      Object.entries(files).flatMap(([role, file]) => (file ? [[role, held.get(file)]] : [])),
    );
    return this.call((solver) => question(solver, { ...request, files: numbers }));
  }

  /** Asks a solver that improves step by step to hand over its best plan. */
  stop(): void {
    this.running?.remote.stop();
  }

  /** The only way to stop a solver that never pauses. */
  end(reason: Error = new Abandoned()): void {
    for (const { worker } of this.running ? [this.running, ...this.running.helpers] : []) worker.terminate();
    for (const reject of this.running?.waiting ?? []) reject(reason);
    this.running = null;
  }
}
