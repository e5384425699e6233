/** From the Okabe-Ito and Tol schemes, which colour-blind readers can tell apart. The map and QGIS share them. */
export const PALETTE = {
  /** Component 1 takes the first, and they repeat. */
  components: ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#332288", "#56b4e9", "#882255"],
  /** From little to much, darker at each step. */
  ramp: ["#b4bdc8", "#e0a800", "#e0620a", "#a8123e", "#35094d"],
  served: "#23395b",
  supply: { grid: "#0072b2", "mini-grid": "#d55e00", "stand-alone": "#c9a400", none: "#a3a8b0" },
  existing: "#30343b",
  existingUnmatched: "#a3a8b0",
} as const;
