// While the page has lines and substations but no places, it shows the power flow of that grid.

import { effect, signal } from "@preact/signals";
import { GRID_SETTINGS, type GridView } from "../../src/page/kit.ts";
import type { GridRequest } from "../solver/client.ts";
import type { Draft } from "./draft.ts";
import { store } from "./store.ts";

/** It has no request if the page came without its inputs. */
export const shownGrid = signal<{ view: GridView; request: GridRequest | null } | null>(null);

function gridRequestOf({
  files: { demand, existing, substations, existingLoads },
  settings,
  scenario,
}: Draft): GridRequest | null {
  if (demand || !existing || !substations) return null;
  const used = Object.entries(settings).filter(([name]) => (GRID_SETTINGS as readonly string[]).includes(name));
  return {
    id: Math.random(),
    files: { existing, substations, existingLoads },
    settings: Object.fromEntries(used),
    scenario,
    solution: null,
  };
}

async function study(draft: Draft, request: GridRequest): Promise<void> {
  const isWanted = (): boolean => store.draft.peek() === draft;
  store.progress.value = {};
  store.failure.value = null;
  try {
    const view = await store.solver.ask(request, (solver, order) => solver.studyGrid(order));
    if (isWanted()) shownGrid.value = { view, request };
  } catch (thrown) {
    if (isWanted()) store.fail(thrown);
  }
  store.endSideWork();
}

export function followGridFiles(): void {
  effect(() => {
    const draft = store.draft.value;
    const request = gridRequestOf(draft);
    if (request) study(draft, request);
    else if (shownGrid.peek()?.request) shownGrid.value = null;
  });
}
