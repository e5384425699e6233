#!/usr/bin/env node
import { Command, CommanderError, Option } from "commander";
import { InfeasibleError, InputError } from "../messages/errors.ts";
import { message } from "../messages/message.ts";
import { GRID_SETTINGS, VILLAGE_SETTINGS } from "../settings/definitions.ts";
import { runApp } from "./app-command.ts";
import { DEMO, version } from "./assets.ts";
import { EXIT } from "./exit.ts";
import { addSettingFlags } from "./flags.ts";
import { runPlan } from "./plan-command.ts";
import type { PlanFlags } from "./plan-job.ts";
import { surviveBrokenStreams, Terminal } from "./terminal.ts";
import { supplyReadingTrials } from "./threads/trial-host.ts";

const terminal = new Terminal();

const PLAN_EXAMPLES = `
Examples:
  gridspan plan senegal --budget 100M,200M --out plan
  gridspan plan towers.geojson --out plan
  gridspan plan villages.csv --where "population>=200" --scenario typical --out plan
  gridspan plan villages.gpkg --existing grid.zip --existing-where status=Existing --extend --served-near 1 --scenario costs.json --out plan`;

const REQUIRED_FLAGS: Record<string, string> = {
  fetch: "out",
  plan: "out",
  grid: "out",
  village: "out",
  sweep: "out",
  reproduce: "out",
  worker: "queue",
};

/** Commander's own check comes before that for unknown flags, and would hide the typing error that caused it. */
function refuseMissingFlag(command: Command): void {
  const option = command.options.find((each) => each.name() === REQUIRED_FLAGS[command.name()]);
  if (option && command.getOptionValue(option.name()) === undefined)
    command.error(`error: required option '${option.flags}' not specified`);
}

const LOADS_FLAG = ["--existing-loads <FILE>", "points with kw, and kvar: what the grid carries today"] as const;

const WEATHER_FLAG = [
  "--weather <FILE>",
  "a year of hours from PVGIS, NASA POWER, EPW, PVWatts, SAM or Renewables.ninja; each place takes the nearest (repeatable)",
] as const;

const repeated = (value: string, earlier: string[] = []): string[] => [...earlier, value];

const languageFlag = (help: string): Option =>
  new Option("--language <en|fr>", `${help} (default: en)`).choices(["en", "fr"]);

function addInputFlags(command: Command): Command {
  return command
    .optionsGroup("Reading:")
    .option("--names <FILE>", "named points, such as GeoNames', for settlements that have no name")
    .option(
      "--without <NAME>",
      "leave out a project's file or setting, such as roads or scenario (repeatable)",
      repeated,
    )
    .optionsGroup("Existing grid:")
    .option("--existing <FILE>", "lines to compare the plan with")
    .option(
      "--substations <FILE>",
      "what feeds those lines: the plan then keeps within their headroom, or reinforces them",
    )
    .option(...LOADS_FLAG)
    .option("--sources <FILE>", "existing plants or substations, as points of supply with no lines of their own")
    .optionsGroup("Routes:")
    .option("--no-branch", "add no junctions")
    .option("--avoid <FILE>", "polygons that no line may enter (repeatable)", repeated)
    .option("--roads <FILE>", "lines along which it is cheaper to build")
    .option("--terrain <FILE>", "raster of heights in metres: slopes cost more")
    .option("--cost-surface <FILE>", "raster of multiples of the cost of a km")
    .option("--candidates <FILE>", "all the lines that may be built: drawn, or a table of from,to,length_km")
    .option("--edits <FILE>", "changes by hand, as the page saves them: held places, forbidden lines, avoided areas")
    .optionsGroup("Model:")
    .option("--scenario <FILE>", 'costs in money: "detailed", "typical", "default", or a JSON file')
    .option(...WEATHER_FLAG, repeated)
    .option("--load <FILE>", "a year of hourly kW, whose shape replaces the assumed ones under --scenario detailed");
}

function addWritingFlags(command: Command, out: Option, page: string): Command {
  return command
    .optionsGroup("Writing:")
    .addOption(out)
    .option("--json", "print summary.json, and nothing else, on stdout")
    .addOption(new Option("--open", `open ${page} in a browser`).conflicts("map"));
}

