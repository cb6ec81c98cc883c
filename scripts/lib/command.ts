// What shops:import, shops:upgrade-tokens and doctor have in common.
import { type ParseArgsOptionsConfig, parseArgs } from "node:util";
import { config } from "../../lib/config.ts";
import { loadEnv } from "./env.ts";
import { pendingMigrations } from "./migrations.ts";
import { generatePrismaClient } from "./prisma-client.ts";

/** Refuses whatever `usage` does not describe, so that a mistyped --dry-run never runs for real. */
export function readArguments<Options extends ParseArgsOptionsConfig>(usage: string, options: Options, files = 0) {
  try {
    const parsed = parseArgs({ options, allowPositionals: true });
    if (parsed.positionals.length === files) return parsed;
  } catch (error) {
    console.error((error as Error).message.split(". ")[0]);
  }
  throw new Error(`Usage: ${usage}`);
}

/** Without the "--" before it, npm keeps --dry-run (or a misspelling) for itself, and only the environment tells. */
export function npmTookDryRun(): boolean {
  return Object.keys(process.env).some((name) => /^npm_config_dry/i.test(name));
}

/** Import lib/shops only after this: a fresh clone has no Prisma client yet. */
export async function prepare(): Promise<void> {
  loadEnv();
  await generatePrismaClient();
  // These commands say in words what lib logs as JSON.
  for (const method of ["log", "error"] as const) {
    const print = console[method];
    console[method] = (...parts) => {
      if (!String(parts[0]).startsWith('{"time":')) print(...parts);
    };
  }
}

/** Stops before Shopify is asked for a token that could not be stored. */
export async function requireDatabase(): Promise<void> {
  const pending = await pendingMigrations(config().databaseUrl, config().databaseCa);
  if (pending.length > 0) throw new Error("The database is not migrated. Run `npm run db:migrate` first.");
}
