// Prisma's CLI downloads a native engine to migrate. This runs the same engine's WebAssembly build from npm.
// That build is an internal API: only this file touches it, and its version moves together with Prisma's.
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { PrismaPg } from "@prisma/adapter-pg";
import { bindMigrationAwareSqlAdapterFactory, ColumnTypeEnum } from "@prisma/driver-adapter-utils";
import type { MigrationList, SchemaEngine } from "@prisma/schema-engine-wasm";
import * as bindings from "@prisma/schema-engine-wasm/schema_engine_bg";
import pg from "pg";
import { prepareQueue } from "../../lib/jobs/schema.ts";
import { root } from "./paths.ts";
import { readSchemaFiles } from "./prisma-schema.ts";

export const migrationsDir = path.join(root, "prisma/migrations");
const filters = { externalTables: [], externalEnums: [] };

/** Applies the pending migrations and returns their names. `url` must not lead through a pooler. */
export async function migrate(url: string): Promise<string[]> {
  const result = await withEngine(url, (engine) =>
    engine.applyMigrations({ migrationsList: readMigrations(), filters }),
  );
  await withPool(url, prepareQueue);
  return result.appliedMigrationNames;
}

/** The migrations that this database has not finished. Only reads, so it also works through a pooler. */
export function pendingMigrations(url: string): Promise<string[]> {
  return withPool(url, async (pool) => {
    const table = await pool.query("SELECT to_regclass('_prisma_migrations') AS name");
    if (!table.rows[0].name) return migrationNames();
    const { rows } = await pool.query(
      "SELECT migration_name FROM _prisma_migrations WHERE finished_at IS NOT NULL AND rolled_back_at IS NULL",
    );
    return migrationNames().filter((name) => !rows.some((row) => row.migration_name === name));
  });
}

/** The SQL that would bring this database in line with the Prisma schema, if they differ. */
export function schemaChanges(url: string): Promise<string | undefined> {
  return withEngine(url, async (engine) => {
    const files = readSchemaFiles();
    const { exitCode, stdout } = await engine.diff({
      from: { tag: "schemaDatasource", files, configDir: root },
      to: { tag: "schemaDatamodel", files },
      script: true,
      exitCode: true,
      filters,
    });
    return exitCode === 0 ? undefined : `${stdout?.trim()}\n`;
  });
}

function migrationNames(): string[] {
  const entries = fs.readdirSync(migrationsDir, { withFileTypes: true });
  return entries.flatMap((entry) => (entry.isDirectory() ? [entry.name] : [])).sort();
}

function readMigrations(): MigrationList {
  const read = (...parts: string[]) => fs.readFileSync(path.join(migrationsDir, ...parts), "utf8");
  return {
    baseDir: migrationsDir,
    shadowDbInitScript: "",
    lockfile: { path: "migration_lock.toml", content: read("migration_lock.toml") },
    migrationDirectories: migrationNames().map((name) => ({
      path: name,
      migrationFile: { path: "migration.sql", content: { tag: "ok", value: read(name, "migration.sql") } },
    })),
  };
}

