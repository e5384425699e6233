import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    silent: "passed-only",
    // Many tests wait for a browser or a child process, so there are more workers than cores.
    maxWorkers: availableParallelism() + 1,
    // Loading the source afresh for each file would take longer than most of the tests.
    isolate: false,
    setupFiles: ["test/support/setup.ts"],
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
