import { createInterface } from "node:readline/promises";
import { wrapped } from "../../base/text.ts";
import { InputError } from "../../messages/errors.ts";
import { message, type Phrase } from "../../messages/message.ts";
import { AS_WRITTEN, ENGLISH } from "../../messages/wording.ts";
import { printable, type Terminal } from "../terminal.ts";

/** Questions to the person at the terminal. An empty answer leaves one open. */
export class Dialogue {
  private readonly terminal: Terminal;
  private hasEnded = false;

  private constructor(terminal: Terminal) {
    this.terminal = terminal;
  }

  /** Null in a script. */
  static on(terminal: Terminal): Dialogue | null {
    return process.stdin.isTTY && process.stderr.isTTY ? new Dialogue(terminal) : null;
  }

  /** Without its advice on flags, as the prompt takes the answer. */
  pose(question: Phrase): void {
    const text = ENGLISH.text(question, { ...AS_WRITTEN, cli: () => "", remedy: () => "" });
    this.terminal.say(`\n${wrapped(text, (process.stderr.columns || 80) - 1).join("\n")}`);
  }

  /** Asks again for as long as `check` throws. */
  async text(prompt: Phrase, check: (answer: string) => unknown = String): Promise<string | null> {
    for (;;) {
      const answer = await this.line(prompt);
      try {
        if (answer !== null) await check(answer);
        return answer;
      } catch (thrown) {
        if (!(thrown instanceof InputError)) throw thrown;
        this.terminal.say(thrown.message);
      }
    }
  }

  async choice<Option>(options: readonly Option[], labelOf: (option: Option) => Phrase): Promise<Option | null> {
    for (const [at, option] of options.entries()) this.terminal.say(`  ${at + 1}. ${ENGLISH.text(labelOf(option))}`);
    const answer = await this.text(message("ask.number"), (typed) => {
      if (options[Number(typed) - 1] === undefined)
        throw new InputError(message("ask.badNumber", { most: options.length }));
    });
    return options[Number(answer) - 1] ?? null;
  }

  private async line(prompt: Phrase): Promise<string | null> {
    if (this.hasEnded) return null;
    const lines = createInterface({ input: process.stdin, output: process.stderr });
    lines.on("SIGINT", () => process.exit(130));
    const ended = new Promise<null>((resolve) => lines.once("close", () => resolve(null)));
    const answer = await Promise.race([lines.question(`${printable(ENGLISH.text(prompt))} `).catch(() => null), ended]);
    lines.close();
    this.hasEnded = answer === null;
    return answer?.trim() || null;
  }
}
