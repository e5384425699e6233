import { defineConfig } from "tsdown";

export default defineConfig({
  entry: {
    index: "src/index.ts",
    cli: "src/cli/main.ts",
    "lp-thread": "src/cli/threads/lp-thread.ts",
    "helper-thread": "src/cli/threads/helper-thread.ts",
    "trial-thread": "src/cli/threads/trial-thread.ts",
    "sweep-thread": "src/cli/sweep/thread.ts",
  },
  platform: "node",
  fixedExtension: false,
  dts: { compilerOptions: { stripInternal: true } },
  // Left as written, so that package.json picks the build for Node or for a browser.
  deps: {
    neverBundle: [/^#/],
    // All of Turf takes over half a second to load, and its few functions that we use take none.
    // Zod's hundred files take a quarter of a second.
    alwaysBundle: ["@turf/turf", "zod"],
    onlyBundle: false,
  },
});
