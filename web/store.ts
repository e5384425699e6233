import type { InputFile, MapView, PageData, Progress, SettingName } from "../src/page/kit.ts";
import { type Draft, draftOf, emptyDraft, type Role, requestOf, type SettingValue, settingsOfFile } from "./draft.ts";
import { isExample, loadExample } from "./example.ts";
import { Abandoned, type Request, SolverClient } from "./solver/client.ts";

/** A plan on show. It has no request if the page came without its inputs. */
export interface Shown {
  view: MapView;
  request: Request | null;
}

export type Topic = "draft" | "plan" | "status" | "pin";

/** A solve that is no longer wanted gets this long to end by itself, which keeps the worker's files and graph. */
const GRACE_MS = 1500;
const DRAG_MS = 500;
const MOST_UNDONE = 50;

/** All that the page knows. One solve runs at a time, and the newest draft always has the last word. */
export class Store {
  draft: Draft = emptyDraft();
  shown: Shown | null = null;
  pinned: Shown | null = null;
  progress: Progress | null = null;
  error: string | null = null;
  readonly solver = new SolverClient((progress) => {
    if (this.solving && !this.waiting) this.setStatus({ ...this.progress, ...progress }, null);
  });
  private readonly listeners: [Topic[], () => void][] = [];
  private readonly earlier: Draft[] = [];
  private changedAt = -Infinity;
  private requests = 0;
  private hasFailed = false;
  private solving: Request | null = null;
  private waiting: Request | null = null;
  private grace: ReturnType<typeof setTimeout> | undefined;

  /** Calls the listener now, and after each change in these topics. */
  watch(topics: Topic[], listener: () => void): void {
    this.listeners.push([topics, listener]);
    listener();
  }

  private tell(topic: Topic): void {
    for (const [topics, listener] of this.listeners) if (topics.includes(topic)) listener();
  }

  setStatus(progress: Progress | null, error: string | null): void {
    this.progress = progress;
    this.error = error;
    this.tell("status");
  }

  /** Shows what went wrong, and leaves the plan as it is. */
  fail(thrown: unknown): void {
    if (thrown instanceof Abandoned) return;
    const { name, message } = thrown instanceof Error ? thrown : new Error(String(thrown));
    this.setStatus(
      null,
      name === "InputError" || name === "InfeasibleError"
        ? message
        : `gridspan has a fault; your input is not to blame. ${message}`,
    );
  }

  async open({ view, files, solution, isExample: hasExample }: PageData): Promise<void> {
    this.draft = draftOf(view, { ...files, ...(hasExample && (await loadExample())) });
    const request = requestOf(this.draft, ++this.requests);
    // Where costs tie, solvers may build different lines, and a download must hold those that are on the map.
    const { solver } = view.summary;
    if (request && (solver === "glpk" || solver === "highs") && solution === null) request.settings.solver = solver;
    this.shown = { view, request: request && { ...request, solution } };
    this.tell("draft");
    this.tell("plan");
  }

  pin(shown: Shown | null): void {
    this.pinned = shown;
    this.tell("pin");
  }

  /** Whether the plan on show was made from other settings or files than the controls have. */
  get isStale(): boolean {
    return this.shown !== null && this.progress === null && this.hasFailed;
  }

  get canUndo(): boolean {
    return this.earlier.length > 0;
  }

  undo(): void {
    const draft = this.earlier.pop();
    this.changedAt = -Infinity;
    if (draft) this.adopt(draft);
  }

  change(changes: Partial<Draft>): void {
    // The many steps of one drag are undone as one.
    const isDragged = changes.settings?.w !== this.draft.settings.w && performance.now() - this.changedAt < DRAG_MS;
    if (this.draft.files.demand && (changes.files || !isDragged)) this.earlier.push(this.draft);
    if (this.earlier.length > MOST_UNDONE) this.earlier.shift();
    this.changedAt = performance.now();
    this.adopt({ ...this.draft, ...changes });
  }

  private adopt(draft: Draft): void {
    this.draft = draft;
    this.tell("draft");
    this.waiting = requestOf(this.draft, ++this.requests);
    if (!this.solving) this.solveNext();
    else if (this.grace === undefined) {
      // The gap on show belongs to a solve that is no longer wanted, and so would a click on "keep".
      this.setStatus({ stage: "Solving" }, null);
      this.solver.stop();
      this.grace = setTimeout(() => this.solver.end(), GRACE_MS);
    }
  }

  /** Undefined goes back to the default. */
  set(name: SettingName, value: SettingValue | undefined): void {
    const { [name]: _, ...others } = this.draft.settings;
    this.change({ settings: value === undefined ? others : { ...others, [name]: value } });
  }

  /** Null takes a file away. What was said about the earlier file goes with it. */
  setFile(role: Role, file: InputFile | null): void {
    const files = { ...this.draft.files, [role]: file ?? undefined };
    const stale: SettingName[] = [...settingsOfFile(role), ...(role === "demand" ? (["projection"] as const) : [])];
    if (role === "demand" && isExample(files.existing)) delete files.existing;
    const settings = Object.fromEntries(
      Object.entries(this.draft.settings).filter(([name]) => !stale.includes(name as SettingName)),
    );
    this.change({ files, settings });
  }

  /** Keeps the best plan so far if the solver has one, and otherwise gives the solve up. */
  stop(): void {
    if (this.progress?.objective !== undefined) this.solver.stop();
    else {
      this.waiting = null;
      this.solver.end();
      this.setStatus(null, "Stopped before there was a plan for these settings.");
    }
  }

  private async solveNext(): Promise<void> {
    for (let request = this.waiting; request; request = this.waiting) {
      this.solving = request;
      this.waiting = null;
      this.hasFailed = false;
      this.setStatus({ stage: "Solving" }, null);
      try {
        const { view, solution } = await this.solver.ask(request, (solver, order) => solver.solve(order));
        // A finished plan is shown even if a newer one is due, which keeps a drag live. One cut short for it is not.
        if (!this.waiting || solution === null) {
          this.shown = { view, request: { ...request, solution } };
          this.tell("plan");
        }
        if (!this.waiting) this.setStatus(null, null);
      } catch (thrown) {
        this.hasFailed = true;
        if (!this.waiting) this.fail(thrown);
      }
      clearTimeout(this.grace);
      this.grace = undefined;
    }
    this.solving = null;
  }
}
