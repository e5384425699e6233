import { readFileSync } from "node:fs";
import type { OutputFile } from "../base/files.ts";
import { pageWith, type SavedData } from "../page/saved-page.ts";
import { PAGE_PATH } from "./assets.ts";

/** The planner with a result in it. Only the page's end is decoded, as its 12 MB of script stay as they are. */
export function mapFile(name: string, data: () => SavedData): OutputFile {
  return {
    name,
    chunks() {
      const page = readFileSync(PAGE_PATH);
      const end = page.lastIndexOf("<script");
      return [page.subarray(0, end), Buffer.from(pageWith(page.toString("utf8", end), data()))];
    },
  };
}
