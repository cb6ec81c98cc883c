import { createDatabase } from "../../../tests/support/database.ts";
import type { Bench } from "../bench.ts";
import { atEnd } from "../clean-up.ts";

/** As many as one maintenance batch renews. */
const LIVE_SHOPS = 10;

/** A database of `shops` installs with a plan and two receipts each. Those in `live` have tokens that the mock will renew. */
export async function createCrowdedDatabase({ stack, install }: Bench, shops: number) {
  const { url, sql, close } = await createDatabase();
  atEnd(close);

  const installed = await Promise.all(Array.from({ length: LIVE_SHOPS }, install));
  const rows = JSON.stringify(await Promise.all(installed.map(stack.row)));
  await sql('INSERT INTO "Shop" SELECT * FROM json_populate_recordset(NULL::"Shop", $1)', rows);

  // Copies of a live row, under hashed names so that they are not stored in the order of the index.
  await sql(
    `INSERT INTO "Shop" (domain, name, status, scopes, "scopesAt", "installedAt", "grantedAt", "sessionsRevokedAt",
       tokens, "keyId", "clientSecretId", "accessExpiresAt", "refreshExpiresAt", "renewAt")
     SELECT md5(n::text) || '.myshopify.com', 'Shop ' || n,
       (CASE n % 100 WHEN 0 THEN 'reconnect' ELSE 'active' END)::"ShopStatus",
       scopes, "scopesAt", "installedAt", "grantedAt", "sessionsRevokedAt",
       tokens, "keyId", "clientSecretId", "accessExpiresAt", "refreshExpiresAt", "renewAt" - n * interval '10 seconds'
     FROM generate_series(1, $1::int) AS n, (SELECT * FROM "Shop" LIMIT 1) AS live`,
    shops - LIVE_SHOPS,
  );
  await sql(
    `INSERT INTO "WebhookReceipt" ("shopDomain", "webhookId", topic, "receivedAt")
     SELECT domain, gen_random_uuid(), 'products/update', now() - random() * interval '6 days'
     FROM "Shop", generate_series(1, 2)`,
  );
  await sql(
    `INSERT INTO "ShopPlan" ("shopDomain", handle, "readAt", "triedAt")
     SELECT domain, 'pro', now() - interval '1 day', now() - interval '1 day' FROM "Shop"`,
  );
  await sql(`INSERT INTO "BillingApp" (id, "appId", "feedAt") VALUES (1, 'gid://shopify/App/1', now())`);
  // Now, so that neither autovacuum nor a checkpoint starts in the middle of a measure.
  await sql("VACUUM ANALYZE");
  await sql("CHECKPOINT");
  return { url, live: installed.map(({ domain }) => domain) };
}
