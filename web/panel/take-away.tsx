import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useRef } from "preact/hooks";
import type { PlanFigures } from "../../src/page/kit.ts";
import { isParsed, pageWith } from "../../src/page/kit.ts";
import { html } from "../dom.ts";
import { mapPicture } from "../map/scene.ts";
import type { PlanRequest } from "../solver/client.ts";
import { commandOf, SCENARIO_FILE } from "../state/command.ts";
import { isExample } from "../state/example.ts";
import { store } from "../state/store.ts";
import { language, t } from "../words/words.ts";
import { Button, Fold, Hint } from "./parts.tsx";

type Content = Blob | Uint8Array | string;

/** This page as it was before the script filled it. */
function blankPage(): string {
  const copy = document.documentElement.cloneNode(true) as HTMLElement;
  copy.querySelector("#app")?.replaceChildren();
  // Browser extensions add elements of their own, which are not ours to pass on.
  for (const child of copy.querySelectorAll("body > :not(#app, #plan-data, noscript)")) child.remove();
  return `<!doctype html>\n${copy.outerHTML}`;
}

async function savedPage(request: PlanRequest): Promise<string> {
  const data = await store.solver.ask(request, (solver, order) => solver.pageData(order));
  return pageWith(blankPage(), {
    ...data,
    edits: store.shown.value?.draft.edits,
    pinned: store.pinned.value,
    isExample: isExample(request.files.demand) && isExample(request.files.existing),
  });
}

export function Download({
  name,
  make,
  children,
  isPrimary,
}: {
  name: string;
  make: (() => Promise<Content>) | null;
  children: string;
  isPrimary?: boolean;
}): VNode {
  const isMaking = useSignal(false);
  const save = async (): Promise<void> => {
    if (!make || isMaking.value) return;
    isMaking.value = true;
    try {
      const href = URL.createObjectURL(new Blob([(await make()) as BlobPart]));
      html("a", { href, download: name }).click();
      setTimeout(() => URL.revokeObjectURL(href), 60_000);
    } catch (thrown) {
      store.fail(thrown);
    }
    isMaking.value = false;
  };
  return (
    <button
      type="button"
      class={isPrimary ? "primary" : undefined}
      disabled={!make}
      aria-busy={isMaking.value}
      onClick={save}
    >
      {children}
    </button>
  );
}

function Command({
  request,
  scenario,
}: {
  request: PlanRequest;
  scenario: PlanFigures["settings"]["scenario"];
}): VNode {
  const [box, copied] = [useRef<HTMLPreElement>(null), useSignal<[command: string, isCopied: boolean] | null>(null)];
  const command = commandOf(request);
  const copy = async (): Promise<void> => {
    if (box.current) getSelection()?.selectAllChildren(box.current);
    const isCopied = await navigator.clipboard?.writeText(command).then(
      () => true,
      () => false,
    );
    copied.value = [command, isCopied];
  };
  const { edits } = request.files;
  // As it was stated, so that what was left to the defaults is still labelled an assumption.
  const stated = typeof request.scenario === "object" ? { formatVersion: 1, ...request.scenario } : scenario;
  return (
    <Fold isInner title={t("page.repeatItOnTheCommand")}>
      <Hint>{t("page.runThisInTheFolder")}</Hint>
      <pre class="command" ref={box}>
        {command}
      </pre>
      <div class="buttons">
        <Button onClick={copy}>
          {copied.value?.[0] !== command
            ? t("page.copyTheCommand")
            : copied.value[1]
              ? t("page.copied")
              : t("page.selectedPressCtrlC")}
        </Button>
        {scenario && (
          <Download name={SCENARIO_FILE} make={async () => `${JSON.stringify(stated, null, 2)}\n`}>
            {t("page.scenarioFile")}
          </Download>
        )}
        {edits && (
          <Download name={edits.name} make={async () => edits.bytes}>
            {t("page.fileOfChangesByHand")}
          </Download>
        )}
      </div>
    </Fold>
  );
}

export function TakeAway(): VNode {
  const { request = null, view } = store.shown.value ?? {};
  const ready = store.isBusy.value ? null : request;
  const asking = (question: Parameters<typeof store.solver.ask<Content>>[1]): (() => Promise<Content>) | null =>
    ready && (() => store.solver.ask(ready, question));
  return (
    <section>
      <h2>{t("page.takeAway")}</h2>
      <div class="buttons">
        <Download isPrimary name="report.html" make={asking((solver, order) => solver.report(order, language.value))}>
          {t("page.report")}
        </Download>
        {request?.scenario && (
          <Download
            name="report-with-sensitivity.html"
            make={asking((solver, order) => solver.reportWithSensitivity(order, language.value))}
          >
            {t("page.reportWithSensitivity")}
          </Download>
        )}
        <Download
          name="gridspan-tables.zip"
          make={asking((solver, order) => solver.zipped(order, "tables", language.value))}
        >
          {t("page.tables")}
        </Download>
        <Download name="gridspan-plan.html" make={ready && (() => savedPage(ready))}>
          {t("page.thisPageWithThePlan")}
        </Download>
        <Download name="gridspan-layers.zip" make={asking((solver, order) => solver.zipped(order, "files"))}>
          {t("page.geojsonAndQml")}
        </Download>
        <Download name="plan.gpkg" make={asking((solver, order) => solver.geoPackage(order))}>
          GeoPackage
        </Download>
        <Download name="gridspan-map.png" make={mapPicture}>
          {t("page.mapAsPng")}
        </Download>
        {request && !Object.values(request.files).some(isParsed) && (
          <Download name="gridspan-project.zip" make={asking((solver, order) => solver.packProject(order))}>
            {t("page.projectAsAZip")}
          </Download>
        )}
        {request?.scenario && Boolean(view?.summary.lines || view?.summary.existingGrid?.fedKm) && (
          <Download name="feeders.m" make={asking((solver, order) => solver.matpower(order))}>
            {t("page.matpowerCase")}
          </Download>
        )}
      </div>
      {request && view && <Command request={request} scenario={view.summary.settings.scenario} />}
    </section>
  );
}
