import { type ChildProcess, fork } from "node:child_process";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { root } from "../lib/paths.ts";

const PATIENCE_MS = 3000;

/** Next's dev server would never reload a job's code, so jobs run in a worker that ends at each edit and starts anew. */
export function keepWorkerRunning(env: NodeJS.ProcessEnv, stopping: AbortSignal): () => Promise<void> {
  let worker: ChildProcess | undefined;
  let wanted = true;
  const ended = (async () => {
    while (wanted && !stopping.aborted) {
      worker = fork(path.join(root, "scripts/worker.ts"), { cwd: root, env: { ...env, NODE_ENV: "development" } });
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
