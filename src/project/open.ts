import type { InputFile } from "../base/files.ts";
import { PROJECT_FILE } from "../base/files.ts";
import { LIMITS } from "../base/limits.ts";
import { quoted } from "../base/text.ts";
import { InputError } from "../messages/errors.ts";
import { message } from "../messages/message.ts";
import type { PlanOptions } from "../pipeline/plan.ts";
import { COMPANION_ENDINGS, isCompanionOf } from "../read/companions.ts";
import { unzip } from "../read/formats/archive.ts";
import { DATA_ENDINGS } from "../read/open.ts";
import { asDamage } from "../read/table/table.ts";
import { isBuiltIn } from "../scenario/scenario.ts";
import { isProjectPath, isProjectZip } from "./detect.ts";
import { labelsOf, noDemandIn, parseProject } from "./project.ts";
import type { Project } from "./schema.ts";

/** Where a project's files come from: a path in it gives the file, with its companions. */
type Loader = (path: string) => Promise<InputFile>;

function normalised(path: string): string {
  const parts: string[] = [];
  for (const part of path.split(/[/\\]/).filter((each) => each !== "" && each !== "."))
    if (part === ".." && parts.length > 0 && parts.at(-1) !== "..") parts.pop();
    else parts.push(part);
  return parts.join("/");
}

const lastPart = (path: string): string => path.split("/").at(-1) ?? path;

/** Files that were chosen together have no folders, and are known by their names alone. */
function loaderAmong(project: InputFile, members: readonly InputFile[], hasFolders: boolean): Loader {
  return async (path) => {
    const wanted = hasFolders ? normalised(`${project.name}/../${path}`) : lastPart(normalised(path));
    const member = members.find(({ name }) => name === wanted);
    if (!member) throw new InputError(message("project.missingFile", { path: quoted(path) }), "bad-project");
    return {
      name: lastPart(wanted),
      bytes: member.bytes,
      companions: members.filter(({ name }) => isCompanionOf(wanted, name)),
    };
  };
}

/** A project with a way to its files: from a zip, or else from the project file's companions. */
export function unpackProject(file: InputFile): { project: Project; load: Loader } {
  if (!isProjectZip(file))
    return { project: parseProject(file), load: loaderAmong(file, file.companions ?? [], false) };
  let members: InputFile[];
  try {
    ({ members } = unzip(file, (name) => DATA_ENDINGS.test(name) || COMPANION_ENDINGS.test(name), {
      bytes: LIMITS.unpackedBytes,
    }));
  } catch (thrown) {
    throw asDamage(thrown, file.name, "zip");
  }
  const [own, ...others] = members.filter(({ name }) => isProjectPath(name));
  if (!own || others.length > 0)
    throw new InputError(message("project.several", { name: file.name, projectFile: PROJECT_FILE }), "bad-project");
  return { project: parseProject({ ...own, name: `${file.name}/${own.name}` }), load: loaderAmong(own, members, true) };
}

/**
 * Reads a project, as a zip or as its file, into the arguments of `plan`. For a project file, `load` fetches each path
 * that it names.
 *
 * @example
 * const { demand, options } = await readProject({ name: "senegal.zip", bytes });
 * const { summary } = await plan(demand, { ...options, budget: "100M" });
 */
export async function readProject(
  file: InputFile,
  load?: Loader,
): Promise<{ demand: InputFile; options: PlanOptions }> {
  const { project, load: fromFile } = unpackProject(file);
  const open = async (path: string): Promise<InputFile> => ({
    ...(await (load ?? fromFile)(path)),
    ...labelsOf(project, path),
  });
  const { demand, avoid, weather, ...others } = project.files;
  if (demand === undefined) throw noDemandIn(file.name);
  const { scenario } = project;
  const files = await Promise.all(Object.entries(others).map(async ([role, path]) => [role, await open(path)]));
  return {
    demand: await open(demand),
    options: {
      ...project.settings,
      ...Object.fromEntries(files),
      ...(avoid && { avoid: await Promise.all([avoid].flat().map(open)) }),
      ...(weather && { weather: await Promise.all([weather].flat().map(open)) }),
      ...(scenario && {
        scenario: typeof scenario === "string" && !isBuiltIn(scenario) ? await open(scenario) : scenario,
      }),
    },
  };
}
