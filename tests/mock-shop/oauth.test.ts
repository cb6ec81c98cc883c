import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, onTestFinished, test } from "vitest";
import { type MockShop, mockShop, revokeOldClientSecret, rotateClientSecret } from "./client.ts";
import { API_KEY, startHarness } from "./harness.ts";

const mock = await startHarness();
afterAll(mock.close);

const OFFLINE = "urn:shopify:params:oauth:token-type:offline-access-token";

function exchange(shop: MockShop, subjectToken: string, type = "urn:ietf:params:oauth:token-type:id_token") {
  return mock.token(shop, {
    grant_type: "urn:ietf:params:oauth:grant-type:token-exchange",
    subject_token: subjectToken,
    subject_token_type: type,
    requested_token_type: OFFLINE,
    expiring: 1,
  });
}

describe("consent", () => {
  test.each([
    { redirect_uri: `${mock.appUrl}/auth/callback/` },
    { redirect_uri: `${mock.appUrl}/auth/callback?next=1` },
    { client_id: "another-app" },
    { scope: "products" },
  ])("refuses %j", async (params) => {
    expect((await fetch(mock.authorizeUrl(mockShop(mock.url), params))).status).toBe(400);
  });

  test("Cancel installs nothing and calls no callback", async () => {
    const shop = mockShop(mock.url);
    expect((await mock.decide(mock.authorizeUrl(shop), "cancel")).href).toBe(`${mock.url}/`);
    expect((await shop.inspect()).installed).toBe(false);
  });

  test("is skipped only when everything asked is granted", async () => {
    const { shop, pair } = await mock.installed({ scope: "read_products,write_products" });
    const ask = async (scope: string) =>
      (await fetch(mock.authorizeUrl(shop, { scope }), { redirect: "manual" })).status;
    expect(pair.scope).toBe("write_products");
    expect(await ask("read_products")).toBe(302);
    expect(await ask("read_products,read_orders")).toBe(200);
  });

  test("optional scopes must be declared, are announced, and survive a later grant", async () => {
    const { shop } = await mock.installed();
    const url = `${mock.url}/admin.shopify.com/store/${shop.domain.split(".")[0]}/oauth/install?client_id=${API_KEY}`;
    expect((await fetch(`${url}&optional_scopes=read_customers`)).status).toBe(400);
    expect((await mock.decide(`${url}&optional_scopes=read_themes`)).origin).toBe(mock.appUrl);
    expect(JSON.parse(mock.webhooksFrom(shop)[0]?.body ?? "").current).toContain("read_themes");
    expect((await mock.installed({ scope: "read_orders" }, shop)).pair.scope).toBe("read_orders,read_themes");
  });

  test("an alias installs on its permanent domain, without the withheld scopes", async () => {
    const [alias, shop] = [mockShop(mock.url), mockShop(mock.url)];
    await alias.configure({ permanentDomain: shop.domain });
    await shop.configure({ withheldScopes: ["read_orders"] });
    expect((await mock.decide(mock.authorizeUrl(alias))).searchParams.get("shop")).toBe(shop.domain);
    expect((await shop.inspect()).scopes).toEqual(["read_products"]);
  });
});

