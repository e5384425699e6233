import { join, resolve } from "node:path";
import { message } from "../messages/message.ts";
import { isQuestion } from "../messages/notice.ts";
import { inEnglish } from "../messages/wording.ts";
import type { DetailedPlan } from "../results/result.ts";
import { withDemandFlags } from "./demand-flags.ts";
import { GEOPACKAGE, type PlanFlags, preparePlan, REPORT } from "./plan-job.ts";
import { describePlan, formatRows } from "./print-summary.ts";
import { withProject } from "./project-flags.ts";
import { openInBrowser, printable, type Terminal } from "./terminal.ts";

/** The warnings that could change the plan have scrolled away by now. */
function closingRows({ outcome, summary: { input } }: DetailedPlan): string[][] {
  const decisive = outcome.diagnostics.notices.filter(isQuestion).map((notice) => ["Check", inEnglish(notice.message)]);
  const areRealPlaces = input.randomCosts && input.label === null && input.crs !== "plane";
  return areRealPlaces ? [...decisive, ["Next", inEnglish(message("plan.useElectrify"))]] : decisive;
}

export async function runPlan(path: string, typed: PlanFlags, terminal: Terminal): Promise<void> {
  const invocation = await withDemandFlags(await withProject(path, typed, "plan", terminal));
  const { flags } = invocation;
  const saveProject =
    flags.saveProject === undefined
      ? null
      : await (await import("./save-project.ts")).projectSaver(flags.saveProject, invocation);
  const job = await preparePlan(invocation, terminal);
  const result = await job.solve((warning) => terminal.warn(warning));
  await job.write(result);

  const { summary } = result;
  const inFolder = (name: string): string => resolve(join(flags.out, name));
  const paths = [
    ["Layers", `${resolve(flags.out)} (drag ${flags.gpkg ? GEOPACKAGE : "the .geojson files"} into QGIS)`],
    ...(flags.map ? [["Map", inFolder("map.html")]] : []),
    ...(flags.report ? [["Report", inFolder(REPORT)]] : []),
    ...(flags.tables ? [["Tables", `${inFolder("plan.xlsx")} and places.csv`]] : []),
    ...(flags.design ? [["Layouts", inFolder("villages")]] : []),
    ...(saveProject ? [["Project", await saveProject()]] : []),
    ...(summary.regions ? [["Regions", `${inFolder("regions.csv")} and regions.svg`]] : []),
  ];
  process.stdout.write(
    flags.json
      ? `${JSON.stringify(summary, null, 2)}\n`
      : printable(describePlan(result) + formatRows([...paths, ...closingRows(result)])),
  );
  if (flags.open && flags.map) openInBrowser(inFolder("map.html"), terminal);
}