function addPlanFlags(command: Command, out: Option): Command {
  addInputFlags(addSettingFlags(command))
    .optionsGroup("Demand and tariff:")
    .option("--target-year <YEAR>", "the year to plan for, with --growth")
    .option("--growth <RATE>", "growth of the population a year, such as 2.5%")
    .option("--base-year <YEAR>", "the year of the population data (default: this year)")
    .option("--tiers <U,L,S>", "tiers of use, 1 to 5, in towns, large and small villages")
    .option("--tariff <PRICE>", "what customers pay for a kWh, to work out the subsidy")
    .optionsGroup("Solving:")
    .option(
      "--threads <N>",
      "threads for a large plan with fixed costs or --r; the plan is the same (default: one for each core)",
    );
  return addWritingFlags(command, out, "the map")
    .option("--gpkg", "also write plan.gpkg, with every layer and its style")
    .option("--matpower", "also write feeders.m, the new feeders as a MATPOWER case")
    .option("--tables", "also write places.csv, your rows with their results, and plan.xlsx")
    .option("--report", "also write report.html, to print")
    .option("--sensitivity", "also plan with the four main assumptions a quarter lower and higher, for the report")
    .addOption(languageFlag("of the report and the workbook"))
    .option(
      "--design <PLACES>",
      'for a file of buildings, also lay out these places: "all", "mini-grids", a name or node ids (repeatable)',
      repeated,
    )
    .option("--by <COLUMN>", "totals for each value of this column; with --regions, the column of their names")
    .option("--regions <FILE>", "totals for each of these polygons")
    .option("--save-project <FILE>", "also save this run's files and settings as a project file")
    .option("--no-map", "leave out map.html");
}

const ELECTRIFY_HELP = `Usage: gridspan electrify FILES... [options]

Plans who gets the grid, a mini-grid or a home system, and writes a report.
Give your files in any order, or a folder or a project. One file must hold the
places. Others may hold the grid, substations, roads, weather or prices.

Options:
  --out <DIR>           folder for the results (default: gridspan-plan)
  --access-now <RATE>   people with power today: 14%, or urban=55%,rural=6%
  --target-year <YEAR>  the year to plan for, with --growth
  --growth <RATE>       growth of the population a year, such as 2.5%
  --tiers <U,L,S>       tiers of use, 1 to 5, in towns, large and small villages
  --budget <A,B>        money for each phase, such as 100M,200M
  --tariff <PRICE>      what customers pay for a kWh, to work out the subsidy
  --within <COUNTRY>    keep every line inside this country
  --scenario <FILE>     your own prices (default: published ones)
  --language <en|fr>    of the report and the workbook (default: en)
  --no-ask              ask nothing, and list the open questions at the end
  --help-all            list every option

Example:
  gridspan electrify villages.csv grid.zip --access-now 40% --out plan
`;

function addElectrifyCommand(program: Command, out: Option): void {
  const electrify = program
    .command("electrify")
    .description("plan a region from its files, and write the map, the report and the tables")
    .argument("[FILES...]", "files in any order, a folder of them, or a project")
    .optionsGroup("Reading:")
    .option("--places <FILE>", "the file of places, where several could be")
    .option("--no-ask", "ask nothing, and list the open questions at the end")
    .option("--help-all", "list every option");
  addPlanFlags(electrify, out.default("gridspan-plan")).action(async (files: string[], flags) =>
    (await import("./electrify/electrify-command.ts")).runElectrify(files, flags, terminal),
  );
  // It always extends the grid, and writes these. The paper's models have no part in it.
  const idle = [
    "extend",
    "report",
    "tables",
    "save-project",
    "w",
    "line-cost",
    "r",
    "capital-share",
    "line-fixed",
    "plant-fixed",
    "grid-cost",
    "seed",
  ];
  for (const option of electrify.options) option.hideHelp(idle.includes(option.name()));
  electrify.hook("preAction", () => {
    if (electrify.getOptionValue("saveProject") !== undefined)
      throw new InputError(message("electrify.savesItself"), "conflict");
  });
  const wholeHelp = electrify.helpInformation.bind(electrify);
  electrify.helpInformation = () => ELECTRIFY_HELP;
  electrify.on("option:help-all", () => {
    electrify.helpInformation = wholeHelp;
    electrify.help();
  });
}

