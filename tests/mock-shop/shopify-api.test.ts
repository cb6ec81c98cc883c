// Shopify's own library as an independent witness: what it accepts from the mock, it would accept from Shopify.
import "@shopify/shopify-api/adapters/web-api";
import { ApiVersion, LogSeverity, RequestedTokenType, shopifyApi } from "@shopify/shopify-api";
import { setAbstractFetchFunc } from "@shopify/shopify-api/runtime";
import { afterAll, expect, test } from "vitest";
import { mockShop } from "./client.ts";
import { API_KEY, API_SECRET, startHarness } from "./harness.ts";

const mock = await startHarness();
afterAll(mock.close);

const toMock = (url: unknown) => String(url).replace("https:/", mock.url);
setAbstractFetchFunc((url, init) => fetch(toMock(url), init));

const shopify = shopifyApi({
  apiKey: API_KEY,
  apiSecretKey: API_SECRET,
  apiVersion: ApiVersion.October26,
  hostName: new URL(mock.appUrl).host,
  hostScheme: "http",
  scopes: ["read_products"],
  isEmbeddedApp: false,
  logger: { level: LogSeverity.Error },
});

// The library turns away user agents that look like bots.
const browser = { "user-agent": "Mozilla/5.0 (X11; Linux x86_64; rv:140.0) Gecko/20100101 Firefox/140.0" };

async function codeGrant(shop: string, isOnline: boolean) {
  const begun: Response = await shopify.auth.begin({
    shop,
    callbackPath: "/auth/callback",
    isOnline,
    rawRequest: new Request(`${mock.appUrl}/install`, { headers: browser }),
  });
  const authorize = toMock(begun.headers.get("location"));
  const skipped = (await fetch(authorize, { redirect: "manual" })).headers.get("location");
  const cookies = begun.headers.getSetCookie().map((line) => line.split(";")[0]);
  const headers = { ...browser, cookie: cookies.join("; ") };
  const rawRequest = new Request(skipped ?? (await mock.decide(authorize)), { headers });
  return (await shopify.auth.callback({ rawRequest, expiring: !isOnline })).session;
}

test("installs, queries and refreshes", async () => {
  const shop = mockShop(mock.url).domain;
  const session = await codeGrant(shop, false);
  expect(session).toMatchObject({ shop, scope: "read_products" });

  const { data } = await new shopify.clients.Graphql({ session }).request("{ products(first: 3) { nodes { id } } }");
  expect(data.products.nodes).toHaveLength(3);

  const refreshed = await shopify.auth.refreshToken({ shop, refreshToken: session.refreshToken ?? "" });
  expect(refreshed.session.refreshToken).toMatch(/^shprt_/);
  expect(refreshed.session.refreshToken).not.toBe(session.refreshToken);
});

test("gets a staff member's online token by the code grant", async () => {
  const shop = mockShop(mock.url);
  await shop.install();
  await shop.actAs("Order Clerk");
  expect((await codeGrant(shop.domain, true)).onlineAccessInfo).toMatchObject({
    associated_user_scope: "read_orders",
    associated_user: { first_name: "Order", account_owner: false },
  });
});

test("gets a token by client credentials", async () => {
  const shop = mockShop(mock.url);
  await shop.install();
  await shop.configure({ ownOrganization: true });
  const { session } = await shopify.auth.clientCredentials({ shop: shop.domain });
  expect((await mock.graphql(shop, session.accessToken ?? "")).status).toBe(200);
});

test("decodes and exchanges an ID token", async () => {
  const shop = mockShop(mock.url);
  await shop.install();
  const sessionToken = await shop.idToken();
  expect((await shopify.session.decodeSessionToken(sessionToken)).dest).toBe(`https://${shop.domain}`);
  const { session } = await shopify.auth.tokenExchange({
    shop: shop.domain,
    sessionToken,
    requestedTokenType: RequestedTokenType.OnlineAccessToken,
  });
  expect(session.onlineAccessInfo?.associated_user.account_owner).toBe(true);
});

test("validates a webhook", async () => {
  const shop = mockShop(mock.url);
  await shop.sendWebhook("products/update");
  const [webhook] = mock.webhooksFrom(shop);
  const headers = webhook?.headers as Record<string, string>;
  const rawRequest = new Request(mock.appUrl, { method: "POST", headers });
  const result = await shopify.webhooks.validate({ rawBody: webhook?.body ?? "", rawRequest });
  expect(result).toMatchObject({ valid: true, topic: "PRODUCTS_UPDATE", domain: shop.domain });
});

test("validates the App Store entry and an app proxy request", async () => {
  const shop = mockShop(mock.url);
  const params = (url: string) => Object.fromEntries(new URL(url).searchParams);
  expect(await shopify.utils.validateHmac(params(await shop.entryUrl()))).toBe(true);
  const proxied = params(await shop.proxyUrl({ note: "a b" }));
  expect(await shopify.utils.validateHmac(proxied, { signator: "appProxy" })).toBe(true);
});
