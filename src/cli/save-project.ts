import { existsSync, statSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import { PROJECT_FILE } from "../base/files.ts";
import { InputError } from "../messages/errors.ts";
import { message } from "../messages/message.ts";
import { isProjectFile } from "../project/detect.ts";
import { parseProject, projectSettings, projectText } from "../project/project.ts";
import type { Project } from "../project/schema.ts";
import { NEEDED_ROLES, PROJECT_ROLES } from "../project/schema.ts";
import { isBuiltIn } from "../scenario/scenario.ts";
import type { InputPaths } from "./disk.ts";
import { fromProject, isPath, loadInput, writeWhole } from "./disk.ts";
import { settingsFrom } from "./flags.ts";
import type { Invocation } from "./project-flags.ts";

/** Checks the place before any solving, and gives what then writes the run as a project file there. */
export async function projectSaver(
  target: string,
  {
    demand,
    flags,
    provenance,
  }: Invocation<Record<string, unknown> & InputPaths & NonNullable<Project["outputs"]> & { by?: string }>,
): Promise<() => Promise<string>> {
  const path =
    statSync(target, { throwIfNoEntry: false })?.isDirectory() || !/\.json$/i.test(target)
      ? join(target, PROJECT_FILE)
      : target;
  const earlier = existsSync(path) ? await loadInput(path) : null;
  if (earlier && !isProjectFile(earlier)) throw new InputError(message("project.wouldOverwrite", { path }));
  const kept = earlier ? parseProject(earlier) : null;
  const project: Project = { ...kept, formatVersion: 1, files: {} };
  const place = (file: string): string => {
    if (fromProject.get(file)?.bytes || !statSync(file, { throwIfNoEntry: false })?.isFile())
      throw new InputError(message("project.notOnDisk", { file }));
    const own = relative(dirname(resolve(path)), resolve(file)).replaceAll(sep, "/");
    const source = provenance.get(file);
    if (source) project.provenance = { ...project.provenance, [own]: source };
    return own;
  };
  for (const role of PROJECT_ROLES) {
    const given = role === "demand" ? demand : (flags[role] as string | string[] | undefined);
    if (given !== undefined && (role !== "within" || isPath(given)))
      Object.assign(project.files, { [role]: Array.isArray(given) ? given.map(place) : place(given) });
  }
  const { scenario, by, report, tables, gpkg, matpower, language } = flags;
  const inline = scenario === undefined ? undefined : fromProject.get(scenario)?.bytes;
  project.scenario = inline
    ? JSON.parse(Buffer.from(inline).toString())
    : scenario === undefined || isBuiltIn(scenario)
      ? scenario
      : place(scenario);
  project.settings = projectSettings({ ...settingsFrom(flags), by });
  const lacking = fromProject.get(demand)?.missing ?? [];
  const missing = NEEDED_ROLES.filter((role) => lacking.includes(role) && flags[role] === undefined);
  project.missing = missing.length > 0 ? missing : undefined;
  project.outputs = { report, tables, gpkg, matpower, language };
  return async () => {
    await writeWhole(path, projectText(project));
    return resolve(path);
  };
}
