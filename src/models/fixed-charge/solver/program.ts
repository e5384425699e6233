import { indicesWhere, sum } from "../../../base/arrays.ts";
import { type LpLimits, type LpSolver, RowBuilder } from "../../../lp/program.ts";
import { type Arcs, PLANT, STAND_ALONE } from "../arcs.ts";

/**
 * The multi-commodity form, whose relaxation is nearly exact: a binary for each arc, and for each node with demand
 * the share of it that each arc carries. Returns the arcs that are built, or null if time ran out before any plan.
 */
export async function solveAsMilp(
  arcs: Arcs,
  typicalCost: number,
  solveLp: LpSolver,
  limits: LpLimits,
): Promise<{ built: Uint8Array; lowerBound: number } | null> {
  const { root, first, tail, head, twin, edge, fixed, unit, demand, limit } = arcs;
  const count = tail.length;
  const payers = indicesWhere(root, (node) => demand[node] > 0);
  const share = (payer: number, arc: number): number => (payer + 1) * count + arc;
  const cost = new Float64Array((payers.length + 1) * count);
  const upper = new Float64Array(cost.length).fill(1);
  const rows = new RowBuilder();
  for (let arc = 0; arc < count; arc++) cost[arc] = fixed[arc] < Infinity ? fixed[arc] / typicalCost : 0;

  for (const [payer, target] of payers.entries()) {
    for (let arc = 0; arc < count; arc++) {
      cost[share(payer, arc)] = (demand[target] * unit[arc]) / typicalCost;
      const isOthers = edge[arc] === STAND_ALONE && head[arc] !== target;
      if (isOthers || fixed[arc] === Infinity || tail[arc] === target) upper[share(payer, arc)] = 0;
      // Only a built arc carries anything, and a node stands alone wholly or not at all.
      else
        rows
          .term(arc, 1)
          .term(share(payer, arc), -1)
          .between(0, edge[arc] === STAND_ALONE ? 0 : Infinity);
    }
    for (let node = 0; node < root; node++) {
      for (let arc = first[node]; arc < first[node + 1]; arc++) {
        rows.term(share(payer, arc), 1);
        if (edge[arc] >= 0) rows.term(share(payer, twin[arc]), -1);
      }
      rows.between(Number(node === target), Number(node === target));
    }
  }
  const total = sum(demand);
  for (let node = 0; node < root; node++) {
    if (limit[node] >= total || limit[node] === 0) continue;
    for (const [payer, target] of payers.entries()) rows.term(share(payer, first[node]), demand[target] / limit[node]);
    rows.term(first[node], -1).between(-Infinity, 0);
  }

  const result = await solveLp({ cost, upper, rows: rows.build(), binaries: count }, limits);
  if (result === null) return null;
  const isBuilt = (arc: number): boolean => result.values[arc] > 0.5 && (edge[arc] !== PLANT || fixed[arc] < Infinity);
  return {
    built: Uint8Array.from(tail, (_, arc) => Number(isBuilt(arc))),
    lowerBound: result.lowerBound * typicalCost,
  };
}
