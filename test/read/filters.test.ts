import { expect, test } from "vitest";
import { csv, textFile } from "../support/files.ts";
import { readPoints } from "../support/reading.ts";

const FILE = textFile(
  "a.csv",
  'name,lon,lat,pop,kv,size<5\na,1,9,90,33;11,<5\nb,2,9,200,11,x\nc,3,9,"1 000",,x\nd,4,9,NA,225.0,x',
);

test.each([
  [["pop<200"], "a"],
  [["pop <= 200"], "ab"],
  [["pop>200"], "c"],
  [["pop>=90", "pop<1000"], "ab"],
  [["pop=1000"], "c"],
  [["kv=11"], "ab"],
  [["kv!=11"], "cd"],
  [["kv!=11", "kv!=225"], "c"],
  [["kv!="], "abd"],
  [["kv>=33"], "ad"],
  [["kv>11", "kv<33", "name=a"], null],
  [["size<5=<5"], "a"],
])("%j keeps %s", async (where, names) => {
  if (names === null) return expect(readPoints(FILE, { where })).rejects.toThrow(/no row matches/);
  expect(await readPoints(FILE, { where })).toMatchObject({
    names: [...names],
    warnings: [expect.stringMatching(/--demand pop/)],
  });
});

test.each([
  "pop<>90",
  "pop==90",
  "pop=>90",
  "pop~=90",
  "pop!==90",
  "pop>abc",
  "pop>1,000",
  "pop>90 and kv=11",
  "pop",
  "pop like 9%",
  "pop not =90",
])("%s is refused", (where) => expect(readPoints(FILE, { where })).rejects.toThrow(/--where/));

test("a value that no row holds, and text under an ordering, are told", async () => {
  expect((await readPoints(FILE, { where: "name!=e" })).warnings[0]).toMatch(/no row has the value "e"/);
  const file = csv("lon,lat,kv", [
    [1, 9, 33],
    [2, 9, "medium"],
  ]);
  expect((await readPoints(file, { where: "kv>1" })).warnings[0]).toMatch(/left out.*"medium"/);
});

test("1,200 is asked about only where it matters", async () => {
  const file = textFile("a.csv", "lon;lat;n\n1;9;1,200\n2;9;5000");
  expect((await readPoints(file, { where: "n>2000" })).x).toHaveLength(1);
  await expect(readPoints(file, { where: "n>100" })).rejects.toThrow(/could be 1.2 or 1200/);
  expect((await readPoints(file, { where: "n>100", decimal: "point" })).x).toHaveLength(2);
});
