import { zipSync } from "fflate";
import { type InputFile, PROJECT_FILE } from "../base/files.ts";
import { projectSettings, projectText } from "./project.ts";
import { NEEDED_ROLES, PROJECT_ROLES, type Project, type ProjectRole, type ProjectSettings } from "./schema.ts";

type ProjectFiles = Partial<Record<ProjectRole, InputFile | null>>;

/** A run as a project, and the content of each path in that. Each part that a file plays has a folder under `root`. */
export function projectOfRun(
  files: ProjectFiles,
  settings: ProjectSettings,
  scenario: Project["scenario"] | null,
  root: string = "",
): { project: Project; members: Record<string, Uint8Array> } {
  const members: Record<string, Uint8Array> = {};
  const provenance: NonNullable<Project["provenance"]> = {};
  const paths: Project["files"] = {};
  const place = (role: string, { name, bytes, companions = [], credit, note }: InputFile): string => {
    // One file may play several parts, and is kept once.
    const known = Object.keys(members).find((path) => members[path] === bytes);
    const pathOf = (own: string): string => `${root}${role}/${own.split("/").at(-1)}`;
    for (const part of known ? [] : [{ name, bytes }, ...companions]) members[pathOf(part.name)] = part.bytes;
    if (credit || note) provenance[known ?? pathOf(name)] = { credit, note };
    return known ?? pathOf(name);
  };
  for (const role of PROJECT_ROLES) {
    const first = files[role];
    const own = first ? [first, ...(first.others ?? [])].map((file) => place(role, file)) : [];
    if (own.length > 0) Object.assign(paths, { [role]: own.length > 1 ? own : own[0] });
  }
  const missing = NEEDED_ROLES.filter((role) => files.demand?.missing?.includes(role) && !files[role]);
  return {
    project: {
      formatVersion: 1,
      files: paths,
      scenario: scenario ?? undefined,
      settings: projectSettings(settings),
      missing: missing.length > 0 ? missing : undefined,
      provenance,
    },
    members,
  };
}

/** A run's files and settings as one zip. */
export function packProject(
  files: ProjectFiles,
  settings: ProjectSettings,
  scenario: Project["scenario"] | null,
): Uint8Array {
  const { project, members } = projectOfRun(files, settings, scenario);
  return zipSync({ [PROJECT_FILE]: new TextEncoder().encode(projectText(project)), ...members }, { level: 3 });
}
