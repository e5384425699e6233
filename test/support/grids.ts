import { csv, feature, geojson } from "./files.ts";

export const FIGURES = { voltage_kv: 33, r_ohm_per_km: 0.6, x_ohm_per_km: 0.4, amperes: 200 };

/** Positions, and last any properties beyond the usual figures. */
export function lineOf(...parts) {
  const own = Array.isArray(parts.at(-1)) ? {} : parts.pop();
  return feature("LineString", parts, { ...FIGURES, ...own });
}
export const linesOf = (lines) => ({ ...geojson(lines), name: "lines.geojson" });
export const substationsAt = (rows) => ({
  ...csv(
    "name,x,y,mva",
    rows.map((row, at) => [`S${at}`, ...row]),
  ),
  name: "substations.csv",
});
export const loadsAt = (rows) => ({ ...csv("x,y,kw", rows), name: "loads.csv" });

/** The voltage at the end of one such line under so many MW at a power factor of 0.9, from its quadratic equation. */
export function farEndPu(km, mw) {
  const [r, x] = [FIGURES.r_ohm_per_km, FIGURES.x_ohm_per_km].map((ohms) => (ohms * km) / FIGURES.voltage_kv ** 2);
  const half = 0.5 - mw * (r + x * Math.tan(Math.acos(0.9)));
  return Math.sqrt(half + Math.sqrt(half ** 2 - ((r * r + x * x) * mw * mw) / 0.81));
}

/** The MW that bring it to 0.9 per unit. */
export function farEndMw(km) {
  let [low, high] = [0, 1000 / km];
  for (let step = 0; step < 50; step++) {
    if (farEndPu(km, (low + high) / 2) > 0.9) low = (low + high) / 2;
    else high = (low + high) / 2;
  }
  return low;
}

/** A line of 100 km on the Earth with 1 MW at its end, and a town there that it cannot carry as it is. */
export const LONG_FEEDER = {
  lines: linesOf([lineOf([30, 0], [30.9, 0], { length_km: 100 })]),
  substations: { ...csv("name,lon,lat,mva", [["<b>Main</b>", 30, 0, 20]]), name: "substations.csv" },
  existingLoads: { ...csv("lon,lat,kw,kvar", [[30.9, 0, 1000, ""]]), name: "loads.csv" },
  places: csv("name,lon,lat,pop", [["Town", 30.9, 0.01, 12_000]]),
};
