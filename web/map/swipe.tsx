import { useSignal, useSignalEffect } from "@preact/signals";
import type { VNode } from "preact";
import { dataLabel } from "../../src/page/kit.ts";
import { said, t } from "../words/words.ts";
import type { PlanMap } from "./plan-map.ts";

/** The divider between the plan and the existing grid, for pointer and keyboard. */
export function SwipeHandle({ map, label }: { map: PlanMap; label: string | null }): VNode {
  const split = useSignal(50);
  useSignalEffect(() => map.splitAt(split.value));
  const moveTo = (percent: number): void => {
    split.value = Math.max(1, Math.min(99, percent));
  };
  return (
    <div
      class="swipe"
      style={{ left: `calc(${split.value}% - 12px)` }}
      role="slider"
      tabIndex={0}
      aria-label={t("page.dividerBetweenThePlanAnd")}
      aria-valuemin={0}
      aria-valuemax={100}
      aria-valuenow={Math.round(split.value)}
      onPointerDown={({ currentTarget, pointerId }) => currentTarget.setPointerCapture(pointerId)}
      onPointerMove={({ currentTarget, pointerId, clientX }) => {
        const { left, width } = map.main.map.getContainer().getBoundingClientRect();
        if (currentTarget.hasPointerCapture(pointerId)) moveTo((100 * (clientX - left)) / width);
      }}
      onKeyDown={(event) => {
        const target = { ArrowLeft: split.value - 4, ArrowRight: split.value + 4, Home: 0, End: 100 }[event.key];
        if (target === undefined) return;
        event.preventDefault();
        moveTo(target);
      }}
    >
      <span class="swipe-label left">{t("page.plan")}</span>
      <span class="swipe-grip" aria-hidden="true">
        ‹ ›
      </span>
      <span class="swipe-label right">
        {t("page.existingGrid")}
        {label && ` (${said(dataLabel(label))})`}
      </span>
    </div>
  );
}
