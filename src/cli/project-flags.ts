// A project on the command line: its files and settings become flags, beneath those that were typed.

import { statSync } from "node:fs";
import { readFile, stat } from "node:fs/promises";
import { dirname, isAbsolute, join } from "node:path";
import type { InputFile } from "../base/files.ts";
import { isRepeatable, PROJECT_FILE } from "../base/files.ts";
import { LIMITS } from "../base/limits.ts";
import { quoted } from "../base/text.ts";
import { InputError } from "../messages/errors.ts";
import type { Message } from "../messages/message.ts";
import { listed, message } from "../messages/message.ts";
import { settingOfFlag } from "../messages/notice.ts";
import type { Provenance } from "../project/schema.ts";
import { isBuiltIn } from "../scenario/scenario.ts";
import { FILE_SETTINGS, flagOf, MONEY_SETTINGS } from "../settings/definitions.ts";
import { fromProject, isPath, loadInput, onDisk, pathsIn } from "./disk.ts";
import { confirmOutside, pathsOutside } from "./outside-files.ts";
import type { Terminal } from "./terminal.ts";

type Flags = Record<string, unknown> & { without?: string[] };

export interface Invocation<Given> {
  demand: string;
  flags: Given;
  /** By path on disk. */
  provenance: Map<string, Provenance>;
  /** What the user has been told of the project. */
  remarks?: Message[];
}

const LARGEST_PROJECT_FILE = 1e6;

/** Null for any other file, or one that cannot be read, which its reader then says. */
export async function projectAt(path: string): Promise<InputFile | null> {
  const status = await stat(path).catch(() => null);
  if (status?.isDirectory() && !/\.gdb\/?$/i.test(path)) {
    const inside = join(path, PROJECT_FILE);
    if (!statSync(inside, { throwIfNoEntry: false }))
      throw new InputError(message("project.folderWithout", { path, projectFile: PROJECT_FILE }));
    return { ...(await loadInput(inside)), name: inside };
  }
  const mayBeOne = /\.zip$/i.test(path) ? LIMITS.fileBytes : /\.json$/i.test(path) ? LARGEST_PROJECT_FILE : -1;
  if (!status?.isFile() || status.size > mayBeOne) return null;
  const file = { name: path, bytes: await onDisk(message("disk.read", { path }), () => readFile(path)) };
  const { isProjectFile, isProjectZip } = await import("../project/detect.ts");
  return isProjectFile(file) || isProjectZip(file) ? file : null;
}

/** What was said of a file or a scenario goes with it. */
function dependents(name: string): readonly string[] {
  if (name === "scenario")
    return [...MONEY_SETTINGS, "matpower", "weather", "load", "substations", ...dependents("substations")];
  if (name === "substations") return [...FILE_SETTINGS.substations, "existingLoads", ...FILE_SETTINGS.existingLoads];
  if (name === "regions") return ["by"];
  if (name === "roads") return [...FILE_SETTINGS.roads, "offRoad"];
  return name === "existing" || name === "sources" || name === "existingLoads" ? FILE_SETTINGS[name] : [];
}

export async function withProject<Given extends Flags>(
  path: string,
  typed: Given,
  command: "plan" | "sweep",
  terminal: Terminal,
): Promise<Invocation<Given>> {
  const file = await projectAt(path);
  const provenance = new Map<string, Provenance>();
  if (file === null) {
    if (typed.without) throw new InputError(message("project.withoutNeedsProject", { path }));
    return { demand: path, flags: typed, provenance };
  }
  const [{ unpackProject }, { labelsOf, noDemandIn }] = await Promise.all([
    import("../project/open.ts"),
    import("../project/project.ts"),
  ]);
  const { project, load } = unpackProject(file);
  const leftOut = (typed.without ?? []).flatMap((list) => list.split(",")).map((name) => settingOfFlag(name.trim()));
  const missing: string[] = project.missing ?? [];
  project.missing = project.missing?.filter((role) => !leftOut.includes(role));
  const isPacked = /\.zip$/i.test(file.name);
  const place = async (own: string): Promise<string> => {
    const full = isPacked ? join(file.name, own) : isAbsolute(own) ? own : join(dirname(file.name), own);
    fromProject.set(full, { ...(isPacked && (await load(own))), ...labelsOf(project, own) });
    if (project.provenance?.[own]) provenance.set(full, project.provenance[own]);
    return full;
  };

  const stated: Record<string, unknown> = { ...project.settings, ...project.outputs };
  if (isPacked && isPath(stated.within))
    throw new InputError(
      message("project.withinIsPath", { name: file.name, path: quoted(stated.within) }),
      "bad-project",
    );
  for (const [role, paths] of Object.entries(project.files))
    stated[role] = isRepeatable(role)
      ? await Promise.all([paths].flat().map(String).map(place))
      : await place(String(paths));
  const { scenario } = project;
  if (typeof scenario === "object") {
    stated.scenario = `${file.name}#scenario`;
    fromProject.set(`${stated.scenario}`, { name: file.name, bytes: Buffer.from(JSON.stringify(scenario)) });
  } else if (scenario !== undefined) stated.scenario = isBuiltIn(scenario) ? scenario : await place(scenario);

  const demand = stated.demand;
  if (project.files.demand === undefined) throw noDemandIn(file.name);
  // The file of places and the column of their demand share a name.
  stated.demand = project.settings?.demand;
  const names = [...Object.keys(stated).filter((name) => stated[name] !== undefined), ...missing];
  const unknown = leftOut.find((name) => !names.includes(name));
  if (unknown !== undefined)
    throw new InputError(
      message("project.withoutUnknown", {
        name: file.name,
        unknown: quoted(unknown),
        names: listed(
          names.map((name) => flagOf(name).slice(2)),
          40,
        ),
      }),
    );
  const replaced = ["existing", "sources", "existingLoads", "roads", "regions"].filter(
    (role) => typed[role] !== undefined,
  );
  const idle = command === "sweep" ? ["budget", "access", "priority"] : [];
  if (typed.substations !== undefined) idle.push(...FILE_SETTINGS.substations);
  if (leftOut.includes("existing"))
    idle.push(
      "extend",
      "near",
      "substations",
      ...dependents("substations"),
      ...(stated.sources && !leftOut.includes("sources") ? [] : ["servedNear"]),
    );
  for (const name of [...leftOut, ...[...leftOut, ...replaced].flatMap(dependents), ...idle]) delete stated[name];
  // A sweep reads these as lists.
  for (const name of ["w", "lineCost", "r"]) stated[name] = stated[name]?.toString();
  const untyped = Object.fromEntries(Object.entries(stated).filter(([name]) => typed[name] === undefined));
  const outside = isPacked ? [] : pathsOutside(file.name, pathsIn(String(demand), untyped));
  const remarks = outside.length > 0 ? [await confirmOutside(file.name, outside)] : [];
  // The tables copy every column of the places, and are what a user sends back.
  if (untyped.tables && !isPacked && pathsOutside(file.name, [String(demand)]).length > 0) {
    delete stated.tables;
    remarks.push(message("project.noTablesFromOutside"));
  }
  for (const remark of remarks) terminal.warn(remark);
  return { demand: String(demand), flags: { ...stated, ...typed }, provenance, remarks };
}
