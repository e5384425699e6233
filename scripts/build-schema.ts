// Writes the JSON Schemas in docs from the definitions of the scenario and the project.

import { writeFileSync } from "node:fs";
import { projectJsonSchema } from "../src/project/schema.ts";
import { scenarioJsonSchema } from "../src/scenario/schema.ts";

writeFileSync("docs/scenario.schema.json", `${JSON.stringify(scenarioJsonSchema(), null, 2)}\n`);
writeFileSync("docs/project.schema.json", `${JSON.stringify(projectJsonSchema(), null, 2)}\n`);
