// A program that is put together again and again, and each time starts from where the last one ended.

import { NumberList } from "../base/arrays.ts";
import { approach } from "./primal-dual.ts";
import { RowBuilder } from "./program.ts";

/** Numbers that are read from the caller's arrays, and later written back to them. */
class Borrowed {
  private readonly values = new NumberList();
  private readonly places = new NumberList();
  private readonly homes: Float64Array[] = [];

  /** Returns its number. */
  add(home: Float64Array, at: number): number {
    this.values.push(home[at]);
    this.places.push(at);
    return this.homes.push(home) - 1;
  }

  toArray(): Float64Array {
    return this.values.toArray();
  }

  giveBack(values: Float64Array): void {
    const places = this.places.toIntegers();
    for (let at = 0; at < places.length; at++) this.homes[at][places[at]] = values[at];
  }
}

/** Each column's value and each row's price is kept by the caller, as `home[at]`. */
export class ProgramDraft {
  private readonly rows = new RowBuilder();
  private readonly cost = new NumberList();
  private readonly upper = new NumberList();
  private readonly values = new Borrowed();
  private readonly prices = new Borrowed();
  private readonly columnOf: Int32Array;

  constructor(keyCount: number) {
    this.columnOf = new Int32Array(keyCount).fill(-1);
  }

  column(cost: number, upper: number, home: Float64Array, at: number): number {
    this.cost.push(cost);
    this.upper.push(upper);
    return this.values.add(home, at);
  }

  /** The column of this key, which is made when it is first asked for. */
  columnFor(key: number, cost: number, upper: number, home: Float64Array, at: number): number {
    if (this.columnOf[key] < 0) this.columnOf[key] = this.column(cost, upper, home, at);
    return this.columnOf[key];
  }

  term(column: number, value: number): this {
    this.rows.term(column, value);
    return this;
  }

  /** Closes the row made of the terms since the last one. */
  atMost(limit: number, home: Float64Array, at: number): void {
    this.rows.between(-Infinity, limit);
    this.prices.add(home, at);
  }

  /** Takes so many steps, and updates the caller's arrays. Returns the rows' prices, and the count of rows and terms. */
  approachOptimum(usualPrice: number, steps: number): { prices: Float64Array; size: number } {
    const rows = this.rows.build();
    const [values, prices] = [this.values.toArray(), this.prices.toArray()];
    approach({ cost: this.cost.toArray(), upper: this.upper.toArray(), rows }, { values, prices }, usualPrice, steps);
    this.values.giveBack(values);
    this.prices.giveBack(prices);
    return { prices, size: rows.columns.length + prices.length };
  }
}
