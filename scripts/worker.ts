import fs from "node:fs";
import { registerHooks } from "node:module";
import { config } from "../lib/config.ts";
import { log } from "../lib/log.ts";
import { loadEnv } from "./lib/env.ts";
import { main } from "./lib/run.ts";
import { stopSignal } from "./lib/stop-signal.ts";

// A job may share a file with code for pages, whose imports are written for a bundler.
registerHooks({
  resolve(specifier, context, next) {
    if (specifier === "server-only") return { url: "data:text/javascript,", shortCircuit: true };
    const name = specifier.replace(/^@\//, () => new URL("..", import.meta.url).href);
    let notFound: unknown;
    for (const ending of ["", ".ts", ".js", "/index.ts"]) {
      try {
        return next(name + ending, context);
      } catch (error) {
        notFound ??= error;
      }
    }
    throw notFound;
  },
});

await main(async () => {
  const stopping = stopSignal();
  loadEnv();
  const { development } = config();
  // A server that has run the build may have removed the development tools since.
  if (!fs.existsSync(new URL("../lib/shops/generated", import.meta.url))) {
    await (await import("./lib/prisma-client.ts")).generatePrismaClient();
  }
  const { Worker } = await import("../lib/jobs/worker.ts");
  const worker = new Worker();
  Object.assign(globalThis, { wakeWorker: () => worker.wake() });
  stopping.addEventListener("abort", () => worker.stop());
  if (!development) log("worker.started");
  if (!stopping.aborted) await worker.work();
});
process.exit();
