import { zipSync } from "fflate";
import type { InputFile } from "../base/files.ts";
import { PROJECT_FILE } from "../base/files.ts";
import { projectSettings, projectText } from "./project.ts";
import type { Project, ProjectRole, ProjectSettings } from "./schema.ts";
import { PROJECT_ROLES } from "./schema.ts";

/** A run's files and settings as one zip, with a folder for each part that they play. */
export function packProject(
  files: Partial<Record<ProjectRole, InputFile | null>>,
  settings: ProjectSettings,
  scenario: Project["scenario"] | null,
): Uint8Array {
  const members: Record<string, Uint8Array> = {};
  const project: Project = {
    formatVersion: 1,
    files: {},
    scenario: scenario ?? undefined,
    settings: projectSettings(settings),
    provenance: {},
  };
  for (const role of PROJECT_ROLES) {
    const first = files[role];
    if (!first) continue;
    const paths = [first, ...(first.others ?? [])].map(({ name, bytes, companions = [], credit, note }) => {
      for (const part of [{ name, bytes }, ...companions])
        members[`${role}/${part.name.split("/").at(-1)}`] = part.bytes;
      if (project.provenance && (credit || note)) project.provenance[`${role}/${name}`] = { credit, note };
      return `${role}/${name}`;
    });
    Object.assign(project.files, { [role]: paths.length > 1 ? paths : paths[0] });
  }
  return zipSync({ [PROJECT_FILE]: new TextEncoder().encode(projectText(project)), ...members }, { level: 3 });
}
