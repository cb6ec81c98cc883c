import { type NextRequest, NextResponse } from "next/server";
import { embeddedGate, type Gate } from "@/lib/auth/embedded/gate.ts";
import { INSTALL_FAILURES, isInstallFailure } from "@/lib/auth/install-failures.ts";
import { config as appConfig, SettingsError } from "@/lib/config.ts";
import { logFailure } from "@/lib/log.ts";
import { parseShopDomain } from "@/lib/shopify/domain.ts";
import { verifyRedirect } from "@/lib/shopify/oauth.ts";
import { shopifyOrigin } from "@/lib/shopify/urls.ts";
import { databaseSeemsUp } from "@/lib/shops/pool.ts";

export const config = { matcher: "/((?!api/|_next/|icon\\.svg).*)" };

/** Does for pages what they cannot do themselves: set headers and a status. It decides no access. */
export async function proxy(request: NextRequest): Promise<Response> {
  try {
    appConfig();
  } catch (error) {
    if (!(error instanceof SettingsError)) throw error;
    logFailure("settings.invalid", error);
    return new Response(error.message, { status: 500 });
  }

  const nonce = btoa(crypto.randomUUID());
  const gate: Gate = appConfig().embedded ? await embeddedGate(request, nonce) : { frameAncestors: "'none'" };
  const policy = contentSecurityPolicy(nonce, gate.frameAncestors);

  // Next.js takes the nonce for its own scripts from this request header.
  const headers = new Headers(request.headers);
  headers.set("Content-Security-Policy", policy);
  if (gate.token) headers.set("Authorization", `Bearer ${gate.token}`);

  let response = gate.response;
  if (!response) {
    const { path, status } = await route(request.nextUrl, gate.path);
    const init = { request: { headers }, status };
    response = path ? NextResponse.rewrite(new URL(path, request.url), init) : NextResponse.next(init);
  }
  response.headers.set("Content-Security-Policy", policy);
  response.headers.set("Cache-Control", "private, no-store");
  response.headers.set("Permissions-Policy", "camera=(), geolocation=(), microphone=()");
  if (gate.frameAncestors === "'none'") response.headers.set("X-Frame-Options", "DENY");
  return response;
}

async function route(
  { pathname, searchParams: query }: URL,
  path?: string,
): Promise<{ path?: string; status?: number }> {
  if (pathname === "/" && !path) {
    const failure = query.get("error");
    if (isInstallFailure(failure)) return { path: `/?${query}`, status: INSTALL_FAILURES[failure] };
    // Shopify's signed entry only says which shop to ask. The grant that follows is what signs anyone in.
    const entry = appConfig().embedded ? undefined : verifyRedirect(query);
    if (!entry?.recent) return {};
    path = `/install?shop=${entry.shop}`;
  }
  if (pathname === "/install" && !parseShopDomain(query.get("shop") ?? "")) {
    const typed = query.get("shop")?.slice(0, 200) ?? "";
    return { path: `/?${new URLSearchParams({ error: "shop", shop: typed })}`, status: 400 };
  }
  return (await databaseSeemsUp()) ? { path } : { path: "/unavailable", status: 503 };
}

function contentSecurityPolicy(nonce: string, frameAncestors: string): string {
  const { development, embedded } = appConfig();
  const cdn = shopifyOrigin("cdn.shopify.com");
  return [
    `default-src 'self'${embedded ? ` ${cdn}` : ""}`,
    `script-src 'nonce-${nonce}' 'strict-dynamic'${development ? " 'unsafe-eval'" : ""}`,
    // Next.js's dev tools and App Bridge write styles that carry no nonce.
    `style-src 'self' ${development || embedded ? "'unsafe-inline'" : `'nonce-${nonce}'`}`,
    `img-src 'self' data: ${cdn}`,
    "object-src 'none'",
    "base-uri 'none'",
    `frame-ancestors ${frameAncestors}`,
  ].join("; ");
}
