import { config } from "../config.ts";
import { log, logFailure } from "../log.ts";
import type { TokenSource } from "../shopify/admin.ts";
import { AppError, hasCode } from "../shopify/errors.ts";
import { type Grant, OAuthRefusal, refreshTokens } from "../shopify/oauth.ts";
import { decryptTokens, encryptTokens, type Tokens } from "./cipher.ts";
import { db, type Prisma, type ShopRow } from "./db.ts";
import { withShopLock } from "./lease.ts";
import { findShop } from "./shop.ts";

const REFRESH_MARGIN_MS = 2 * 60_000;

/** Hands out the shop's access token, refreshed when it is about to expire or has been refused. */
export function tokenSource(initial: ShopRow): TokenSource {
  let row = initial;
  return async (refused) => {
    const { accessToken } = readTokens(row);
    const leftMs = (row.accessExpiresAt?.getTime() ?? Infinity) - Date.now();
    if (accessToken !== refused && leftMs > REFRESH_MARGIN_MS) return accessToken;
    try {
      row = await refresh(row);
      return readTokens(row).accessToken;
    } catch (error) {
      const stillGood = accessToken !== refused && Number(row.accessExpiresAt) > Date.now();
      if (stillGood && !hasCode(error, "reconnect_required", "forbidden")) return accessToken;
      throw error;
    }
  };
}

type Seen = Pick<ShopRow, "domain" | "tokenVersion">;
const inFlight = new Map<string, Promise<ShopRow>>();

/** Replaces the tokens that `seen` holds, unless someone already has. Returns the row as it then stands. */
export function refresh(seen: Seen): Promise<ShopRow> {
  // Callers in one process share one wait, so that they do not all poll for the lock.
  const key = `${seen.domain} ${seen.tokenVersion}`;
  const running =
    inFlight.get(key) ?? withShopLock(seen.domain, () => refreshLocked(seen)).finally(() => inFlight.delete(key));
  inFlight.set(key, running);
  return running;
}

async function refreshLocked({ domain, tokenVersion }: Seen): Promise<ShopRow> {
  const row = await installedShop(domain);
  if (row.tokenVersion !== tokenVersion) return row;

  const { refreshToken } = readTokens(row);
  try {
    // A non-expiring token only comes here once Shopify has refused it.
    if (!refreshToken) throw new OAuthRefusal("non-expiring token revoked", true);
    const grant = await refreshTokens(domain, refreshToken);
    await replaceTokens(row, { ...tokenColumns(domain, grant), refreshedAt: new Date() });
    log("token.refreshed", { shop: domain });
  } catch (error) {
    logFailure("token.refresh_failed", error, { shop: domain });
    if (!(error instanceof OAuthRefusal && error.final)) throw error;
    // The tokens stay: an interrupted shops:upgrade-tokens needs the old one to finish.
    await replaceTokens(row, { status: "reconnect", renewAt: null, clientSecretId: null });
  }
  return installedShop(domain);
}

/** Writes nothing if a grant or an uninstall has come since `row` was read. */
export async function replaceTokens(row: ShopRow, data: Prisma.ShopUpdateManyMutationInput): Promise<boolean> {
  const where = { domain: row.domain, tokenVersion: row.tokenVersion };
  const { count } = await db().shop.updateMany({ where, data: { ...data, tokenVersion: { increment: 1 } } });
  return count > 0;
}

export function tokenColumns(domain: string, grant: Grant) {
  const { accessExpiresAt, refreshExpiresAt } = grant;
  return {
    ...encryptTokens(domain, grant),
    status: "active" as const,
    clientSecretId: config().apiSecretId,
    accessExpiresAt,
    refreshExpiresAt,
    // Day 15 of 90. If a refresh's reply was lost, the token we still hold lasts only 30 days from then.
    renewAt: new Date(Date.now() + (refreshExpiresAt.getTime() - Date.now()) / 6),
  };
}

export async function installedShop(domain: string): Promise<ShopRow> {
  const row = await findShop(domain);
  if (!row || row.status === "uninstalled") throw new AppError("forbidden", "The app is not installed on this shop.");
  return row;
}

function readTokens(row: ShopRow): Tokens {
  if (row.status !== "active") {
    throw new AppError("reconnect_required", "Shopify no longer accepts this shop's tokens. Reconnect the shop.");
  }
  const tokens = decryptTokens(row);
  if (!tokens) {
    throw new AppError(
      "reconnect_required",
      "This shop's tokens cannot be decrypted. Restore APP_SECRET, or reconnect.",
    );
  }
  return tokens;
}
