// Applies prisma/migrations and keeps Prisma's own history table. Unlike `prisma migrate deploy`, this needs no
// downloaded engine, works through a pooler and beside other tables, and leaves nothing of a migration that fails.
import { hash, randomUUID } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type pg from "pg";
import { urlParameters } from "../../lib/config/database.ts";
import { prepareQueue } from "../../lib/jobs/schema.ts";
import { inTransaction, withPool } from "./database.ts";
import { root } from "./paths.ts";
import { appTables, shutOutPublicRoles } from "./public-roles.ts";

const migrationsDir = path.join(root, "prisma/migrations");

type Migration = { name: string; sql: string };

const PRISMA_LOCK = 72707369;
// CREATE INDEX CONCURRENTLY, and the use of an enum value that is not yet committed.
const NOT_IN_ONE_TRANSACTION = ["25001", "55P04"];
const NAME_TAKEN = /^42(P07|710|723)$/;
const CREATE_HISTORY = `CREATE TABLE IF NOT EXISTS _prisma_migrations (
  id varchar(36) PRIMARY KEY, checksum varchar(64) NOT NULL, finished_at timestamptz,
  migration_name varchar(255) NOT NULL, logs text, rolled_back_at timestamptz,
  started_at timestamptz NOT NULL DEFAULT now(), applied_steps_count integer NOT NULL DEFAULT 0)`;

/** Applies the pending migrations, even those named before an applied one, and returns their names. */
export function migrate(url: string, { ca, appUrl = url }: { ca?: string; appUrl?: string } = {}): Promise<string[]> {
  return withPool({ url, ca }, (pool) =>
    alone(pool, async () => {
      const { applied, pending } = await readHistory(pool);
      if (applied.length === 0) await requirePublicSchema(pool, [url, appUrl]);
      const appZone = applied.length > 0 && pending.length > 0 && appUrl !== url ? await zoneOf(appUrl, ca) : "";

      for (const migration of pending) {
        await apply(pool, migration, applied, appZone).catch((error) => {
          const advice = NAME_TAKEN.test(error.code) ? " Rename that, or give the app a database of its own." : "";
          throw new Error(`Migration ${migration.name} failed and was rolled back: ${error.message}.${advice}`);
        });
        applied.push(migration);
      }
      await prepareQueue(pool);
      await shutOutPublicRoles(pool, await appTables(pool, applied));
      return pending.map(({ name }) => name);
    }),
  );
}

export function pendingMigrations(url: string, ca?: string): Promise<string[]> {
  return withPool({ url, ca }, async (pool) => (await readHistory(pool)).pending.map(({ name }) => name));
}

/** The SQL that would bring this database in line with the Prisma schema, if they differ. */
export async function schemaChanges(url: string): Promise<string | undefined> {
  const { diffSchema } = await import("./schema-engine.ts");
  return withPool({ url }, diffSchema);
}

export async function readHistory(pool: pg.Pool): Promise<{ applied: Migration[]; pending: Migration[] }> {
  const exists = (await pool.query("SELECT to_regclass('_prisma_migrations') AS name")).rows[0].name;
  const { rows } = exists
    ? await pool.query("SELECT migration_name, finished_at FROM _prisma_migrations WHERE rolled_back_at IS NULL")
    : { rows: [] };
  const history = { applied: [] as Migration[], pending: [] as Migration[] };
  for (const migration of readMigrations()) {
    const runs = rows.filter((row) => row.migration_name === migration.name);
    if (runs.length > 0 && !runs.some((run) => run.finished_at)) {
      throw new Error(
        `Migration ${migration.name} was interrupted. In _prisma_migrations, set its finished_at if its changes are there, or else its rolled_back_at.`,
      );
    }
    history[runs.length > 0 ? "applied" : "pending"].push(migration);
  }
  return history;
}

function readMigrations(): Migration[] {
  const folders = fs.readdirSync(migrationsDir, { withFileTypes: true }).filter((entry) => entry.isDirectory());
  return folders
    .map((folder) => folder.name)
    .sort()
    .map((name) => ({ name, sql: fs.readFileSync(path.join(migrationsDir, name, "migration.sql"), "utf8") }));
}

/** The lock belongs to a transaction on a second connection, since a pooler would strand one of the session's. */
function alone<T>(pool: pg.Pool, work: () => Promise<T>): Promise<T> {
  return inTransaction(pool, async (client) => {
    await client.query("SET LOCAL idle_in_transaction_session_timeout = 0");
    // Polling, because CREATE INDEX CONCURRENTLY would wait for a blocked query for ever.
    while (!(await client.query(`SELECT pg_try_advisory_xact_lock(${PRISMA_LOCK}) AS won`)).rows[0].won)
      await sleep(200);
    return work();
  });
}

async function apply(pool: pg.Pool, migration: Migration, applied: Migration[], appZone: string): Promise<void> {
  const sql = migration.sql.replace(/^\uFEFF/, "");
  const record = async (client: pg.PoolClient) => {
    await client.query(CREATE_HISTORY);
    await client.query(
      `INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at, applied_steps_count)
       VALUES ($1, $2, $3, clock_timestamp(), 1)`,
      [randomUUID(), hash("sha256", migration.sql), migration.name],
    );
    await shutOutPublicRoles(client, await appTables(client, [...applied, migration]));
  };
  try {
    await inTransaction(pool, async (client) => {
      await client.query(
        "SELECT set_config('migration.app_zone', $1, true), set_config('migration.app_tables', $2, true)",
        [appZone, await appTables(client, applied)],
      );
      // Prisma brackets a change to an enum with these, which would end the transaction early.
      await client.query(sql.replace(/^(BEGIN|COMMIT);\s*$/gm, ""));
      await record(client);
    });
  } catch (error) {
    if (!NOT_IN_ONE_TRANSACTION.includes((error as pg.DatabaseError).code ?? "")) throw error;
    await pool.query(sql);
    await inTransaction(pool, record);
  }
}

/** The schema that a URL asks for, if it is not the one that the app uses. */
export function otherSchema(url: string): string | undefined {
  const schema = urlParameters(url).get("schema");
  return schema && schema !== "public" ? schema : undefined;
}

async function requirePublicSchema(pool: pg.Pool, urls: string[]): Promise<void> {
  const asked = urls.map(otherSchema).find(Boolean);
  if (asked) throw new Error(`The app uses only the public schema. Remove schema=${asked} from the database URL.`);
  const { schema } = (await pool.query("SELECT current_schema() AS schema")).rows[0];
  if (schema !== "public") {
    throw new Error("The app uses only the public schema. Put it first in the search_path of the URL or the role.");
  }
}

/** The app's connection may have a time zone of its own. If it cannot be reached from here, the migration's counts. */
function zoneOf(url: string, ca?: string): Promise<string> {
  return withPool({ url, ca }, async (pool) => (await pool.query("SHOW TimeZone")).rows[0].TimeZone).catch(() => "");
}
