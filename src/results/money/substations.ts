// The substations of a plan, and how they and the high-voltage lines are drawn.

import type { MoneySolution } from "../../design/design.ts";
import type { MoneyProblem } from "../../design/problem.ts";
import { NODE } from "../../graph/graph.ts";
import { message } from "../../messages/message.ts";
import type { LocatedCosts } from "../../model/cost-shares.ts";
import type { VerifiedPlan } from "../../model/model.ts";
import { BRANCH, isTransformer, otherEnd } from "../../network/network.ts";
import { HIGH_VOLTAGE_FROM_KV } from "../../read/data.ts";
import type { Field, Layer, Style } from "../../write/layer.ts";
import { integer, real, text } from "../../write/layer.ts";
import { PALETTE } from "../../write/palette.ts";

type Plan = VerifiedPlan<MoneyProblem, MoneySolution>;

/** One point for each substation, be it one that feeds medium voltage or one that starts a trunk. `moreFields` take a branch. */
export function substationLayer(
  { problem, solution: { design }, networks }: Plan,
  invested: LocatedCosts,
  moreFields: Field[],
): Layer {
  const { buses, branches, types } = problem.network;
  const { from, to } = branches;
  const { voltagePu, loading } = design.operation;
  const built = design.tracing.links.filter((branch) => isTransformer(branches, branch)).sort();
  const isStepUp = (branch: number): boolean => branches.kind[branch] === BRANCH.stepUp;
  const lowerBus = (branch: number): number => (isStepUp(branch) ? from : to)[branch];
  const fields = [
    integer("node_id", message("field.node"), (branch) => networks.nodeId[to[branch]]),
    text("name", message("field.name"), (branch) =>
      buses.kind[from[branch]] === NODE.tap ? "" : (buses.names?.[to[branch]] ?? ""),
    ),
    text("kind", message("field.kind"), (branch) => (isStepUp(branch) ? "step-up" : "step-down")),
    real("hv_kv", message("field.higherKv"), (branch) => types.levelOf(design.types[branch]).kv),
    real("mv_kv", message("field.lowerKv"), (branch) => buses.kv[lowerBus(branch)]),
    real("kva", message("field.ratingKva"), (branch) => types.transformer(design.types[branch]).kva),
    integer("transformers", message("field.transformers"), (branch) => types.transformer(design.types[branch]).units),
    real("loading", message("field.loadOverRating"), (branch) => loading[branch]),
    real("compensation_kvar", message("field.compensationKvar"), (branch) => design.compensationKvar[branch]),
    real("voltage_pu", message("field.lowerBusbarVoltage"), (branch) => voltagePu[lowerBus(branch)]),
    real(
      "hv_voltage_pu",
      message("field.higherBusbarVoltage"),
      (branch) => voltagePu[otherEnd(branches, branch, lowerBus(branch))],
    ),
    real("investment", message("field.investment", { currency: problem.scenario.currency }), invested.onEdge),
    ...moreFields,
  ];
  return {
    name: "substations",
    geometry: "Point",
    plane: buses.plane,
    count: built.length,
    description: "New substations of the plan.",
    coordinates: (at) => [buses.x[to[built[at]]], buses.y[to[built[at]]]],
    fields: fields.map((field) => ({ ...field, value: (at) => field.value(built[at]) })),
    style: {
      classify: '"kind"',
      classes: [
        { value: "step-down", label: "Substation", colour: PALETTE.highVoltage },
        { value: "step-up", label: "Substation that starts a high-voltage line", colour: PALETTE.stepUp },
      ],
      sizeMm: 'min(5, 1.8 + sqrt("kva") / 130)',
      rimmed: "true",
      shape: "square",
    },
  };
}

/** High-voltage lines get a colour of their own, and are wider than any other. */
export function withHighVoltage(style: Style): Style {
  const isHigh = `"voltage_kv" >= ${HIGH_VOLTAGE_FROM_KV}`;
  return {
    ...style,
    classify: `if(${isHigh}, 'high-voltage', ${style.classify})`,
    classes: [...style.classes, { value: "high-voltage", label: "High-voltage line", colour: PALETTE.highVoltage }],
    sizeMm: `if(${isHigh}, 0.6 + 0.5 * "circuits", min(0.8, ${style.sizeMm}))`,
    drawOrder: '"voltage_kv"',
  };
}
