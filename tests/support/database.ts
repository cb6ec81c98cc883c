import { randomBytes } from "node:crypto";
import pg from "pg";
import { migrate } from "../../scripts/lib/migrations.ts";

/** A migrated database of its own on the server that `npm test` started. */
export async function createDatabase(serverUrl = process.env.TEST_DATABASE_URL) {
  if (!serverUrl) throw new Error("Run this through `npm test`, which starts PostgreSQL.");
  const url = new URL(serverUrl);
  url.pathname = `test_${randomBytes(6).toString("hex")}`;
  const server = new pg.Client(serverUrl);
  await server.connect();
  await server.query(`CREATE DATABASE ${url.pathname.slice(1)}`);
  await server.end();
  await migrate(url.href);

  const pooled = new URL(url);
  pooled.port = process.env.TEST_POOLER_PORT ?? url.port;
  const pool = new pg.Pool({ connectionString: url.href, max: 2 });
  return {
    directUrl: url.href,
    /** Through PgBouncer, when CI provides one. */
    url: pooled.href,
    sql: async (text: string, ...values: unknown[]) => (await pool.query(text, values)).rows,
    close: () => pool.end(),
  };
}
