import { useComputed } from "@preact/signals";
import type { VNode } from "preact";
import type { SettingName } from "../../src/page/kit.ts";
import { LAND_ROLES } from "../../src/page/kit.ts";
import { DEFAULT_R } from "../state/draft.ts";
import { store } from "../state/store.ts";
import { LABELS, MODEL_NAMES, ROLE_NAMES } from "../words/labels.ts";
import { t } from "../words/words.ts";
import { SelectField } from "./inputs.tsx";
import { LineCost } from "./line-cost.tsx";
import { FileButton, Fold, Hint, Segments } from "./parts.tsx";
import { Setting } from "./setting.tsx";

/** Nothing above the choice depends on it, so it stays under the pointer. */
export function ModelChoice(): VNode {
  const { model } = store.draft.value;
  const areRandom = useComputed(() => store.shown.value?.view.summary.input.randomCosts === true).value;
  return (
    <section class="models">
      <Segments
        name="model"
        label={t("Model")}
        options={MODEL_NAMES}
        value={model}
        onChange={(chosen) => store.change({ model: chosen, isModelChosen: true })}
      />
      {model === "money" ? (
        <Hint>{t("Grid, mini-grid or stand-alone for each place, at the least cost a year.")}</Hint>
      ) : (
        <LineCost />
      )}
      {model !== "money" && areRandom && (
        <Hint>
          {t(
            "This is the paper’s model, with random costs: it shows a pattern, and is no plan to build. For one, choose Money.",
          )}
        </Hint>
      )}
      {model === "reliability" && (
        <>
          <Hint>
            {t(
              "Builds loops and reserve against the loss of any one line or plant. What counts is the weight over the number of nodes.",
            )}
          </Hint>
          <Setting name="r" placeholder={DEFAULT_R} />
          <Setting name="capitalShare" />
        </>
      )}
    </section>
  );
}

export function Routes(): VNode {
  const { files, settings } = store.draft.value;
  return (
    <Fold title={t("Routes")}>
      {!files.within && <Setting name="within" />}
      <SelectField
        label={t(LABELS.branch)}
        name="branch"
        value={settings.branch?.toString()}
        options={[
          ["", t("automatic")],
          ["true", t("yes")],
          ["false", t("no")],
        ]}
        onChange={(value) => store.set("branch", value === undefined ? undefined : value === "true")}
      />
      {files.roads && <Setting name="offRoad" />}
      <Hint>{t("Add a file of:")}</Hint>
      <div class="buttons">
        {LAND_ROLES.map((role) => (
          <FileButton name={`${role}-file`} purpose={role}>
            {t(ROLE_NAMES[role])}…
          </FileButton>
        ))}
      </div>
    </Fold>
  );
}

export function Settings(): VNode {
  const { model, files, settings } = store.draft.value;
  const improves = model !== "basic" || settings.lineFixed !== undefined || settings.plantFixed !== undefined;
  const shownWhen: [boolean, SettingName[]][] = [
    [true, ["cluster", "k", "graph", "solver", "projection", "title"]],
    [improves, ["gap", "timeLimit"]],
    [Boolean(files.existing), ["near"]],
    [model !== "money", ["seed"]],
    [model !== "money" && Boolean(files.existing), ["extend"]],
    [model !== "money" && Boolean(files.existing ?? files.sources), ["gridCost"]],
    [model === "basic", ["lineFixed", "plantFixed"]],
  ];
  return (
    <Fold title={t("Settings")}>
      <Setting name="cell" placeholder={model === "money" ? t("none") : undefined} />
      {shownWhen.flatMap(([applies, names]) =>
        applies ? names.map((name) => <Setting key={name} name={name} />) : [],
      )}
    </Fold>
  );
}
