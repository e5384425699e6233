import { spawn } from "node:child_process";
import { writeSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { figure, percent } from "../base/text.ts";
import type { Progress } from "../messages/diagnostics.ts";
import type { Phrase } from "../messages/message.ts";
import { message } from "../messages/message.ts";
import { inEnglish } from "../messages/wording.ts";

/** Short runs stay quiet, and a log file gets a line only now and then. */
const QUIET_MS = 1500;
const BAR_WIDTH = 16;
const REPEAT_MS = { terminal: 100, log: 5000 };

/** File names and values can hold escape sequences, which must not reach the terminal. */
export function printable(text: string): string {
  return text.replace(/(?!\n)\p{Cc}/gu, " ");
}

/** Progress and warnings, on stderr. */
export class Terminal {
  private readonly started = performance.now();
  private shownAt = -Infinity;
  private shownStage = "";
  private lineIsOpen = false;
  private quietMs = QUIET_MS;

  /** For work that is known to be long from the start. */
  expectLongWork(): void {
    this.quietMs = 0;
  }

  progress({ stage, objective, lowerBound }: Progress): void {
    const hasGap = objective !== undefined && lowerBound !== undefined && objective > 0;
    this.status(
      stage,
      hasGap
        ? `: best ${figure(objective)}, bound ${figure(lowerBound)}, gap ${percent(Math.max(0, 1 - lowerBound / objective))}`
        : "",
    );
  }

  /** A bar for work that comes in like pieces. `fresh` of those done were done in `elapsedMs`. */
  bar(stage: string, done: number, total: number, fresh: number, elapsedMs: number): void {
    const filled = Math.round((BAR_WIDTH * done) / total);
    const seconds = Math.ceil(((total - done) * elapsedMs) / fresh / 1000);
    const left =
      seconds > 5400
        ? `${(seconds / 3600).toFixed(1)} h`
        : seconds > 90
          ? `${Math.round(seconds / 60)} min`
          : `${seconds} s`;
    this.status(
      stage,
      ` ${"█".repeat(filled)}${"░".repeat(BAR_WIDTH - filled)} ${figure(done)} of ${figure(total)} runs${fresh > 0 ? `, about ${left} left` : ""}`,
    );
  }

  status(stage: string, detail: string): void {
    const elapsed = performance.now() - this.started;
    const { isTTY, columns } = process.stderr;
    const isRepeat = stage === this.shownStage && elapsed - this.shownAt < REPEAT_MS[isTTY ? "terminal" : "log"];
    if (elapsed < this.quietMs || isRepeat) return;
    this.shownAt = elapsed;
    this.shownStage = stage;
    const line = printable(`[${(elapsed / 1000).toFixed(1)} s] ${stage}${detail}`);
    this.write(isTTY ? `\r\x1b[K${line.slice(0, (columns || 80) - 1)}` : `${line}\n`);
    this.lineIsOpen = isTTY;
  }

  say(phrase: Phrase): void {
    this.clear();
    this.write(`${printable(inEnglish(phrase))}\n`);
  }

  warn(warning: Phrase): void {
    this.say(`warning: ${inEnglish(warning)}`);
  }

  clear(): void {
    if (this.lineIsOpen) this.write("\r\x1b[K");
    this.lineIsOpen = false;
  }

  /** At once, since a solver may hold the event loop for minutes. */
  private write(text: string): void {
    try {
      writeSync(2, text);
    } catch (thrown) {
      // A pipe that is only busy can wait. One that is closed or full must not cost the result.
      if ((thrown as NodeJS.ErrnoException).code === "EAGAIN") process.stderr.write(text);
    }
  }
}

/** A reader such as `head` may close a pipe early, and a log's disk may fill. Neither ends the run. */
export function surviveBrokenStreams(terminal: Terminal): void {
  process.stderr.on("error", () => undefined);
  process.stdout.on("error", ({ code }: NodeJS.ErrnoException) => {
    if (code !== "EPIPE") terminal.warn(message("terminal.stdoutFailed", { code }));
  });
}

/** Windows opens a path as a double click would. explorer.exe would split it at commas, and cmd would expand % signs. */
function openerFor(path: string): [program: string, args: string[]] {
  if (process.platform === "win32")
    return [
      "powershell.exe",
      ["-NoProfile", "-NonInteractive", "-Command", "Invoke-Item -LiteralPath $env:GRIDSPAN_PAGE"],
    ];
  return [process.platform === "darwin" ? "open" : "xdg-open", [pathToFileURL(path).href]];
}

export function openInBrowser(path: string, terminal: Terminal): void {
  const isWindows = process.platform === "win32";
  const opener = spawn(...openerFor(path), {
    detached: !isWindows,
    stdio: "ignore",
    env: { ...process.env, GRIDSPAN_PAGE: path },
  });
  opener.on("error", () => terminal.say(message("terminal.noBrowser", { path })));
  // PowerShell needs its console, and ends once the browser has started.
  if (!isWindows) opener.unref();
}
