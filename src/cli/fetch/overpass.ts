// Queries to Overpass. One that runs out of time or memory would do so again, so it is split by area.

import { readFile, writeFile } from "node:fs/promises";
import { quoted } from "../../base/text.ts";
import type { Bounds } from "../../geo/bounds.ts";
import { message } from "../../messages/message.ts";
import { jsonIn } from "./check.ts";
import { type Download, download, FetchFailure } from "./download.ts";
import type { Selection } from "./services.ts";
import type { Territory } from "./territory.ts";

/** Overpass turns away a query that declares more than half of what it has free, so this asks for little over its default. */
const QUERY_SECONDS = 300;
const MOST_SPLITS = 3;
/** The outline that gives the bounds is coarse, and may lack an island. */
const MARGIN_DEGREES = 2;

interface Reply {
  elements: { type: string; id: number }[];
}

export function queryFor({ elements, filters, output }: Selection, { shortCode }: Territory, part?: Bounds): string {
  const box = part ? `(${[part[1], part[0], part[3], part[2]].map((degrees) => degrees.toFixed(4))})` : "";
  return `[out:json][timeout:${QUERY_SECONDS}];area["ISO3166-1"="${shortCode}"][boundary=administrative];${elements}(area)${box}${filters};out ${output};`;
}

function quartersOf([west, south, east, north]: Bounds): Bounds[] {
  const [x, y] = [(west + east) / 2, (south + north) / 2];
  return [
    [west, south, x, y],
    [x, south, east, y],
    [west, y, x, north],
    [x, y, east, north],
  ];
}

function withMargin([west, south, east, north]: Bounds): Bounds {
  return [
    Math.max(-180, west - MARGIN_DEGREES),
    Math.max(-90, south - MARGIN_DEGREES),
    Math.min(180, east + MARGIN_DEGREES),
    Math.min(90, north + MARGIN_DEGREES),
  ];
}

async function replyTo(job: Download): Promise<Reply> {
  await download({ ...job, workSeconds: QUERY_SECONDS });
  const { remark, ...reply } = jsonIn({ name: job.path, bytes: await readFile(job.path) });
  if (remark !== undefined)
    throw new FetchFailure(
      message("fetch.partialReply", { remark: quoted(remark) }),
      /timed out|out of memory/i.test(String(remark)) ? "too much" : "other",
    );
  if (!Array.isArray(reply.elements)) throw new FetchFailure(message("fetch.notOverpass"));
  return { ...reply, elements: reply.elements };
}

/** Leaves the whole reply at the job's path. */
export async function askOverpass(selection: Selection, territory: Territory, job: Download): Promise<void> {
  let isSplit = false;
  const gather = async (part: Bounds | undefined, splits: number): Promise<Reply> => {
    try {
      return await replyTo({ ...job, query: queryFor(selection, territory, part) });
    } catch (thrown) {
      if (!(thrown instanceof FetchFailure && thrown.kind === "too much") || splits === MOST_SPLITS) throw thrown;
    }
    isSplit = true;
    job.onWait(message("fetch.splitting"));
    const replies: Reply[] = [];
    for (const quarter of quartersOf(part ?? withMargin(territory.bounds)))
      replies.push(await gather(quarter, splits + 1));
    // A way that crosses from one quarter to another comes with both.
    const byId = new Map(
      replies.flatMap(({ elements }) => elements).map((element) => [`${element.type}/${element.id}`, element]),
    );
    return { ...replies[0], elements: [...byId.values()] };
  };
  const whole = await gather(undefined, 0);
  if (isSplit) await writeFile(job.path, JSON.stringify(whole));
}
