import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { AppError } from "../shopify/errors.ts";
import { db } from "./db.ts";

/** How long a killed process blocks its shop. */
const LEASE_SECONDS = 5;
const HEARTBEAT_MS = 1500;
const MAX_WAIT_MS = 15_000;

/** Takes a name for some seconds unless someone has it. Only the database's clock counts. */
export async function claim(key: string, seconds: number, owner = randomUUID()): Promise<boolean> {
  const claimed = await db().$executeRaw`
    INSERT INTO "Lease" VALUES (${key}, ${owner}, now() + make_interval(secs => ${seconds}))
    ON CONFLICT (key) DO UPDATE SET owner = excluded.owner, "expiresAt" = excluded."expiresAt"
    WHERE "Lease"."expiresAt" < now()`;
  return claimed > 0;
}

/**
 * Runs one token request per shop at a time, across all instances. The lock is a row, not a session or a transaction,
 * so it works through a pooler and holds no connection while `work` waits for Shopify.
 */
export async function withShopLock<T>(domain: string, work: () => Promise<T>): Promise<T> {
  const key = `shop:${domain}`;
  const owner = randomUUID();
  const deadline = Date.now() + MAX_WAIT_MS;
  for (let pauseMs = 25; !(await claim(key, LEASE_SECONDS, owner)); pauseMs = Math.min(pauseMs * 2, 250)) {
    if (Date.now() > deadline) {
      throw new AppError("shopify_unavailable", "Shopify is taking too long to issue this shop's token.");
    }
    await sleep(pauseMs);
  }

  // Neither a missed heartbeat nor a missed release is fatal: the lease lapses, and writes check tokenVersion.
  const ignore = () => {};
  const heartbeat = setInterval(() => {
    db().$executeRaw`
      UPDATE "Lease" SET "expiresAt" = now() + make_interval(secs => ${LEASE_SECONDS})
      WHERE key = ${key} AND owner = ${owner}`.catch(ignore);
  }, HEARTBEAT_MS);
  try {
    return await work();
  } finally {
    clearInterval(heartbeat);
    await db().lease.deleteMany({ where: { key, owner } }).catch(ignore);
  }
}
