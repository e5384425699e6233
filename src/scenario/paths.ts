// A scenario as a tree of groups, in which a field is known by a path such as "miniGrid.hourly.panel.costPerKw".

import type { ScenarioInput } from "./scenario.ts";

export type Fields = Record<string, unknown>;

export function isGroup(value: unknown): value is Fields {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** One part of a scenario over another, group by group. */
export function overlaid(base: ScenarioInput, over: ScenarioInput): ScenarioInput {
  const merged: Fields = { ...base };
  for (const [name, value] of Object.entries(over)) {
    const under = merged[name];
    if (value !== undefined) merged[name] = isGroup(under) && isGroup(value) ? overlaid(under, value as Fields) : value;
  }
  return merged;
}

/** Every field that is not itself a group. */
export function fieldsOf(group: object, prefix: string = ""): [path: string, value: unknown][] {
  return Object.entries(group).flatMap(([name, value]): [string, unknown][] =>
    isGroup(value) ? fieldsOf(value, `${prefix}${name}.`) : [[prefix + name, value]],
  );
}

export function valueAt(scenario: object, path: string): unknown {
  return path.split(".").reduce<unknown>((group, name) => (isGroup(group) ? group[name] : undefined), scenario);
}

/** A copy with one field changed. Undefined takes the field out. */
export function withValueAt<Group extends object>(scenario: Group, path: string, value: unknown): Group {
  const [name, ...rest] = path.split(".");
  const copy = { ...scenario } as Fields;
  const inner = copy[name];
  if (rest.length > 0) copy[name] = withValueAt(isGroup(inner) ? inner : {}, rest.join("."), value);
  else if (value === undefined) delete copy[name];
  else copy[name] = value;
  return copy as Group;
}

export function isPrice(path: string): boolean {
  return /cost|price/i.test(path);
}
