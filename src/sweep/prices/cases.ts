// The scenarios of a sweep over prices.

import { LIMITS } from "../../base/limits.ts";
import { foldText, quoted } from "../../base/text.ts";
import { InputError } from "../../messages/errors.ts";
import { listed, message } from "../../messages/message.ts";
import { ENERGY_FIELDS } from "../../scenario/bases.ts";
import { fieldsOf, withValueAt } from "../../scenario/paths.ts";
import { openScenario } from "../../scenario/read.ts";
import type { Prices, ScenarioInput } from "../../scenario/scenario.ts";
import { checkedSeries } from "../../settings/resolve.ts";
import { type PriceCase, parseAxis } from "../sweep.ts";

const NOT_SWEPT = ["formatVersion", "connectionsPerYear", "miniGrid.hourly", "settlement.layout"];

/** Every number of a scenario by its path. Null where it is not set. */
function numbersOf(prices: Prices): Map<string, number | null> {
  const numbers = fieldsOf(prices).filter(
    ([path, value]) => (value === null || typeof value === "number") && !NOT_SWEPT.includes(path),
  );
  return new Map([...(numbers as [string, number | null][]), ["tier", null], ["kWhPerUnit", null]]);
}

function caseOf(given: ScenarioInput, values: Record<string, number>): PriceCase {
  const isEnergy = (name: string): boolean => ENERGY_FIELDS.some((field) => field === name);
  const replacesEnergy = Object.keys(values).some(isEnergy);
  let scenario: ScenarioInput = Object.fromEntries(
    Object.entries(given).filter(
      ([name]) => name !== "phases" && name !== "connectionsPerYear" && !(replacesEnergy && isEnergy(name)),
    ),
  );
  for (const [path, value] of Object.entries(values)) scenario = withValueAt(scenario, path, value);
  openScenario(scenario);
  return { values, scenario };
}

function axisOf(text: string, known: Map<string, number | null>): [path: string, values: number[]] {
  const [path, list, ...rest] = text.split("=").map((part) => part.trim());
  if (!list || rest.length > 0) throw new InputError(message("sweep.badVary", { text: quoted(text) }));
  if (!known.has(path)) {
    const parts = foldText(path).split(".");
    const all = [...known.keys()];
    const alike = all.filter((other) =>
      foldText(other)
        .split(".")
        .some((part) => parts.includes(part)),
    );
    throw new InputError(
      message("sweep.unknownField", {
        path: quoted(path),
        hasAlike: alike.length > 0,
        alike: listed(alike.length > 0 ? alike : all, 12),
      }),
    );
  }
  const values = parseAxis(`--vary ${path}`, list, { min: path.startsWith("growth.") ? -1 : 0 });
  if (path === "electrical.substationCost" && values.includes(0) && values.length > 1)
    throw new InputError(message("sweep.freeSubstation"));
  return [path, values];
}

/** The first case is the one that the others are compared with. */
export function casesOf(given: ScenarioInput, vary: readonly string[], varyAll: string | undefined): PriceCase[] {
  const known = numbersOf(openScenario(given).prices({}));
  if (varyAll !== undefined) {
    if (vary.length > 0) throw new InputError(message("sweep.varyWithVaryAll"));
    const [share, ...more] = checkedSeries("--vary-all", varyAll, "shares");
    if (more.length > 0 || share === 0 || share === 1)
      throw new InputError(message("sweep.badVaryAll", { given: quoted(varyAll) }));
    const prices = [...known].filter(([path, value]) => /cost|price|valuePer/i.test(path) && value);
    return [
      caseOf(given, {}),
      ...prices.flatMap(([path, value]) =>
        [1 - share, 1 + share].map((factor) =>
          caseOf(given, { [path]: Number((Number(value) * factor).toPrecision(12)) }),
        ),
      ),
    ];
  }
  const axes = vary.map((text) => axisOf(text, known));
  const twice = axes.find(([path], at) => axes.findIndex(([other]) => other === path) < at);
  if (twice) throw new InputError(message("sweep.variedTwice", { field: twice[0] }));
  const count = axes.reduce((product, [, values]) => product * values.length, 1);
  if (count > LIMITS.priceCases)
    throw new InputError(message("sweep.tooManyScenarios", { count, limit: LIMITS.priceCases }));
  let combinations: Record<string, number>[] = [{}];
  for (const [path, values] of axes) {
    const own = known.get(path) ?? Number.NaN;
    const central = values.includes(own) ? own : values[(values.length - 1) >> 1];
    const ordered = [central, ...values.filter((value) => value !== central)];
    combinations = combinations.flatMap((earlier) => ordered.map((value) => ({ ...earlier, [path]: value })));
  }
  return combinations.map((values) => caseOf(given, values));
}
