import { join, resolve } from "node:path";
import { textFile } from "../base/files.ts";
import { PAGE_PATH, pageTemplate } from "./assets.ts";
import { OutputFolder } from "./output-folder.ts";
import { openInBrowser, printable, type Terminal } from "./terminal.ts";

const NAME = "gridspan.html";

export async function runApp({ out, open }: { out?: string; open?: boolean }, terminal: Terminal): Promise<void> {
  const template = pageTemplate();
  if (out !== undefined)
    await (await new OutputFolder(out).check([NAME], [NAME], [])).write(
      [textFile(NAME, () => template)],
      () => undefined,
    );
  const path = out === undefined ? PAGE_PATH : resolve(join(out, NAME));
  process.stdout.write(printable(`The planner is one file that works offline, and can be sent to others:\n${path}\n`));
  if (open ?? process.stdout.isTTY) openInBrowser(path, terminal);
}
