import { randomUUID } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { migrate, pendingMigrations, schemaChanges } from "../../scripts/lib/migrations.ts";
import { root } from "../../scripts/lib/paths.ts";
import { freePort } from "../../scripts/lib/ports.ts";
import { type Postgres, startPostgres } from "../../scripts/lib/postgres.ts";
import { query, runScript, temporaryFolder } from "./support.ts";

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
  const project = temporaryFolder();
  for (const entry of ["lib", "scripts", "prisma", "package.json"]) {
    fs.cpSync(path.join(root, entry), path.join(project, entry), { recursive: true });
  }
  fs.symlinkSync(path.join(root, "node_modules"), path.join(project, "node_modules"), "junction");
  const folder = path.join(project, "prisma/migrations/99990101000000_reviews");
  fs.mkdirSync(folder);
  const DATABASE_URL = await emptyDatabase();
  const deploy = (sql: string) => {
    fs.writeFileSync(path.join(folder, "migration.sql"), sql);
    return runScript(path.join(project, "scripts/migrate.ts"), [], { DATABASE_URL });
  };

  expect(deploy("CREATE TABLE reviews (id int); SELECT typo;")).toEqual({
    status: 1,
    output: expect.stringMatching(/99990101000000_reviews failed.*"typo"/),
  });
  expect(deploy("CREATE TABLE reviews (id int); SELECT 'a;b';").status).toBe(0);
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
