import fs from "node:fs";
import path from "node:path";
import { migrationsDir } from "./lib/migrations.ts";
import { generatePrismaClient } from "./lib/prisma-client.ts";
import { main } from "./lib/run.ts";
import { unmigratedChanges } from "./lib/unmigrated.ts";

await main(async () => {
  const name = process.argv.slice(2).join("_");
  if (!/^[\w-]{1,100}$/.test(name)) {
    throw new Error("Name the migration with letters, digits, - and _, as in `npm run db:migration -- add_reviews`.");
  }
  await generatePrismaClient();
  const sql = await unmigratedChanges();
  if (!sql) return console.log("The migrations already match the models in prisma/. Nothing was written.");

  // Migrations run in name order, so the new one must sort last even if another author's clock ran ahead.
  const now = Number(new Date().toISOString().replace(/\D/g, "").slice(0, 14));
  const stamp = Math.max(now, ...fs.readdirSync(migrationsDir).map((entry) => Number.parseInt(entry, 10) + 1 || 0));
  const file = path.join(migrationsDir, `${stamp}_${name}`, "migration.sql");
  fs.mkdirSync(path.dirname(file));
  fs.writeFileSync(file, sql);
  console.log(`Wrote ${path.relative(".", file)}. Read it, then apply it with \`npm run db:migrate\`.`);
});
