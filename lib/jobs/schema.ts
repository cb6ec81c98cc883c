import type pg from "pg";
import { type ConstructorOptions, PgBoss } from "pg-boss";

/** pg-boss over a pool of ours, doing nothing in the background. */
export function createBoss(pool: pg.Pool, options: ConstructorOptions): PgBoss {
  const db = { executeSql: (text: string, values?: unknown[]) => pool.query(text, values) };
  const quiet = { supervise: false, schedule: false, registerInstance: false, queueCacheIntervalSeconds: 3600 };
  // `supervise()` is called only when there is something to do, so it need not skip a pass.
  const whenCalled = { monitorIntervalSeconds: 1, maintenanceIntervalSeconds: 1, reindex: false };
  return new PgBoss({ db, ...quiet, ...whenCalled, ...options });
}

/** Creates or upgrades the `pgboss` schema. Call it after the migrations, over a direct connection. */
export async function prepareQueue(pool: pg.Pool): Promise<void> {
  const boss = createBoss(pool, { migrate: true });
  await boss.start();
  // There is one queue. A job's singleton key is its shop, so this policy runs a shop's jobs one at a time.
  await boss.createQueue("jobs", { policy: "singleton" }).finally(() => boss.stop());

  // The queue is outside Prisma's schema, so a trigger does for it what `onDelete: Cascade` does for other tables.
  await pool.query(`DO $do$ BEGIN
    PERFORM pg_advisory_xact_lock(hashtext('prepareQueue'));
    IF to_regclass('pgboss.job_by_shop') IS NOT NULL THEN RETURN; END IF;
    CREATE INDEX job_by_shop ON pgboss.job_common (singleton_key, created_on);
    CREATE UNIQUE INDEX job_by_key ON pgboss.job_common (singleton_key, (data->>'key')) WHERE state = 'created';
    CREATE FUNCTION pgboss.erase_jobs() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
      DELETE FROM pgboss.job_common WHERE singleton_key = OLD.domain;
      RETURN NULL;
    END $$;
    CREATE TRIGGER erase_jobs AFTER DELETE ON "Shop" FOR EACH ROW EXECUTE FUNCTION pgboss.erase_jobs();
  END $do$`);
}
