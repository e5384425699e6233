import { join, resolve } from "node:path";
import { InputError } from "../../base/errors.ts";
import { counted } from "../../base/text.ts";
import { fitRows, resultRows } from "../../sweep/tables.ts";
import type { Tally } from "../../sweep/tally.ts";
import { type InputPaths, loadInputs, pathsIn } from "../disk.ts";
import { EXIT } from "../exit.ts";
import { formatRows } from "../print-summary.ts";
import { openInBrowser, printable, type Terminal } from "../terminal.ts";
import { runSweep, type SweepFlags } from "./run-sweep.ts";

const MOST_ROWS_PRINTED = 30;

function aligned(rows: string[][]): string {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  return `${rows
    .map((row) =>
      row
        .map((cell, column) => cell.padEnd(widths[column]))
        .join("   ")
        .trimEnd(),
    )
    .join("\n")}\n\n`;
}

/** All outputs are written even if runs failed; the exit code then says why the first one did. */
export function exitCodeOf(tallies: readonly Tally[]): number {
  const failure = tallies.find(({ firstFailure }) => firstFailure)?.firstFailure;
  return failure
    ? { input: EXIT.badInput, infeasible: EXIT.infeasible, fault: EXIT.ourFault }[failure.cause]
    : EXIT.done;
}

export async function runSweepCommand(
  demandPath: string | undefined,
  flags: SweepFlags & InputPaths,
  terminal: Terminal,
): Promise<void> {
  if ((demandPath === undefined) === (flags.random === undefined))
    throw new InputError("sweep takes a demand file or --random N: one of the two.");
  if (flags.scenario !== undefined)
    throw new InputError(
      "A scenario fixes every cost, so there is nothing to sweep. Use `gridspan plan --scenario`, or sweep with --line-fixed and --plant-fixed.",
    );
  const files = demandPath === undefined ? null : await loadInputs(demandPath, flags);
  const totals = await runSweep("Sweep", files, flags, pathsIn(demandPath, flags), terminal);
  const { summary } = totals;
  const { results, fits, caveats } = summary;
  const reportPath = resolve(join(flags.out, "report.html"));
  const closing = formatRows([
    ["Runs", `${counted(summary.runs, "run")}, ${summary.failed} failed; ± is the 95% interval`],
    ...caveats.map((caveat, index) => [index === 0 ? "Note" : "", caveat]),
    ["Report", reportPath],
  ]);
  const tables =
    (results.length <= MOST_ROWS_PRINTED ? aligned(resultRows(results)) : "") +
    (fits.length > 0 ? aligned(fitRows(fits)) : "");
  process.stdout.write(flags.json ? `${JSON.stringify(summary, null, 2)}\n` : printable(tables + closing));
  process.exitCode = exitCodeOf([totals]);
  if (flags.open) openInBrowser(reportPath, terminal);
}
