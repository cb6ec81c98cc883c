import { spawn } from "node:child_process";
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { insertJobsSql, toEntry, UNINSTALL } from "../../../lib/jobs/queue.ts";
import { isolatedEnv } from "../../../tests/support/app.ts";
import { createDatabase } from "../../../tests/support/database.ts";
import { root } from "../../lib/paths.ts";
import type { Bench } from "../bench.ts";
import { atEnd } from "../clean-up.ts";
import type { Row } from "../report.ts";

const SHOPS = 100;
const JOBS_PER_SHOP = 100;

/** How many jobs that do nothing but log a line get run in a second. */
export async function jobs(bench: Bench): Promise<Row[]> {
  return [
    { measure: "Jobs a second: one worker process", unit: "", app: await jobsPerSecond(bench, 1) },
    { measure: "Jobs a second: two worker processes", unit: "", app: await jobsPerSecond(bench, 2) },
  ];
}

async function jobsPerSecond({ stack }: Bench, processes: number): Promise<number> {
  const { url, sql, close } = await createDatabase();
  atEnd(close);
  await sql(
    `INSERT INTO "Shop" (domain, status, "scopesAt", "installedAt", "grantedAt", "sessionsRevokedAt")
     SELECT 'shop-' || n || '.myshopify.com', 'uninstalled', now(), now(), now(), now() FROM generate_series(1, ${SHOPS}) n`,
  );
  const everyShop = `(SELECT domain AS shop, $1::jsonb AS entry FROM "Shop", generate_series(1, ${JOBS_PER_SHOP}))`;
  await sql(insertJobsSql(everyShop), toEntry({ name: UNINSTALL, afterUninstall: true, retries: 0 }));

  const env = isolatedEnv({ ...stack.settings, DATABASE_URL: url });
  const workers = Array.from({ length: processes }, () =>
    spawn(process.execPath, ["scripts/worker.ts"], { cwd: root, env, stdio: ["ignore", "pipe", "inherit"] }),
  );
  const stop = () => {
    for (const worker of workers) worker.kill("SIGKILL");
  };
  atEnd(stop);
  for (const worker of workers) worker.stdout.resume();

  /** The moment when at most `limit` jobs are left, and how many that is. */
  const reach = async (limit: number) => {
    for (; ; await sleep(100)) {
      const [{ left, failed }] = await sql(
        "SELECT count(*)::int AS left, bool_or(state = 'failed') AS failed FROM pgboss.job",
      );
      if (failed || workers.some(({ exitCode }) => exitCode !== null)) throw new Error("A job or a worker failed.");
      if (left <= limit) return { left, at: performance.now() };
    }
  };
  // The first fifth is left out: it includes starting the processes.
  const [from, to] = [await reach(SHOPS * JOBS_PER_SHOP * 0.8), await reach(0)];
  stop();
  await Promise.all(workers.map((worker) => once(worker, "exit")));
  return Math.round(from.left / ((to.at - from.at) / 1000));
}
