import { randomBytes } from "node:crypto";
import { bodyFields, type Incoming, Refusal, type Reply, redirect, refuseCrossSite } from "./http.ts";
import { install, requireOptional } from "./installs.ts";
import { consentPage } from "./pages/consent.ts";
import { covers, parseScopes } from "./scopes.ts";
import { signedAppUrl } from "./signatures.ts";
import { actingMember, requireInstaller } from "./staff/members.ts";
import { findShop, type Mock, type Shop } from "./state.ts";

const CALLBACK_PATH = "/auth/callback";
const CODE_LIFE_MS = 600_000;

/** /admin/oauth/authorize: the authorization code grant. */
export async function authorize(mock: Mock, named: Shop, request: Incoming): Promise<Reply> {
  const shop = findShop(mock, named.settings.permanentDomain ?? named.domain);
  const query = request.url.searchParams;
  requireClientId(mock, query.get("client_id"));
  if (query.get("redirect_uri") !== mock.app.url + CALLBACK_PATH) {
    throw new Refusal(400, `Oauth error invalid_request: redirect_uri must be exactly ${mock.app.url}${CALLBACK_PATH}`);
  }
  const scopes = parseScopes(query.get("scope") ?? mock.app.scopes.join());
  const malformed = scopes.find((scope) => !/^(unauthenticated_|customer_)?(read|write)_[a-z_]+$/.test(scope));
  if (malformed) throw new Refusal(400, `Oauth error invalid_scope: ${malformed}`);

  const member = actingMember(shop);
  const online = query.get("grant_options[]") === "per-user";
  if (!online && !shop.settings.staffPassOfflineGrant) requireInstaller(member, scopes);
  const interruption = await obtainConsent(mock, shop, request, scopes);
  if (interruption) return interruption;

  const code = randomBytes(16).toString("hex");
  shop.codes.push({ value: code, expiresAt: Date.now() + CODE_LIFE_MS, staffId: online ? member.id : undefined });
  const state = query.get("state");
  return redirect(signedAppUrl(mock, shop, CALLBACK_PATH, state === null ? { code } : { code, state }));
}

/** /store/{name}/oauth/install: Shopify grants the declared scopes itself and calls no callback. */
export async function managedInstall(mock: Mock, shop: Shop, request: Incoming): Promise<Reply> {
  const query = request.url.searchParams;
  requireClientId(mock, query.get("client_id"));
  const optional = parseScopes(query.get("optional_scopes") ?? "");
  requireOptional(mock, optional);
  const interruption = await obtainConsent(mock, shop, request, [...mock.app.scopes, ...optional]);
  return interruption ?? redirect(mock.app.embedded ? adminPath(mock, shop) : signedAppUrl(mock, shop, "/"));
}

export function adminPath(mock: Mock, shop: Shop): string {
  return `/admin.shopify.com/store/${shop.handle}/apps/${encodeURIComponent(mock.app.apiKey)}`;
}

export function requireClientId(mock: Mock, clientId: string | null): void {
  if (clientId !== mock.app.apiKey) {
    throw new Refusal(400, "Oauth error application_cannot_be_found: no app has this client id.");
  }
}

/** Returns nothing once the merchant has agreed; until then, the consent page or the way back after Cancel. */
export async function obtainConsent(mock: Mock, shop: Shop, request: Incoming, scopes: string[]) {
  const member = actingMember(shop);
  if (request.method !== "POST" && shop.installed && covers(shop.scopes, scopes)) return undefined;
  requireInstaller(member, scopes);
  if (request.method !== "POST") return consentPage(mock, shop, scopes);
  refuseCrossSite(request);
  const { decision } = bodyFields(request);
  if (decision === "cancel") return redirect("/");
  if (decision !== "install") throw new Refusal(400, 'The decision must be "install" or "cancel".');
  await install(mock, shop, scopes);
  return undefined;
}
