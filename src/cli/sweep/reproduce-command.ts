import { join, resolve } from "node:path";
import { jsonFile, textFile } from "../../base/files.ts";
import { InputError } from "../../messages/errors.ts";
import { message } from "../../messages/message.ts";
import { inEnglish } from "../../messages/wording.ts";
import { readInputs } from "../../pipeline/pipeline.ts";
import { Run } from "../../pipeline/run.ts";
import type { InputFiles } from "../../read/data.ts";
import { claimRows, claimsOf } from "../../sweep/paper/claims.ts";
import { PAPER, paperExamples, paperFigures } from "../../sweep/paper/paper.ts";
import { figures, heading, note, paragraph, reportPage, table } from "../../sweep/report/report-page.ts";
import type { Tally } from "../../sweep/tally.ts";
import { DEMO } from "../assets.ts";
import { loadInputs, pathsIn } from "../disk.ts";
import { OutputFolder, refuseOtherKind } from "../output-folder.ts";
import { openInBrowser, printable, type Terminal } from "../terminal.ts";
import type { SweepFlags } from "./execute.ts";
import { runSweep } from "./run-sweep.ts";
import { exitCodeOf } from "./sweep-command.ts";

type ReproduceFlags = Pick<SweepFlags, "out" | "threads" | "queue" | "replicates"> & {
  existing?: string;
  full?: boolean;
  json?: boolean;
  open?: boolean;
};

/** The basic model is cheap enough for the paper's count even in the quick run. */
const REPLICATES = { quick: { basic: "200", reliability: "12" }, full: { basic: "200", reliability: "100" } };
const FIGURE_TITLES = [
  "A forest of networks",
  "Network size falls as a power of line cost",
  "Reliability adds loops and reserve",
  "Reliability over many draws",
  "Senegal",
];

export async function runReproduce(
  towersPath: string | undefined,
  flags: ReproduceFlags,
  terminal: Terminal,
): Promise<void> {
  if (flags.full && flags.replicates !== undefined) throw new InputError(message("sweep.fullWithReplicates"));
  const counts =
    flags.replicates === undefined
      ? REPLICATES[flags.full ? "full" : "quick"]
      : { basic: flags.replicates, reliability: flags.replicates };
  const files = await loadInputs(towersPath ?? DEMO.towers, { existing: flags.existing ?? DEMO.grid });
  const reading = new Run({});
  const towers = await readInputs(reading, files);
  const names = [...FIGURE_TITLES.map((_, index) => `figure-${index + 1}.svg`), "report.html", "summary.json"];
  refuseOtherKind(flags.out, "reproduction");
  const folder = await new OutputFolder(flags.out).check(names, names, pathsIn(towersPath, flags));

  const tallies: Tally[] = [];
  const sweep = async (
    figure: number,
    demand: InputFiles | null,
    own: Partial<SweepFlags> & { replicates: string },
  ): Promise<Tally["summary"]> => {
    const out = join(flags.out, `figure-${figure}-x${own.replicates}`);
    tallies.push(
      await runSweep(
        `Figure ${figure}`,
        demand,
        { ...own, out, threads: flags.threads, queue: flags.queue },
        [],
        terminal,
      ),
    );
    return tallies[tallies.length - 1].summary;
  };
  const countrySweep = await sweep(5, { demand: files.demand }, { w: PAPER.lineCosts, replicates: counts.basic });
  const reproduction = {
    ...(await paperExamples({ demand: files.demand })),
    towers,
    countrySweep: {
      ...countrySweep,
      caveats: [...new Set([...reading.diagnostics.caveats.map(inEnglish), ...countrySweep.caveats])],
    },
    basic: await sweep(2, null, { random: PAPER.sizes, w: PAPER.lineCosts, replicates: counts.basic }),
    reliability: await sweep(4, null, { ...PAPER.reliability, replicates: counts.reliability }),
  };

  const claims = claimsOf(reproduction);
  const drawn = paperFigures(reproduction);
  const replicates = {
    figure2: reproduction.basic.replicates,
    figure4: reproduction.reliability.replicates,
    figure5: countrySweep.replicates,
  };
  const used = `Replicates: ${replicates.figure2} for Figure 2, ${replicates.figure4} for Figure 4 and ${replicates.figure5} for Figure 5. The paper used 200 and 100, as --full does.`;
  const warnings = [
    ...reproduction.countrySweep.caveats.map((caveat) => `Figure 5: ${caveat}`),
    ...tallies.flatMap(({ summary: each }) => each.warnings.slice(each.caveats.length)),
  ];
  const summary = {
    formatVersion: 1,
    generator: "gridspan",
    kind: "reproduction",
    replicates,
    claims,
    fits: reproduction.basic.fits,
    warnings,
  };
  const page = reportPage("The paper, reproduced", [
    paragraph(
      `Hines, Blumsack and Schläpfer, Centralized versus Decentralized Infrastructure Networks. ${used} Ranges are 95% intervals.`,
    ),
    ...warnings.map(note),
    table(["Setting", "Paper", "Measured", "Agrees?"], claimRows(claims)),
    ...drawn.flatMap((svg, index) => [heading(`Figure ${index + 1}. ${FIGURE_TITLES[index]}`), figures([svg])]),
  ]);
  await folder.write(
    [
      ...drawn.map((svg, index) => textFile(names[index], () => svg)),
      textFile("report.html", () => page),
      jsonFile("summary.json", summary),
    ],
    () => undefined,
  );

  const reportPath = resolve(join(flags.out, "report.html"));
  const listing = claimRows(claims).map(
    ([setting, paper, measured, verdict]) =>
      `${setting}\n  paper:    ${paper}\n  measured: ${measured}\n  agrees:   ${verdict}\n`,
  );
  process.stdout.write(
    flags.json
      ? `${JSON.stringify(summary, null, 2)}\n`
      : printable(`${listing.join("")}\n${[used, ...warnings].join("\n")}\nReport: ${reportPath}\n`),
  );
  process.exitCode = exitCodeOf(tallies);
  if (flags.open) openInBrowser(reportPath, terminal);
}
