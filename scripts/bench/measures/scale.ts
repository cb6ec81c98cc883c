import { once } from "node:events";
import { Worker } from "node:worker_threads";
import { isolatedEnv } from "../../../tests/support/app.ts";
import type { Bench } from "../bench.ts";
import { atEnd } from "../clean-up.ts";
import { atMost, type Row } from "../report.ts";
import { alternate, median } from "../sampling.ts";
import { createCrowdedDatabase } from "./scale-data.ts";
import type { Task } from "./scale-worker.ts";

const TASKS: [Task, rounds: number, ratio: number][] = [
  ["operator list", 201, 1.5],
  ["filter reconnect", 51, 1.5],
  ["filter missing_scopes", 51, 1.5],
  ["filter non_expiring", 51, 1.5],
  ["search by substring", 51, 1.5],
  ["shop lookup", 501, 1.5],
  ["plan check", 501, 1.5],
  ["maintenance batch", 15, 1.5],
  ["daily fan-out", 3, 12],
];

/** The time of lib's own functions at 100,000 shops against 10,000. Over HTTP, rendering would hide a slow query. */
export async function scale(bench: Bench): Promise<Row[]> {
  const [large, small] = [await startWorker(bench, 100_000), await startWorker(bench, 10_000)];
  const compare = async (task: Task, rounds: number) => {
    await alternate(Math.ceil(rounds / 4), large(task), small(task)); // Warms up.
    const [app, floor] = await alternate(rounds, large(task), small(task));
    const measure = `100,000 shops against 10,000: ${task}`;
    return { measure, unit: "ms" as const, app: median(app), floor: median(floor) };
  };

  const rows: Row[] = [];
  for (const [task, rounds, ratio] of TASKS) rows.push(atMost(ratio, await compare(task, rounds)));
  return rows;
}

/** A thread for each database, because lib reads its settings once. */
async function startWorker(bench: Bench, shops: number) {
  const { url, live } = await createCrowdedDatabase(bench, shops);
  const worker = new Worker(new URL("./scale-worker.ts", import.meta.url), {
    env: isolatedEnv({
      ...bench.stack.settings,
      DATABASE_URL: url,
      SHOPIFY_PARTNER_ID: "1",
      SHOPIFY_PARTNER_TOKEN: "mock",
    }),
    workerData: { shops, live },
    stdout: true,
  });
  worker.stdout.resume();
  atEnd(() => worker.terminate());
  return (task: Task) => async (): Promise<number> => {
    worker.postMessage(task);
    return (await once(worker, "message"))[0];
  };
}
