import type { z } from "zod";
import { quoted } from "../base/text.ts";
import type { Message } from "../messages/message.ts";
import { listed, message } from "../messages/message.ts";

/** What a schema found wrong with one field. The English is zod's. */
export function problemOf(issue: z.core.$ZodIssue): Message {
  const said = issue.message.replace(/^./, (first) => first.toLowerCase());
  switch (issue.code) {
    case "too_small":
      return message("invalid.tooSmall", {
        said,
        kind: issue.origin,
        limit: `${issue.inclusive ? "≥" : ">"} ${issue.minimum}`,
      });
    case "too_big":
      return message("invalid.tooBig", {
        said,
        kind: issue.origin,
        limit: `${issue.inclusive ? "≤" : "<"} ${issue.maximum}`,
      });
    case "invalid_type":
      return message("invalid.type", { said, kind: issue.expected });
    case "invalid_value":
      return message("invalid.option", { said, options: listed(issue.values.map(quoted)) });
    default:
      return message("invalid.other", { said });
  }
}
