import { headers } from "next/headers";
import type { TokenSource } from "../../shopify/admin.ts";
import { hasCode } from "../../shopify/errors.ts";
import { exchangeToken, OAuthRefusal } from "../../shopify/oauth.ts";
import { decryptTokens } from "../../shops/cipher.ts";
import type { ShopRow } from "../../shops/db.ts";
import { install } from "../../shops/installs.ts";
import { findShop } from "../../shops/shop.ts";
import { tokenSource } from "../../shops/tokens.ts";
import { bearerToken } from "../jwt.ts";
import { unauthenticated } from "../refusals.ts";
import { type IdToken, verifyIdToken } from "./id-token.ts";

/** The one shop that the request's ID token names, installed on the spot if it has no working tokens. */
export async function embeddedShops(): Promise<{ row: ShopRow; tokens: TokenSource }[]> {
  const idToken = await verifyIdToken(bearerToken(await headers()));
  if (!idToken) throw unauthenticated("Open the app from the Shopify admin.");

  const stored = await findShop(idToken.shop);
  const row = stored && isConnected(stored) ? stored : await connect(idToken);

  // Tokens can turn out to be dead only now, as after a reinstall whose webhook was lost.
  let source = tokenSource(row);
  const tokens: TokenSource = (refused) =>
    source(refused).catch(async (error: unknown) => {
      if (!hasCode(error, "reconnect_required")) throw error;
      source = tokenSource(await connect(idToken));
      return source();
    });
  return [{ row, tokens }];
}

const isConnected = (row: ShopRow) => row.status === "active" && decryptTokens(row) !== undefined;

async function connect({ shop, token }: IdToken): Promise<ShopRow> {
  try {
    return await install(shop, () => exchangeToken(shop, "id", token), isConnected);
  } catch (error) {
    throw error instanceof OAuthRefusal && error.final ? unauthenticated("Shopify refused the ID token.") : error;
  }
}
