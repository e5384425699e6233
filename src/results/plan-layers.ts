import { extent } from "../base/arrays.ts";
import { NODE, NODE_KINDS, nodesOfKind, trueKmOf } from "../graph/graph.ts";
import { message } from "../messages/message.ts";
import { productionCostField } from "../model/model.ts";
import { lineAt, lineCount } from "../model/networks.ts";
import type { Grid } from "../read/data.ts";
import { type Field, integer, type Layer, merged, real, type Style, text } from "../write/layer.ts";
import { PALETTE } from "../write/palette.ts";
import type { Outcome, PresentedOutcome } from "./outcome.ts";
import { overRuns } from "./runs.ts";

function byComponent({ networks }: Outcome): Pick<Style, "classify" | "classes"> {
  const period = PALETTE.components.length;
  return {
    classify: `(coalesce("component", 1) - 1) % ${period}`,
    classes: PALETTE.components.slice(0, networks.count).map((colour, index) => ({
      value: String(index),
      label:
        index + period < networks.count ? `Networks ${index + 1}, ${index + 1 + period}, …` : `Network ${index + 1}`,
      colour,
    })),
  };
}

/** Sizes follow the square root, so that small values stay visible beside large ones. */
function scaledMm(field: string, values: ArrayLike<number>, smallest: number, largest: number): string {
  return `${smallest} + ${(largest - smallest).toFixed(2)} * sqrt("${field}" / ${(Math.max(0, extent(values)[1]) || 1).toExponential(6)})`;
}

function describe(subject: string, { diagnostics }: Outcome): string {
  return [subject, ...diagnostics.labels].join(" ");
}

/** A model's own field takes the place of the common one of its name, and otherwise comes last. */
function withOwnFields(common: Field[], own: Field[] = []): Field[] {
  return [...new Map([...common, ...own].map((field) => [field.name, field])).values()];
}

function nodeLayer(outcome: PresentedOutcome): Layer {
  const { nodes } = outcome.problem;
  const { production, price, productionCapacity: built } = outcome.solution;
  const { shown, nodeId, component } = outcome.networks;
  const { nodeFields, colouring = byComponent(outcome), plants, nodeStyle } = outcome.presentation;

  const common = [
    integer("node_id", message("field.node"), (node) => nodeId[node]),
    text("name", message("field.name"), (node) => nodes.names?.[node] ?? ""),
    real("demand", message("field.demand"), (node) => nodes.demand[node]),
    productionCostField(nodes, (node) => nodes.cost[node]),
    real("production", message("field.production"), (node) => production[node]),
    real("capacity", message("field.productionCapacity"), (node) => nodes.capacity[node]),
    real("price", message("field.priceOfSupply"), (node) => price[node]),
    integer("component", message("field.network"), (node) => component[node] || null),
    real("spare_capacity", message("field.spareCapacity"), (node) => Math.max(0, built[node] - production[node])),
    real("unserved_if_lost", message("field.unservedIfItsPlantFails"), (node) => outcome.verdict.losses[node]),
    ...(nodes.count > nodes.demandCount
      ? [text("kind", message("field.kind"), (node) => NODE_KINDS[nodes.kind[node]])]
      : []),
  ];
  const fields = withOwnFields(common, nodeFields);
  // Taps supply too, but are no plants.
  const isPlant = [
    '"production" + "spare_capacity" > 0',
    ...(plants ? [plants.where] : []),
    ...(nodes.kind.some((kind) => kind === NODE.tap || kind === NODE.junction) ? [`"kind" != 'tap'`] : []),
  ].join(" and ");
  const [smallest, largest] = plants?.sizeMm ?? [1.4, 5.5];
  const ofPlants = production.slice();
  for (const tap of nodesOfKind(nodes, NODE.tap)) ofPlants[tap] = 0;
  const plantMm = scaledMm("production", ofPlants, smallest, largest);
  const style = {
    ...colouring,
    sizeMm: `if(${isPlant}, ${plantMm}, 0.7)`,
    rimmed: isPlant,
    drawOrder: 'if("production" > 0, 1 / "production", -1)',
  };
  return {
    name: "nodes",
    geometry: "Point",
    plane: nodes.plane,
    count: shown.length,
    description: describe("Demand nodes and producers of the plan.", outcome),
    coordinates: (place) => [nodes.x[shown[place]], nodes.y[shown[place]]],
    fields:
      shown.length === nodes.count
        ? fields
        : fields.map((field) => ({ ...field, value: (place) => field.value(shown[place]) })),
    colourings: outcome.presentation.colourings,
    style: nodeStyle?.(style) ?? style,
  };
}

