// Runs before each test file. The files share their modules, so each must leave them as it found them.

import { afterAll } from "vitest";
import { PARTITIONS } from "../../src/optimise/solver/partitions.ts";
import { SCREENING } from "../../src/pipeline/screening.ts";
import { removeScratch } from "./files.ts";

const partitions = { ...PARTITIONS };
const screening = { ...SCREENING };
afterAll(() => {
  removeScratch();
  Object.assign(PARTITIONS, partitions);
  Object.assign(SCREENING, screening);
});
