import type { InputFile } from "../base/files.ts";
import type { Solution } from "../model/problem.ts";
import type { InputFiles } from "../read/data.ts";
import type { Edit } from "../read/edits.ts";
import type { GridView } from "./grid-view.ts";
import type { MapView } from "./map-view.ts";
import { packArray, unpackArray } from "./packed-arrays.ts";
import { upgradedFiles, upgradedView } from "./upgrade.ts";
import type { VillagePageData } from "./village-view.ts";

/** What a page with a plan in it holds. Its format version is that of the summary in its view. */
export interface PageData {
  view: MapView;
  /** The inputs as they were read, with no column but those in use. Null if they are too large to carry. */
  files: (InputFiles & { regions?: InputFile }) | null;
  edits?: readonly Edit[];
  /** The plan that this one is compared with. */
  pinned?: MapView | null;
  /** The page has the example's own files, with all their columns. */
  isExample?: boolean;
  /** Kept where solving again would take long, or might end elsewhere. */
  solution: Solution | null;
}

/** What the page of `gridspan grid` holds. */
export interface GridPageData {
  grid: GridView;
}

const DATA_TAG = /(<script id="plan-data" type="application\/json">)[^<]*(?=<\/script>\s*<\/body>)/;

export type SavedData = PageData | GridPageData | VillagePageData;

/** The built page, or its end, with data in it. No "<" survives, so no name can end the script element or open a comment. */
export function pageWith(template: string, data: SavedData): string {
  if (!DATA_TAG.test(template)) throw new Error("The page template has no place for a plan. Run `npm run build`.");
  const json =
    "view" in data ? packed(data) : JSON.stringify(data, "village" in data && data.files ? packArray : undefined);
  return template.replace(DATA_TAG, (_, tag: string) => tag + json.replaceAll("<", "\\u003c"));
}

function packed({ view, ...rest }: PageData): string {
  const others = JSON.stringify(rest, packArray);
  // The view is the bulk, and has no typed array to look for.
  return `{"view":${JSON.stringify(view)},${others.slice(1)}`;
}

/** Null for the empty planner. */
export function readPageData(json: string): PageData | GridPageData | VillagePageData | null {
  const { view, pinned, grid, village, ...rest } = JSON.parse(json);
  if (village) return { village, files: JSON.parse(JSON.stringify(rest.files), unpackArray) };
  if (grid) return { grid };
  if (!view) return null;
  // The view is the bulk, and has no typed array to revive.
  const { solution, files, ...others } = JSON.parse(JSON.stringify(rest), unpackArray);
  // The first release left these out where a model had no use for them.
  return {
    view: upgradedView(view),
    pinned: pinned && upgradedView(pinned),
    ...others,
    files: files && upgradedFiles(files),
    solution: solution && { productionCapacity: solution.production, proof: null, ...solution },
  };
}
