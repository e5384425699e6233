import { useComputed, useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useEffect } from "preact/hooks";
import type { InputFile, PlanFigures, Reading } from "../../src/page/kit.ts";
import { describeReading, isParsed, isRaster } from "../../src/page/kit.ts";
import type { FileRole } from "../state/draft.ts";
import { settingsOfFile, withFile } from "../state/draft.ts";
import { isExample } from "../state/example.ts";
import { reassign, takeFiles } from "../state/intake.ts";
import { store } from "../state/store.ts";
import { FILE_ROLES } from "../words/labels.ts";
import { numeral, said, t } from "../words/words.ts";
import { SelectField } from "./inputs.tsx";
import { Button, FileButton, Hint, Table } from "./parts.tsx";
import { draftBinding, ReadingControls } from "./setting.tsx";

function understood(
  role: FileRole,
  { input, existing, sources, existingGrid }: PlanFigures,
): { reading: Reading; size: string } | null {
  if (role === "demand")
    return { reading: input, size: t("page.pointTotal", { points: input.points, totalDemand: input.totalDemand }) };
  if (role === "substations" || role === "existingLoads") {
    const reading = role === "substations" ? existingGrid?.input.substations : existingGrid?.input.loads;
    return reading ? { reading, size: "" } : null;
  }
  if (role === "sources") return sources && { reading: sources, size: t("page.source", { points: sources.points }) };
  return role === "existing" && existing
    ? { reading: existing.input, size: t("page.lineKm", { lines: existing.lines, lengthKm: existing.lengthKm }) }
    : null;
}

function facts(role: FileRole, reading: Reading): string[][] {
  const { format, layer, crs, used, skipped } = reading;
  const rows: [string, string | undefined | false][] = [
    [t("page.readAsTitle"), layer === null ? format : `${format}, ${layer}`],
    [t("page.rowsSkipped"), skipped > 0 && numeral(skipped)],
    [t("page.coordinateSystem"), /^\w+\["([^"]+)"/.exec(crs)?.[1] ?? crs],
    [t("page.positionFrom"), used.x && `${used.x}, ${used.y}`],
    [
      t("page.demandFrom"),
      role === "demand" && (used.demand ?? (isRaster(reading) ? t("page.pixelValues") : t("page.theSameForEachPoint"))),
    ],
    [t("page.costFrom"), used.cost],
    [t("page.capacityFrom"), used.capacity],
    [t("page.powerFrom"), used.served],
    [t("page.voltageFrom"), used.voltage],
  ];
  return rows.flatMap(([label, value]) => (value ? [[label, value]] : []));
}

export function PurposeField({ value, onChange }: { value: FileRole; onChange(role: FileRole): void }): VNode {
  return (
    <SelectField
      label={t("page.useItAs")}
      name="purpose"
      value={value}
      options={FILE_ROLES.map((role) => [role, t(`role.${role}`)])}
      onChange={(role) => onChange(role as FileRole)}
    />
  );
}

function FileCard({ purpose, file }: { purpose: FileRole; file: InputFile }): VNode {
  const isOpen = useSignal(false);
  const shown = store.shown.value;
  const read = shown?.draft.files[purpose] === file ? understood(purpose, shown.view.summary) : null;
  const names = [file, ...(file.others ?? [])].map(({ name }) => name).join(", ");
  return (
    <details
      class="card"
      data-role={purpose}
      onToggle={({ currentTarget }) => {
        isOpen.value = currentTarget.open;
      }}
    >
      <summary>
        {t(`role.${purpose}`)} <span class="file-name">{names}</span>
        {["demand", "existing", "sources"].includes(purpose) && <span class="hint">{read?.size ?? "\u00a0"}</span>}
      </summary>
      {isOpen.value && (
        <div class="fold-body">
          {purpose === "substations" && shown && !shown.view.summary.existingGrid && (
            <Hint>{t("page.substationsUnused")}</Hint>
          )}
          {(purpose === "weather" || purpose === "load") && shown?.request && !shown.request.files[purpose] && (
            <Hint>{t("page.hourlyUnused")}</Hint>
          )}
          {read && <Table rows={facts(purpose, read.reading)} />}
          {read?.reading.meanings && read.reading.meanings.length > 0 && (
            <Table
              rows={read.reading.meanings.map((meaning) => [
                `${meaning.column}: ${t(`columnUse.${meaning.use}`)}`,
                said(describeReading(meaning)),
              ])}
            />
          )}
          {isParsed(file) ? (
            <Hint>{t("page.thisPageHoldsOnlyThe")}</Hint>
          ) : (
            <>
              {!file.others?.length && <PurposeField value={purpose} onChange={(role) => reassign(purpose, role)} />}
              {settingsOfFile(purpose).length > 0 && (
                <ReadingControls file={file} purpose={purpose} of={draftBinding()} />
              )}
            </>
          )}
          {purpose !== "demand" && (
            <div class="buttons">
              <Button onClick={() => store.change(withFile(store.draft.value, purpose, null))}>
                {t("page.removeTitle")}
              </Button>
            </div>
          )}
        </div>
      )}
    </details>
  );
}

export function Files(): VNode {
  const files = useComputed(() => store.draft.value.files).value;
  const isInMoney = useComputed(() => store.draft.value.model === "money").value;
  const substationsRole = isInMoney && files.existing && !isExample(files.existing) ? "substations" : "sources";
  const present = FILE_ROLES.flatMap((purpose) => (files[purpose] ? [{ purpose, file: files[purpose] }] : []));
  // The example and a saved plan are there to be looked at, and a phone has no room for both files and answer.
  const isOwn = !isExample(files.demand) && !isParsed(files.demand) && innerWidth > 760;
  return (
    <details class="fold" open={!files.demand || isOwn}>
      <summary>{t("page.files")}</summary>
      <div class="fold-body">
        {present.map((card) => (
          <FileCard key={card.purpose} {...card} />
        ))}
        {!files.demand && <Hint>{t("page.startWithYourPlacesThe")}</Hint>}
        <div class="buttons">
          <FileButton name="files">{t("page.addFiles")}</FileButton>
          {files.demand && !files.existing && (
            <FileButton name="existing-file" purpose="existing">
              {t("page.addTheExistingGrid")}
            </FileButton>
          )}
          {files.demand && !files[substationsRole] && (
            <FileButton name="sources-file" purpose={substationsRole}>
              {t("page.addSubstations")}
            </FileButton>
          )}
        </div>
      </div>
    </details>
  );
}

/** Covers the window while files are dragged over it. */
export function DropCover(): VNode | null {
  const isOver = useSignal(false);
  useEffect(() => {
    const withFiles = (act: (transfer: DataTransfer) => void) => (event: DragEvent) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      isOver.value = event.type === "dragover";
      act(event.dataTransfer);
    };
    addEventListener(
      "dragover",
      withFiles(() => undefined),
    );
    addEventListener(
      "drop",
      withFiles(({ files }) => takeFiles([...files])),
    );
    addEventListener("dragleave", ({ relatedTarget }) => {
      if (relatedTarget === null) isOver.value = false;
    });
  }, [isOver]);
  return isOver.value ? (
    <div class="drop">
      <b>{t("page.dropYourFilesHere")}</b>
      {t("page.placesTheExistingGridRoads")}
    </div>
  ) : null;
}
