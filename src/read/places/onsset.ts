// The input file of OnSSET, whose columns have fixed names and meanings.

import type { Phrase } from "../../messages/message.ts";
import { message } from "../../messages/message.ts";
import type { PLACE_COLUMNS } from "../../settings/definitions.ts";
import { known, withoutNoData } from "../meaning/measures.ts";
import type { Table } from "../table/table.ts";

/** OnSSET takes a lit settlement for connected within this distance of the first of these that the file knows. */
const CONNECTED_WITHIN_KM = { TransformerDist: 1, CurrentMVLineDist: 2, CurrentHVLineDist: 5 };
const LEAST_CONNECTED_PEOPLE = 50;

export const ONSSET_RULE_COLUMNS = [...Object.keys(CONNECTED_WITHIN_KM), "ElecStart"];

export function isOnsset({ columns }: Table): boolean {
  return ["X_deg", "Y_deg", "Pop", "GridCellArea", "CurrentMVLineDist"].every((name) => columns.includes(name));
}

export function onssetColumns({ columns }: Table): Record<(typeof PLACE_COLUMNS)[number], string[]> {
  const present = (...names: string[]): string[] => names.filter((name) => columns.includes(name));
  return {
    served: present("ElecPopCalib", "ElecPop").slice(0, 1),
    gridDistance: present("CurrentMVLineDist"),
    area: present("GridCellArea"),
    urban: present("IsUrban"),
    tier: [],
    force: [],
    use: [],
    priority: [],
    nightLights: [],
    sunshine: present("GHI"),
    travelHours: [],
    extraDemand: present("HealthDemand", "EducationDemand", "AgriDemand", "CommercialDemand"),
  };
}

/** People in lit areas count as served only where OnSSET would count them. Returns the rule in words. */
export function keepConnected(
  lit: Float64Array,
  people: Float64Array,
  column: (name: string) => Float64Array | undefined,
): Phrase {
  const started = column("ElecStart");
  const distancesIn = (name: string): Float64Array => withoutNoData(column(name) ?? new Float64Array());
  const [name, km] = Object.entries(CONNECTED_WITHIN_KM).find(([each]) => known(distancesIn(each)).length > 0) ?? [
    "",
    0,
  ];
  for (let site = 0; site < lit.length; site++) {
    const isConnected = started
      ? started[site] === 1
      : people[site] > LEAST_CONNECTED_PEOPLE && (column(name)?.[site] ?? 0) <= km;
    if (!isConnected) lit[site] = 0;
  }
  return started
    ? message("onsset.byElecStart")
    : message("onsset.bySize", {
        people: LEAST_CONNECTED_PEOPLE,
        near: name && message("onsset.nearGrid", { column: name, km }),
      });
}
