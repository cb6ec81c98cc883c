import { generateKeyPairSync, randomUUID } from "node:crypto";
import { SignJWT } from "jose";
import { afterAll, describe, expect, test } from "vitest";
import { mockShop } from "./client.ts";
import { API_KEY, API_SECRET, startHarness } from "./harness.ts";

const mock = await startHarness();
afterAll(mock.close);

const PER_USER = { "grant_options[]": "per-user" };
const authorize = (shop, params) => fetch(mock.authorizeUrl(shop, params), { redirect: "manual" });

async function onlineToken(shop) {
  const callback = new URL((await authorize(shop, PER_USER)).headers.get("location"));
  return mock.token(shop, { code: callback.searchParams.get("code") });
}

describe("staff", () => {
  test("an online token has that person's part of the scopes, and dies with their session alone", async () => {
    const { shop, pair } = await mock.installed();
    const owner = await onlineToken(shop);
    await shop.actAs("Product Editor");
    const editor = await onlineToken(shop);
    expect(editor).toMatchObject({ scope: "read_products,read_orders", associated_user_scope: "read_products" });
    expect(editor).not.toHaveProperty("refresh_token");
    const orders = await mock.graphql(shop, editor.access_token, "{ orders(first: 1) { nodes { id } } }");
    expect(orders.errors[0].extensions.code).toBe("ACCESS_DENIED");

    await shop.removeStaff("Product Editor");
    expect((await mock.graphql(shop, editor.access_token)).status).toBe(401);
    expect((await authorize(shop, PER_USER)).status).toBe(403);
    expect((await mock.graphql(shop, owner.access_token)).status).toBe(200);
    expect((await mock.refresh(shop, pair.refresh_token)).status).toBe(200);
  });

  test("only someone who may install the app can install it or add a scope", async () => {
    const shop = mockShop(mock.url);
    await shop.actAs("Product Editor");
    expect((await authorize(shop, PER_USER)).status).toBe(403);
    await shop.install();
    expect((await authorize(shop, { ...PER_USER, scope: "write_products" })).status).toBe(403);
    await shop.updateStaff("Product Editor", { mayInstall: true });
    expect((await authorize(shop, { ...PER_USER, scope: "write_products" })).status).toBe(200);
  });
});

describe("an assertion", async () => {
  const newPair = () => generateKeyPairSync("ec", { namedCurve: "P-256" });
  const { privateKey, publicKey } = newPair();
  const { shop } = await mock.installed();
  await shop.registerPublicKey({ ...publicKey.export({ format: "jwk" }), kid: "k1" });
  const now = () => Math.floor(Date.now() / 1000);

  async function request({ claims = {}, header = {}, fields = {}, key = privateKey }) {
    const aud = `https://${shop.domain}/admin/oauth/access_token`;
    const all = { iss: API_KEY, sub: API_KEY, aud, iat: now(), exp: now() + 60, jti: randomUUID(), ...claims };
    return mock.token(shop, {
      grant_type: "client_credentials",
      client_secret: undefined,
      client_assertion_type: "urn:ietf:params:oauth:client-assertion-type:jwt-bearer",
      client_assertion: await new SignJWT(all).setProtectedHeader({ alg: "ES256", kid: "k1", ...header }).sign(key),
      ...fields,
    });
  }

  test("works once", async () => {
    const claims = { jti: randomUUID() };
    expect((await mock.graphql(shop, (await request({ claims })).access_token)).status).toBe(200);
    expect((await request({ claims })).status).toBe(401);
  });

  test.each([
    ["another shop's audience", { claims: { aud: "https://other.myshopify.com/admin/oauth/access_token" } }],
    ["another issuer", { claims: { iss: "other" } }],
    ["another subject", { claims: { sub: "other" } }],
    ["a long life", { claims: { exp: now() + 3600 } }],
    ["a past expiry", { claims: { exp: now() - 1 } }],
    ...["iat", "exp", "jti"].map((claim) => [`no ${claim}`, { claims: { [claim]: undefined } }]),
    ["an unknown kid", { header: { kid: "k2" } }],
    ["another key", { key: newPair().privateKey }],
    ["the secret as its key", { header: { alg: "HS256" }, key: Buffer.from(API_SECRET) }],
    ["the secret beside it", { fields: { client_secret: API_SECRET } }],
    ["no type", { fields: { client_assertion_type: undefined } }],
  ])("is refused with %s", async (_, flaw) => {
    expect(await request(flaw)).toMatchObject({ status: 401, error: "invalid_client" });
  });

  test("a private or weak key cannot be registered", async () => {
    const weak = generateKeyPairSync("rsa", { modulusLength: 1024 }).publicKey;
    for (const key of [privateKey, weak]) {
      await expect(shop.registerPublicKey({ ...key.export({ format: "jwk" }), kid: "bad" })).rejects.toThrow("refused");
    }
  });
});
