// The priced bill of quantities, for a plan and for a village.

import { sum } from "../../base/arrays.ts";
import type { Wording } from "../../messages/wording.ts";
import type { BillRow } from "../../model/model.ts";
import type { Value } from "../../write/csv.ts";
import { table } from "../../write/document.ts";

/** With its header. Items that have several prices get their mean. */
export function billRows(bill: readonly BillRow[], currency: string, { say, text }: Wording): Value[][] {
  return [
    [
      say("workbook.item"),
      say("workbook.quantity"),
      say("workbook.unit"),
      say("workbook.investmentIn", { currency }),
      say("workbook.unitPrice", { currency }),
    ],
    ...bill.map(({ item, quantity, unit, investment }) => {
      const isCounted = unit === "each";
      return [
        text(item),
        isCounted ? Math.round(quantity) : quantity,
        isCounted ? "" : unit,
        investment,
        investment / quantity,
      ];
    }),
  ];
}

export function billTable(bill: readonly BillRow[], currency: string, wording: Wording): string {
  const [head, ...body] = billRows(bill, currency, wording).map(([item, quantity, unit, investment, price]) => [
    item,
    quantity,
    unit,
    price,
    investment,
  ]);
  const total = [wording.say("workbook.total"), null, null, null, sum(bill.map(({ investment }) => investment))];
  return table([...body, total], { head, hasTotals: true, wordOf: (value) => wording.number(value, "rounded") });
}
