import { randomBytes } from "node:crypto";
import { withoutImpliedReads } from "./scopes.ts";
import { seedOf } from "./seed.ts";
import { STAFF_ID } from "./signatures.ts";
import type { Shop, TokenReply } from "./state.ts";

export const DAY_MS = 86_400_000;

function randomToken(prefix: string): string {
  return `${prefix}_${randomBytes(16).toString("hex")}`;
}

/** `secret` is the client secret that the app presented: the token dies with it. */
function issueAccessToken(shop: Shop, secret: string, lifeSeconds: number | null): TokenReply {
  const value = randomToken("shpat");
  const expiresAt = lifeSeconds === null ? null : Date.now() + lifeSeconds * 1000;
  shop.accessTokens.push({ value, secretId: seedOf(secret), expiresAt });
  shop.everIssued.push(value);
  return {
    access_token: value,
    scope: withoutImpliedReads(shop.scopes).join(","),
    expires_in: lifeSeconds ?? undefined,
  };
}

export function issuePair(shop: Shop, secret: string, predecessor?: string): TokenReply {
  const { accessTokenSeconds, refreshTokenSeconds } = shop.settings;
  const access = issueAccessToken(shop, secret, accessTokenSeconds);
  const value = randomToken("shprt");
  const expiresAt = Date.now() + refreshTokenSeconds * 1000;
  shop.refreshTokens.push({ value, secretId: seedOf(secret), expiresAt, predecessor });
  shop.everIssued.push(value);
  shop.migration = undefined;
  return { ...access, refresh_token: value, refresh_token_expires_in: refreshTokenSeconds };
}

/** A new offline grant retires every earlier refresh token. Earlier access tokens live to their expiry. */
export function issueOffline(shop: Shop, secret: string, expiring: boolean): TokenReply {
  shop.refreshTokens = [];
  return expiring ? issuePair(shop, secret) : issueAccessToken(shop, secret, null);
}

export function issueOnline(shop: Shop, secret: string): TokenReply {
  const reply = issueAccessToken(shop, secret, 86_399);
  return {
    ...reply,
    associated_user_scope: reply.scope,
    associated_user: {
      id: STAFF_ID,
      first_name: "Sample",
      last_name: "Staff",
      email: "staff@example.com",
      email_verified: true,
      account_owner: true,
      locale: "en",
      collaborator: false,
    },
  };
}

/** A non-expiring token of the kind that apps from before April 2026 still hold. */
export function issueLegacyToken(shop: Shop, secret: string, value = randomToken("shpat")): string {
  shop.accessTokens.push({ value, secretId: seedOf(secret), expiresAt: null, legacy: true });
  shop.everIssued.push(value);
  return value;
}

export function findAccessToken(shop: Shop, value: unknown) {
  return shop.accessTokens.findLast((token) => token.value === value && (token.expiresAt ?? Infinity) > Date.now());
}

/** Kills the shop's tokens: those obtained with one client secret, or all of them. */
export function revokeTokens(shop: Shop, secret?: string): void {
  const survives = (token: { secretId: number }) => secret !== undefined && token.secretId !== seedOf(secret);
  shop.accessTokens = shop.accessTokens.filter(survives);
  shop.refreshTokens = shop.refreshTokens.filter(survives);
  shop.migration = undefined;
}
