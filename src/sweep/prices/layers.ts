import { indicesWhere } from "../../base/arrays.ts";
import type { CandidateGraph } from "../../graph/graph.ts";
import { integer, type Layer, real, text } from "../../write/layer.ts";
import { PALETTE } from "../../write/palette.ts";
import { builtShareLayer } from "../share-layers.ts";
import { SUPPLY_CODES } from "./measure.ts";
import type { PriceTally } from "./tally.ts";

export const VERDICTS = [
  { value: "grid", label: "Grid in every case", colour: PALETTE.supply.grid },
  { value: "mini-grid", label: "Mini-grid in every case", colour: PALETTE.supply["mini-grid"] },
  { value: "stand-alone", label: "Stand-alone in every case", colour: PALETTE.supply["stand-alone"] },
  { value: "depends", label: "Depends on the case", colour: "#8b5fbf" },
  { value: "none", label: "No demand", colour: PALETTE.offNetwork },
];

export function priceLayers(
  network: CandidateGraph,
  people: Float64Array,
  { summary, supplyShares, builtShare, verdictAt }: PriceTally,
): Layer[] {
  const { nodes, graph } = network;
  const description = [
    "The share of scenarios in which each place has each supply, or each line is built.",
    ...summary.caveats,
  ].join(" ");
  const lines = indicesWhere(graph.edgeCount, (edge) => builtShare[edge] > 0);
  return [
    {
      name: "nodes",
      geometry: "Point",
      plane: nodes.plane,
      description,
      count: nodes.demandCount,
      coordinates: (node) => [nodes.x[node], nodes.y[node]],
      fields: [
        integer("node_id", "Node", (node) => node + 1),
        text("name", "Name", (node) => nodes.names?.[node] ?? ""),
        real("people", "People", (node) => people[node]),
        text("supply", "Supply in every case", verdictAt),
        ...SUPPLY_CODES.slice(1).map((kind) =>
          real(`${kind.replace("-", "_")}_share`, `Share of runs: ${kind}`, (node) => supplyShares[kind][node]),
        ),
      ],
      style: { classify: "supply", classes: VERDICTS, sizeMm: "0.9" },
    },
    builtShareLayer(network, lines, description, [
      real("built_share", "Share of runs built", (line) => builtShare[lines[line]]),
    ]),
  ];
}
