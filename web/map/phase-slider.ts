import { type MapView, percent, phaseLabel } from "../../src/page/kit.ts";
import { html } from "../dom.ts";

/** Shows the network as it stands after a phase. Its last stop is the whole plan. */
export class PhaseSlider {
  private readonly slider = html("input", { type: "range", name: "phase", min: 1, step: 1 });
  private readonly readout = html("output");
  readonly element: HTMLElement = html("label", { class: "phase-slider", hidden: true }, this.slider, this.readout);
  private count = 0;

  constructor(onMove: () => void) {
    this.slider.addEventListener("input", onMove);
  }

  /** Gives the last phase to draw; null for the whole plan. */
  show({ phases }: MapView["summary"]): number | null {
    const count = phases?.length ?? 0;
    this.slider.max = String(count + 1);
    if (count !== this.count) this.slider.value = this.slider.max;
    this.count = count;
    this.element.hidden = count === 0;
    const at = Number(this.slider.value);
    const phase = phases?.[at - 1];
    this.readout.textContent = phase
      ? `${phaseLabel(at, phase.year)}: ${percent(phase.access)} have power`
      : "The whole plan";
    return phase ? at : null;
  }
}
