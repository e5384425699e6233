// From a demand column to what each place needs in the year that is planned for.

import { HOURS_A_YEAR } from "../base/calendar.ts";
import { power } from "../base/portable-math.ts";
import type { Nodes } from "../graph/graph.ts";
import type { Sites } from "../read/data.ts";
import { statesDemand } from "../read/data.ts";
import { type Prices, TIER_KWH } from "../scenario/scenario.ts";
import { builtUpPeople } from "./built-up.ts";

/** One entry for each demand node. */
export interface Census {
  people: Float64Array;
  households: Float64Array;
  /** The people of the whole town that a place is a part of. */
  builtUpPeople: Float64Array;
  isUrban: Uint8Array;
}

export interface Access {
  /** 1 for each demand node on the grid. */
  isOnGrid: Uint8Array;
  /** The share of its present people that has power. */
  share: Float64Array;
  /** 1 for each that has only low voltage near it, and so can feed no new line. */
  isLowVoltage: Uint8Array;
}

export interface Forecast extends Pick<Census, "people" | "households" | "isUrban"> {
  servedBefore: Float64Array;
  householdsBefore: Float64Array;
  newHouseholds: Float64Array;
  /** 0 where use follows no tier. */
  tier: Uint8Array;
  kWhPerHousehold: Float64Array;
  /** A year's new use, of households and all else, and its peak. */
  kWh: Float64Array;
  peakKw: Float64Array;
  /** The peak of those who had power. */
  peakKwBefore: Float64Array;
  areaKm2: Float64Array;
  sunshine: Float64Array;
  /** Every household is like every other, so that all costs but those of a settlement's own network follow the demand column. */
  areAlike: boolean;
}

export function peakKwOf(kWh: number, loadFactor: number): number {
  return kWh / (HOURS_A_YEAR * loadFactor);
}

/** The households in one unit of the demand column, or at one point. */
export function householdsPerUnit(
  { demandUnit, peoplePerHousehold, peoplePerPoint, kWhPerHousehold }: Prices,
  hasDemandColumn: boolean,
): number {
  const householdsIn = { people: 1 / peoplePerHousehold, households: 1, kWh: 1 / kWhPerHousehold };
  return hasDemandColumn ? householdsIn[demandUnit] : peoplePerPoint / peoplePerHousehold;
}

export function censusOf(nodes: Nodes, scenario: Prices, sites: Sites): Census {
  const { demand, demandCount, attributes = {} } = nodes;
  const hasDemandColumn = statesDemand(sites);
  const { demandUnit, peoplePerHousehold } = scenario;
  const perUnit = householdsPerUnit(scenario, hasDemandColumn);
  const own = demand.slice(0, demandCount);
  const households = own.map(
    (amount, node) =>
      attributes.households?.[node] ||
      (demandUnit === "kWh" && (attributes.people?.[node] ?? 0) / peoplePerHousehold) ||
      amount * perUnit,
  );
  const countsPeople = hasDemandColumn && demandUnit === "people";
  const people = households.map((count, node) =>
    countsPeople ? own[node] : attributes.people?.[node] || count * peoplePerHousehold,
  );
  const { urbanPeople } = scenario.tiers;
  const areaKm2 = people.map((count, node) => attributes.areaKm2?.[node] || count / scenario.settlement.peoplePerKm2);
  const whole = sites.parts === undefined ? people : builtUpPeople(nodes, people, areaKm2, urbanPeople);
  const isUrban = Uint8Array.from(whole, (size, node) => {
    const stated = attributes.urban?.[node] ?? Number.NaN;
    return Number(Number.isNaN(stated) ? size >= urbanPeople : stated >= 0.5);
  });
  return { households, people, builtUpPeople: whole, isUrban };
}

export function forecastOf(
  { demand, demandCount, attributes = {} }: Nodes,
  present: Census,
  access: Access,
  scenario: Prices,
  hasDemandColumn: boolean,
): Forecast {
  const { tiers, growth, settlement } = scenario;
  const years = (growth.targetYear ?? 0) - (growth.baseYear ?? growth.targetYear ?? 0);
  const useGrowth = power(1 + growth.useRate, years);
  const isInKWh = hasDemandColumn && scenario.demandUnit === "kWh";
  const [
    people,
    households,
    servedBefore,
    householdsBefore,
    newHouseholds,
    kWhPerHousehold,
    kWh,
    peakKw,
    peakKwBefore,
    areaKm2,
    sunshine,
  ] = Array.from({ length: 11 }, () => new Float64Array(demandCount));
  const tier = new Uint8Array(demandCount);
  let areAlike = !attributes.people && !attributes.households && !attributes.extraKWh && useGrowth === 1;
  for (let node = 0; node < demandCount; node++) {
    const isUrban = present.isUrban[node] === 1;
    const grown = power(1 + ((isUrban ? growth.urbanPopulationRate : null) ?? growth.populationRate), years);
    people[node] = present.people[node] * grown;
    households[node] = present.households[node] * grown;
    const servedShare = Math.min(access.share[node], grown);
    servedBefore[node] = present.people[node] * servedShare;
    householdsBefore[node] = present.households[node] * servedShare;
    newHouseholds[node] = present.households[node] * (grown - servedShare);
    const inSettlement = households[node] * ((attributes.settlementDemand?.[node] ?? 0) / demand[node] || 1);
    const bySize = isUrban ? tiers.urban : inSettlement >= tiers.largeHouseholds ? tiers.largeRural : tiers.smallRural;
    // A demand in kWh says itself how much is used.
    tier[node] = isInKWh ? 0 : Math.round(attributes.tier?.[node] || bySize || 0);
    const use = isInKWh
      ? demand[node] / present.households[node] || 0
      : (TIER_KWH[tier[node] - 1] ?? scenario.kWhPerHousehold);
    kWhPerHousehold[node] = use * useGrowth;
    // Schools, clinics and businesses in a place on the grid have their power.
    kWh[node] =
      newHouseholds[node] * kWhPerHousehold[node] + (access.isOnGrid[node] ? 0 : (attributes.extraKWh?.[node] ?? 0));
    const loadFactor = [null, tiers.tier1LoadFactor, tiers.tier2LoadFactor][tier[node]] ?? scenario.loadFactor;
    peakKw[node] = peakKwOf(kWh[node], loadFactor);
    peakKwBefore[node] = peakKwOf(householdsBefore[node] * kWhPerHousehold[node], loadFactor);
    areaKm2[node] = attributes.areaKm2?.[node] || people[node] / settlement.peoplePerKm2;
    sunshine[node] = attributes.sunshine?.[node] || scenario.sunshine;
    areAlike &&= tier[node] === 0 && grown === 1;
  }
  return {
    people,
    households,
    isUrban: present.isUrban,
    servedBefore,
    householdsBefore,
    newHouseholds,
    tier,
    kWhPerHousehold,
    kWh,
    peakKw,
    peakKwBefore,
    areaKm2,
    sunshine,
    areAlike,
  };
}
