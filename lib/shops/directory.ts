import { config } from "../config.ts";
import { isShopDomain } from "../shopify/domain.ts";
import { scopesGiving, summarizeScopes } from "../shopify/scopes.ts";
import { db, type Prisma } from "./db.ts";
import { toShop } from "./shop.ts";

const PAGE_SIZE = 50;

export const FILTERS = ["active", "reconnect", "uninstalled", "missing_scopes", "non_expiring"] as const;
export type Filter = (typeof FILTERS)[number];
export type DirectoryQuery = { q?: string; filter?: Filter; after?: string; before?: string };

export function installTotals() {
  return db().shopTotals.findUniqueOrThrow({ where: { id: 1 } });
}

/** One page of every install, by domain. Paging by key costs the same on the last page as on the first. */
export async function listInstalls({ q, filter, after, before }: DirectoryQuery) {
  const found = await db().shop.findMany({
    where: { AND: [matching(q), filtered(filter), { domain: before ? { lt: before } : { gt: after ?? "" } }] },
    orderBy: { domain: before ? "desc" : "asc" },
    take: PAGE_SIZE + 1,
  });
  const hasMore = found.length > PAGE_SIZE;
  const rows = before ? found.slice(0, PAGE_SIZE).reverse() : found.slice(0, PAGE_SIZE);

  // Prisma's `include` with `take` would load every receipt of these shops.
  const receipts = await db().$queryRaw<{ domain: string; topic: string; receivedAt: Date }[]>`
    SELECT domain, topic, "receivedAt" FROM unnest(${rows.map((row) => row.domain)}::text[]) AS domain,
    LATERAL (SELECT * FROM "WebhookReceipt" WHERE "shopDomain" = domain ORDER BY "receivedAt" DESC LIMIT 1) AS latest`;

  return {
    installs: rows.map((row) => ({
      ...toShop(row),
      missingScopes: row.status === "uninstalled" ? [] : summarizeScopes(row.scopes, config()).missing,
      nonExpiring: row.status !== "uninstalled" && !row.accessExpiresAt,
      lastWebhook: receipts.find(({ domain }) => domain === row.domain),
    })),
    pageInfo: {
      hasPreviousPage: before ? hasMore : Boolean(after),
      hasNextPage: before ? true : hasMore,
      startCursor: rows[0]?.domain ?? null,
      endCursor: rows.at(-1)?.domain ?? null,
    },
  };
}

function matching(q?: string): Prisma.ShopWhereInput {
  if (!q) return {};
  const text = { contains: q.replace(/[\\%_]/g, "\\$&"), mode: "insensitive" as const };
  // A whole domain is one index lookup. Any other text reads the table.
  return isShopDomain(q) ? { domain: q } : { OR: [{ domain: text }, { name: text }] };
}

function filtered(filter?: Filter): Prisma.ShopWhereInput {
  const installed = { status: { not: "uninstalled" as const } };
  if (filter === "non_expiring") return { ...installed, accessExpiresAt: null };
  if (filter !== "missing_scopes") return { status: filter };
  const lacksOne = config().scopes.map((scope) => ({ NOT: { scopes: { hasSome: scopesGiving(scope) } } }));
  return lacksOne.length > 0 ? { ...installed, OR: lacksOne } : { domain: { in: [] } };
}
