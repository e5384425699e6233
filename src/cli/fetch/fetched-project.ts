// The project that `fetch` keeps up to date. What the user has changed in it stays.

import { existsSync } from "node:fs";
import { InputError } from "../../messages/errors.ts";
import { message } from "../../messages/message.ts";
import { parseProject } from "../../project/project.ts";
import { NEEDED_ROLES, type Project, type ProjectRole } from "../../project/schema.ts";
import { loadInput } from "../disk.ts";
import type { Obtained } from "./obtain.ts";
import type { SourceRequest } from "./services.ts";
import type { Territory } from "./territory.ts";

/** Without an access rate, places this near the mapped grid are taken to have power. */
const SERVED_KM = 1;
const PLACES = "places.zip";

export class FetchedProject {
  readonly project: Project;
  private readonly filesBefore: Set<string>;
  private readonly rates: Record<string, Obtained["access"]> = {};

  private constructor(project: Project) {
    this.project = project;
    this.filesBefore = new Set(Object.keys(project.provenance ?? {}));
  }

  static async at(path: string, { name, code }: Territory): Promise<FetchedProject> {
    const fresh: Project = {
      formatVersion: 1,
      files: {},
      scenario: "detailed",
      settings: { title: name },
      outputs: { report: true },
    };
    const project = existsSync(path) ? parseProject({ ...(await loadInput(path)), name: path }) : fresh;
    if ((project.country ?? code) !== code)
      throw new InputError(message("fetch.otherCountry", { path, country: project.country, code }));
    return new FetchedProject({ ...project, country: code });
  }

  /** Gives a file its part, with the settings that go with it. `hasPopulation` is whether a raster was asked for. */
  enter(wanted: SourceRequest, obtained: Obtained, hasPopulation: boolean): void {
    const { project } = this;
    const { files } = project;
    const isKnown = obtained.wasHere && this.filesBefore.has(wanted.file);
    // The note on an extract's lines must outlast its roads.
    const note =
      obtained.provenance.note ??
      (isKnown || wanted.name === "lines" ? undefined : project.provenance?.[wanted.file]?.note);
    project.provenance = { ...project.provenance, [wanted.file]: { ...obtained.provenance, note } };
    this.setMissing(wanted, false);
    if (isKnown) return;
    if (wanted.name === "population" && files.demand === PLACES) [files.demand, files.names] = [undefined, PLACES];
    if (wanted.name === "access") this.rates[wanted.part ?? ""] = obtained.access;
    else if (wanted.name === "weather") files.weather = [...new Set([files.weather ?? [], wanted.file].flat())];
    else this.assign(this.roleOf(wanted, hasPopulation), wanted.file, obtained);
  }

  setMissing({ role }: SourceRequest, isMissing: boolean): void {
    const { project } = this;
    const missing = NEEDED_ROLES.filter((each) =>
      each === role ? isMissing && !project.files[each] : project.missing?.includes(each),
    );
    project.missing = missing.length > 0 ? missing : undefined;
  }

  /** Once every request has ended. A known rate takes the place of the distance that was assumed. */
  settleAccess(): { accessNow: string; year: string } | null {
    const { national, urban, rural } = this.rates;
    const accessNow =
      urban && rural ? `urban=${urban.percent}%,rural=${rural.percent}%` : national && `${national.percent}%`;
    const { servedNear, ...settings } = this.project.settings ?? {};
    if (!accessNow || settings.accessNow) return null;
    this.project.settings = { ...settings, ...(servedNear !== SERVED_KM && { servedNear }), accessNow };
    return { accessNow, year: (national ?? urban)?.year ?? "" };
  }

  /** Substations with no lines to feed are points of supply by themselves. */
  private roleOf({ name, role }: SourceRequest, hasPopulation: boolean): ProjectRole {
    const { files } = this.project;
    if (name === "places" && !hasPopulation && files.demand === undefined) return "demand";
    return name === "substations" && files.existing === undefined ? "sources" : (role as ProjectRole);
  }

  private assign(role: ProjectRole, file: string, { isTooFine }: Obtained): void {
    const { project } = this;
    if (project.files[role] !== undefined) return;
    Object.assign(project.files, { [role]: file });
    if (role === "existing" && project.files.sources === "substations.json" && !project.files.substations)
      Object.assign(project.files, { sources: undefined, substations: project.files.sources });
    const isSupply = role === "existing" || role === "sources";
    project.settings = {
      ...(role === "existing" && { extend: true }),
      ...(isSupply && !project.settings?.accessNow && { servedNear: SERVED_KM }),
      ...(isTooFine && { cell: 1 }),
      ...project.settings,
    };
  }
}
