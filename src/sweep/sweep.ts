import { LIMITS } from "../base/limits.ts";
import { hashWith } from "../base/random.ts";
import { quoted } from "../base/text.ts";
import { InputError } from "../messages/errors.ts";
import { message } from "../messages/message.ts";
import { chooseModel } from "../pipeline/models.ts";
import type { InputFiles } from "../read/data.ts";
import type { ScenarioInput } from "../scenario/scenario.ts";
import type { Settings, SettingsInput } from "../settings/definitions.ts";
import { checkedNumber } from "../settings/resolve.ts";

/** One point on the swept axes. */
export interface SweepPoint {
  nodes: number;
  w: number;
  r: number | null;
}

/** One scenario of a sweep over prices, and the values that set it apart, by their paths. */
export interface PriceCase {
  values: Record<string, number>;
  scenario: ScenarioInput;
}

/** All that decides a sweep's results. A worker needs nothing else. */
export interface Sweep {
  /** Null for random nodes in the unit square. */
  files: InputFiles | null;
  settings: Settings;
  points: SweepPoint[];
  replicates: number;
  /** In money: a case for each point, and the settings as they were given, since a scenario has defaults of its own. */
  prices?: { cases: PriceCase[]; given: SettingsInput };
}

/** Replicates of one point, few enough to lose without regret and many enough to be worth sending. */
export interface Batch {
  id: number;
  point: number;
  firstReplicate: number;
  size: number;
}

const MOST_AXIS_VALUES = 1000;
const NODES_IN_A_BATCH = 20_000;
const LARGEST_BATCH = 100;

/** "0.01,0.1", or a log range "1e-4:1:13", or a list of both. The values come sorted, each once. */
export function parseAxis(
  flag: string,
  text: string,
  range: { min: number; max?: number; whole?: boolean } = { min: 0 },
): number[] {
  const values = text.split(",").flatMap((item) => {
    if (/^0\d+$/.test(item.trim())) throw new InputError(message("sweep.commaInValue", { flag, text: quoted(text) }));
    const parts = item.split(":");
    if (parts.length === 1) return [checkedNumber(flag, item, range)];
    const [from, to] = parts.slice(0, 2).map((part) => checkedNumber(flag, part, range));
    const count = Number(parts[2]);
    if (
      parts.length !== 3 ||
      from === 0 ||
      to === 0 ||
      !Number.isInteger(count) ||
      count < 2 ||
      count > MOST_AXIS_VALUES
    ) {
      throw new InputError(message("sweep.badRange", { flag, item: quoted(item), mostAxisValues: MOST_AXIS_VALUES }));
    }
    const steps = Array.from({ length: count }, (_, step) =>
      Number((from * (to / from) ** (step / (count - 1))).toPrecision(12)),
    );
    return range.whole ? steps.map(Math.round) : steps;
  });
  return [...new Set(values)].sort((a, b) => a - b);
}

export function pointsOf(
  sizes: readonly number[],
  wsFor: (nodes: number) => readonly number[],
  rs: readonly (number | null)[],
  replicates: number,
): SweepPoint[] {
  const count = sizes.length * wsFor(sizes[0]).length * rs.length;
  if (count > LIMITS.sweepPoints || count * replicates > LIMITS.sweepRuns) {
    throw new InputError(
      message("sweep.tooLarge", {
        settings: count,
        runs: count * replicates,
        sweepPoints: LIMITS.sweepPoints,
        sweepRuns: LIMITS.sweepRuns,
      }),
    );
  }
  return sizes.flatMap((nodes) => rs.flatMap((r) => wsFor(nodes).map((w) => ({ nodes, w, r }))));
}

export function* batchesOf({ points, replicates, settings }: Sweep): Generator<Batch> {
  const usesLp = settings.solver === "glpk" || settings.solver === "highs";
  let id = 0;
  for (const [point, { nodes, r }] of points.entries()) {
    const isQuick = !usesLp && !chooseModel({ ...settings, r }, null).improvesStepByStep;
    const size = isQuick ? Math.min(LARGEST_BATCH, Math.ceil(NODES_IN_A_BATCH / nodes)) : 1;
    for (let done = 0; done < replicates; done += size)
      yield { id: id++, point, firstReplicate: done + 1, size: Math.min(size, replicates - done) };
  }
}

/** From the run's identity alone, so it is the same on any thread, in any order, and in any sweep that holds this run. */
export function seedOf(sweepSeed: number, { nodes, w, r }: SweepPoint, replicate: number): number {
  const hashed = (salt: number): number => [sweepSeed, nodes, w, r ?? -1, replicate].reduce(hashWith, salt);
  // 46 bits: collisions are rare, and a spreadsheet still shows every digit.
  return hashed(1) * 2 ** 14 + (hashed(2) % 2 ** 14);
}
