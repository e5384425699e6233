import type { MessageId } from "../messages/catalogue.ts";
import { CATALOGUE } from "../messages/catalogue.ts";
import type { Message } from "../messages/message.ts";
import { message } from "../messages/message.ts";

/** The description of a scenario's field or group, by its path. Null if it has none. */
export function descriptionOf(path: string): Message | null {
  const id = `scenarioField.${path}`;
  return Object.hasOwn(CATALOGUE, id) ? message(id as MessageId) : null;
}
