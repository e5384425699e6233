// Progress, questions and errors. They sit on the map, where the eye is.

import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import type { Notice, Progress } from "../../src/page/kit.ts";
import { message } from "../../src/page/kit.ts";
import type { FileRole, OptionName, Typed } from "../state/draft.ts";
import { emptyDraft, settingsOfFile, withSetting } from "../state/draft.ts";
import { loadExample } from "../state/example.ts";
import { shownGrid } from "../state/grid-study.ts";
import type { Question } from "../state/intake.ts";
import { answer, questions, reading, settle } from "../state/intake.ts";
import { store } from "../state/store.ts";
import { shownVillage } from "../state/village.ts";
import { inPageWords } from "../words/messages.ts";
import { share, t } from "../words/words.ts";
import { PurposeField } from "./files.tsx";
import { Remedies, Words } from "./notice.tsx";
import { Button, FileButton, Hint } from "./parts.tsx";
import type { Binding } from "./setting.tsx";
import { draftBinding, ReadingControls } from "./setting.tsx";

function Working(): VNode | null {
  const progress: Partial<Progress> | null =
    reading.value === null ? store.progress.value : { message: message("stage.reading", { name: reading.value }) };
  if (!progress) return null;
  const { objective, lowerBound = 0 } = progress;
  const doing = inPageWords(progress.message ?? message("stage.solving"));
  return (
    <div class="working">
      <i class="spinner" />
      <span>
        {objective
          ? t("page.bestGap", { doing, objective, value: share(Math.max(0, 1 - lowerBound / objective)) })
          : `${doing}…`}
      </span>
      {reading.value === null && (
        <Button onClick={() => store.stop()}>
          {objective === undefined ? t("page.stop") : t("page.stopAndKeepTheBest")}
        </Button>
      )}
    </div>
  );
}

/** The controls that a message is about, if they are among a file's. */
function settingsFor(notice: Notice, purpose: FileRole): OptionName[] {
  const concerned = notice.setting === "x" ? ["x", "y"] : notice.remedies.length > 0 ? [] : [notice.setting];
  return settingsOfFile(purpose).filter((name) => concerned.includes(name));
}

function Rejection({ question }: { question: Question & { asks: "remedy" } }): VNode {
  const { entry, notice } = question;
  const settings = useSignal(entry?.settings ?? {});
  const retry = (own: Typed): void => {
    if (entry) answer(question, { ...entry, settings: own });
  };
  const of: Binding = {
    settings: settings.value,
    set(name, value) {
      settings.value = withSetting(settings.value, name, value);
      // One of the two position columns is no answer yet.
      if (!["x", "y"].includes(name) || (settings.value.x && settings.value.y)) retry(settings.value);
    },
  };
  const only = entry && typeof notice === "object" ? settingsFor(notice, entry.role) : [];
  const mayBeMisplaced =
    typeof notice === "object" &&
    ["nothing-to-use", "choose-layer", "choose-column"].includes(notice.code) &&
    notice.remedies.length === 0;
  return (
    <div class="failure" role="alert">
      <p>
        <Words notice={notice} /> {t("page.nothingWasChanged")}
      </p>
      {typeof notice === "object" && <Remedies notice={notice} of={of} />}
      {entry && only.length > 0 && <ReadingControls file={entry.file} purpose={entry.role} of={of} only={only} />}
      {entry && mayBeMisplaced && (
        <PurposeField value={entry.role} onChange={(role) => answer(question, { ...entry, role, settings: {} })} />
      )}
      <div class="buttons">
        <Button onClick={() => settle(question)}>{t("page.leaveItOut")}</Button>
      </div>
    </div>
  );
}

function Choice({ question }: { question: Question & { asks: "purpose" | "file" } }): VNode {
  const { asks, options } = question;
  const [{ file, role }] = options;
  return (
    <div class="failure question" role="alert">
      <p>
        {asks === "purpose"
          ? t("page.whatIsFor", { name: file.name })
          : t("page.onlyOneFileCanBe", { role: t(`role.${role}`) })}
      </p>
      <div class="buttons">
        {options.map((entry) => (
          <Button isPrimary onClick={() => answer(question, entry)}>
            {asks === "purpose" ? t(`role.${entry.role}`) : entry.file.name}
          </Button>
        ))}
        <Button onClick={() => settle(question)}>{t("page.leaveItOut")}</Button>
      </div>
    </div>
  );
}

function Failure(): VNode | null {
  const failure = store.failure.value;
  if (failure === null) return null;
  const dismiss = (): void => {
    store.failure.value = null;
  };
  return (
    <div class="failure" role="alert">
      <p>
        <Words notice={failure} /> {store.isStale.value && t("page.theMapStillShowsThe")}
      </p>
      {typeof failure === "object" && <Remedies notice={failure} of={draftBinding()} />}
      <div class="buttons">
        {store.isStale.value && store.earlier.value.length > 0 && (
          <Button onClick={() => store.undo()}>{t("page.takeTheChangeBack")}</Button>
        )}
        <Button onClick={dismiss}>{t("page.dismiss")}</Button>
      </div>
    </div>
  );
}

export function Status(): VNode {
  const [question] = questions.value;
  return (
    <div class="corner status">
      <Working />
      {question === undefined ? (
        <Failure />
      ) : question.asks === "remedy" ? (
        <Rejection key={question} question={question} />
      ) : (
        <Choice question={question} />
      )}
    </div>
  );
}

export function Welcome(): VNode | null {
  if (
    store.shown.value ||
    shownGrid.value ||
    shownVillage.value?.view.poles ||
    store.isBusy.value ||
    reading.value !== null ||
    questions.value.length > 0 ||
    store.failure.value
  )
    return null;
  const tryExample = async (model: "basic" | "money"): Promise<void> =>
    store.change({
      ...emptyDraft(),
      model,
      settings: model === "money" ? { servedNear: 2 } : {},
      files: await loadExample(),
    });
  return (
    <div class="corner welcome">
      <h2>{t("page.dropAFileOfPlaces")}</h2>
      <p>{t("page.villagesTowersOrAPopulation")}</p>
      <div class="buttons">
        <FileButton name="first-file" isPrimary>
          {t("page.chooseFiles")}
        </FileButton>
        <Button onClick={() => tryExample("money")}>{t("page.tryAPlanInMoney")}</Button>
        <Button onClick={() => tryExample("basic")}>{t("page.tryTheSenegalExample")}</Button>
      </div>
      <Hint>{t("page.theExampleHasStandIn")}</Hint>
    </div>
  );
}
