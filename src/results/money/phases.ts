import { textFile } from "../../base/files.ts";
import { compact, figure, percent } from "../../base/text.ts";
import type { MoneySolution } from "../../design/design.ts";
import type { MoneyProblem } from "../../design/problem.ts";
import type { Phase, Phasing } from "../../finance/phasing.ts";
import { message } from "../../messages/message.ts";
import type { Presentation, SummaryRow, VerifiedPlan } from "../../model/model.ts";
import { ACCESS_CHART, accessChart } from "../../write/access-chart.ts";
import { type Colouring, type Field, integer, merged, real } from "../../write/layer.ts";
import { PALETTE, phaseColour, phaseLabel } from "../../write/palette.ts";

function phaseRow({ year, investment, people, lineKm, access, gap }: Phase, at: number, currency: string): SummaryRow {
  return [
    `Phase ${at + 1}`,
    `${year === null ? "" : `by ${year}: `}${compact(investment)} ${currency}, ${compact(Math.round(people))} people, ${figure(lineKm)} km, access ${percent(access)} (${gap < 1e-9 ? "the best" : `within ${percent(gap)} of the best`} for this final plan)`,
  ];
}

function phaseColouring(phases: Phase[]): Colouring {
  return {
    classify: 'coalesce("phase", 0)',
    classes: [
      ...phases.map(({ year }, at) => ({
        value: String(at + 1),
        label: phaseLabel(at + 1, year),
        colour: phaseColour(at + 1, phases.length),
      })),
      { value: "0", label: "In no phase", colour: PALETTE.offNetwork },
    ],
  };
}

export function presentPhases(
  { problem, networks }: VerifiedPlan<MoneyProblem, MoneySolution>,
  { phases, nodePhase, edgePhase, projectPhase, lastPhase, shareLeft, curve }: Phasing,
  caveats: readonly string[],
): Required<Pick<Presentation<object>, "nodeFields" | "lineFields" | "colourings" | "rows" | "files">> & {
  branchFields: Field[];
  projectFields: Field[];
} {
  const { currency } = problem.scenario;
  const fields = (phaseOf: (feature: number) => number): Field[] => [
    integer("phase", message("field.phase"), (feature) => phaseOf(feature) || null),
    ...(phases.some(({ year }) => year !== null)
      ? [integer("year", message("field.year"), (feature) => phases[phaseOf(feature) - 1]?.year ?? null)]
      : []),
  ];
  return {
    projectFields: fields((project) => projectPhase[project]),
    nodeFields: [
      ...fields((node) => nodePhase[node]),
      integer("last_phase", message("field.completeInPhase"), (node) => lastPhase[node] || null),
      real("reached_share", message("field.shareConnectedInThePhases"), (node) =>
        problem.nodes.demand[node] > 0 ? Math.max(0, 1 - shareLeft[node]) : Number.NaN,
      ),
    ],
    lineFields: fields((line) => edgePhase[networks.lines[line]]).map((field) => merged("least", field)),
    branchFields: fields((branch) => edgePhase[branch]),
    colourings: { phase: phaseColouring(phases) },
    rows: phases.map((phase, at) => phaseRow(phase, at, currency)),
    files: [textFile(ACCESS_CHART, () => accessChart(curve, phases, currency, caveats))],
  };
}
