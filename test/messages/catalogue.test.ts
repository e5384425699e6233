import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parse, TYPE } from "@formatjs/icu-messageformat-parser";
import ts from "typescript";
import { expect, test } from "vitest";
import { CATALOGUE } from "../../src/messages/catalogue.ts";
import { message } from "../../src/messages/message.ts";
import { noticeOf } from "../../src/messages/notice.ts";
import { Wording } from "../../src/messages/wording.ts";
import { SETTING_NAMES } from "../../src/settings/definitions.ts";
import { LABELS_MESSAGES } from "../../web/words/labels-messages.ts";
import { PAGE_MESSAGES } from "../../web/words/page-messages.ts";
import { ROOT } from "../support/files.ts";

const ALL = { ...CATALOGUE, ...PAGE_MESSAGES, ...LABELS_MESSAGES };
const partsOf = (pattern) => {
  const flat = (parts) =>
    parts.flatMap((part) => [
      part,
      ...flat(part.children ?? Object.values(part.options ?? {}).flatMap(({ value }) => value)),
    ]);
  return flat(parse(pattern));
};
const valuesIn = (pattern) =>
  new Set(
    partsOf(pattern).flatMap(({ type, value }) => ([TYPE.literal, TYPE.pound, TYPE.tag].includes(type) ? [] : value)),
  );
const wordsIn = (pattern) =>
  partsOf(pattern.replace(/<(flag|field)>.*?<\/\1>/g, ""))
    .flatMap(({ type, value }) => (type === TYPE.literal ? value : []))
    .join(" ")
    .replace(/"[^"]*"|`[^`]*`/g, "");

const sources = ["src", "web"].flatMap((folder) =>
  readdirSync(join(ROOT, folder), { recursive: true })
    .filter((name) => /\.tsx?$/.test(name) && !/catalogue|-messages\.ts$/.test(name))
    .map((name) =>
      ts.createSourceFile(name, readFileSync(join(ROOT, folder, name), "utf8"), ts.ScriptTarget.Latest, true),
    ),
);
function nodesWhere(isWanted) {
  const found = [];
  const visit = (node) => {
    if (isWanted(node)) found.push(node);
    ts.forEachChild(node, visit);
  };
  sources.forEach(visit);
  return found;
}

test("every message has its French, which is not its English, and takes no value that the English lacks", () => {
  // Where the English quotes zod, the French words the same fault from its parts.
  // A country's name comes in both languages.
  const isWorded = (id) => id.startsWith("invalid.") || id === "word.country";
  const faulty = Object.entries(ALL).filter(
    ([id, { en, fr }]) =>
      !fr?.trim() ||
      /\b(the|and|with|is|not|give|of|has)\b/i.test(wordsIn(fr)) ||
      (fr === en && (wordsIn(en).match(/[a-z]{3,}/gi)?.length ?? 0) > 2) ||
      (!isWorded(id) && [...valuesIn(fr)].some((name) => !valuesIn(en).has(name))),
  );
  expect(Object.keys(ALL).length).toBeGreaterThan(1000);
  expect(faulty.map(([id]) => id)).toEqual([]);
});

test("every use of a message gives it all its values", () => {
  const uses = nodesWhere(
    (node) =>
      ts.isCallExpression(node) &&
      /^(message|t|say|\w+\.say)$/.test(node.expression.getText()) &&
      node.arguments[0]?.text in ALL,
  );
  const lacking = uses.flatMap(({ arguments: [{ text: id }, values] }) => {
    if (values && (!values.properties || values.properties.some(ts.isSpreadAssignment))) return [];
    const given = values?.properties.map(({ name }) => name.text) ?? [];
    return [...valuesIn(ALL[id].en), ...valuesIn(ALL[id].fr)]
      .filter((name) => !given.includes(name))
      .map((name) => `${id} ${name}`);
  });
  expect(uses.length).toBeGreaterThan(900);
  expect(lacking).toEqual([]);
});

test("every message is used, and no error, warning or caveat is made of bare text", () => {
  const named = new Set(nodesWhere(ts.isStringLiteral).map(({ text }) => text));
  const families = nodesWhere((node) => ts.isTemplateExpression(node) && /^\w+\.$/.test(node.head.text)).map(
    ({ head }) => head.text,
  );
  expect(Object.keys(ALL).filter((id) => !named.has(id) && !families.some((start) => id.startsWith(start)))).toEqual(
    [],
  );
  const bare = nodesWhere(
    (node) =>
      (ts.isNewExpression(node) || ts.isCallExpression(node)) &&
      /^(InputError|InfeasibleError|\w+\.(warn|caveat)|rowError)$/.test(node.expression.getText()) &&
      node.arguments.some(
        (each) => (ts.isStringLiteralLike(each) || ts.isTemplateExpression(each)) && /\w \w/.test(each.getText()),
      ),
  );
  expect(bare.map((node) => node.getText())).toEqual([]);
});

test("numbers and plurals follow the language, and a user's text is never taken for ours", () => {
  const [english, french] = [new Wording("en"), new Wording("fr")];
  const places = (count) => message("access.placesWithPeople", { places: count, people: 1_234_567 });
  expect([0, 1, 1200].map((count) => english.text(places(count)))).toEqual([
    "0 places with 1.23M people",
    "1 place with 1.23M people",
    "1,200 places with 1.23M people",
  ]);
  expect(french.text(places(0))).toBe("0 localité totalisant 1,23\u00a0M personnes");
  expect(french.say("file.empty", { name: "{name} <flag>--k</flag> 1,000.5" })).toMatch(
    /^\{name\} <flag>--k<\/flag> 1,000\.5 est vide/,
  );
});

test("a notice's setting comes from the catalogue or from its values, whatever its text", () => {
  const settingOf = (...args) => noticeOf(message(...args), "bad-input").setting;
  expect(settingOf("file.empty", { name: "--k.csv" })).toBeNull();
  expect(settingOf("access.mayHavePower", { places: "--cell", nearKm: 1 })).toBe("servedNear");
  expect(
    settingOf("table.atRow", { table: "--x", problem: message("layer.several", { flag: "--existing-layer" }) }),
  ).toBe("existingLayer");
  expect(SETTING_NAMES.filter((name) => !(`option.${name}` in ALL))).toEqual([]);
});
