// Files on their way in. None reaches the draft until it has been read, and what is in doubt becomes a question.

import { signal } from "@preact/signals";
import type { FileKind, InputFile, Notice } from "../../src/page/kit.ts";
import {
  COMPANION_ENDINGS,
  isCompanionOf,
  isParsed,
  isRepeatable,
  LIMITS,
  PLACE_COLUMNS,
  PROJECT_FILE,
  possibleRoles,
  rivalsOf,
  withRolesSettled,
} from "../../src/page/kit.ts";
import { Abandoned } from "../solver/client.ts";
import { Refused } from "../solver/refused.ts";
import { t } from "../words/words.ts";
import type { Draft, FileRole, OptionName, Typed } from "./draft.ts";
import { draftOfProject, requestOf, settingsOfFile, withFile } from "./draft.ts";
import { isExample } from "./example.ts";
import { store } from "./store.ts";

/** One file for one purpose, with what has been said about how to read it. */
export interface Entry {
  file: InputFile;
  role: FileRole;
  settings: Typed;
  isAbstract: boolean;
  isGazetteer?: boolean;
  areSubstations?: boolean;
}

export type Question =
  { asks: "purpose" | "file"; options: Entry[] } | { asks: "remedy"; entry: Entry | null; notice: Notice | string };

export const questions = signal<readonly Question[]>([]);
/** The name of the file that is being read. */
export const reading = signal<string | null>(null);

/** Lets a file that goes with the places be tried before there are any. */
const ANY_PLACE: InputFile = { name: "", bytes: new TextEncoder().encode("lon,lat\n0,0\n") };

function pose(question: Question): void {
  questions.value = [...questions.value, question];
}

export function settle(question: Question): void {
  questions.value = questions.value.filter((each) => each !== question);
}

function refuse(entry: Entry | null, thrown: unknown): void {
  if (thrown instanceof Refused) pose({ asks: "remedy", entry, notice: thrown.notice });
  else store.fail(thrown);
}

/** The worker may be ended under a question, for the sake of a newer solve. */
function persisting<Answer>(ask: () => Promise<Answer>): Promise<Answer> {
  return ask().catch((thrown) => (thrown instanceof Abandoned ? ask() : Promise.reject(thrown)));
}

let queue: Promise<void> = Promise.resolve();

function inTurn(work: () => Promise<void>): void {
  queue = queue
    .then(work)
    .catch((thrown) => store.fail(thrown))
    .finally(() => {
      reading.value = null;
    });
}

/** Files that were taken for sources only because there were no lines for them to feed. */
const awaitingLines = new WeakSet<InputFile>();

function withEntry(before: Draft, { file, role, settings, isAbstract, areSubstations }: Entry): Draft {
  const { sources } = before.files;
  if (role === "sources" && areSubstations) awaitingLines.add(file);
  const feedsThem =
    role === "existing" &&
    before.model === "money" &&
    sources &&
    awaitingLines.has(sources) &&
    !before.files.substations;
  const draft = feedsThem ? withFile(withFile(before, "sources", null), "substations", sources) : before;
  const earlier = isRepeatable(role) ? draft.files[role] : null;
  const kept = earlier && !isParsed(earlier) ? [{ ...earlier, others: [] }, ...(earlier.others ?? [])] : [];
  const [first, ...others] = [...kept.filter(({ name }) => name !== file.name), file];
  const next = withFile(draft, role, others.length > 0 ? { ...first, others } : file);
  const model = role === "demand" && !draft.isModelChosen ? (isAbstract ? "basic" : "money") : draft.model;
  return { ...next, model, settings: { ...next.settings, ...settings } };
}

/** With the places alone, so that no other file or setting can take the blame. */
async function tryReading(draft: Draft, { role }: Entry): Promise<void> {
  if (!draft.files.demand && role === "regions") return;
  const names: OptionName[] = [...settingsOfFile("demand"), ...settingsOfFile(role), ...PLACE_COLUMNS];
  const request = requestOf({
    ...draft,
    files: { demand: draft.files.demand ?? ANY_PLACE, [role]: draft.files[role] },
    edits: [],
    settings: Object.fromEntries(Object.entries(draft.settings).filter(([name]) => names.includes(name as OptionName))),
    scenario: { base: "detailed", demandUnit: draft.scenario.demandUnit },
  });
  if (!request) return;
  // A plan leaves these out until it can use them, but they must be read now.
  const isForGrid = role === "substations" || role === "existingLoads";
  const isHourly = role === "weather" || role === "load";
  const own = Object.entries(draft.settings).filter(([name]) => settingsOfFile(role).includes(name as OptionName));
  const tried =
    isForGrid || isHourly
      ? {
          ...request,
          ...(isHourly && { scenario: "detailed" as const }),
          files: { ...request.files, [role]: draft.files[role] },
          settings: { ...request.settings, ...Object.fromEntries(own) },
        }
      : request;
  await persisting(() => store.solver.ask(tried, (solver, order) => solver.check(order)));
}

