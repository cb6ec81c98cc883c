// Prisma's CLI downloads a native engine to compare schemas. This runs the same engine's WebAssembly build from npm.
// That build is an internal API: only this file touches it, and its version moves together with Prisma's.
import fs from "node:fs";
import { createRequire } from "node:module";
import { PrismaPg } from "@prisma/adapter-pg";
import { bindMigrationAwareSqlAdapterFactory, ColumnTypeEnum } from "@prisma/driver-adapter-utils";
import type { SchemaEngine } from "@prisma/schema-engine-wasm";
import * as bindings from "@prisma/schema-engine-wasm/schema_engine_bg";
import pg from "pg";
import { root } from "./paths.ts";
import { readSchemaFiles } from "./prisma-schema.ts";

export async function diffSchema(pool: pg.Pool): Promise<string | undefined> {
  const adapter = await catalogAwareAdapter(pool);
  const factory = bindMigrationAwareSqlAdapterFactory({
    provider: adapter.provider,
    adapterName: adapter.adapterName,
    connect: async () => adapter,
    // The stock method would replay migrations into the real database.
    connectToShadowDb: () => Promise.reject(new Error("No shadow database is available.")),
  });
  const files = readSchemaFiles();
  const datamodels = files.map((file): [string, string] => [file.path, file.content]);
  const engine = await loadEngine().new({ datamodels }, () => {}, factory);
  const { exitCode, stdout } = await engine.diff({
    from: { tag: "schemaDatasource", files, configDir: root },
    to: { tag: "schemaDatamodel", files },
    script: true,
    exitCode: true,
    filters: { externalTables: [], externalEnums: [] },
  });
  return exitCode === 0 ? undefined : `${stdout?.trim()}\n`;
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
    const { exports } = new WebAssembly.Instance(wasm, { "./schema_engine_bg.js": { ...(bindings as object) } });
    glue.__wbg_set_wasm(exports);
    (exports.__wbindgen_start as () => void)();
    loaded = true;
  }
  return glue.SchemaEngine;
}
