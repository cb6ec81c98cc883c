import type { ShopRow } from "../shops/db.ts";
import { findShops } from "../shops/shop.ts";
import { newestThatFit, sealedCookie } from "./cookies.ts";

const SESSION_SECONDS = 14 * 86_400;

/** A shop this browser has authorised, and when. The cookie holds nothing else. */
type Entry = [domain: string, authorizedAtMs: number];
const cookie = sealedCookie<Entry[]>("shops", SESSION_SECONDS);

async function entries(): Promise<Entry[]> {
  return ((await cookie.read()) ?? []).filter(([, at]) => at > Date.now() - SESSION_SECONDS * 1000);
}

export async function signIn({ domain, grantedAt }: ShopRow): Promise<void> {
  const others = (await entries()).filter(([other]) => other !== domain);
  await cookie.write(newestThatFit<Entry>([...others, [domain, grantedAt.getTime()]], 2400));
}

export const signOut = cookie.clear;

/**
 * This browser's shops, or undefined if it has not signed in. Uninstalled ones are included, so that it can be told;
 * once such a shop is installed again it is gone from here until this browser authorises it again.
 */
export async function sessionShops(): Promise<ShopRow[] | undefined> {
  const authorizedAt = new Map(await entries());
  if (authorizedAt.size === 0) return undefined;
  return (await findShops([...authorizedAt.keys()])).filter((row) => {
    const at = authorizedAt.get(row.domain) ?? 0;
    return row.status === "uninstalled" ? at >= row.installedAt.getTime() : at > row.sessionsRevokedAt.getTime();
  });
}
