import { textFile } from "../../base/files.ts";
import { peopleIn } from "../../design/problem.ts";
import type { Listeners } from "../../messages/diagnostics.ts";
import { InputError } from "../../messages/errors.ts";
import { message } from "../../messages/message.ts";
import { buildCandidateGraph, poseProblem, readInputs } from "../../pipeline/pipeline.ts";
import { Run } from "../../pipeline/run.ts";
import type { InputFiles } from "../../read/data.ts";
import { openScenario } from "../../scenario/read.ts";
import { isBuiltIn } from "../../scenario/scenario.ts";
import { flagOf } from "../../settings/definitions.ts";
import { casesOf } from "../../sweep/prices/cases.ts";
import { priceLayers } from "../../sweep/prices/layers.ts";
import { casesCsv, type PriceTally, tallyPrices } from "../../sweep/prices/tally.ts";
import { loadInput } from "../disk.ts";
import { settingsFrom } from "../flags.ts";
import type { PreparedSweep, SweepFlags } from "./execute.ts";

/** Checks every scenario and the files, and refuses here whatever would fail every run. */
export async function preparePriceSweep(
  files: InputFiles | null,
  source: string,
  flags: SweepFlags,
  listeners: Listeners,
): Promise<PreparedSweep<PriceTally>> {
  if (files === null) throw new InputError(message("sweep.scenarioWithRandom"));
  if (flags.vary === undefined && flags.varyAll === undefined) throw new InputError(message("sweep.nothingToVary"));
  const phased = ["budget", "access", "priority"].find((name) => flags[name] !== undefined);
  if (phased) throw new InputError(message("sweep.noPhases", { flag: flagOf(phased) }));
  const stated = openScenario(isBuiltIn(source) ? source : await loadInput(source));
  const cases = casesOf(stated.given, flags.vary ?? [], flags.varyAll);
  // Lines are counted across the scenarios, which must therefore share their candidates.
  const given = { ...settingsFrom(flags), allPlaces: true };
  const run = new Run(given, { ...listeners, scenario: openScenario(cases[0].scenario) });
  const { diagnostics } = run;
  if (stated.caveat) diagnostics.caveat(stated.caveat);
  if (stated.given.phases?.length) diagnostics.warn(message("sweep.idlePhases"), "idle-setting");
  if (flags.replicates !== undefined) diagnostics.warn(message("sweep.idleReplicatesOfScenarios"), "idle-setting");
  const inputs = await readInputs(run, files);
  const network = await buildCandidateGraph(run, inputs);
  const problem = poseProblem(run, network, inputs);
  run.model.chooseSolver(problem, run.settings, diagnostics);
  const people = peopleIn(problem);
  const points = cases.map(() => ({ nodes: network.nodes.demandCount, w: 0, r: null }));
  const reporting = import("../../sweep/report/price-report.ts");
  return {
    sweep: { files, settings: run.settings, points, replicates: 1, prices: { cases, given } },
    charts: [
      "certainty.svg",
      "investment.svg",
      "people.svg",
      ...(cases.some(({ values }) => "lines.costPerKm" in values) ? ["size.svg"] : []),
    ],
    told: diagnostics.caveats.length + diagnostics.warnings.length,
    async finish(journal) {
      const { labels: caveats, warnings } = diagnostics;
      const about = { input: inputs.sites.reading, currency: stated.prices({}).currency, caveats, warnings };
      const totals = tallyPrices(cases, journal.finished(), network, people, about);
      const layers = priceLayers(network, people, totals);
      const { priceReportFiles } = await reporting;
      return {
        totals,
        layers,
        files: () => [
          textFile("runs.csv", () => casesCsv(totals.summary)),
          ...priceReportFiles(totals.summary, layers),
        ],
      };
    },
  };
}
