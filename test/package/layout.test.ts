import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../support/files.ts";

test("no folder of code but the formats holds more than 20 files", () => {
  const files = ["src", "web"].flatMap((top) => readdirSync(join(ROOT, top), { recursive: true, withFileTypes: true }));
  const counts = new Map();
  for (const { parentPath } of files.filter((entry) => entry.isFile()))
    counts.set(parentPath, (counts.get(parentPath) ?? 0) + 1);
  expect([...counts].filter(([folder, count]) => count > 20 && basename(folder) !== "formats")).toEqual([]);
});

test("the architecture note names each folder, and no file that is not there", () => {
  const note = readFileSync(join(ROOT, "docs/architecture.md"), "utf8");
  const folders = readdirSync(join(ROOT, "src")).filter((name) => !name.includes("."));
  expect(folders.filter((name) => !note.includes(`| \`${name}\` |`))).toEqual([]);
  const paths = ["src", "web", "test"].flatMap((top) =>
    readdirSync(join(ROOT, top), { recursive: true }).map((path) => `/${top}/${path}`),
  );
  const named = note.match(/(?<=`)[a-z][\w/-]*\.ts(?=`)/g).filter((name) => !name.includes("NAME"));
  expect(named.filter((name) => !paths.some((path) => path.endsWith(`/${name}`)))).toEqual([]);
});
