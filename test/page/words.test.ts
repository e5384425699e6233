import { expect, test } from "vitest";
import { plan } from "../../src/index.ts";
import { message } from "../../src/messages/message.ts";
import { noticeOf } from "../../src/messages/notice.ts";
import { csv } from "../support/files.ts";

Object.assign(globalThis, { navigator: globalThis.navigator ?? { languages: ["en"] } });
const { language } = await import("../../web/words/words.ts");
const { wordsFor } = await import("../../web/words/messages.ts");

test("a refusal has a code and a setting, and the page words it without flags or keys", async () => {
  const refusal = (options) => plan(csv("lon,lat,pop", [[1, 1, 5]]), options).catch((thrown) => thrown);
  const setting = await refusal({ timeLimit: "--soon" });
  const price = await refusal({ scenario: { lines: { costPerKm: -1 } } });
  expect([setting.code, setting.setting, price.code]).toEqual(["bad-setting", "timeLimit", "bad-scenario"]);
  expect(wordsFor(setting.notice)).toBe('“Time limit (seconds)” takes a number of 0 or more, not "--soon".');
  expect(wordsFor(price.notice)).toMatch(/^The scenario: “New lines: Cost a km”: too small[^/]*$/);
  language.value = "fr";
  expect(wordsFor(setting.notice)).toMatch(/Durée maximale.* prend un nombre d’au moins 0/);
  expect(wordsFor(price.notice)).toMatch(/^Le scénario : « .* » : trop petit : il faut ≥ 0\. Corrigez-le\.$/);
  language.value = "en";
});

test("a remedy is in the text only where no button offers it", () => {
  const unused = message("idle.gridUnused");
  expect(wordsFor(noticeOf(unused, "grid-unused", [true]))).toBe("The existing grid is only compared with the plan.");
  expect(wordsFor(noticeOf(unused, "grid-unused"))).toMatch(/Add “Supply from the existing grid” to let it supply\.$/);
});
