// One filter as the user typed it: COLUMN, an operator and a value.

import { foldText, quoted } from "../../base/text.ts";
import { InputError } from "../../messages/errors.ts";
import { message } from "../../messages/message.ts";
import { findColumn } from "./columns.ts";
import type { Table } from "./table.ts";

export const OPERATORS = ["=", "!=", "<", "<=", ">", ">="] as const;
export type Operator = (typeof OPERATORS)[number];

export interface Condition {
  column: number;
  operator: Operator;
  value: string;
}

/** A column's name may hold an operator too, so the split is where the left side names a column exactly. */
export function parseCondition(table: Table, filter: string, flag: string): Condition {
  const splits = Array.from(filter.matchAll(/!=|<=|>=|[=<>]/g), ({ 0: operator, index }) => ({
    name: filter.slice(0, index),
    operator: operator as Operator,
    value: filter.slice(index + operator.length).trim(),
  }));
  const folded = table.columns.map(foldText);
  const exact = splits.findLast(({ name }) => folded.includes(foldText(name)));
  const { name, operator, value } = exact ?? splits[0];
  const isOrdering = operator !== "=" && operator !== "!=";
  if ((!exact && /[~!^*$|&?:/+-]\s*$|\snot\s*$/i.test(name)) || (operator !== "=" && /^[=<>~]/.test(value)))
    throw new InputError(
      message("filter.badOperator", { flag, filter: quoted(filter), operators: OPERATORS.join(" ") }),
      "bad-filter",
    );
  if (isOrdering && !/^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(value))
    throw new InputError(message("filter.needsNumber", { flag, filter: quoted(filter), operator }), "bad-filter");
  return { column: findColumn(table, name, [], flag), operator, value };
}
