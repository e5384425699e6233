import type { Diagnostics } from "../../messages/diagnostics.ts";
import type { Timings } from "../../messages/stopwatch.ts";
import type { Inputs, Reading } from "../../read/data.ts";
import type { Settings } from "../../settings/definitions.ts";
import type { DesignedSettlement } from "../../village/designer.ts";
import type { VillagePlant } from "../../village/plants.ts";
import type { LayoutPrices } from "../../village/settlement.ts";

/** What `gridspan village` takes beside the settings that it shares with a plan. */
export interface LayoutChoices {
  connectAll: boolean;
  /** Longitude and latitude. */
  plantAt: [number, number] | null;
}

/** All that is known of designed settlements, or of a plant by itself. The writers read it, and nothing else. */
export interface VillageOutcome {
  /** Empty for a plant by itself. */
  settlements: DesignedSettlement[];
  plants: VillagePlant[];
  /** Of the buildings, or else of the load. */
  reading: Reading;
  /** Null for a plant by itself. */
  inputs: Inputs | null;
  scenario: LayoutPrices;
  settings: Settings & LayoutChoices;
  diagnostics: Diagnostics;
  timings: Timings;
}

/** Its title, or its one settlement's name, or its file's. */
export function villageNameOf({ settings, settlements, reading }: VillageOutcome): string {
  const own = settlements.length === 1 ? settlements[0].layout.settlement.name : "";
  return settings.title ?? (own || reading.file.replace(/(\.\w+)?(\/.*)?$/, ""));
}
