import { expect, test } from "vitest";
import { plan } from "../../src/index.ts";
import { FRENCH } from "../../src/language/french.ts";
import { FRENCH_SCENARIO } from "../../src/language/french-scenario.ts";
import { noticeOf } from "../../src/messages/notice.ts";
import { FRENCH_PAGE } from "../../web/words/french.ts";
import { csv } from "../support/files.ts";
import { pagePhrases } from "../support/phrases.ts";

Object.assign(globalThis, { navigator: globalThis.navigator ?? { languages: ["en"] } });
const { language, t } = await import("../../web/words/words.ts");
const { wordsFor } = await import("../../web/words/messages.ts");

test("every phrase of the page has its French, with the same values", () => {
  const all = { ...FRENCH, ...FRENCH_SCENARIO, ...FRENCH_PAGE };
  const slots = (text) => [...new Set(text.match(/\{\d\}/g))].sort();
  expect(pagePhrases().length).toBeGreaterThan(250);
  expect(
    pagePhrases().filter((phrase) => !(phrase in all) || String(slots(phrase)) !== String(slots(all[phrase]))),
  ).toEqual([]);
});

test("numbers and plurals follow the language, and a user's text is left as it is", () => {
  language.value = "fr";
  expect([t("{1} place(s)", 0), t("{1} point(s) from {2}", 1234.5, "{1}(s).csv")]).toEqual([
    "0 localité",
    "1\u202f234,5 points de {1}(s).csv",
  ]);
  language.value = "en";
  expect(t("{1} place(s)", 0)).toBe("0 places");
});

test("a refusal has a code and a setting, and the page words it without flags or keys", async () => {
  const refusal = (options) => plan(csv("lon,lat,pop", [[1, 1, 5]]), options).catch((thrown) => thrown);
  const [setting, price] = [
    await refusal({ timeLimit: "--soon" }),
    await refusal({ scenario: { lines: { costPerKm: -1 } } }),
  ];
  expect([setting.code, setting.setting, price.code]).toEqual(["bad-setting", "timeLimit", "bad-scenario"]);
  expect(wordsFor(setting.notice).lead).toBe('“Time limit (seconds)” takes a number of 0 or more, not "--soon".');
  expect(wordsFor(price.notice).lead).toMatch(/^The scenario: “New lines: Cost a km”: too small[^/]*$/);
  language.value = "fr";
  expect(wordsFor(setting.notice).lead).toMatch(/Durée maximale.* prend un nombre d’au moins 0/);
  expect(wordsFor(noticeOf("Odd. Give --k.", "conflict"))).toEqual({
    lead: expect.stringContaining("ne vont pas ensemble"),
    inEnglish: "Odd. Give “Voisins”.",
  });
  language.value = "en";
});
