// The project that `electrify` leaves beside its results. It holds copies of the files, so the folder repeats its plan anywhere.

import { existsSync } from "node:fs";
import { join } from "node:path";
import { PROJECT_FILE } from "../../base/files.ts";
import { InputError } from "../../messages/errors.ts";
import { message } from "../../messages/message.ts";
import { projectOfRun } from "../../project/pack.ts";
import { parseProject, projectText } from "../../project/project.ts";
import { isBuiltIn } from "../../scenario/scenario.ts";
import { statedScenario } from "../demand-flags.ts";
import { loadInput, writeWhole } from "../disk.ts";
import { settingsFrom } from "../flags.ts";
import type { PlanFlags, PlanJob } from "../plan-job.ts";

const INPUTS = "inputs/";

/** A project or a folder of inputs that something else put there is not ours to replace. */
export async function refuseOtherProject(folder: string): Promise<void> {
  const path = join(folder, PROJECT_FILE);
  const paths = existsSync(path)
    ? Object.values(parseProject({ ...(await loadInput(path)), name: path }).files).flat()
    : null;
  const isOurs = paths ? paths.every((own) => own.startsWith(INPUTS)) : !existsSync(join(folder, INPUTS));
  if (!isOurs) throw new InputError(message("electrify.otherProject", { path: paths ? path : join(folder, INPUTS) }));
}

export async function saveOwnProject({ files }: PlanJob, flags: PlanFlags): Promise<void> {
  const { scenario = "detailed", by, gpkg, matpower, language } = flags;
  const stated = isBuiltIn(scenario) ? scenario : { ...(await statedScenario(scenario)) };
  const { project, members } = projectOfRun(files, { ...settingsFrom(flags), by }, stated, INPUTS);
  // The project comes first, and marks the copies as ours even if the run is cut short.
  await writeWhole(
    join(flags.out, PROJECT_FILE),
    projectText({ ...project, outputs: { report: true, tables: true, gpkg, matpower, language } }),
  );
  for (const [path, bytes] of Object.entries(members)) await writeWhole(join(flags.out, path), bytes);
}
