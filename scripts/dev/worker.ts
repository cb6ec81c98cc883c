import { type ChildProcess, fork } from "node:child_process";
import path from "node:path";
import { createInterface } from "node:readline";
import type { Readable } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";
import { root } from "../lib/paths.ts";

const PATIENCE_MS = 3000;
// The success of a job that belongs to no shop: the starter's housekeeping, which runs all day.
const HOUSEKEEPING = /"event":"job\.ran"(?!.*\.myshopify\.com)/;

/** Next's dev server would never reload a job's code, so jobs run in a worker that ends at each edit and starts anew. */
export function keepWorkerRunning(env: NodeJS.ProcessEnv, stopping: AbortSignal): () => Promise<void> {
  let worker: ChildProcess | undefined;
  let wanted = true;
  const ended = (async () => {
    while (wanted && !stopping.aborted) {
      worker = start(env);
      await new Promise((resolve) => worker?.once("exit", resolve));
      await sleep(200);
    }
  })();

  return async function stop() {
    wanted = false;
    worker?.kill();
    await Promise.race([ended, sleep(PATIENCE_MS)]);
    worker?.kill("SIGKILL");
  };
}

function start(env: NodeJS.ProcessEnv): ChildProcess {
  const worker = fork(path.join(root, "scripts/worker.ts"), {
    cwd: root,
    env: { ...env, NODE_ENV: "development" },
    stdio: ["ignore", "pipe", "inherit", "ipc"],
  });
  createInterface(worker.stdout as Readable).on("line", (line) => HOUSEKEEPING.test(line) || console.log(line));
  return worker;
}
