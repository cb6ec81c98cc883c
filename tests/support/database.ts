import { hash, randomBytes } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import pg from "pg";
import { root } from "../../scripts/lib/paths.ts";

const newName = () => `test_${randomBytes(6).toString("hex")}`;

/** A migrated database of its own on the server that `npm test` started. */
export async function createDatabase(serverUrl = process.env.TEST_DATABASE_URL) {
  if (!serverUrl) throw new Error("Run this through `npm test`, which starts PostgreSQL.");
  const name = newName();
  const server = new pg.Client(serverUrl);
  await server.connect();
  try {
    await server.query(`CREATE DATABASE ${name} TEMPLATE ${await template(server, serverUrl)}`);
  } finally {
    await server.end();
  }

  const url = new URL(name, serverUrl);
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

/** The name of a database to copy, which is much quicker than migrating. The first caller makes it. */
async function template(server: pg.Client, serverUrl: string): Promise<string> {
  const sources = fs.globSync(["prisma/migrations/*/*.sql", "scripts/lib/*.ts", "lib/jobs/*.ts"], { cwd: root }).sort();
  const digest = hash("sha256", sources.map((file) => fs.readFileSync(path.join(root, file), "utf8")).join());
  const name = `template_${digest.slice(0, 16)}`;

  await server.query("SELECT pg_advisory_lock(hashtext($1))", [name]);
  if ((await server.query("SELECT FROM pg_database WHERE datname = $1", [name])).rowCount === 0) {
    const { migrate } = await import("../../scripts/lib/migrations.ts");
    // Renamed when complete, so that a failed migration leaves nothing to copy.
    const draft = newName();
    await server.query(`CREATE DATABASE ${draft}`);
    await migrate(new URL(draft, serverUrl).href);
    await server.query(`ALTER DATABASE ${draft} RENAME TO ${name}`);
  }
  await server.query("SELECT pg_advisory_unlock_all()");
  return name;
}
