import { indicesWhere } from "../base/arrays.ts";
import { type CandidateGraph, courseOf, trueKmOf } from "../graph/graph.ts";
import { type Field, integer, type Layer, real, type Style, text } from "../write/layer.ts";
import { PALETTE } from "../write/palette.ts";
import type { Tally } from "./tally.ts";

/** A GeoPackage table holds 2,000 columns at most. */
const MOST_SHARE_COLUMNS = 500;

function byShare(field: string): Pick<Style, "classify" | "classes"> {
  const steps = PALETTE.ramp.length;
  return {
    classify: `to_int(min(${steps - 1}, floor("${field}" * ${steps})))`,
    classes: PALETTE.ramp.map((colour, step) => ({
      value: String(step),
      label: `In ${(100 * step) / steps} to ${(100 * (step + 1)) / steps}% of runs`,
      colour,
    })),
  };
}

/** These edges as lines, drawn by the field "built_share", which is among `shares`. */
export function builtShareLayer(
  network: CandidateGraph,
  lines: Int32Array,
  description: string,
  shares: Field[],
): Layer {
  const { nodes, graph } = network;
  const [from, to] = [graph.from, graph.to].map((ends) => lines.map((edge) => ends[edge]));
  return {
    name: "lines",
    geometry: "LineString",
    plane: nodes.plane,
    description,
    count: lines.length,
    coordinates: (line) => courseOf(network, lines[line], from[line]),
    fields: [
      integer("line_id", "Line", (line) => line + 1),
      integer("from", "From node", (line) => from[line] + 1),
      integer("to", "To node", (line) => to[line] + 1),
      real("length_km", "Length (km)", (line) => trueKmOf(graph)[lines[line]]),
      ...shares,
    ],
    style: { ...byShare("built_share"), sizeMm: '0.08 + 0.9 * "built_share" ^ 2', drawOrder: '"built_share"' },
  };
}

/** How often each node is networked and each line built: over all runs, and over the replicates of each setting. */
export function shareLayers({ nodes, graph }: CandidateGraph, { summary, counts }: Tally): Layer[] {
  const { results, caveats } = summary;
  const completed = summary.runs - summary.failed;
  const overall = (index: number): number =>
    counts.reduce((total: number, each) => total + (each?.[index] ?? 0), 0) / completed;
  const shares = (name: string, label: string, indexOf: (feature: number) => number): Field[] => [
    real(name, label, (feature) => overall(indexOf(feature))),
    ...(results.length > MOST_SHARE_COLUMNS ? [] : results).map(({ w, r, runs }, point) => {
      const setting = `w = ${Number(w.toPrecision(4))}${r === null ? "" : `, r = ${Number(r.toPrecision(4))}`}`;
      return real(
        `share_${point + 1}`,
        `Share at ${setting}`,
        (feature) => (counts[point]?.[indexOf(feature)] ?? 0) / runs,
      );
    }),
  ];
  const places = indicesWhere(nodes.count, (node) => node < nodes.demandCount || overall(node) > 0);
  const lines = indicesWhere(graph.edgeCount, (edge) => overall(nodes.count + edge) > 0);
  const common = {
    plane: nodes.plane,
    description: ["The share of a sweep's runs in which each node is networked or each line built.", ...caveats].join(
      " ",
    ),
  };
  return [
    {
      ...common,
      name: "nodes",
      geometry: "Point",
      count: places.length,
      coordinates: (place) => [nodes.x[places[place]], nodes.y[places[place]]],
      fields: [
        integer("node_id", "Node", (place) => places[place] + 1),
        text("name", "Name", (place) => nodes.names?.[places[place]] ?? ""),
        real("demand", "Demand", (place) => nodes.demand[places[place]]),
        ...shares("networked_share", "Share of runs networked", (place) => places[place]),
      ],
      style: { ...byShare("networked_share"), sizeMm: "0.9" },
    },
    builtShareLayer(
      { nodes, graph },
      lines,
      common.description,
      shares("built_share", "Share of runs built", (line) => nodes.count + lines[line]),
    ),
  ];
}
