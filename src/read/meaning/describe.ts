import type { Message } from "../../messages/message.ts";
import { message } from "../../messages/message.ts";
import type { ColumnReading } from "../data.ts";

/** As in "people, after × 1,000 (by its heading)". */
export function describeReading({ unit, factor, basis }: ColumnReading): Message {
  const words = message(`readAs.${unit}`);
  const converted =
    factor === undefined
      ? words
      : message("readAs.times", { unit: words, factor: String(Number(factor.toPrecision(6))) });
  return message("readAs.withBasis", { unit: converted, basis });
}
