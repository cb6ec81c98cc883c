import { once } from "node:events";
import { Worker } from "node:worker_threads";
import { isolatedEnv } from "../../../tests/support/app.ts";
import type { Bench } from "../bench.ts";
import { atEnd } from "../clean-up.ts";
import { atMost, type Row } from "../report.ts";
import { alternate, median } from "../sampling.ts";
import { createCrowdedDatabase } from "./scale-data.ts";
import type { Task } from "./scale-worker.ts";

const WITH_TARGET: [Task, rounds: number][] = [
  ["operator list", 201],
  ["shop lookup", 501],
  ["maintenance batch", 15],
];
const EXTRA: Task[] = ["filter reconnect", "filter missing_scopes", "filter non_expiring", "search by substring"];
const EXTRA_ROUNDS = 15;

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
  for (const [task, rounds] of WITH_TARGET) rows.push(atMost(1.5, await compare(task, rounds)));
  for (const task of EXTRA) rows.push(await compare(task, EXTRA_ROUNDS));
  return rows;
}

/** A thread for each database, because lib reads its settings once. */
async function startWorker(bench: Bench, shops: number) {
  const { url, live } = await createCrowdedDatabase(bench, shops);
  const worker = new Worker(new URL("./scale-worker.ts", import.meta.url), {
    env: isolatedEnv({ ...bench.stack.settings, DATABASE_URL: url }),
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
