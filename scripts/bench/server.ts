import { fork } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import type { Readable } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";
import { isolatedEnv, type Settings } from "../../tests/support/app.ts";
import { answers, freePort } from "../lib/ports.ts";
import { toolPath } from "../lib/run.ts";
import { atEnd } from "./clean-up.ts";

export type Server = Awaited<ReturnType<typeof startServer>>;
type Usage = { cpuMs: number; residentBytes: number; heapBytes: number };

const TIME_LIMIT_MS = 30_000;

/** `next start` on the build in `folder`, with probe.mjs inside. */
export async function startServer(folder: string, settings: Settings, nodeFlags: string[] = []) {
  const port = await freePort();
  const startedAt = performance.now();
  const args = ["start", "--port", String(port), "--hostname", "localhost", "--keepAliveTimeout", "120000"];
  const child = fork(toolPath("next"), args, {
    cwd: folder,
    env: isolatedEnv(settings),
    execArgv: [...nodeFlags, "--import", import.meta.resolve("./probe.mjs")],
    stdio: ["ignore", "pipe", "pipe", "ipc"],
  });
  // A pipe, as under a process manager, so that writing the log is part of the cost.
  child.stdout?.resume();
  createInterface(child.stderr as Readable).on("line", (line) => {
    // The burst causes hundreds of these on purpose.
    if (!line.includes("faster than they can be stored")) console.error(line);
  });
  const exited = once(child, "exit");
  const stop = async () => {
    child.kill("SIGKILL");
    await exited;
  };
  atEnd(stop);

  while (!(await answers(port, "localhost"))) {
    if (!child.connected || performance.now() - startedAt > TIME_LIMIT_MS) {
      throw new Error(`The server in ${folder} did not start.`);
    }
    await sleep(5);
  }

  const ask = async (message: "read" | "collect"): Promise<Usage> => {
    child.send(message);
    return (await once(child, "message", { signal: AbortSignal.timeout(TIME_LIMIT_MS) }))[0];
  };
  return {
    url: `http://localhost:${port}`,
    startedAt,
    usage: () => ask("read"),
    /** Needs --expose-gc. */
    usageAfterGc: () => ask("collect"),
    stop,
  };
}