function addGridCommand(program: Command, out: Option): void {
  const grid = program
    .command("grid")
    .description("run the power flow of an existing grid, and map its headroom")
    .argument("<LINES>", "file of medium-voltage lines")
    .optionsGroup("Existing grid:")
    .requiredOption("--substations <FILE>", "the substations that feed the lines")
    .option(...LOADS_FLAG)
    .option("--places <FILE>", "in place of loads: places, with --access-now or --served to say who has power")
    .option("--scenario <FILE>", 'limits, conductors and prices: "typical" (the default), or a JSON file');
  addWritingFlags(addSettingFlags(grid, {}, GRID_SETTINGS), out, "the map")
    .option("--gpkg", "also write grid.gpkg, with every layer and its style")
    .option("--no-map", "leave out map.html")
    .action(async (lines: string, flags) => (await import("./grid-command.ts")).runGrid(lines, flags, terminal));
}

function addVillageCommand(program: Command, out: Option): void {
  const village = program
    .command("village")
    .description("design a village's poles, cables and plant, or size a plant alone")
    .argument("[BUILDINGS]", "file of footprints or points; without it, give --load and --weather")
    .optionsGroup("Design:")
    .option("--scenario <FILE>", 'prices and rules: "detailed" (the default), or a JSON file')
    .option(...WEATHER_FLAG, repeated)
    .option("--load <FILE>", "a year of hourly kW for the plant")
    .option("--connect-all", "give every building a line, also where a home system is cheaper")
    .option("--plant-at <LON,LAT>", "the site of the plant (default: where the voltage is best)")
    .optionsGroup("Routes:")
    .option("--roads <FILE>", "lines along which it is cheaper to build")
    .option("--avoid <FILE>", "polygons that no wire may enter (repeatable)", repeated);
  const cluster = "divide the buildings into settlements at gaps this wide (default: 150, if they span over 5 km)";
  addWritingFlags(addSettingFlags(village, { cluster }, VILLAGE_SETTINGS), out, "the map")
    .addOption(languageFlag("of the sheet and the workbook"))
    .option("--gpkg", "also write village.gpkg, with every layer and its style")
    .option("--no-map", "leave out map.html")
    .action(async (buildings: string | undefined, flags) =>
      (await import("./village-command.ts")).runVillage(buildings, flags, terminal),
    );
}

function addRunningFlags(command: Command): Command {
  return command
    .optionsGroup("Running:")
    .option("--threads <N>", "runs at once (default: one for each core)")
    .option("--queue <URL>", "Redis server through which `gridspan worker` gets the runs");
}

function addSweepCommands(program: Command, out: () => Option): void {
  const axis = "a list such as 0.01,0.1, or a log range FROM:TO:COUNT";
  const sweep = program
    .command("sweep")
    .description("plan many times, over a scenario's prices, or over line cost, reliability and random draws")
    .argument("[DEMAND]", "file of demand points, or a project: its folder, file or zip")
    .optionsGroup("Sweeping:")
    .option(
      "--vary <FIELD=A,B>",
      "values for a field of the scenario; every combination is planned (repeatable)",
      repeated,
    )
    .option("--vary-all <SHARE>", "move each price of the scenario up and down alone, such as by 25%")
    .option("--random <N[,N…]>", "in place of a file: this many random nodes in the paper's unit square")
    .option("--replicates <N>", "draws of what is random, for each setting (default: 20)");
  addSettingFlags(sweep, {
    w: `line costs: ${axis} (default: 1e-4:1:13)`,
    lineCost: `in place of --w: ${axis}`,
    r: `weights of outages: ${axis}`,
  });
  addWritingFlags(addRunningFlags(addInputFlags(sweep)), out(), "the report")
    .option("--gpkg", "also write the layers as sweep.gpkg")
    .action(async (demand: string | undefined, flags) =>
      (await import("./sweep/sweep-command.ts")).runSweepCommand(demand, flags, terminal),
    );

  const reproduce = program
    .command("reproduce")
    .description("redraw the paper's figures, and set its claims beside our measurements")
    .argument("[TOWERS]", "real towers for Figure 5 (default: the stand-in ones)")
    .option("--existing <FILE>", "real grid for Figure 5 (default: the schematic)")
    .option("--full", "the paper's 200 and 100 replicates")
    .option("--replicates <N>", "this many replicates for every figure");
  addWritingFlags(addRunningFlags(reproduce), out(), "the report").action(async (towers: string | undefined, flags) =>
    (await import("./sweep/reproduce-command.ts")).runReproduce(towers, flags, terminal),
  );

  program
    .command("worker")
    .description("serve the runs of sweeps started elsewhere with --queue")
    .option("--queue <URL>", "the Redis server, as redis://[user:password@]host[:port]")
    .option("--threads <N>", "runs at once (default: one for each core)")
    .action(async (flags) => (await import("./sweep/worker-command.ts")).runWorker(flags, terminal));
}

