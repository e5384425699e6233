// Threads for the partitions of a large plan. The library uses them too, so Node's modules are asked for, not imported.

import type { Worker } from "node:worker_threads";
import { threadSupply } from "../../base/threads.ts";

const IDLE_MS = 5000;

export function supplyNodeThreads(): void {
  const node = globalThis.process;
  if (!node?.getBuiltinModule) return;
  // Not a literal, which a bundler would take for an asset.
  const script = new URL(["helper-thread", "js"].join("."), import.meta.url);
  if (script.protocol !== "file:" || !node.getBuiltinModule("node:fs").existsSync(script)) return;
  const idle: { worker: Worker; timer: NodeJS.Timeout }[] = [];
  threadSupply.helpers = {
    cores: node.getBuiltinModule("node:os").availableParallelism(),
    async run(task) {
      const waiting = idle.pop();
      clearTimeout(waiting?.timer);
      const worker =
        waiting?.worker ?? new (node.getBuiltinModule("node:worker_threads").Worker)(script, { execArgv: [] });
      worker.ref();
      worker.postMessage(task);
      const [result] = await node.getBuiltinModule("node:events").once(worker, "message");
      worker.unref();
      const end = (): void => {
        idle.splice(
          idle.findIndex((each) => each.worker === worker),
          1,
        );
        worker.terminate();
      };
      idle.push({ worker, timer: setTimeout(end, IDLE_MS).unref() });
      return result;
    },
  };
}
