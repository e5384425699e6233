import type { Message } from "../messages/message.ts";
import { message } from "../messages/message.ts";

/** From the Okabe-Ito and Tol schemes, which colour-blind readers can tell apart. The map and QGIS share them. */
export const PALETTE = {
  /** Component 1 takes the first, and they repeat. */
  components: ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#332288", "#56b4e9", "#882255"],
  /** From little to much, darker at each step. */
  ramp: ["#b4bdc8", "#e0a800", "#e0620a", "#a8123e", "#35094d"],
  /** What is there already is grey or black, so that blue means only a new connection to the grid. */
  served: "#5f6670",
  /** From nominal voltage down; the last is beyond the limit. */
  voltage: ["#0072b2", "#56b4e9", "#e0a800", "#e0620a", "#a8123e"],
  offNetwork: "#d3d6db",
  supply: { grid: "#0072b2", "mini-grid": "#d55e00", "stand-alone": "#c9a400", none: "#a3a8b0" },
  highVoltage: "#aa2a8f",
  stepUp: "#f2c4e6",
  existing: "#30343b",
  existingUnmatched: "#a3a8b0",
  idle: "#9cc79a",
} as const;

/** The voltages, per unit, at which the colour steps: quarters of the drop that is allowed. */
export function voltageSteps(maxDrop: number): number[] {
  return [1, 2, 3, 4].map((quarter) => Number((1 - (quarter * maxDrop) / 4).toFixed(4)));
}

export function voltageLabel(steps: number[], step: number): Message {
  const percent = Number((100 * steps[Math.min(step, steps.length - 1)]).toFixed(2));
  return message(step < steps.length ? "chart.atLeast" : "chart.under", { percent });
}

const PHASE_COLOURS = ["#35094d", "#882255", "#d1402c", "#e69f00", "#999933", "#009e73", "#8fd0b4"];

/** From dark for the first phase to light for the last. */
export function phaseColour(phase: number, count: number): string {
  const stride = Math.min(2, (PHASE_COLOURS.length - 1) / Math.max(1, count - 1));
  return PHASE_COLOURS[Math.round((phase - 1) * stride)];
}

export function phaseLabel(phase: number, year: number | null): string {
  return `Phase ${phase}${year === null ? "" : ` (${year})`}`;
}

/** A field's value takes the colour that counts the steps that it has reached. */
export interface GridScale {
  field: string;
  steps: number[];
  colours: string[];
  labelOf(step: number): Message;
}

const HEADROOM_KW = [1, 300, 1000, 3000];
const LOADING = [0.25, 0.5, 0.8, 1.000001];

export const GRID_SCALES = {
  headroom: {
    field: "headroom_kw",
    steps: HEADROOM_KW,
    colours: PALETTE.voltage.toReversed(),
    labelOf: (step) =>
      step === 0
        ? message("chart.noHeadroom")
        : message(step === 1 ? "chart.underKw" : "chart.fromKw", { kw: HEADROOM_KW[Math.max(1, step - 1)] }),
  },
  loading: {
    field: "loading",
    steps: LOADING,
    colours: [...PALETTE.voltage],
    labelOf: (step) =>
      step === LOADING.length
        ? message("chart.overloaded")
        : message("chart.under", { percent: Math.round(100 * LOADING[step]) }),
  },
} satisfies Record<string, GridScale>;

/** Inside a settlement. */
export const LAYOUT_COLOURS = {
  /** From the cheapest cable on. */
  cables: ["#009e73", "#e69f00", "#d55e00", "#882255", "#35094d"],
  mediumVoltage: PALETTE.highVoltage,
  drop: "#8d949e",
  pole: "#1f242b",
  transformer: PALETTE.highVoltage,
  plant: "#d1001f",
  roof: "#d8d2c4",
} as const;

/** `cables` are the scenario's. */
export function wireColour(
  kind: string,
  cable: string,
  kv: number,
  cables: readonly { name: string; costPerKm: number }[],
): string {
  if (kind === "drop") return LAYOUT_COLOURS.drop;
  if (kv > 1) return LAYOUT_COLOURS.mediumVoltage;
  const rank = cables.toSorted((a, b) => a.costPerKm - b.costPerKm).findIndex(({ name }) => name === cable);
  return LAYOUT_COLOURS.cables[Math.min(rank, LAYOUT_COLOURS.cables.length - 1)];
}

/** By the `kind` of reinforcement.geojson. */
export const REINFORCEMENT_COLOURS = {
  conductor: "#44aa99",
  circuit: "#117733",
  regulator: "#332288",
  transformer: "#000000",
} as const;
