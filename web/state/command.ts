import { flagOf, isBuiltIn, LAND_ROLES, SETTING_NAMES } from "../../src/page/kit.ts";
import type { PlanRequest } from "../solver/client.ts";
import { isExample } from "./example.ts";

export const SCENARIO_FILE = "scenario.json";

const quoted = (word: string): string => (/^[\w.,:=+/-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);
/** A name that starts with a dash would be taken for a flag. */
const path = (name: string): string => (name.startsWith("-") ? `./${name}` : name);

/** The command that repeats a plan, for a POSIX shell in the folder of its files. */
export function commandOf({ files, settings, scenario }: PlanRequest): string {
  // The demo has its own files, and in money it extends its grid.
  const isDemo = isExample(files.demand) && Boolean(files.existing) && (scenario === null || settings.extend === true);
  const words = isDemo ? ["demo"] : ["plan", path(files.demand.name)];
  if (files.existing && !(isDemo && isExample(files.existing))) words.push("--existing", path(files.existing.name));
  for (const role of ["substations", "existingLoads", "sources"] as const)
    if (files[role]) words.push(flagOf(role), path(files[role].name));
  for (const role of [...LAND_ROLES, "weather", "load"] as const)
    for (const file of files[role] ? [files[role], ...(files[role].others ?? [])] : [])
      words.push(flagOf(role), path(file.name));
  if (files.names) words.push("--names", path(files.names.name));
  if (files.edits) words.push("--edits", files.edits.name);
  // A saved page knows the regions of a column, but not the column.
  if (files.regions && files.regions.name !== files.demand.name) words.push("--regions", path(files.regions.name));
  if (settings.by) words.push("--by", settings.by);
  if (settings.branch === false) words.push("--no-branch");
  for (const name of SETTING_NAMES.filter((each) => settings[each] !== false)) {
    for (const value of [settings[name] ?? []].flat())
      words.push(flagOf(name), ...(value === true ? [] : [String(value)]));
  }
  if (scenario) words.push("--scenario", isBuiltIn(scenario) ? scenario : SCENARIO_FILE);
  return ["gridspan", ...words, "--out", "plan"].map(quoted).join(" ");
}
