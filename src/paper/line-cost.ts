import type { Nodes } from "../graph/graph.ts";
import { InputError } from "../messages/errors.ts";
import { message } from "../messages/message.ts";
import type { Settings, SettingsInput } from "../settings/definitions.ts";

/** V = w·√n / L, the paper's scaling carried over to a region of side L. */
export function lineCostFor(w: number, nodes: Pick<Nodes, "demandCount" | "spanKm">): number {
  return (w * Math.sqrt(nodes.demandCount)) / nodes.spanKm;
}

/** Both forms of the line cost. A summary records both, so they may be given together if they agree. */
export function resolveLineCost(
  given: SettingsInput,
  settings: Settings,
  nodes: Nodes,
): { w: number; lineCost: number } {
  const { w, lineCost } = settings;
  if (lineCost === null) return { w, lineCost: lineCostFor(w, nodes) };
  if ((given.w ?? null) === null) return { w: lineCost / lineCostFor(1, nodes), lineCost };
  if (Math.abs(lineCostFor(w, nodes) - lineCost) <= 1e-9 * lineCost) return { w, lineCost };
  throw new InputError(message("conflict.lineCosts"), "conflict");
}
