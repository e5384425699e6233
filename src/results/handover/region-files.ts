import { type OutputFile, textFile } from "../../base/files.ts";
import { ENGLISH } from "../../messages/wording.ts";
import { csvFile } from "../../write/csv.ts";
import type { PresentedOutcome } from "../outcome.ts";
import type { Summary } from "../summary.ts";
import { regionMap } from "./maps.ts";

export function regionFiles(outcome: PresentedOutcome, summary: Summary): OutputFile[] {
  const { regions } = summary;
  if (!regions) return [];
  return [
    csvFile("regions.csv", (write) => {
      write(["region", ...Object.keys(regions[0]).slice(1)]);
      for (const region of regions) write(Object.values(region));
    }),
    textFile("regions.svg", () => regionMap(outcome, summary, outcome.diagnostics.labels, ENGLISH)),
  ];
}
