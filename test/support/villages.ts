// Made-up villages, and a check of a design from its layers that shares nothing with the product.

import { booleanPointInPolygon } from "@turf/turf";
import geodesic from "geographiclib-geodesic";
import { expect } from "vitest";
import { randomStream } from "../../src/base/random.ts";
import { csv } from "./files.ts";
import { WEATHER } from "./hourly.ts";

/** Metres east and north of a point on the equator. */
export const at = (east, north) => [
  Number((30 + east / 111_319.49).toFixed(8)),
  Number((north / 110_574.28).toFixed(8)),
];
export const metres = ([ax, ay], [bx, by]) => geodesic.Geodesic.WGS84.Inverse(ay, ax, by, bx).s12;
export const buildingsAt = (points) =>
  csv(
    "lon,lat",
    points.map((point) => at(...point)),
  );

export function scattered(count, width, height = width, seed = 1) {
  const random = randomStream(seed);
  return Array.from({ length: count }, () => [width * random(), height * random()]);
}

/** A plant without diesel is sized several times as fast. */
export const withRules = (layout = {}, more = {}) => ({
  weather: WEATHER,
  scenario: {
    base: "detailed",
    miniGrid: { hourly: { diesel: { maxEnergyShare: 0 } } },
    settlement: { layout },
    ...more,
  },
});

export function expectBuildable(design, footprints = []) {
  const { layout, settings } = design.summary;
  const rules = settings.scenario.settlement.layout;
  const positionsOf = (layer, id) =>
    new Map(design.layer(layer).features.map(({ properties, geometry }) => [properties[id], geometry.coordinates]));
  const [poles, buildings] = [positionsOf("poles", "pole_id"), positionsOf("buildings", "building_id")];
  const connections = new Map();
  const fed = new Set();
  let cost = poles.size * rules.poleCost;
  for (const { properties: wire, geometry } of design.layer("wires").features) {
    const isDrop = wire.kind === "drop";
    const length = metres(...geometry.coordinates);
    expect(geometry.coordinates).toEqual([poles.get(wire.from), (isDrop ? buildings : poles).get(wire.to)]);
    expect(length).toBeLessThanOrEqual(isDrop ? rules.maxDropMetres : rules.maxSpanMetres);
    const cable = rules.cables.find(({ name }) => name === wire.cable);
    const conductor = settings.scenario.electrical.conductors.find(({ name }) => name === wire.cable);
    const perKm = isDrop
      ? rules.dropCostPerKm
      : (cable?.costPerKm ?? settings.scenario.settlement.miniGridMvCostPerKm + conductor.extraCostPerKm);
    cost += (perKm * length) / 1000;
    if (isDrop) connections.set(wire.from, (connections.get(wire.from) ?? 0) + 1);
    else fed.add(wire.to);
  }
  expect(fed.size).toBe(poles.size - design.summary.settlements.filter((each) => each.layout.poles > 0).length);
  expect(Math.max(...connections.values())).toBeLessThanOrEqual(rules.connectionsPerPole);
  expect([...connections.values()].reduce((a, b) => a + b)).toBe(layout.connected);
  expect(cost / layout.cost).toBeCloseTo(1, 5);
  expect(layout.lowerBound).toBeLessThanOrEqual(layout.cost);
  expect(layout.minVoltagePu).toBeGreaterThanOrEqual(1 - rules.maxVoltageDrop);
  for (const footprint of footprints)
    expect([...poles.values()].some((pole) => booleanPointInPolygon(pole, footprint))).toBe(false);
}
