// What the page does, on the command line: files in any order, to a plan with its report.

import { existsSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { PROJECT_FILE } from "../../base/files.ts";
import { InputError } from "../../messages/errors.ts";
import { type Message, message, series } from "../../messages/message.ts";
import { isQuestion, type Notice } from "../../messages/notice.ts";
import { inEnglish } from "../../messages/wording.ts";
import { PROJECT_ROLES } from "../../project/schema.ts";
import type { DetailedPlan } from "../../results/result.ts";
import { withDemandFlags } from "../demand-flags.ts";
import { pathsIn } from "../disk.ts";
import { type PlanFlags, type PlanJob, preparePlan } from "../plan-job.ts";
import { type Invocation, projectAt, withProject } from "../project-flags.ts";
import { openInBrowser, printable, type Terminal } from "../terminal.ts";
import { answerTo } from "./answers.ts";
import { Dialogue } from "./dialogue.ts";
import { refuseOtherProject, saveOwnProject } from "./own-project.ts";
import { mainFiles, rolesOf } from "./roles.ts";
import { describeForPlanners } from "./summary.ts";

export type ElectrifyFlags = PlanFlags & { places?: string; ask?: boolean };

/** The report lists these, and they would bury the rest here. */
const MINOR = ["assumed", "open-gap", "slow", "planned-lines"];

async function isProject(path: string): Promise<boolean> {
  const isFolder = statSync(path, { throwIfNoEntry: false })?.isDirectory();
  return isFolder ? existsSync(join(path, PROJECT_FILE)) : (await projectAt(path)) !== null;
}

async function invocationOf(
  paths: string[],
  typed: ElectrifyFlags,
  dialogue: Dialogue | null,
  terminal: Terminal,
): Promise<Invocation<PlanFlags>> {
  const areProjects = await Promise.all(paths.map(isProject));
  const [project, second] = paths.filter((_, at) => areProjects[at]);
  if (second !== undefined) throw new InputError(message("electrify.onlyOne", { path: second }), "conflict");
  const named = pathsIn(typed.places, typed).map((path) => resolve(path));
  const loose = mainFiles(paths.filter((_, at) => !areProjects[at])).filter((path) => !named.includes(resolve(path)));
  const has = {
    lines: project !== undefined || typed.existing !== undefined,
    places: (project ?? typed.places) !== undefined,
  };
  const found = await rolesOf(loose, typed, has, dialogue);
  const { places, ...flags }: ElectrifyFlags = { ...typed, ...found.flags };
  if (found.leftOut.length > 0) terminal.warn(message("electrify.leftOut", { files: series(found.leftOut, "and") }));
  const start = project ?? places;
  if (start === undefined) throw new InputError(message("electrify.noPlaces"), "nothing-to-use");
  const invocation = await withProject(start, flags, "plan", terminal);
  return { ...invocation, demand: places ?? invocation.demand };
}

function withPlannersDefaults(flags: PlanFlags): PlanFlags {
  const extend = flags.extend ?? (flags.existing === undefined ? undefined : true);
  return { ...flags, scenario: flags.scenario ?? "detailed", extend, report: true, tables: true };
}

function filesTaken({ files }: PlanJob): Message[] {
  return PROJECT_ROLES.flatMap((role) => {
    const first = files[role];
    const names = first
      ? series(
          [first, ...(first.others ?? [])].map(({ name }) => name),
          "and",
        )
      : null;
    return names
      ? message("electrify.fileAs", {
          names,
          role: role === "edits" ? message("workbook.edits") : message(`role.${role}`),
        })
      : [];
  });
}

/** Plans again after each round of answers, as an answer may raise a question of its own. No question is put twice. */
async function planWithAnswers(
  start: Invocation<PlanFlags>,
  dialogue: Dialogue | null,
  terminal: Terminal,
): Promise<{ job: PlanJob; result: DetailedPlan; flags: PlanFlags }> {
  const asked = new Set<string>();
  let { flags } = start;
  const isAnswered = async (questions: Notice[]): Promise<boolean> => {
    const before = flags;
    for (const question of questions) {
      const key =
        question.remedies.length > 0 && question.code !== "leaves-country"
          ? inEnglish(question.message)
          : `${question.code} ${question.setting}`;
      if (dialogue === null || asked.size === asked.add(key).size) continue;
      const answer = await answerTo(question, flags, dialogue);
      if (answer) flags = { ...flags, ...answer };
    }
    return flags !== before;
  };
  for (;;) {
    const invocation = await withDemandFlags({ ...start, flags: withPlannersDefaults(flags) });
    const job = await preparePlan(invocation, terminal);
    const result = await job
      .solve(() => undefined)
      .catch(async (thrown: unknown) => {
        if (thrown instanceof InputError && thrown.notice.remedies.length > 0 && (await isAnswered([thrown.notice])))
          return null;
        throw thrown;
      });
    if (result && !(await isAnswered(result.outcome.diagnostics.questions)))
      return { job, result, flags: invocation.flags };
  }
}

export async function runElectrify(paths: string[], typed: ElectrifyFlags, terminal: Terminal): Promise<void> {
  const dialogue = typed.ask === false || typed.json ? null : Dialogue.on(terminal);
  await refuseOtherProject(typed.out);
  const { job, result, flags } = await planWithAnswers(
    await invocationOf(paths, typed, dialogue, terminal),
    dialogue,
    terminal,
  );
  for (const notice of result.outcome.diagnostics.notices)
    if (!isQuestion(notice) && !MINOR.includes(notice.code)) terminal.warn(notice.message);
  await job.write(result);
  await saveOwnProject(job, flags);
  process.stdout.write(
    flags.json
      ? `${JSON.stringify(result.summary, null, 2)}\n`
      : printable(describeForPlanners(result, filesTaken(job), flags.out)),
  );
  if (flags.open && flags.map) openInBrowser(resolve(join(flags.out, "map.html")), terminal);
}