/** All that can be read comes in as one change. `first` is what else that change holds. */
async function admit(entries: Entry[], first: ((draft: Draft) => Draft)[] = []): Promise<void> {
  const accepted: Entry[] = [];
  const combined = (more: Entry[]): Draft =>
    [...accepted, ...more].reduce(
      withEntry,
      first.reduce((draft, change) => change(draft), store.draft.value),
    );
  for (const entry of entries.toSorted((a, b) => Number(b.role === "demand") - Number(a.role === "demand"))) {
    reading.value = entry.file.name;
    await tryReading(combined([entry]), entry).then(
      () => accepted.push(entry),
      (thrown) => refuse(entry, thrown),
    );
  }
  if (accepted.length + first.length > 0) store.change(combined([]));
}

export function answer(question: Question, entry: Entry): void {
  settle(question);
  inTurn(() => admit([entry]));
}

/** Gives a file that is in use another purpose. */
export function reassign(from: FileRole, role: FileRole): void {
  const file = store.draft.value.files[from];
  if (!file) return;
  const entry = { file, role, settings: {}, isAbstract: false };
  const without = (draft: Draft): Draft => withFile(draft, from, null);
  inTurn(() =>
    tryReading(withEntry(without(store.draft.value), entry), entry).then(
      () => admit([entry], [without]),
      (thrown) => refuse(entry, thrown),
    ),
  );
}

async function inMemory(file: File, all: File[]): Promise<InputFile | null> {
  const read = async (part: File): Promise<InputFile> => ({
    name: part.name,
    bytes: new Uint8Array(await part.arrayBuffer()),
  });
  const isProject = file.name === PROJECT_FILE;
  const giveUp = (notice: string): null => {
    pose({ asks: "remedy", entry: null, notice });
    return null;
  };
  if (file.size > LIMITS.fileBytes)
    return giveUp(t("page.isOverTheLimitOf", { name: file.name, fileBytes: LIMITS.fileBytes / 1e6 }));
  try {
    return {
      ...(await read(file)),
      companions: await Promise.all(
        all.filter((other) => (isProject ? other !== file : isCompanionOf(file.name, other.name))).map(read),
      ),
    };
  } catch {
    return giveUp(t("page.couldNotBeReadIf", { name: file.name }));
  }
}

/** For each layer of a file, the entries that it could be. A project, a scenario or edits are a change of their own. */
async function readingsOf(file: InputFile, role: FileRole | null): Promise<Entry[][] | ((draft: Draft) => Draft)> {
  const kind = await persisting(() => store.solver.call<FileKind>((solver) => solver.kindOfFile(file))).catch(
    (thrown): FileKind => {
      if (!(thrown instanceof Refused) || ["bad-scenario", "bad-project"].includes(thrown.notice.code)) throw thrown;
      // Its trial says the same again, beside the controls that may mend it.
      return { uses: [["demand"]], isAbstract: false };
    },
  );
  if ("project" in kind) {
    const whole = draftOfProject(kind.project);
    const request = requestOf(whole);
    if (request) await persisting(() => store.solver.ask(request, (solver, order) => solver.check(order)));
    return () => whole;
  }
  if ("scenario" in kind)
    return (draft) => ({ ...draft, scenario: kind.scenario, model: "money", isModelChosen: true });
  if (kind.uses[0][0] === "edits") {
    const crs = String(store.draft.value.settings.crs ?? "");
    const edits = await persisting(() => store.solver.call((solver) => solver.editsIn(file, crs)));
    return (draft) => ({ ...draft, edits });
  }
  const uses = role ? [[role]] : possibleRoles(kind);
  return uses.map((roles) =>
    roles.map((each) => ({
      file,
      role: each as FileRole,
      settings: {},
      isAbstract: kind.isAbstract,
      isGazetteer: kind.isGazetteer,
      areSubstations: kind.areSubstations && role === null,
    })),
  );
}

/** Without a `role`, each file's content tells it. */
export function takeFiles(chosen: File[], role: FileRole | null = null): void {
  inTurn(async () => {
    questions.value = questions.value.filter(({ asks }) => asks !== "remedy");
    // A project's file brings all the others as its own.
    const project = chosen.filter(({ name }) => name === PROJECT_FILE);
    const mains = project.length > 0 ? project : chosen.filter(({ name }) => !COMPANION_ENDINGS.test(name));
    const [entries, changes] = [[] as Entry[], [] as ((draft: Draft) => Draft)[]];
    for (const each of mains.length > 0 ? mains : chosen.slice(0, 1)) {
      reading.value = each.name;
      const file = await inMemory(each, chosen);
      const readings = file && (await readingsOf(file, role).catch((thrown) => refuse(null, thrown)));
      if (typeof readings === "function") changes.push(readings);
      else
        for (const options of readings ?? [])
          if (options.length > 1) pose({ asks: "purpose", options });
          else entries.push(options[0]);
    }

    const { files, model } = store.draft.value;
    const hasLines =
      (files.existing && !isExample(files.existing)) || entries.some((entry) => entry.role === "existing");
    const isInMoney = model === "money" && !entries.some((entry) => entry.role === "demand" && entry.isAbstract);
    const settled = withRolesSettled(entries, hasLines && isInMoney);
    const rivals = settled.map((entry) => rivalsOf(entry, settled));
    for (const [at, options] of rivals.entries())
      if (options[0] === settled[at] && options.length > 1) pose({ asks: "file", options });
    await admit(
      settled.filter((_, at) => rivals[at].length === 1),
      changes,
    );
  });
}