describe("tokens", () => {
  test("a code works once, for its own shop, with the right secret", async () => {
    const shop = mockShop(mock.url);
    const code = await mock.code(shop);
    expect((await mock.token(shop, { code, client_secret: "wrong" })).status).toBe(400);
    expect((await mock.token(mockShop(mock.url), { code })).status).toBe(400);
    expect(await mock.token(shop, { code, expiring: 1 })).toMatchObject({ status: 200, expires_in: 3600 });
    expect(await mock.token(shop, { code })).toMatchObject({ status: 400, error: "invalid_request" });
    expect((await shop.inspect()).counts.codeExchanges).toBe(3);
  });

  test("without expiring=1 the token is useless", async () => {
    const shop = mockShop(mock.url);
    const { access_token } = await mock.token(shop, { code: await mock.code(shop) });
    expect((await mock.graphql(shop, access_token)).status).toBe(403);
  });

  test("a refresh token lives until its successor is used", async () => {
    const { shop, pair, query } = await mock.installed();
    await mock.refresh(shop, pair.refresh_token);
    const second = await mock.refresh(shop, pair.refresh_token);
    expect((await mock.refresh(shop, second.refresh_token)).status).toBe(200);
    expect(await mock.refresh(shop, pair.refresh_token)).toMatchObject({ status: 401, error: "invalid_request" });
    expect((await query()).status).toBe(200);
  });

  test("a new grant retires refresh tokens but not access tokens", async () => {
    const { shop, pair, query } = await mock.installed();
    await mock.installed({}, shop);
    expect((await mock.refresh(shop, pair.refresh_token)).status).toBe(401);
    expect((await query()).status).toBe(200);
  });

  test.each([
    ["expireTokens", 200],
    ["revokeTokens", 401],
    ["uninstall", 401],
  ] as const)("after %s the API answers 401 and a refresh %i", async (control, refreshStatus) => {
    const { shop, pair, query } = await mock.installed();
    await shop[control]();
    expect((await query()).status).toBe(401);
    expect((await mock.refresh(shop, pair.refresh_token)).status).toBe(refreshStatus);
  });

  test("tokens end with their lifetimes", async () => {
    const shop = mockShop(mock.url);
    await shop.configure({ accessTokenSeconds: 0, refreshTokenSeconds: 0 });
    const { pair, query } = await mock.installed({}, shop);
    expect((await query()).status).toBe(401);
    expect((await mock.refresh(shop, pair.refresh_token)).status).toBe(401);
  });

  test("only a live ID token of an installed shop is exchanged", async () => {
    const shop = mockShop(mock.url);
    expect((await exchange(shop, await shop.idToken())).error).toBe("invalid_subject_token");
    await shop.install();
    for (const refused of [
      await shop.idToken({ exp: 1 }),
      await shop.idToken({ exp: undefined }),
      await shop.idToken({ aud: "another-app" }),
      await shop.extensionToken({ sub: "gid://shopify/Customer/1" }),
      await mockShop(mock.url).idToken(),
    ]) {
      expect((await exchange(shop, refused)).error).toBe("invalid_subject_token");
    }
    expect((await exchange(shop, await shop.idToken())).status).toBe(200);
  });

  test("a migration kills the old token and repeats until the pair is refreshed", async () => {
    const shop = mockShop(mock.url);
    const legacy = await shop.issueLegacyToken();
    expect((await mock.graphql(shop, legacy)).status).toBe(200);
    const pair = await exchange(shop, legacy, OFFLINE);
    expect((await mock.graphql(shop, legacy)).status).toBe(401);
    expect(await exchange(shop, legacy, OFFLINE)).toEqual(pair);
    await mock.refresh(shop, pair.refresh_token);
    expect((await exchange(shop, legacy, OFFLINE)).error).toBe("invalid_subject_token");
  });

  test("revoking a client secret kills only the tokens obtained with it", async () => {
    const own = await startHarness();
    onTestFinished(own.close);
    const { shop, pair, query } = await own.installed();
    await rotateClientSecret(own.url, "new");
    const refresh = { grant_type: "refresh_token", refresh_token: pair.refresh_token, client_secret: "new" };
    const renewed = await own.token(shop, refresh);
    await revokeOldClientSecret(own.url);
    expect((await query()).status).toBe(401);
    expect((await own.graphql(shop, renewed.access_token)).status).toBe(200);
    expect((await own.refresh(shop, renewed.refresh_token)).status).toBe(400);
  });

  test("a state file has the tokens by the time of the reply", async () => {
    const folder = mkdtempSync(join(tmpdir(), "mock-shop-"));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const first = await startHarness({ stateFile: join(folder, "state.json") });
    onTestFinished(first.close);
    const { shop, pair } = await first.installed();
    const second = await startHarness({ stateFile: join(folder, "state.json") });
    onTestFinished(second.close);
    expect((await second.graphql(shop, pair.access_token)).status).toBe(200);
    expect((await second.refresh(shop, pair.refresh_token)).status).toBe(200);
  });
});
