import { join, resolve } from "node:path";
import { counted } from "../../base/text.ts";
import type { Listeners } from "../../messages/diagnostics.ts";
import { InputError } from "../../messages/errors.ts";
import { message } from "../../messages/message.ts";
import type { InputFiles } from "../../read/data.ts";
import { caseRows, certaintyRows, WITHIN_GAP } from "../../sweep/prices/tables.ts";
import { fitRows, resultRows } from "../../sweep/tables.ts";
import type { Tally } from "../../sweep/tally.ts";
import { type InputPaths, loadInputs, pathsIn } from "../disk.ts";
import { EXIT } from "../exit.ts";
import { formatRows } from "../print-summary.ts";
import { withProject } from "../project-flags.ts";
import { openInBrowser, printable, type Terminal } from "../terminal.ts";
import { executeSweep, type SweepFlags } from "./execute.ts";
import { runSweep } from "./run-sweep.ts";

const MOST_ROWS_PRINTED = 45;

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
export function exitCodeOf(tallies: readonly Pick<Tally, "firstFailure">[]): number {
  const failure = tallies.find(({ firstFailure }) => firstFailure)?.firstFailure;
  return failure
    ? { input: EXIT.badInput, infeasible: EXIT.infeasible, fault: EXIT.ourFault }[failure.cause]
    : EXIT.done;
}

interface Swept {
  totals: Pick<Tally, "firstFailure"> & { summary: { runs: number; failed: number; caveats: string[] } };
  tables: string[][][];
  key: string;
}

async function overCosts(
  files: InputFiles | null,
  flags: SweepFlags,
  paths: string[],
  terminal: Terminal,
): Promise<Swept> {
  const totals = await runSweep("Sweep", files, flags, paths, terminal);
  const { results, fits } = totals.summary;
  return {
    totals,
    tables: [resultRows(results), ...(fits.length > 0 ? [fitRows(fits)] : [])],
    key: "± is the 95% interval",
  };
}

async function overPrices(
  files: InputFiles | null,
  flags: SweepFlags,
  paths: string[],
  terminal: Terminal,
): Promise<Swept> {
  const { preparePriceSweep } = await import("./price-sweep.ts");
  const listeners: Listeners = { onWarning: (warning) => terminal.warn(warning) };
  const totals = await executeSweep(
    "Sweep",
    () => preparePriceSweep(files, String(flags.scenario), flags, listeners),
    flags,
    paths,
    terminal,
  );
  return { totals, tables: [caseRows(totals.summary), certaintyRows(totals.summary)], key: WITHIN_GAP };
}

export async function runSweepCommand(
  path: string | undefined,
  typed: SweepFlags & InputPaths,
  terminal: Terminal,
): Promise<void> {
  const { demand: demandPath, flags } =
    path === undefined ? { demand: undefined, flags: typed } : await withProject(path, typed, "sweep", terminal);
  if ((demandPath === undefined) === (flags.random === undefined)) throw new InputError(message("sweep.fileOrRandom"));
  if (flags.scenario === undefined && (flags.vary ?? flags.varyAll) !== undefined)
    throw new InputError(message("sweep.varyNeedsScenario", { isVary: Boolean(flags.vary) }));
  const files = demandPath === undefined ? null : await loadInputs(demandPath, flags);
  const { totals, tables, key } = await (flags.scenario === undefined ? overCosts : overPrices)(
    files,
    flags,
    pathsIn(demandPath, flags),
    terminal,
  );
  const { summary } = totals;
  const { caveats } = summary;
  const reportPath = resolve(join(flags.out, "report.html"));
  const closing = formatRows([
    ["Runs", `${counted(summary.runs, "run")}, ${summary.failed} failed; ${key}`],
    ...caveats.map((caveat, index) => [index === 0 ? "Note" : "", caveat]),
    ["Report", reportPath],
  ]);
  const printed = tables
    .filter((rows) => rows.length - 1 <= MOST_ROWS_PRINTED)
    .map(aligned)
    .join("");
  process.stdout.write(flags.json ? `${JSON.stringify(summary, null, 2)}\n` : printable(printed + closing));
  process.exitCode = exitCodeOf([totals]);
  if (flags.open) openInBrowser(reportPath, terminal);
}
