import { setTimeout as sleep } from "node:timers/promises";
import * as z from "zod";
import { config } from "../config.ts";
import { isShopDomain } from "./domain.ts";
import { AppError } from "./errors.ts";
import { jsonOf, post, type Reply, retryDelayMs, statusError } from "./http.ts";
import { parseScopes } from "./scopes.ts";
import { isRecent, isSignedQuery } from "./signatures.ts";

const MAX_ATTEMPTS = 3;
const RETRY_WINDOW_MS = 4000;
const OFFLINE_TOKEN = "urn:shopify:params:oauth:token-type:offline-access-token";

export type Grant = {
  accessToken: string;
  refreshToken: string;
  accessExpiresAt: Date;
  refreshExpiresAt: Date;
  scopes: string[];
  /** By Shopify's clock, since it is compared with the times on webhooks. */
  grantedAt: Date;
};

declare const verified: unique symbol;
/** Only `verifyRedirect` makes one, so no code can be exchanged unchecked. */
export type SignedRedirect = { shop: string; code: string; state: string; recent: boolean; [verified]: true };

/** Shopify understood a token request and said no. */
export class OAuthRefusal extends AppError {
  /** The token is dead for good. */
  readonly final: boolean;

  constructor(reason: string, final: boolean) {
    super("shopify_refused", `Shopify refused the token request: ${reason}.`);
    this.final = final;
  }
}

/** Verifies an OAuth callback or an App Store entry. The entry has no code or state. */
export function verifyRedirect(query: URLSearchParams): SignedRedirect | undefined {
  const shop = query.get("shop")?.toLowerCase();
  if (!isSignedQuery(query, config().apiSecrets) || !isShopDomain(shop)) return undefined;
  const recent = isRecent(query.get("timestamp"));
  return { shop, code: query.get("code") ?? "", state: query.get("state") ?? "", recent } as SignedRedirect;
}

export function exchangeCode({ shop, code }: SignedRedirect): Promise<Grant> {
  return requestTokens(shop, { code, expiring: "1" });
}

export function refreshTokens(shop: string, refreshToken: string): Promise<Grant> {
  return requestTokens(shop, { grant_type: "refresh_token", refresh_token: refreshToken });
}

/** Trades an ID token, or irreversibly a non-expiring access token, for an expiring pair. */
export function exchangeToken(shop: string, kind: "id" | "non-expiring", token: string): Promise<Grant> {
  return requestTokens(shop, {
    grant_type: "urn:ietf:params:oauth:grant-type:token-exchange",
    subject_token: token,
    subject_token_type: kind === "id" ? "urn:ietf:params:oauth:token-type:id_token" : OFFLINE_TOKEN,
    requested_token_type: OFFLINE_TOKEN,
    expiring: "1",
  });
}

const Token = z.string().regex(/^[!-~]+$/);
const Seconds = z.number().positive().max(1e9);
const TokenReply = z.object({
  access_token: Token,
  refresh_token: Token,
  expires_in: Seconds,
  refresh_token_expires_in: Seconds,
  scope: z.string().nullish(),
});
const ErrorReply = z.object({ error: z.string().regex(/^[a-z_]{1,40}$/), error_description: z.string().nullish() });

async function requestTokens(shop: string, params: Record<string, string>): Promise<Grant> {
  const { apiKey, apiSecret } = config();
  const deadline = Date.now() + RETRY_WINDOW_MS;
  for (let attempt = 1; ; attempt++) {
    const sentAt = Date.now();
    const reply = await post(shop, "/admin/oauth/access_token", {
      client_id: apiKey,
      client_secret: apiSecret,
      ...params,
    });
    const { data } = TokenReply.safeParse(jsonOf(reply));
    if (reply.status === 200 && data) {
      return {
        accessToken: data.access_token,
        refreshToken: data.refresh_token,
        accessExpiresAt: new Date(sentAt + data.expires_in * 1000),
        refreshExpiresAt: new Date(sentAt + data.refresh_token_expires_in * 1000),
        scopes: parseScopes(data.scope ?? ""),
        grantedAt: new Date(sentAt + clockOffsetMs(reply)),
      };
    }
    const delayMs = retryDelayMs(reply, attempt);
    if (delayMs === undefined || attempt === MAX_ATTEMPTS || Date.now() + delayMs > deadline) {
      throw refusal(reply) ?? statusError(reply);
    }
    await sleep(delayMs);
  }
}

function refusal(reply: Reply): OAuthRefusal | undefined {
  const { status, text } = reply;
  if (status !== 400 && status !== 401) return undefined;
  const { data } = ErrorReply.safeParse(jsonOf(reply));
  const reason = data?.error ?? /Oauth error ([a-z_]{1,40})/.exec(text())?.[1];
  if (!reason) return undefined;
  // A mistyped client secret also gets invalid_request, and must not disconnect every shop.
  if (reason === "invalid_client" || /client[ _](secret|id)/i.test(data?.error_description ?? text())) {
    return new OAuthRefusal("check SHOPIFY_API_KEY and SHOPIFY_API_SECRET", false);
  }
  const dead =
    ["invalid_grant", "invalid_subject_token", "app_not_installed"].includes(reason) ||
    (status === 401 && reason === "invalid_request");
  return new OAuthRefusal(reason, dead);
}

/** How far Shopify's clock is ahead of ours. The Date header has whole seconds, so a small gap means nothing. */
function clockOffsetMs({ headers }: Reply): number {
  const offset = Date.parse(headers.date ?? "") + 500 - Date.now();
  return Math.abs(offset) > 1500 ? offset : 0;
}
