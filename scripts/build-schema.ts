// Writes docs/scenario.schema.json from the scenario's definition.

import { writeFileSync } from "node:fs";
import { scenarioJsonSchema } from "../src/scenario/schema.ts";

writeFileSync("docs/scenario.schema.json", `${JSON.stringify(scenarioJsonSchema(), null, 2)}\n`);
