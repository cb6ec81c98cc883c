import { type NextRequest, NextResponse } from "next/server";
import { config } from "../../config.ts";
import { isShopDomain } from "../../shopify/domain.ts";
import { shopifyOrigin, shopifyUrl } from "../../shopify/urls.ts";
import { bearerToken } from "../jwt.ts";
import { localPath } from "../local-path.ts";
import { RETRY_HEADER, verifyIdToken } from "./id-token.ts";

/** A token that is refused this soon after a bounce is not merely old, and another bounce would loop. */
const BOUNCE_AGAIN_AFTER_MS = 10_000;

/** How proxy.ts should serve a page: who may frame it, and with what token, path or ready answer. */
export type Gate = { frameAncestors: string; token?: string; path?: string; response?: Response };

export const appBridgeUrl = (): string => shopifyUrl("cdn.shopify.com", "/shopifycloud/app-bridge.js");

/** Gets a page its ID token. It grants nothing: `requireShop` checks the token again. */
export async function embeddedGate(request: NextRequest, nonce: string): Promise<Gate> {
  const { pathname, searchParams: query } = request.nextUrl;
  if (/^\/(operator|install)(\/|$)/.test(pathname)) return { frameAncestors: "'none'" };
  const admin = shopifyOrigin("admin.shopify.com");
  if (pathname === "/auth/bounce") return { frameAncestors: admin, response: bouncePage(query, nonce) };

  // An action posts to the page's own URL, whose id_token may be long expired, so the header comes first.
  const bearer = bearerToken(request.headers);
  const idToken = await verifyIdToken(bearer ?? query.get("id_token"));
  if (idToken) {
    const path = pathname === "/" || pathname === "/shops" ? `/shops/${idToken.shop}` : undefined;
    return { frameAncestors: `${shopifyOrigin(idToken.shop)} ${admin}`, token: idToken.token, path };
  }

  const destination = request.headers.get("sec-fetch-dest");
  if (bearer || request.method !== "GET" || destination === "empty") {
    const error = { code: "unauthenticated", message: "The ID token is missing, expired or not valid." };
    return { frameAncestors: admin, response: Response.json({ error }, { status: 401, headers: RETRY_HEADER }) };
  }

  const shop = [query.get("shop"), pathname.split("/")[2]].find(isShopDomain);
  const framed = destination
    ? destination === "iframe"
    : pathname !== "/" || query.has("embedded") || query.has("id_token");
  if (!framed) {
    // If Shopify has the app as standalone, it sends the browser straight back. The cookie ends that loop.
    if (!shop || request.cookies.get("sent-to-admin")?.value === shop) return { frameAncestors: "'none'" };
    const response = NextResponse.redirect(`${config().appUrl}/install?shop=${shop}`);
    response.cookies.set("sent-to-admin", shop, {
      maxAge: 10,
      httpOnly: true,
      sameSite: "lax",
      secure: config().appUrl.startsWith("https:"),
    });
    return { frameAncestors: "'none'", response };
  }
  if (Date.now() - Number(query.get("bounced")) < BOUNCE_AGAIN_AFTER_MS) return { frameAncestors: admin };

  const target = new URLSearchParams(query);
  target.delete("id_token");
  if (shop) target.set("shop", shop);
  const bounce = new URLSearchParams(target);
  target.set("bounced", String(Date.now()));
  bounce.set("shopify-reload", `${config().appUrl}${pathname}?${target}`);
  return { frameAncestors: admin, response: NextResponse.redirect(`${config().appUrl}/auth/bounce?${bounce}`) };
}

/** Loads only App Bridge, which then opens `shopify-reload` with a new ID token. So that must be a page of this app. */
function bouncePage(query: URLSearchParams, nonce: string): Response {
  const { appUrl, apiKey } = config();
  const [target = "", ...others] = query.getAll("shopify-reload");
  if (others.length > 0 || !localPath(target.startsWith(`${appUrl}/`) ? target.slice(appUrl.length) : target)) {
    const error = { code: "invalid_request", message: "shopify-reload must be a page of this app." };
    return Response.json({ error }, { status: 400 });
  }
  const html = `<!doctype html><html lang="en"><head><meta name="shopify-api-key" content="${encodeURIComponent(apiKey)}">
<script src="${appBridgeUrl()}" nonce="${nonce}"></script><title>Opening the app</title></head></html>`;
  return new Response(html, { headers: { "Content-Type": "text/html; charset=utf-8" } });
}
