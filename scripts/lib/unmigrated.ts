import { migrate, schemaChanges } from "./migrations.ts";
import { startPostgres } from "./postgres.ts";

/** The SQL for whatever the Prisma schema has and the migrations lack, found on a throw-away database. */
export async function unmigratedChanges(): Promise<string | undefined> {
  const postgres = await startPostgres();
  try {
    await migrate(postgres.url);
    return await schemaChanges(postgres.url);
  } finally {
    await postgres.stop();
  }
}
