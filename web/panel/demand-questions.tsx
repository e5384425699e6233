// The questions about the target year and the level of service. Their answers go into the scenario.

import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import type { Notice, ScenarioInput } from "../../src/page/kit.ts";
import { TIER_KWH, withGrowth, withTiers } from "../../src/page/kit.ts";
import { store } from "../state/store.ts";
import { t } from "../words/words.ts";
import { TextField } from "./inputs.tsx";
import { Words } from "./notice.tsx";
import { Button } from "./parts.tsx";

/** Only offered: both stand in the fields, and nothing is used until the button is pressed. */
const SUGGESTED = { years: 5, percent: 2.5 };

function answer(change: (scenario: ScenarioInput) => ScenarioInput): void {
  store.change({ scenario: change(store.draft.value.scenario) });
}

function Growth(): VNode {
  const year = useSignal<string | number | undefined>(new Date().getFullYear() + SUGGESTED.years);
  const percent = useSignal<string | number | undefined>(SUGGESTED.percent);
  return (
    <>
      <TextField
        label={t("page.targetYear")}
        name="target-year"
        value={year.value}
        usual={2030}
        onChange={(typed) => {
          year.value = typed;
        }}
      />
      <TextField
        label={t("page.growthPercent")}
        name="growth"
        value={percent.value}
        usual={SUGGESTED.percent}
        onChange={(typed) => {
          percent.value = typed;
        }}
      />
      <div class="buttons">
        <Button
          isPrimary
          onClick={() => answer((scenario) => withGrowth(scenario, Number(percent.value) / 100, Number(year.value)))}
        >
          {t("page.planForThatYear")}
        </Button>
        <Button onClick={() => answer((scenario) => withGrowth(scenario, 0))}>{t("page.keepTodaysPeople")}</Button>
      </div>
    </>
  );
}

function ServiceLevel(): VNode {
  const { urban, largeRural, smallRural } = store.shown.value?.view.summary.settings.scenario?.tiers ?? {};
  const present = [urban, largeRural, smallRural].map((tier) => tier ?? 1);
  const raiseTo = (least: number): void =>
    answer((scenario) =>
      withTiers(
        scenario,
        present.map((tier) => Math.max(tier, least)),
      ),
    );
  return (
    <div class="buttons">
      <Button isPrimary onClick={() => raiseTo(1)}>
        {t("page.keepTheseLevels")}
      </Button>
      {[2, 3]
        .filter((tier) => tier > Math.min(...present))
        .map((tier) => (
          <Button onClick={() => raiseTo(tier)}>{t("page.atLeastKWh", { kWh: TIER_KWH[tier - 1] })}</Button>
        ))}
    </div>
  );
}

export function DemandQuestions({ asked }: { asked: Notice[] }): VNode | null {
  return asked.length === 0 ? null : (
    <ul class="questions">
      {asked.map((notice) => (
        <li key={notice.code}>
          <Words notice={notice} />
          {notice.code === "growth" ? <Growth /> : <ServiceLevel />}
        </li>
      ))}
    </ul>
  );
}
