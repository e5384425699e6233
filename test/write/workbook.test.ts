import { read, utils } from "@e965/xlsx";
import { unzipSync } from "fflate";
import { expect, test } from "vitest";
import { workbookOf } from "../../src/write/workbook.ts";
import { longTest } from "../support/programs.ts";

test("another program reads back every kind of value, past column Z too", () => {
  const texts = ["007", "=SUM(1)", ' <a b="c">&amp; ', "_x0041_", "bell\u0007", "two\nlines", "Thiès 🌍"];
  const numbers = [0, -3, 2 ** 40, 0.1 + 0.2, -1234.5678, 1e-9];
  const wide = Array.from({ length: 60 }, (_, at) => at);
  const book = read(
    workbookOf({
      "A & B": { rows: [texts, [null, Number.NaN, ...numbers]] },
      Wide: { rows: [wide.map(String), wide] },
    }),
  );
  expect(book.SheetNames.map((name) => [name, utils.sheet_to_json(book.Sheets[name], { header: 1 })])).toEqual([
    ["A & B", [texts, [undefined, undefined, ...numbers]]],
    ["Wide", [wide.map(String), wide]],
  ]);
  expect(book.Sheets["A & B"].B1).not.toHaveProperty("f");
});

longTest("a country's places fit, though their sheet is over 2²⁷ bytes", () => {
  const row = Array.from({ length: 20 }, (_, at) => at + 1 / 3);
  const sheet = unzipSync(workbookOf({ Places: { rows: Array(170_000).fill(row) } }))["xl/worksheets/sheet1.xml"];
  expect(sheet.length).toBeGreaterThan(2 ** 27);
  expect(Buffer.from(sheet.subarray(-200)).toString()).toMatch(
    /r="T170000" s="\d"><v>19\.3+\d<\/v><\/c><\/row><\/sheetData>/,
  );
});
