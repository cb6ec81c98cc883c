import { setTimeout as sleep } from "node:timers/promises";
import { insertJobsSql, toEntry } from "../../lib/jobs/queue.ts";

type Row = { name: string; state: string; error: string | null; hopeless: boolean };
type Sql = (text: string, ...values: unknown[]) => Promise<Row[]>;
type Shop = { domain: string };

/** Helpers for the jobs in one database. */
export function jobHelpers(sql: Sql) {
  /**
   * Waits until the shop has no job that is running, being retried or due within 10 seconds. It throws, with the
   * job's error, once one has failed three times or for good.
   */
  async function jobsDone({ domain }: Shop, timeoutMs = 120_000): Promise<void> {
    for (const deadline = Date.now() + timeoutMs; ; await sleep(100)) {
      const jobs = await sql(
        `SELECT data->>'name' AS name, state, coalesce(output->>'message', output#>>'{value,message}') AS error,
           state = 'failed' OR (state = 'retry' AND retry_count >= 2 AND started_on IS NOT NULL) AS hopeless
         FROM pgboss.job_common WHERE (singleton_key = $1 OR data->>'name' = 'app/fan-out')
         AND (output IS NOT NULL OR start_after < now() + interval '10 seconds') ORDER BY hopeless DESC LIMIT 10`,
        domain,
      );
      if (jobs.length === 0) return;
      if (Date.now() < deadline && !jobs[0]?.hopeless) continue;
      const lines = jobs.map(({ name, state, error }) => `- ${name} (${state}) ${error ?? ""}`);
      throw new Error(`These jobs of ${domain} are not done:\n${lines.join("\n")}`);
    }
  }

  /** The same, but it waits for no retry, and a job that failed does not make it throw. */
  async function jobsTried({ domain }: Shop): Promise<void> {
    const untried = `SELECT FROM pgboss.job_common WHERE singleton_key = $1
      AND (state = 'active' OR (output IS NULL AND start_after < now() + interval '10 seconds')) LIMIT 1`;
    while ((await sql(untried, domain)).length > 0) await sleep(100);
  }

  /** Runs a job now, a repeated one for instance, and waits for it. It gets one attempt, so an error shows at once. */
  async function runJob(shop: Shop, name: string, payload?: unknown): Promise<void> {
    const entry = toEntry({ name, payload: JSON.stringify(payload), retries: 0 });
    await sql(insertJobsSql("(SELECT $1::text AS shop, $2::jsonb AS entry)"), shop.domain, entry);
    await jobsDone(shop);
  }

  /** Makes the shop's delayed jobs and retries due, and has those of a killed process count as crashed. */
  async function hurryJobs({ domain }: Shop, { crashed = false } = {}): Promise<void> {
    await sql(
      `UPDATE pgboss.job_common SET start_after = least(start_after, now()), heartbeat_on = heartbeat_on - $2::interval
       WHERE singleton_key = $1`,
      domain,
      crashed ? "1 hour" : "0",
    );
  }

  return { jobsDone, jobsTried, runJob, hurryJobs };
}
