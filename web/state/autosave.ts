// The work, kept in the browser's own storage so that a reload loses nothing.

import { effect, signal } from "@preact/signals";
import { clear, createStore, delMany, get, getMany, keys, setMany } from "idb-keyval";
import type { GridPageData, MapView, PageData, Solution, VillagePageData } from "../../src/page/kit.ts";
import { upgradedFiles, upgradedView } from "../../src/page/kit.ts";
import type { Draft, FileRole } from "./draft.ts";
import { emptyDraft } from "./draft.ts";
import { store } from "./store.ts";

/** Files and the pinned plan are large and seldom change, so each lies apart, under the key given here. */
interface Kept {
  formatVersion: 1;
  draft: Omit<Draft, "files">;
  parts: Partial<Record<FileRole | "pinned", string>>;
  solution: Solution | null;
}

const QUIET_MS = 300;

export const autosave = signal<"nothing" | "waiting" | "kept" | "refused">("nothing");
const database = (): ReturnType<typeof createStore> => createStore("gridspan", "work");
const keyOfPart = new WeakMap<object, string>();
let saving: Promise<void> = Promise.resolve();
let stopAutosave = (): void => undefined;

async function save(slot: string): Promise<void> {
  const [{ files, ...draft }, shown, storage] = [store.draft.value, store.shown.value, database()];
  const parts = Object.entries({ ...files, pinned: store.pinned.value }).flatMap(([name, part]) => {
    if (!part) return [];
    keyOfPart.set(part, keyOfPart.get(part) ?? `${slot}/${Math.random()}`);
    return [{ name, part, key: String(keyOfPart.get(part)) }];
  });
  const kept: Kept = {
    formatVersion: 1,
    draft,
    parts: Object.fromEntries(parts.map(({ name, key }) => [name, key])),
    solution: shown?.draft === store.draft.value ? (shown.request?.solution ?? null) : null,
  };
  const stored = (await keys<string>(storage)).filter((key) => key.startsWith(`${slot}/`));
  const fresh = parts.filter(({ key }) => !stored.includes(key)).map(({ key, part }): [string, unknown] => [key, part]);
  await setMany([[slot, kept], ...fresh], storage);
  await delMany(
    stored.filter((old) => !parts.some(({ key }) => key === old)),
    storage,
  );
}

async function restore(slot: string): Promise<void> {
  const kept = await get<Kept>(slot, database());
  if (kept?.formatVersion !== 1) return;
  const named = Object.entries(kept.parts);
  const values = await getMany<object | undefined>(
    named.map(([, key]) => key),
    database(),
  );
  for (const [at, part] of values.entries()) if (part) keyOfPart.set(part, named[at][1]);
  const { pinned = null, ...files } = Object.fromEntries(named.map(([name], at) => [name, values[at]]));
  store.pinned.value = pinned && upgradedView(pinned as MapView);
  store.adopt(
    { ...emptyDraft(), ...kept.draft, files: upgradedFiles(files) },
    values.includes(undefined) ? null : kept.solution,
  );
  autosave.value = "kept";
}

/** A page with a plan in it has work of its own, which a new plan in the same place must not inherit. */
export function slotFor(data: PageData | GridPageData | VillagePageData | null): string {
  if (!data) return "planner";
  const shown =
    "view" in data ? [data.view.summary, data.pinned?.summary] : ("grid" in data ? data.grid : data.village).summary;
  let hash = 0;
  for (const letter of JSON.stringify(shown)) hash = (Math.imul(hash, 31) + letter.charCodeAt(0)) | 0;
  return `plan ${hash} at ${encodeURIComponent(location.pathname)}`;
}

export async function startAutosave(slot: string): Promise<void> {
  const refused = (): void => {
    autosave.value = "refused";
  };
  const untouched = store.draft.value;
  await restore(slot).catch(refused);
  const pinnedAtFirst = store.pinned.value;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let hasChanged = false;
  const stop = effect(() => {
    const [draft, , pinned] = [store.draft.value, store.shown.value, store.pinned.value];
    hasChanged ||= draft !== untouched || pinned !== pinnedAtFirst;
    if (!hasChanged) return;
    autosave.value = "waiting";
    clearTimeout(timer);
    const own = setTimeout(() => {
      saving = saving
        .then(() => save(slot))
        .then(() => {
          if (timer === own) autosave.value = "kept";
        }, refused);
    }, QUIET_MS);
    timer = own;
  });
  stopAutosave = () => {
    stop();
    clearTimeout(timer);
  };
}

/** Of every gridspan page in this browser. */
export async function clearWork(): Promise<void> {
  stopAutosave();
  await saving;
  await clear(database());
  location.reload();
}
