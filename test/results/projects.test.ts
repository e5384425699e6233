import { expect, test } from "vitest";
import { plan } from "../../src/index.ts";
import { csv } from "../support/files.ts";

test("a project that is far from any town is located by its coordinates", async () => {
  const result = await plan(csv("lon,lat,people", [[-4.25, 23.4612, 8000]]), { scenario: "typical" });
  const miniGrid = (await result.projects()).find(({ kind }) => kind === "mini-grid");
  expect(miniGrid.location).toBe("23.46° N, 4.25° W");
});
