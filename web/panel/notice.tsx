import type { VNode } from "preact";
import type { Notice, Remedy } from "../../src/page/kit.ts";
import type { OptionName } from "../state/draft.ts";
import { remedyLabel, wordsFor } from "../words/messages.ts";
import { Button } from "./parts.tsx";
import type { Binding } from "./setting.tsx";

export function Words({ notice }: { notice: Notice | string }): VNode {
  return <>{typeof notice === "string" ? notice : wordsFor(notice)}</>;
}

export function Remedies({ notice, of }: { notice: Notice; of: Binding }): VNode | null {
  const name = notice.setting as OptionName;
  const apply = (remedy: Remedy): void =>
    of.set(name, typeof remedy === "object" ? [...[of.settings[name] ?? []].flat().map(String), ...remedy] : remedy);
  return notice.remedies.length === 0 ? null : (
    <div class="buttons">
      {notice.remedies.map((remedy) => (
        <Button isPrimary onClick={() => apply(remedy)}>
          {remedyLabel(notice, remedy)}
        </Button>
      ))}
    </div>
  );
}