function lineLayer(outcome: PresentedOutcome): Layer {
  const { nodes, graph } = outcome.problem;
  const { flow, lineCapacity } = outcome.solution;
  const { lines, runs, component, nodeId } = outcome.networks;
  const { lineFields, colouring = byComponent(outcome), lineStyle } = outcome.presentation;
  const style = { ...colouring, sizeMm: scaledMm("capacity", lineCapacity, 0.15, 1.6), dashed: '"flow" = 0' };
  const whole = (line: number): ReturnType<typeof lineAt> =>
    lineAt(outcome.problem, outcome.solution, outcome.networks, line);
  // Most plans have no routes, and a million lines are not worth an object each.
  const upstream = (line: number): number =>
    runs ? whole(line).from : (flow[lines[line]] < 0 ? graph.to : graph.from)[lines[line]];
  const downstream = (line: number): number =>
    runs ? whole(line).to : (flow[lines[line]] < 0 ? graph.from : graph.to)[lines[line]];
  const [trueKm, onRoad] = [trueKmOf(graph), graph.routes?.onRoad];
  const ofEdges = withOwnFields(
    [
      merged(
        "sum",
        real(
          "length_km",
          nodes.plane ? message("field.length") : message("field.lengthKm"),
          (line) => trueKm[lines[line]],
        ),
      ),
      real("capacity", message("field.capacity"), (line) => lineCapacity[lines[line]]),
      real("flow", message("field.flow"), (line) => Math.abs(flow[lines[line]])),
      integer("component", message("field.network"), (line) => component[graph.from[lines[line]]]),
      real("spare_capacity", message("field.spareCapacity"), (line) =>
        Math.max(0, lineCapacity[lines[line]] - Math.abs(flow[lines[line]])),
      ),
      real(
        "unserved_if_lost",
        message("field.unservedIfItFails"),
        (line) => outcome.verdict.losses[nodes.count + lines[line]],
      ),
      ...(onRoad
        ? [
            merged(
              "sum",
              real("road_km", message("field.ofWhichAlongRoads"), (line) => onRoad[lines[line]] * trueKm[lines[line]]),
            ),
          ]
        : []),
    ],
    lineFields,
  );
  return {
    name: "lines",
    geometry: "LineString",
    plane: nodes.plane,
    count: lineCount(outcome.networks),
    description: describe(
      `Planned lines, drawn ${graph.routes?.bends.some(Boolean) ? "as they are routed" : "straight"} and along the flow.`,
      outcome,
    ),
    coordinates: (line) =>
      graph.routes
        ? whole(line).course()
        : [nodes.x[upstream(line)], nodes.y[upstream(line)], nodes.x[downstream(line)], nodes.y[downstream(line)]],
    fields: [
      integer("line_id", message("field.line"), (line) => line + 1),
      integer("from", message("field.fromNode"), (line) => nodeId[upstream(line)]),
      integer("to", message("field.toNode"), (line) => nodeId[downstream(line)]),
      ...(runs ? ofEdges.map((field) => overRuns(field, runs)) : ofEdges),
    ],
    colourings: outcome.presentation.colourings,
    style: lineStyle?.(style) ?? style,
  };
}

/** The existing lines as their file has them. */
export function drawnLines(grid: Grid): Omit<Layer, "description" | "style"> {
  return {
    name: "existing",
    geometry: "LineString",
    plane: grid.plane,
    count: grid.names.length,

    coordinates(line) {
      const flat: number[] = [];
      for (let vertex = grid.starts[line]; vertex < grid.starts[line + 1]; vertex++)
        flat.push(grid.x[vertex], grid.y[vertex]);
      return flat;
    },
    fields: [
      integer("existing_id", message("field.existingLine"), (line) => line + 1),
      text("name", message("field.name"), (line) => grid.names[line]),
    ],
  };
}

function existingLayer({ grid, comparison }: NonNullable<Outcome["existing"]>, outcome: PresentedOutcome): Layer {
  const { lengthKm, repeatedKm, matchedShare } = comparison.lines;
  const subject = grid.reading.label === null ? "Existing line" : `Existing line (${grid.reading.label})`;
  const drawn = drawnLines(grid);
  const flow = outcome.presentation.existingLines;
  // The paper's models compare with every line in the file.
  const isIdle = outcome.scenario ? grid.isIdle : undefined;
  const byNearness = `if("matched_share" >= 0.5, 'near', 'apart')`;
  return {
    ...drawn,
    description: describe("The existing lines that the plan was compared with.", outcome),
    colourings: flow?.colourings,
    fields: [
      ...drawn.fields,
      real("length_km", grid.plane ? message("field.length") : message("field.lengthKm"), (line) => lengthKm[line]),
      real("repeated_km", message("field.ofWhichDrawnBefore"), (line) => repeatedKm[line]),
      real("matched_share", message("field.shareNearAPlannedLine"), (line) => matchedShare[line]),
      ...(isIdle ? [integer("in_service", message("field.inService"), (line) => 1 - isIdle[line])] : []),
      ...(flow?.fields ?? []),
    ],
    style: flow?.style ?? {
      classify: isIdle ? `if("in_service" = 0, 'idle', ${byNearness})` : byNearness,
      classes: [
        { value: "near", label: `${subject}, mostly near the plan`, colour: PALETTE.existing },
        { value: "apart", label: `${subject}, mostly away from it`, colour: PALETTE.existingUnmatched },
        ...(isIdle ? [{ value: "idle", label: "Planned, or not in service", colour: PALETTE.idle }] : []),
      ],
      sizeMm: "0.5",
    },
  };
}

export function layersOf(outcome: PresentedOutcome): Layer[] {
  const { layers = [] } = outcome.presentation;
  return [
    nodeLayer(outcome),
    lineLayer(outcome),
    ...(outcome.existing ? [existingLayer(outcome.existing, outcome)] : []),
    ...layers.map((layer) => ({ ...layer, description: describe(layer.description, outcome) })),
  ];
}
