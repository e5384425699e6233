import { transferHandlers } from "comlink";
import type { Notice } from "../../src/page/kit.ts";
import { inEnglish } from "../../src/page/kit.ts";

/** The core's refusal, as it reaches the page. */
export class Refused extends Error {
  readonly notice: Notice;

  constructor(notice: Notice) {
    super(inEnglish(notice.message));
    this.notice = notice;
  }
}

/** Comlink passes on only an error's name and message. Both threads must call this. */
export function carryNotices(noticeIn: (thrown: unknown) => Notice | null): void {
  const plain = transferHandlers.get("throw");
  if (!plain) return;
  transferHandlers.set("throw", {
    canHandle: plain.canHandle,
    serialize(thrown) {
      const notice = noticeIn((thrown as { value: unknown }).value);
      return notice ? [{ notice }, []] : plain.serialize(thrown);
    },
    deserialize(sent) {
      const { notice } = sent as { notice?: Notice };
      if (notice) throw new Refused(notice);
      return plain.deserialize(sent);
    },
  });
}
