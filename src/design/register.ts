import { NumberList } from "../base/arrays.ts";
import type { Network } from "../network/network.ts";
import type { AssetItem, AssetScope, AssetSink } from "../supply/asset-items.ts";
import { ASSET_KINDS } from "../supply/asset-items.ts";

/** Everything that a design buys, a row for each item at each bus or branch. Life and upkeep are the item's. */
export interface AssetRegister {
  items: AssetItem[];
  /** Each row's place in `items`. */
  item: Int32Array;
  /** Its branch if the item's scope is "branch", and otherwise its bus. */
  location: Int32Array;
  quantity: Float64Array;
  price: Float64Array;
}

export class RegisterBuilder {
  private readonly numbers = new Map<AssetItem, number>();
  private readonly item = new NumberList();
  private readonly location = new NumberList();
  private readonly quantity = new NumberList();
  private readonly price = new NumberList();

  /** Takes this share of each quantity. */
  at(location: number, share: number = 1): AssetSink {
    return (item, quantity, price) => {
      if (share * quantity === 0) return;
      const number = this.numbers.get(item) ?? this.numbers.size;
      if (number === this.numbers.size) this.numbers.set(item, number);
      this.item.push(number);
      this.location.push(location);
      this.quantity.push(share * quantity);
      this.price.push(price);
    };
  }

  finish(): AssetRegister {
    return {
      items: [...this.numbers.keys()],
      item: this.item.toIntegers(),
      location: this.location.toIntegers(),
      quantity: this.quantity.toArray(),
      price: this.price.toArray(),
    };
  }
}

export interface ItemTotal {
  item: AssetItem;
  quantity: number;
  investment: number;
}

export function totalsByItem({ items, item, quantity, price }: AssetRegister): ItemTotal[] {
  const totals = items.map((each) => ({ item: each, quantity: 0, investment: 0 }));
  for (let row = 0; row < item.length; row++) {
    totals[item[row]].quantity += quantity[row];
    totals[item[row]].investment += quantity[row] * price[row];
  }
  return totals;
}

/** The investment, or what it costs a year, at each bus or branch of each scope. */
export function amountsByScope(
  { items, item, location, quantity, price }: AssetRegister,
  { buses, branches }: Network,
  view: "investment" | "annual",
): Record<AssetScope, Float64Array> {
  const amounts = {
    branch: new Float64Array(branches.edgeCount),
    plant: new Float64Array(buses.count),
    generation: new Float64Array(buses.count),
    reinforcement: new Float64Array(buses.count),
    place: new Float64Array(buses.count),
  };
  const amountsOf = items.map(({ kind }) => amounts[ASSET_KINDS[kind].scope]);
  const rates = items.map(({ fixedChargeRate }) => (view === "annual" ? fixedChargeRate : 1));
  for (let row = 0; row < item.length; row++)
    amountsOf[item[row]][location[row]] += rates[item[row]] * (quantity[row] * price[row]);
  return amounts;
}
