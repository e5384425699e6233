import { parentPort } from "node:worker_threads";
import { runSentPiece } from "../models/list.ts";

parentPort?.on("message", async (task) => parentPort?.postMessage(await runSentPiece(task)));
