import type { Progress } from "../messages/diagnostics.ts";
import { Diagnostics } from "../messages/diagnostics.ts";
import type { Notice } from "../messages/notice.ts";
import type { Timings } from "../messages/stopwatch.ts";
import type { SettingName, Settings } from "../settings/definitions.ts";

/** One step of the pipeline. It is handed the settings that it names and no others, so a cache knows all it depends on. */
export interface Stage<Name extends SettingName, Arguments extends unknown[], Result> {
  settings: readonly Name[];
  /** Where its time is counted. */
  timing: keyof Timings;
  work(settings: Pick<Settings, Name>, diagnostics: Diagnostics, ...args: Arguments): Result;
}

export function stage<Name extends SettingName, Arguments extends unknown[], Result>(
  timing: keyof Timings,
  settings: readonly Name[],
  work: Stage<Name, Arguments, Result>["work"],
): Stage<Name, Arguments, Result> {
  return { settings, timing, work };
}

interface Entry {
  key: readonly unknown[];
  result: unknown;
  said: Diagnostics;
}

/** Keeps each stage's last result, with what it had to say, so that a repeat costs nothing and says the same. */
export class StageCache {
  private readonly entries = new Map<object, Entry>();

  async run<Name extends SettingName, Arguments extends unknown[], Result>(
    step: Stage<Name, Arguments, Result>,
    settings: Settings,
    diagnostics: Diagnostics,
    args: Arguments,
  ): Promise<Awaited<Result>> {
    const named = Object.fromEntries(step.settings.map((name) => [name, settings[name]])) as Pick<Settings, Name>;
    const key = [JSON.stringify(named), ...args];
    const passOn = (notice: Notice): void => diagnostics.passOn(notice);
    let entry = this.entries.get(step);
    if (!entry?.key.every((part, index) => part === key[index])) {
      const onProgress = ({ message }: Progress): void => message && diagnostics.progress(message);
      const said = new Diagnostics({ onProgress }, passOn);
      entry = { key, result: await step.work(named, said, ...args), said };
      this.entries.set(step, entry);
    }
    entry.said.notices.forEach(passOn);
    for (const caveat of entry.said.caveats) diagnostics.caveat(caveat);
    return entry.result as Awaited<Result>;
  }
}
