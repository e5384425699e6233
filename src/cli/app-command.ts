import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { PAGE_PATH } from "./assets.ts";
import { OutputFolder } from "./output-folder.ts";
import { openInBrowser, printable, type Terminal } from "./terminal.ts";

const NAME = "gridspan.html";

export async function runApp({ out, open }: { out?: string; open?: boolean }, terminal: Terminal): Promise<void> {
  if (out !== undefined)
    await (await new OutputFolder(out).check([NAME], [NAME], [])).write(
      [{ name: NAME, chunks: () => [readFileSync(PAGE_PATH)] }],
      () => undefined,
    );
  const path = out === undefined ? PAGE_PATH : resolve(join(out, NAME));
  process.stdout.write(printable(`The planner is one file that works offline, and can be sent to others:\n${path}\n`));
  if (open ?? process.stdout.isTTY) openInBrowser(path, terminal);
}
