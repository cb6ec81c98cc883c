import { randomUUID } from "node:crypto";
import { afterAll, beforeAll, expect, test } from "vitest";
import { migrate, pendingMigrations, schemaChanges } from "../../scripts/lib/migrations.ts";
import { freePort } from "../../scripts/lib/ports.ts";
import { type Postgres, startPostgres } from "../../scripts/lib/postgres.ts";
import { copyProject } from "./project-copy.ts";
import { query, runScript } from "./support.ts";

let postgres: Postgres;
beforeAll(async () => {
  postgres = await startPostgres();
});
afterAll(() => postgres.stop());

async function emptyDatabase(): Promise<string> {
  const name = randomUUID();
  await query(postgres.url, `CREATE DATABASE "${name}"`);
  return new URL(name, postgres.url).href;
}

const isMigrated = async (url: string) => (await pendingMigrations(url)).length === 0;
const dbMigrate = (settings: Record<string, string>) => runScript("scripts/migrate.ts", [], settings);
const production = { VERCEL: "1", VERCEL_ENV: "production" };

test("parallel deploys apply each migration once", async () => {
  const url = await emptyDatabase();
  const pending = await pendingMigrations(url);
  const applied = await Promise.all([migrate(url), migrate(url), migrate(url)]);
  expect(applied.flat()).toEqual(pending);
  expect(await isMigrated(url)).toBe(true);
});

test("a database that differs from the schema yields the SQL to mend it", async () => {
  const url = await emptyDatabase();
  await migrate(url);
  expect(await schemaChanges(url)).toBeUndefined();
  await query(url, 'CREATE TABLE "Extra" (id int CHECK (id > 0))');
  expect(await schemaChanges(url)).toContain('DROP TABLE "Extra"');
});

test("a failed migration is named, leaves nothing behind and runs once corrected", async () => {
  const project = copyProject();
  const DATABASE_URL = await emptyDatabase();
  const deploy = (sql: string) => {
    project.addMigration("99990101000000_reviews", sql);
    return project.migrate({ DATABASE_URL });
  };

  expect(deploy("CREATE TABLE reviews (id int); SELECT typo;")).toEqual({
    status: 1,
    output: expect.stringMatching(/99990101000000_reviews failed.*"typo"/),
  });
  expect(deploy("CREATE TABLE reviews (id int); SELECT 'a;b';").status).toBe(0);
});

test("a migration with an older name, as an upgrade brings, is applied after the app's own", async () => {
  const project = copyProject();
  const DATABASE_URL = await emptyDatabase();
  project.addMigration("99990101000000_mine", "CREATE TABLE mine (id int);");
  expect(project.migrate({ DATABASE_URL }).status).toBe(0);
  project.addMigration("20270101000000_late", "CREATE TABLE late (id int);");
  expect(project.migrate({ DATABASE_URL }).output).toContain("Applied 20270101000000_late.");
  expect(await query(DATABASE_URL, "SELECT FROM late, pgboss.job")).toEqual([]);
});

test("migrations that cannot run in one transaction, or were saved on Windows, apply", async () => {
  const project = copyProject();
  const DATABASE_URL = await emptyDatabase();
  project.addMigration("99990101000000_table", "\uFEFFCREATE TYPE mood AS ENUM ('a');\r\nCREATE TABLE t (m mood);\r\n");
  project.addMigration("99990101000001_index", "CREATE INDEX CONCURRENTLY t_m ON t (m);");
  project.addMigration("99990101000002_enum", "ALTER TYPE mood ADD VALUE 'b';\nCOMMIT;\nINSERT INTO t VALUES ('b');");
  expect(project.migrate({ DATABASE_URL })).toMatchObject({ status: 0 });
  expect(await query(DATABASE_URL, "SELECT m, to_regclass('t_m') AS index FROM t")).toEqual([{ m: "b", index: "t_m" }]);
});

test("beside DATABASE_URL_POOLED, DATABASE_URL is the direct one", async () => {
  const [direct, pooled] = [await emptyDatabase(), await emptyDatabase()];
  expect(dbMigrate({ DATABASE_URL: direct, DATABASE_URL_POOLED: pooled }).status).toBe(0);
  expect([await isMigrated(direct), await isMigrated(pooled)]).toEqual([true, false]);
});

test.each(["DIRECT_URL", "DATABASE_URL_UNPOOLED", "POSTGRES_URL_NON_POOLING"])(
  "a production build migrates over %s rather than the pooled URL",
  async (name) => {
    const [direct, pooled] = [await emptyDatabase(), await emptyDatabase()];
    expect(dbMigrate({ ...production, [name]: direct, DATABASE_URL: pooled }).status).toBe(0);
    expect([await isMigrated(direct), await isMigrated(pooled)]).toEqual([true, false]);
  },
);

test("an empty direct URL falls back to DATABASE_URL, even one pasted with quotes", async () => {
  const url = await emptyDatabase();
  expect(dbMigrate({ ...production, DIRECT_URL: "", DATABASE_URL: `"${url}"\n` }).status).toBe(0);
  expect(await isMigrated(url)).toBe(true);
});

test("a preview migrates only when it opts in", async () => {
  const preview = { VERCEL: "1", VERCEL_ENV: "preview", DATABASE_URL: await emptyDatabase() };
  expect(dbMigrate(preview)).toEqual({ status: 0, output: expect.stringContaining("MIGRATE_PREVIEWS") });
  expect(await isMigrated(preview.DATABASE_URL)).toBe(false);
  expect(dbMigrate({ ...preview, MIGRATE_PREVIEWS: "true" }).status).toBe(0);
  expect(await isMigrated(preview.DATABASE_URL)).toBe(true);
});

test("a missing or unreachable database fails the build, with no password in the log", async () => {
  expect(dbMigrate(production)).toEqual({ status: 1, output: expect.stringContaining("Set DATABASE_URL") });
  const result = dbMigrate({
    ...production,
    DATABASE_URL: `postgresql://app:hunter2@127.0.0.1:${await freePort()}/app`,
  });
  expect(result).toEqual({ status: 1, output: expect.stringContaining("Cannot connect to the database") });
  expect(result.output).not.toContain("hunter2");
});
