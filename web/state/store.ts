import { batch, computed, signal } from "@preact/signals";
import { proxy } from "comlink";
import type { Edit, MapView, Notice, PageData, Progress, Solution } from "../../src/page/kit.ts";
import { messageOf } from "../../src/page/kit.ts";
import { Abandoned, type PlanRequest, SolverClient } from "../solver/client.ts";
import { Refused } from "../solver/refused.ts";
import { t } from "../words/words.ts";
import type { Draft, OptionName, SettingValue } from "./draft.ts";
import { draftOf, emptyDraft, requestOf, withSetting } from "./draft.ts";
import { loadExample } from "./example.ts";

/** A plan on show. It has no request if the page came without its inputs. */
interface Shown {
  view: MapView;
  request: PlanRequest | null;
  /** What the controls said when it was asked for. */
  draft: Draft;
}

/** A solve that is no longer wanted gets this long to end by itself, which keeps the worker's files and graph. */
const GRACE_MS = 1500;
const DRAG_MS = 500;
const MOST_UNDONE = 50;

/** All that the page knows. One solve runs at a time, and the newest draft always has the last word. */
class Store {
  readonly draft = signal<Draft>(emptyDraft());
  readonly shown = signal<Shown | null>(null);
  readonly pinned = signal<MapView | null>(null);
  readonly progress = signal<Partial<Progress> | null>(null);
  /** A notice from the core, or words of the page's own. */
  readonly failure = signal<Notice | string | null>(null);
  readonly isBusy = computed(() => this.progress.value !== null);
  /** Whether the plan on show was made from other settings or files than the controls have, and will stay so. */
  readonly isStale = computed(
    () => !this.isBusy.value && (this.shown.value?.draft ?? this.draft.value) !== this.draft.value,
  );
  readonly earlier = signal<readonly Draft[]>([]);
  readonly solver = new SolverClient((progress) => {
    if (this.progress.value && !this.waiting) this.progress.value = { ...this.progress.value, ...progress };
  });
  private changedAt = -Infinity;
  private isSolving = false;
  private waiting: { draft: Draft; request: PlanRequest } | null = null;
  private grace: ReturnType<typeof setTimeout> | undefined;

  /** Shows what went wrong, and leaves the plan as it is. */
  fail(thrown: unknown): void {
    if (thrown instanceof Abandoned) return;
    this.failure.value =
      thrown instanceof Refused ? thrown.notice : t("page.gridspanHasAFaultYour", { message: messageOf(thrown) });
  }

  async open({ view, files, edits = [], pinned = null, solution, isExample: hasExample }: PageData): Promise<void> {
    const draft = draftOf(view, { ...files, ...(hasExample && (await loadExample())) }, edits);
    const request = requestOf(draft);
    // Where costs tie, solvers may build different lines, and a download must hold those that are on the map.
    const { solver } = view.summary;
    if (request && (solver === "glpk" || solver === "highs") && solution === null) request.settings.solver = solver;
    batch(() => {
      this.draft.value = draft;
      this.pinned.value = pinned;
      this.shown.value = { view, draft, request: request && { ...request, solution } };
    });
  }

  undo(): void {
    const draft = this.earlier.value.at(-1);
    this.earlier.value = this.earlier.value.slice(0, -1);
    this.changedAt = -Infinity;
    if (draft) this.adopt(draft);
  }

  change(changes: Partial<Draft>): void {
    const before = this.draft.value;
    // The many steps of one drag are undone as one.
    const isDrag = changes.settings !== undefined && changes.settings.w !== before.settings.w;
    if (before.files.demand && !(isDrag && performance.now() - this.changedAt < DRAG_MS))
      this.earlier.value = [...this.earlier.value.slice(1 - MOST_UNDONE), before];
    this.changedAt = isDrag ? performance.now() : -Infinity;
    this.adopt({ ...before, ...changes });
  }

  /** A `solution` is verified and used in place of solving. */
  adopt(draft: Draft, solution: Solution | null = null): void {
    const request = requestOf(draft);
    this.draft.value = draft;
    this.waiting = request && { draft, request: { ...request, solution } };
    if (!this.isSolving) this.solveNext();
    else if (this.grace === undefined) {
      // The gap on show belongs to a solve that is no longer wanted, and so would a click on "keep".
      this.progress.value = {};
      this.solver.stop();
      this.grace = setTimeout(() => this.solver.end(), GRACE_MS);
    }
  }

  set(name: OptionName, value: SettingValue | undefined): void {
    const { settings, model } = this.draft.value;
    this.change(
      name === "extend" && model === "money"
        ? { extendsInMoney: value === true }
        : { settings: withSetting(settings, name, value) },
    );
  }

  /** The plan before the first edit is pinned, so that each edit shows what it costs. */
  edit(edits: readonly Edit[]): void {
    this.pinned.value ??= this.shown.value?.view ?? null;
    this.change({ edits });
  }

  /** After other work of the worker's. A plan that has been asked for meanwhile has the progress to itself. */
  endSideWork(): void {
    if (!this.isSolving) this.progress.value = null;
  }

  /** Keeps the best plan so far if the solver has one, and otherwise gives the solve up. */
  stop(): void {
    if (this.progress.value?.objective !== undefined) this.solver.stop();
    else {
      this.waiting = null;
      this.solver.end();
      this.failure.value = t("page.stoppedBeforeThereWasA");
    }
  }

  private async solveNext(): Promise<void> {
    this.isSolving = true;
    for (let next = this.waiting; next; next = this.waiting) {
      const { draft, request } = next;
      this.waiting = null;
      this.progress.value = {};
      this.failure.value = null;
      let isOpen = true;
      const showInterim = proxy((view: MapView) => {
        if (isOpen && !this.waiting) this.shown.value = { view, draft, request };
      });
      try {
        const { view, solution } = await this.solver.ask(request, (solver, order) => solver.solve(order, showInterim));
        // A finished plan is shown even if a newer one is due, which keeps a drag live. One cut short for it is not.
        if (!this.waiting || solution === null) this.shown.value = { view, draft, request: { ...request, solution } };
      } catch (thrown) {
        if (!this.waiting) this.fail(thrown);
      }
      isOpen = false;
      clearTimeout(this.grace);
      this.grace = undefined;
    }
    this.progress.value = null;
    this.isSolving = false;
  }
}

export const store = new Store();
