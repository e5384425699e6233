import { parentPort } from "node:worker_threads";
import { runHelperTask } from "../../pipeline/models.ts";

parentPort?.on("message", async (task) => parentPort?.postMessage(await runHelperTask(task)));
