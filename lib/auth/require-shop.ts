import { cache } from "react";
import { config } from "../config.ts";
import { type Admin, createAdmin, type TokenSource } from "../shopify/admin.ts";
import type { ShopRow } from "../shops/db.ts";
import { knownError } from "../shops/pool.ts";
import { type Shop, toShop } from "../shops/shop.ts";
import { tokenSource } from "../shops/tokens.ts";
import { refuseCrossOrigin } from "./cookies.ts";
import { embeddedShops } from "./embedded/caller.ts";
import { forbidden, unauthenticated } from "./refusals.ts";
import { sessionShops } from "./session.ts";

export type ShopContext = { shop: Shop; admin: Admin };

/**
 * The shop and its Admin API, if the caller may open that shop. Call it in every page, action and route handler that
 * touches a shop's data: Next.js can skip layouts and proxy.ts.
 */
export async function requireShop(domain: string): Promise<ShopContext> {
  const found = (await callerShops()).find(({ row }) => row.domain === domain && row.status !== "uninstalled");
  if (!found) throw forbidden("You have no access to this shop.");
  return { shop: toShop(found.row), admin: createAdmin(domain, found.tokens) };
}

/** Every shop the caller has authorised. */
export async function listShops(): Promise<Shop[]> {
  return (await callerShops()).map(({ row }) => toShop(row));
}

// Cached for one render only, so that a page and its layouts share one query.
const callerShops = cache(async (): Promise<{ row: ShopRow; tokens: TokenSource }[]> => {
  try {
    if (config().embedded) return await embeddedShops();
    await refuseCrossOrigin();
    const rows = await sessionShops();
    if (!rows) throw unauthenticated("Sign in through Shopify first.");
    return rows.map((row) => ({ row, tokens: tokenSource(row) }));
  } catch (error) {
    throw knownError(error) ?? error;
  }
});