async function withPool<T>(url: string, use: (pool: pg.Pool) => Promise<T>): Promise<T> {
  if (!/^postgres(ql)?:\/\//.test(url)) throw new Error("The database URL must start with postgresql://.");
  // One lasting connection, because the engine's lock against parallel migrations belongs to the session.
  const pool = new pg.Pool({ connectionString: url, max: 1, idleTimeoutMillis: 0, connectionTimeoutMillis: 15_000 });
  pool.on("error", () => {}); // The next query reports a lost connection.
  try {
    await pool.query("SELECT 1").catch((error) => {
      throw new Error(`Cannot connect to the database: ${error.message || error.code}`);
    });
    return await use(pool);
  } finally {
    await pool.end();
  }
}

function withEngine<T>(url: string, use: (engine: SchemaEngine) => Promise<T>): Promise<T> {
  return withPool(url, async (pool) => {
    let failedScript: Error | undefined;
    const adapter = await catalogAwareAdapter(pool);
    // The stock method splits at every ";", even inside a function body. Sent whole, a script is also atomic.
    adapter.executeScript = async (script) => {
      await pool.query(script).catch((error) => {
        failedScript = error;
        throw error;
      });
    };
    const factory = bindMigrationAwareSqlAdapterFactory({
      provider: adapter.provider,
      adapterName: adapter.adapterName,
      connect: async () => adapter,
      // The stock method would replay migrations into the real database.
      connectToShadowDb: () => Promise.reject(new Error("No shadow database is available.")),
    });
    const datamodels = readSchemaFiles().map((file): [string, string] => [file.path, file.content]);
    const engine = await loadEngine().new({ datamodels }, () => {}, factory);
    try {
      return await use(engine);
    } catch (error) {
      if (!failedScript) throw error;
      // PostgreSQL rolled the script back, so let the corrected migration run next time.
      const { rows } = await pool.query(
        `UPDATE _prisma_migrations SET rolled_back_at = now()
         WHERE finished_at IS NULL AND rolled_back_at IS NULL RETURNING migration_name`,
      );
      throw new Error(`Migration ${rows[0]?.migration_name} failed and was rolled back: ${failedScript.message}`);
    }
  });
}

/** The engine reads PostgreSQL's catalog, which has three column types that Prisma's adapter rejects. */
async function catalogAwareAdapter(pool: pg.Pool) {
  const oid = { char: 18, text: 25, charArray: 1002, nameArray: 1003, textArray: 1009 };
  const parseArray: (text: string) => string[] = pg.types.getTypeParser(oid.textArray as number);
  const options = { schema: "public" };
  const adapter = await new PrismaPg(pool, options).connect();

  adapter.queryRaw = async (query) => {
    const charColumns: number[] = [];
    const retyping: pg.Pool = Object.create(pool);
    retyping.query = (async (config: pg.QueryArrayConfig) => {
      const result = await pool.query(config);
      for (const [column, field] of result.fields.entries()) {
        if (field.dataTypeID === oid.char) {
          field.dataTypeID = oid.text;
          charColumns.push(column);
        } else if (field.dataTypeID === oid.charArray || field.dataTypeID === oid.nameArray) {
          field.dataTypeID = oid.textArray;
          for (const row of result.rows) if (typeof row[column] === "string") row[column] = parseArray(row[column]);
        }
      }
      return result;
    }) as pg.Pool["query"];
    retyping.on = () => retyping; // `pool` has its error listener already.
    const result = await (await new PrismaPg(retyping, options).connect()).queryRaw(query);
    for (const column of charColumns) result.columnTypes[column] = ColumnTypeEnum.Character;
    return result;
  };
  return adapter;
}

let loaded = false;

function loadEngine(): typeof SchemaEngine {
  const glue = bindings as unknown as { SchemaEngine: typeof SchemaEngine; __wbg_set_wasm(exports: unknown): void };
  if (!loaded) {
    Object.assign(globalThis, { PRISMA_WASM_PANIC_REGISTRY: { set_message: console.error } });
    const script = createRequire(import.meta.url).resolve("@prisma/schema-engine-wasm/schema_engine_bg");
    const wasm = new WebAssembly.Module(fs.readFileSync(script.replace(/\.js$/, ".wasm")));
    const imports: WebAssembly.ModuleImports = { ...(bindings as object) };
    // The engine never cancels its lock's time-out, which would keep the process alive for ten more seconds.
    for (const name of Object.keys(imports).filter((name) => name.startsWith("__wbg_setTimeout"))) {
      imports[name] = (callback: () => void, ms: number) => setTimeout(callback, ms).unref();
    }
    const { exports } = new WebAssembly.Instance(wasm, { "./schema_engine_bg.js": imports });
    glue.__wbg_set_wasm(exports);
    (exports.__wbindgen_start as () => void)();
    loaded = true;
  }
  return glue.SchemaEngine;
}
