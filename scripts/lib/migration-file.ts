import fs from "node:fs";
import path from "node:path";
import { root } from "./paths.ts";

/** Adds a migration, and returns its path from the project's root. */
export function writeMigration(name: string, sql: string): string {
  const folder = path.join(root, "prisma/migrations");
  // Migrations run in name order, so the new one must sort last even if another author's clock ran ahead.
  const now = Number(new Date().toISOString().replace(/\D/g, "").slice(0, 14));
  const stamp = Math.max(now, ...fs.readdirSync(folder).map((entry) => Number.parseInt(entry, 10) + 1 || 0));
  const file = path.join(folder, `${stamp}_${name}`, "migration.sql");
  fs.mkdirSync(path.dirname(file));
  fs.writeFileSync(file, sql);
  return path.relative(root, file);
}