function createProgram(): Command {
  const program = new Command("gridspan")
    .description("One large power grid or many small ones, and where do the lines go?")
    .version(version())
    .exitOverride()
    .showHelpAfterError("(add --help to see the usage)")
    .hook("preAction", (_, command) => refuseMissingFlag(command));
  const out = (): Option => new Option("--out <DIR>", "folder for the results");

  addPlanFlags(program.command("demo"), out().default("gridspan-demo"))
    .description("plan Senegal from stand-in towers, beside a schematic of its grid")
    .option("--no-open", "do not open the map, even on a terminal")
    .action((flags: PlanFlags) => {
      // Money needs people to serve, and a grid to start from.
      const inMoney = flags.scenario === undefined ? {} : { demand: DEMO.peopleColumn, extend: true };
      const open = flags.open ?? (process.stdout.isTTY && !flags.json);
      return runPlan(DEMO.towers, { existing: DEMO.grid, ...inMoney, ...flags, open }, terminal);
    });

  addElectrifyCommand(program, out());
  addPlanFlags(program.command("plan"), out())
    .description("plan with the paper's models, or with every choice made by hand")
    .argument("<DEMAND>", "file of demand points, or a project: its folder, file or zip")
    .addHelpText("after", PLAN_EXAMPLES)
    .action((demand: string, flags: PlanFlags) => runPlan(demand, flags, terminal));
  addGridCommand(program, out());
  addVillageCommand(program, out());
  program
    .command("fetch")
    .description("download a country's population, places, borders, grid and roads as a project")
    .argument("<COUNTRY...>", "its name in English or French, or its ISO code")
    .option("--out <DIR>", "folder for the files and their gridspan.json")
    .option(
      "--only <A,B>",
      "some of population, places, outline, regions, lines, substations, roads, access, weather",
      repeated,
    )
    .option("--dry-run", "print every request, and make none")
    .option(
      "--address <NAME=URL>",
      "another address for worldpop, worldpop-1km, geonames, geoboundaries, overpass, worldbank or nasapower (repeatable)",
      repeated,
    )
    .action(async (words: string[], flags) =>
      (await import("./fetch/fetch-command.ts")).runFetch(words.join(" "), flags, terminal),
    );
  program
    .command("app")
    .description("open the planner page, empty")
    .option("--out <DIR>", "put a copy of the page in this folder")
    .option("--open", "open it even if this is no terminal")
    .option("--no-open", "only print its path")
    .action((flags) => runApp(flags, terminal));
  addSweepCommands(program, out);
  return program;
}

function exitCodeFor(thrown: unknown): number {
  if (thrown instanceof CommanderError) return thrown.exitCode === 0 ? EXIT.done : EXIT.badInput;
  if (thrown instanceof InputError || thrown instanceof InfeasibleError) {
    terminal.say(`error: ${thrown.message}`);
    return thrown instanceof InputError ? EXIT.badInput : EXIT.infeasible;
  }
  terminal.say(
    `gridspan has a fault; your input is not to blame. Please report this:\n${thrown instanceof Error ? thrown.stack : thrown}`,
  );
  return EXIT.ourFault;
}

surviveBrokenStreams(terminal);
supplyReadingTrials();

createProgram()
  .parseAsync()
  .catch((thrown: unknown) => {
    process.exitCode = exitCodeFor(thrown);
  });
