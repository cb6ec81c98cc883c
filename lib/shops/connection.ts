import { PrismaPg } from "@prisma/adapter-pg";
import type pg from "pg";
import { config } from "../config.ts";

/** How to reach the database, for every pool that the app opens. */
export function connectionOptions(): pg.PoolConfig {
  return { connectionString: config().databaseUrl };
}

export function prismaAdapter(pool: pg.Pool): PrismaPg {
  return new PrismaPg(pool);
}
