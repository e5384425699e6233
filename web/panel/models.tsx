import { useComputed } from "@preact/signals";
import type { VNode } from "preact";
import type { SettingName } from "../../src/page/kit.ts";
import { LAND_ROLES } from "../../src/page/kit.ts";
import { DEFAULT_R } from "../state/draft.ts";
import { store } from "../state/store.ts";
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
        label={t("page.model")}
        options={{ money: "model.money", basic: "model.basic", reliability: "model.reliability" }}
        value={model}
        onChange={(chosen) => store.change({ model: chosen, isModelChosen: true })}
      />
      {model === "money" ? <Hint>{t("page.gridMiniGridOrStand")}</Hint> : <LineCost />}
      {model !== "money" && areRandom && <Hint>{t("page.thisIsThePaperModel")}</Hint>}
      {model === "reliability" && (
        <>
          <Hint>{t("page.buildsLoopsAndReserveAgainst")}</Hint>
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
    <Fold title={t("page.routes")}>
      {!files.within && <Setting name="within" />}
      <SelectField
        label={t("option.branch")}
        name="branch"
        value={settings.branch?.toString()}
        options={[
          ["", t("choice.auto")],
          ["true", t("page.yes")],
          ["false", t("page.no")],
        ]}
        onChange={(value) => store.set("branch", value === undefined ? undefined : value === "true")}
      />
      {files.roads && <Setting name="offRoad" />}
      {store.draft.value.scenario && <Setting name="allPlaces" />}
      <Hint>{t("page.addAFileOf")}</Hint>
      <div class="buttons">
        {LAND_ROLES.map((role) => (
          <FileButton name={`${role}-file`} purpose={role}>
            {t(`role.${role}`)}…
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
    <Fold title={t("page.settings")}>
      <Setting name="cell" placeholder={model === "money" ? t("page.none") : undefined} />
      {shownWhen.flatMap(([applies, names]) =>
        applies ? names.map((name) => <Setting key={name} name={name} />) : [],
      )}
    </Fold>
  );
}
