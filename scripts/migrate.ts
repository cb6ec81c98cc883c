import { loadEnv, setting } from "./lib/env.ts";
import { migrate } from "./lib/migrations.ts";
import { main } from "./lib/run.ts";

// The two in the middle are what Vercel's Postgres integrations call the direct URL.
const urlSettings = ["DIRECT_URL", "DATABASE_URL_UNPOOLED", "POSTGRES_URL_NON_POOLING", "DATABASE_URL"];

await main(async () => {
  loadEnv();
  // A preview often shares production's database, which an unmerged branch must not change.
  if (setting("VERCEL") && setting("VERCEL_ENV") !== "production" && setting("MIGRATE_PREVIEWS") !== "true") {
    return console.log("Not migrating in a preview. If previews have their own database, set MIGRATE_PREVIEWS=true.");
  }
  for (const name of urlSettings) {
    const url = setting(name);
    if (!url) continue;
    console.log(`Migrating the database at ${name}…`);
    const applied = await migrate(url);
    return console.log(applied.length > 0 ? `Applied ${applied.join(", ")}.` : "No migration was pending.");
  }
  throw new Error("There is no database to migrate. Set DATABASE_URL, or leave `npm run dev` running for a local one.");
});
