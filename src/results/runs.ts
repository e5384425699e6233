import { extent, indices, sum } from "../base/arrays.ts";
import type { Field } from "../write/layer.ts";

/** A field of edges as a field of the lines that they form. */
export function overRuns(field: Field, runs: readonly number[][]): Field {
  const partsOf = (line: number): (number | string)[] => runs[line].map(field.value).filter((value) => value !== null);
  const merge = (line: number): number | string | null => {
    const parts = partsOf(line);
    if (field.merge === "list") return [...new Set(parts)].join(", ");
    if (parts.length === 0) return null;
    return field.merge === "sum" ? sum(parts as number[]) : extent(parts as number[])[field.merge === "most" ? 1 : 0];
  };
  if (field.merge !== "rank") return { ...field, value: field.merge ? merge : (line) => field.value(runs[line][0]) };
  const firsts = runs.map((_, line) => Number(merge(line)));
  const rank = new Int32Array(runs.length);
  for (const [place, line] of indices(runs.length)
    .sort((a, b) => firsts[a] - firsts[b])
    .entries())
    rank[line] = place + 1;
  return { ...field, value: (line) => rank[line] };
}
