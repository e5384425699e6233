// Who has power before the plan.

import { gather, indicesWhere, sum } from "../base/arrays.ts";
import { quoted } from "../base/text.ts";
import { rulerFor } from "../geo/ground.ts";
import type { Nodes } from "../graph/graph.ts";
import { NODE, nodesOfKind } from "../graph/graph.ts";
import { indexNodes } from "../graph/nearest.ts";
import type { Diagnostics } from "../messages/diagnostics.ts";
import { InputError } from "../messages/errors.ts";
import type { Phrase } from "../messages/message.ts";
import { message } from "../messages/message.ts";
import type { Pricing } from "../model/model.ts";
import type { Inputs } from "../read/data.ts";
import type { Prices } from "../scenario/scenario.ts";
import { calibratedShares } from "./calibration.ts";
import type { Access, Census } from "./forecast.ts";

/** A place this near the grid most likely has power, and one this far most likely has it from something else. */
const [NEAR_KM, FAR_KM] = [1, 15];

const TOWN_PEOPLE = 20_000;

/** To the nearest line or source; from a settlement's edge where its area is known. Null with nothing to measure to. */
function distancesToGrid(
  nodes: Nodes,
  { grid, sources }: Inputs,
  extend: boolean,
  isTown: (node: number) => boolean,
): Float64Array | null {
  const { gridKm, areaKm2 } = nodes.attributes ?? {};
  // A column's distances are used as they stand.
  if (gridKm && !(extend && grid)) return gridKm;
  if (!grid && !sources) return null;
  const { nearGrid } = nodes;
  // A town beside a high-voltage line has its substation. A village beneath one only sees it pass.
  const km = new Float64Array(nodes.demandCount).map((_, node) =>
    nearGrid
      ? Math.min(nearGrid.km[node], nearGrid.lowVoltageKm[node], isTown(node) ? nearGrid.highVoltageKm[node] : Infinity)
      : Infinity,
  );
  if (sources) {
    const plants = nodesOfKind(nodes, NODE.source);
    const index = indexNodes({
      count: plants.length,
      east: gather(nodes.east, plants),
      north: gather(nodes.north, plants),
    });
    const ruler = rulerFor(nodes);
    for (let node = 0; node < nodes.demandCount; node++)
      km[node] = Math.min(km[node], ruler(node, plants[index.neighbors(nodes.east[node], nodes.north[node], 1)[0]]));
  }
  return km.map((distance, node) => Math.max(0, distance - Math.sqrt((areaKm2?.[node] || 0) / Math.PI)));
}

export function accessBefore(
  nodes: Nodes,
  present: Census,
  { inputs, settings, scenario }: Pricing & { inputs: Inputs; scenario: Prices },
  diagnostics: Diagnostics,
): Access {
  const { served, servedPeople, servedHouseholds, hasPower, light } = nodes.attributes ?? {};
  const { servedNear, accessNow, extend } = settings;
  const km = distancesToGrid(
    nodes,
    inputs,
    extend,
    (node) => present.builtUpPeople[node] >= scenario.tiers.urbanPeople,
  );
  if (servedNear !== null && km === null) throw new InputError(message("access.needsGrid"), "conflict");
  const isNear = (node: number, within: number | null): boolean => km !== null && within !== null && km[node] <= within;
  const [counts, wholes] = served
    ? [served, nodes.demand]
    : servedPeople
      ? [servedPeople, present.people]
      : [servedHouseholds, present.households];
  const stated = present.people.map((_, node) => (counts ? counts[node] / wholes[node] || 0 : 0));
  const evidence = { km, mostKm: servedNear ?? FAR_KM, light, stated: counts ? stated : null };
  const calibrated = accessNow === null ? null : calibratedShares(present, evidence, accessNow);
  const share = calibrated ?? stated.map((part, node) => (isNear(node, servedNear) ? 1 : Math.min(1, part)));
  const isOnGrid = Uint8Array.from(share, (part, node) =>
    Number(calibrated ? part > 0 : hasPower?.[node] === 1 || isNear(node, servedNear)),
  );
  const { nearGrid } = nodes;
  const isLowVoltage = isOnGrid.map((isOn, node) =>
    Number(isOn === 1 && nearGrid !== undefined && nearGrid.km[node] > nearGrid.lowVoltageKm[node] + NEAR_KM),
  );
  if (calibrated)
    diagnostics.caveat(message(km === null ? "access.calibratedBySize" : "access.calibrated", { accessNow }));
  else if (servedNear !== null && !counts) {
    const rate = sum(share.map((part, node) => part * present.people[node])) / sum(present.people);
    if (rate > 0)
      diagnostics.warn(message("access.impliedRate", { servedNear, percent: Math.round(100 * rate) }), "access-rate");
  }

  const places = (test: (node: number) => boolean): Int32Array => indicesWhere(share.length, test);
  const describe = (some: Int32Array): Phrase =>
    message("access.placesWithPeople", { places: some.length, people: Math.round(sum(gather(present.people, some))) });
  const column = quoted(inputs.sites.reading.used.served);
  const overfull = places((node) => stated[node] > 1.01 && stated[node] < Infinity);
  if (overfull.length > 0)
    diagnostics.warn(message("access.moreThanLiveThere", { places: describe(overfull), column }), "doubtful-data");
  const remote = places(
    (node) => hasPower?.[node] === 1 && km !== null && km[node] > Math.max(FAR_KM, servedNear ?? 0),
  );
  if (remote.length > 0)
    diagnostics.warn(
      message("access.poweredButRemote", { places: describe(remote), column, farKm: FAR_KM }),
      "doubtful-data",
    );
  const onTheGrid = places((node) => isNear(node, NEAR_KM) && present.people[node] > 0);
  if (!hasPower && servedNear === null && !calibrated && settings.served === null && onTheGrid.length > 0)
    diagnostics.warn(
      message("access.mayHavePower", { nearKm: NEAR_KM, places: describe(onTheGrid) }),
      "may-have-power",
      [NEAR_KM],
    );
  const beneath = places(
    (node) =>
      servedNear !== null &&
      !calibrated &&
      !isOnGrid[node] &&
      (nodes.nearGrid?.highVoltageKm[node] ?? Infinity) <= servedNear,
  );
  if (beneath.length > 0)
    diagnostics.warn(message("access.beneathHighVoltage", { places: describe(beneath) }), "doubtful-data");
  const towns = places((node) => present.people[node] >= TOWN_PEOPLE);
  if (km === null && !hasPower && !calibrated && towns.length > 0)
    diagnostics.warn(message("access.noGrid", { places: describe(towns) }), "no-grid");
  return { isOnGrid, share, isLowVoltage };
}
