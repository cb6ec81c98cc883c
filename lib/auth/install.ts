import { randomBytes } from "node:crypto";
import { config } from "../config.ts";
import { logFailure } from "../log.ts";
import { exchangeCode, verifyRedirect } from "../shopify/oauth.ts";
import { safeEqual } from "../shopify/signatures.ts";
import { authorizeUrl, managedInstallUrl } from "../shopify/urls.ts";
import { install } from "../shops/installs.ts";
import { claim } from "../shops/lease.ts";
import { knownError } from "../shops/pool.ts";
import { newestThatFit, sealedCookie } from "./cookies.ts";
import type { InstallFailure } from "./install-failures.ts";
import { localPath } from "./local-path.ts";
import { sessionShops, signIn } from "./session.ts";

const PENDING_SECONDS = 3600;
/** Ends the state of a second attempt. It travels through Shopify, so it survives when cookies do not. */
const RESTARTED = "ff";

/** An install this browser began. One without a state only remembers where to return after a scope request. */
type Pending = { shop: string; state?: string; returnTo?: string; startedAt: number };
const cookie = sealedCookie<Pending[]>("installs", PENDING_SECONDS);

async function pendingInstalls(): Promise<Pending[]> {
  return ((await cookie.read()) ?? []).filter(({ startedAt }) => startedAt > Date.now() - PENDING_SECONDS * 1000);
}

/** Starts a grant, and returns the Shopify address to send the browser to. */
export async function startInstall(shop: string, query: URLSearchParams): Promise<string> {
  const asked = query.get("optional_scopes")?.split(",") ?? [];
  const optionalScopes = config().optionalScopes.filter((scope) => asked.includes(scope));
  if (config().embedded) return managedInstallUrl(shop, optionalScopes);

  // Optional scopes are granted on Shopify's own page. It then opens the app, which comes back here for the grant.
  const restarted = query.has("restarted") ? RESTARTED : "00";
  const state = optionalScopes.length > 0 ? undefined : randomBytes(16).toString("hex") + restarted;
  const pending = await pendingInstalls();
  const scopeRequest = pending.findLast((entry) => entry.shop === shop && !entry.state);
  const returnTo = localPath(query.get("return_to")) ?? scopeRequest?.returnTo;

  const entry = { shop, state, returnTo, startedAt: Date.now() };
  await cookie.write(newestThatFit([...pending.filter((other) => other !== scopeRequest), entry], 1200));
  return state ? authorizeUrl(shop, state) : managedInstallUrl(shop, optionalScopes);
}

/** Handles Shopify's callback, and returns the path to send the browser to. */
export async function finishInstall(query: URLSearchParams): Promise<string> {
  const callback = verifyRedirect(query);
  if (!callback) return failed(query.get("error") === "access_denied" ? "denied" : "signature");
  const { shop, state, code, recent } = callback;
  if (!code) return failed("denied", shop);

  try {
    const pending = await pendingInstalls();
    const started = pending.find((entry) => entry.state && safeEqual(entry.state, state));
    // The claim makes a state single-use even if the old cookie is sent again.
    if (!recent || !started || !(await claim(`state:${state}`, PENDING_SECONDS))) {
      const signedIn = (await sessionShops())?.some((row) => row.domain === shop && row.status === "active");
      if (signedIn) return `/shops/${shop}`;
      if (state.endsWith(RESTARTED)) return failed(recent && !started ? "cookies" : "expired", shop);
      return `/install?${new URLSearchParams({ shop, restarted: "1", return_to: started?.returnTo ?? "" })}`;
    }

    await cookie.write(pending.filter((entry) => entry !== started));
    await signIn(await install(shop, () => exchangeCode(callback)));
    // The signed domain is the shop's permanent one, which need not be the one that was typed.
    return started.returnTo?.replace(`/shops/${started.shop}`, `/shops/${shop}`) ?? `/shops/${shop}`;
  } catch (error) {
    const known = knownError(error);
    if (!known) throw error;
    return failed(known.code === "database_unavailable" ? "database" : "shopify", shop, known.message);
  }
}

function failed(code: InstallFailure, shop?: string, message?: string): string {
  logFailure("install.failed", { code, message }, { shop });
  return `/?${new URLSearchParams({ error: code, ...(shop && { shop }) })}`;
}
