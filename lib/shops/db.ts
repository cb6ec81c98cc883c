import { prismaAdapter } from "./connection.ts";
import { PrismaClient } from "./generated/client.ts";
import { pool } from "./pool.ts";

export type { Prisma, Shop as ShopRow, ShopStatus } from "./generated/client.ts";

const shared = globalThis as { prisma?: PrismaClient };

/** The Prisma client, made on first use so that a build needs no database. */
export function db(): PrismaClient {
  shared.prisma ??= new PrismaClient({ adapter: prismaAdapter(pool()) });
  return shared.prisma;
}
