// The existing grid's part of a MATPOWER case. Sections with no load or branch between them become one line.

import { tangentOf } from "../../base/portable-math.ts";
import type { ExistingGrid, SourceAddition } from "../../design/existing.ts";
import type { Reinforcement } from "../../reinforce/circuit.ts";
import type { GridState } from "../../reinforce/state.ts";

export interface CaseBus {
  number: number;
  name: string;
  kv: number;
  mw: number;
  mvar: number;
  shuntMvar: number;
  /** The voltage that a reference bus holds; null for any other. */
  heldPu: number | null;
}

/** Per unit, on 1 MVA. `ratio` is 0 for a line. */
export interface CaseBranch {
  ends: [number, number];
  r: number;
  x: number;
  mva: number;
  ratio: number;
}

interface Operated {
  additions: readonly SourceAddition[];
  built: Reinforcement;
  state: GridState;
}

/** `busAt` gives the bus of a section. It bears the `nodeId` of a source there, and otherwise a number from `firstNumber` on. */
export function existingCase(
  { grid }: ExistingGrid,
  { additions, built, state }: Operated,
  nodeId: Int32Array,
  firstNumber: number,
): { buses: CaseBus[]; branches: CaseBranch[]; busAt: Map<number, CaseBus> } {
  const { network, variants, scenario } = grid;
  const { up, line, kv, km, substation, setpointPu, count } = network;
  const buses: CaseBus[] = [];
  const branches: CaseBranch[] = [];
  const busAt = new Map<number, CaseBus>();
  let nextNumber = firstNumber;
  const addBus = (section: number, own: Partial<CaseBus> = {}): CaseBus => {
    const name =
      line[section] < 0 ? network.joined.substations.names[substation[section]] : `existing line ${line[section] + 1}`;
    const bus = {
      name,
      kv: kv[section],
      mw: 0,
      mvar: 0,
      shuntMvar: 0,
      heldPu: null,
      ...own,
      number: own.number ?? nextNumber++,
    };
    buses.push(bus);
    return bus;
  };
  const sourceAt = new Map(additions.map(({ section, bus }) => [section, bus]));
  const children = new Int32Array(count);
  for (const above of up) if (above >= 0) children[above]++;
  const isPassed = (section: number): boolean =>
    line[section] >= 0 &&
    children[section] === 1 &&
    line[section + 1] >= 0 &&
    !(sourceAt.has(section) || built.regulators[section] > 0 || grid.mw[section] !== 0 || grid.mvar[section] !== 0);
  // A substation has a busbar for each voltage that it gives out.
  const otherBusbars = new Map<string, CaseBus>();
  const startOf = (section: number): number => {
    const above = busAt.get(up[section]);
    if (!above || above.heldPu === null || above.kv === kv[section]) return above?.number ?? 0;
    const key = `${up[section]} ${kv[section]}`;
    const busbar = otherBusbars.get(key) ?? addBus(up[section], { kv: kv[section], heldPu: above.heldPu });
    otherBusbars.set(key, busbar);
    return busbar.number;
  };

  let run: Omit<CaseBranch, "ends"> & { from: number } = { from: 0, r: 0, x: 0, mva: 0, ratio: 0 };
  for (let section = 0; section < count; section++) {
    const { r, x, rating } = variants.of(section)[built.variant[section]];
    const heldPu = setpointPu[substation[section]];
    if (up[section] >= 0 && !isPassed(up[section]))
      run = { from: startOf(section), r: 0, x: 0, mva: Infinity, ratio: 0 };
    if (line[section] < 0)
      Object.assign(run, { mva: rating * heldPu, ratio: state.voltagePu[up[section]] / heldPu || 1 });
    else Object.assign(run, { r: run.r + km[section] * r, x: run.x + km[section] * x, mva: Math.min(run.mva, rating) });
    if (isPassed(section)) continue;
    const number = nodeId[sourceAt.get(section) ?? -1];
    const bus = addBus(section, {
      number,
      mw: grid.mw[section],
      mvar: grid.mvar[section],
      heldPu: up[section] < 0 ? heldPu : null,
    });
    busAt.set(section, bus);
    if (up[section] < 0) continue;
    const input = built.regulators[section] > 0 ? addBus(section) : bus;
    branches.push({ ...run, ends: [run.from, input.number] });
    if (input === bus) continue;
    const mva = (built.regulators[section] * scenario.existingGrid.regulatorKva) / 1000;
    branches.push({ ends: [input.number, bus.number], r: 0, x: 0, mva, ratio: state.unregulatedPu[section] / heldPu });
  }
  const tangent = tangentOf(scenario.electrical.powerFactor);
  for (const { section, mw } of additions) {
    const bus = busAt.get(section);
    if (bus) Object.assign(bus, { mw: bus.mw + mw, mvar: bus.mvar + mw * tangent });
  }
  return { buses, branches, busAt };
}
