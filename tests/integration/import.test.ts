import { hash } from "node:crypto";
import { describe, expect, test, vi } from "vitest";
import type { MockShop } from "../mock-shop/client.ts";
import { importLines, isConnected, legacyShop } from "../support/command.ts";
import { useStack } from "../support/use-stack.ts";

// With no worker, an imported shop's jobs cannot use its token in the middle of a test.
const stack = await useStack({ JOB_WORKER: "off" });
const run = (lines: string[], ...flags: string[]) => importLines(stack.settings, lines, ...flags);
const fileFor = async (shop: MockShop) => ["shop,access_token", `${shop.domain},${await shop.issueLegacyToken()}`];
const counts = async (shop: MockShop) => (await shop.inspect()).counts;

const SESSIONS = "id,shop,state,isOnline,scope,expires,accessToken,refreshToken,refreshTokenExpires";
const inHours = (hours: number) => new Date(Date.now() + hours * 3_600_000);

/** A row of the template's Session table, with a pair that another app process obtained. */
async function session(shop: MockShop, expires: Date, refreshExpires = inHours(2000)) {
  const reply = await fetch(`${stack.mockUrl}/${shop.domain}/admin/oauth/access_token`, {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: JSON.stringify({
      client_id: stack.settings.SHOPIFY_API_KEY,
      client_secret: stack.settings.SHOPIFY_API_SECRET,
      grant_type: "urn:ietf:params:oauth:grant-type:token-exchange",
      subject_token: await shop.issueLegacyToken(),
      subject_token_type: "urn:shopify:params:oauth:token-type:offline-access-token",
      requested_token_type: "urn:shopify:params:oauth:token-type:offline-access-token",
      expiring: "1",
    }),
  });
  const { access_token, refresh_token } = await reply.json();
  const pair = [expires.toISOString(), access_token, refresh_token, refreshExpires.getTime()];
  return `offline_${shop.domain},${shop.domain},,false,"read_products,read_orders",${pair}`;
}

test("stores each kind of credential with the shop's details", async () => {
  const [token, password, legacy] = [stack.shop(), stack.shop(), stack.shop()];
  await legacy.issueLegacyToken({ token: hash("md5", `${stack.settings.SHOPIFY_API_SECRET}abc123`) });
  const { status, output } = await run([
    "shop,access_token,password,legacy_token",
    `${token.domain},${await token.issueLegacyToken()},,`,
    `https://${password.domain}/admin,,${await password.issueLegacyToken()},`,
    `${legacy.domain},,,abc123`,
  ]);
  expect(output).toContain("Done: 3 imported, 0 failed.");
  expect(status).toBe(0);
  for (const shop of [token, password, legacy]) {
    const { id, name, scopes } = await shop.inspect();
    expect(await stack.row(shop)).toMatchObject({
      status: "active",
      shopifyId: `gid://shopify/Shop/${id}`,
      name,
      timeZone: expect.any(String),
      scopes: expect.arrayContaining(scopes),
      accessExpiresAt: null,
      refreshExpiresAt: null,
      renewAt: null,
      clientSecretId: null,
    });
  }
  expect(await isConnected(stack, legacy)).toBe(true);
});

test("gives each failure its line and reason, and goes on", async () => {
  const [wrong, frozen, twice] = [stack.shop(), stack.shop(), stack.shop()];
  await frozen.configure({ state: "frozen" });
  const good = await twice.issueLegacyToken();
  const { status, output } = await run([
    "shop,password",
    `${wrong.domain},shpat_wrong`,
    `${frozen.domain},${await frozen.issueLegacyToken()}`,
    `shpat_swapped,${wrong.domain}`,
    `${twice.domain},shpat_stale`,
    `${twice.domain},${good}`,
    `${twice.domain.toUpperCase()},${good}`,
  ]);
  expect(output).toContain(`Line 2, ${wrong.domain}: failed. Shopify refused the credential`);
  expect(output).toContain(`Line 3, ${frozen.domain}: failed. The shop is frozen`);
  expect(output).toContain("Line 4: failed. The shop cell names no shop.");
  expect(output).toContain(`Line 7, ${twice.domain}: skipped. Line 6 has the same shop.`);
  expect(output).toContain("Done: 1 imported, 1 skipped, 4 failed.");
  expect(status).toBe(1);
  expect([await stack.row(wrong), await stack.row(frozen)]).toEqual([undefined, undefined]);
});

test("stores a shop under its permanent domain, unless that is installed", async () => {
  const [alias, permanent] = [stack.shop(), stack.shop()];
  const shop = { id: "gid://shopify/Shop/1", name: "Moved", myshopifyDomain: permanent.domain, ianaTimezone: "UTC" };
  const data = { shop, currentAppInstallation: { accessScopes: [] } };
  await alias.failNext("graphql", { body: { data }, times: 2 });
  const file = ["shop,password", `${alias.domain},${await permanent.issueLegacyToken()}`];

  expect((await run(file)).output).toContain(`imported. Its permanent domain is ${permanent.domain}.`);
  expect(await stack.row(alias)).toBeUndefined();
  expect(await isConnected(stack, permanent)).toBe(true);
  expect((await run(file)).output).toContain("1 kept");
});

test("stores a token that Shopify refuses only for not expiring", async () => {
  const shop = stack.shop();
  await shop.configure({ rejectNonExpiring: true });
  const { status, output } = await run(await fileFor(shop));
  expect(output).toMatch(/imported\..*shops:upgrade-tokens/);
  expect(status).toBe(0);
  expect(await stack.row(shop)).toMatchObject({ status: "active", name: null });
});

test("does not take another 403 for that one", async () => {
  const shop = stack.shop();
  await shop.failNext("graphql", { status: 403 });
  expect((await run(await fileFor(shop))).output).toMatch(/failed\..*IP allowlist/);
  expect(await stack.row(shop)).toBeUndefined();
});

describe("a Session table", () => {
  test("keeps pairs expiring, refreshes only those that need it, and skips online sessions", async () => {
    const [live, expired, deadEarly, online] = [stack.shop(), stack.shop(), stack.shop(), stack.shop()];
    const [expires, refreshExpires] = [inHours(1), inHours(2000)];
    const file = [
      SESSIONS,
      await session(live, expires, refreshExpires),
      await session(expired, inHours(-1)),
      await session(deadEarly, inHours(1)),
      (await session(online, inHours(1))).replace(",false,", ",t,"),
    ];
    await Promise.all([expired.expireTokens(), deadEarly.expireTokens()]);

    expect((await run(file)).output).toContain("Done: 3 imported, 1 skipped, 0 failed.");
    expect(await stack.row(live)).toMatchObject({
      accessExpiresAt: expires,
      refreshExpiresAt: refreshExpires,
      renewAt: expect.any(Date),
    });
    expect(await stack.row(expired)).toMatchObject({ name: expect.any(String) });
    expect(await stack.row(online)).toBeUndefined();
    const refreshes = await Promise.all([live, expired, deadEarly].map(async (shop) => (await counts(shop)).refreshes));
    expect(refreshes).toEqual([0, 1, 1]);
    await live.expireTokens();
    expect(await isConnected(stack, live)).toBe(true);
  });

  test("stores a refreshed pair even when the shop's details cannot be read", async () => {
    const shop = stack.shop();
    const file = [SESSIONS, await session(shop, inHours(-1))];
    await shop.failNext("graphql", { status: 402 });
    expect((await run(file)).status).toBe(0);
    expect(await isConnected(stack, shop)).toBe(true);
  });
});

describe("a stored install", () => {
  test("stays while it works, even if only after a refresh", async () => {
    const [{ shop: fresh }, { shop: idle }] = [await stack.installed(), await stack.installed()];
    const before = await stack.row(fresh);
    await idle.expireTokens();
    const { status, output } = await run([...(await fileFor(fresh)), ...(await fileFor(idle))]);
    expect(output).toContain("Done: 2 kept, 0 failed.");
    expect(status).toBe(0);
    expect(await stack.row(fresh)).toEqual(before);
    expect(await stack.row(idle)).toMatchObject({ status: "active", refreshExpiresAt: expect.any(Date) });
  });

  test("is replaced when it is dead or uninstalled", async () => {
    const [{ shop: revoked }, { shop: removed }] = [await stack.installed(), await stack.installed()];
    await Promise.all([revoked.revokeTokens(), removed.uninstall()]);
    expect((await run([...(await fileFor(revoked)), ...(await fileFor(removed))])).output).toContain("2 imported");
    for (const shop of [revoked, removed]) {
      expect(await stack.row(shop)).toMatchObject({ status: "active", refreshExpiresAt: null, renewAt: null });
    }
  });

  test("stays when Shopify cannot say whether it works", async () => {
    const { shop } = await stack.installed();
    const before = await stack.row(shop);
    await shop.expireTokens();
    await shop.failNext("token", { status: 503, times: Infinity });
    const { status, output } = await run(await fileFor(shop));
    expect(output).toContain("Could not tell whether the stored install works");
    expect(status).toBe(1);
    expect(await stack.row(shop)).toEqual(before);
  });

  test("stays when it cannot be decrypted", async () => {
    const shop = await legacyShop(stack);
    const before = await stack.row(shop);
    const { status, output } = await importLines(
      { ...stack.settings, APP_SECRET: "x".repeat(32) },
      await fileFor(shop),
    );
    expect(output).toContain("cannot be decrypted");
    expect(status).toBe(1);
    expect(await stack.row(shop)).toEqual(before);
  });

  test("stays when it arrives while the import waits for the lock", async () => {
    const { shop } = await stack.installed();
    const setStatus = (status: string) =>
      stack.sql('UPDATE "Shop" SET status = $1 WHERE domain = $2', status, shop.domain);
    const [before, { graphql }] = [await stack.row(shop), await counts(shop)];
    await setStatus("reconnect");
    await stack.sql(`INSERT INTO "Lease" VALUES ($1, 'test', now() + interval '1 hour')`, `shop:${shop.domain}`);

    const running = run(await fileFor(shop));
    await vi.waitUntil(async () => (await counts(shop)).graphql > graphql, 60_000);
    await setStatus("active");
    await stack.sql(`DELETE FROM "Lease" WHERE owner = 'test'`);
    expect((await running).output).toContain("1 kept");
    expect(await stack.row(shop)).toEqual(before);
  });
});

describe("a dry run", () => {
  test("tries credentials, but stores and refreshes nothing", async () => {
    const [fresh, expired, { shop: idle }] = [stack.shop(), stack.shop(), await stack.installed()];
    await idle.expireTokens();
    const row = async (shop: MockShop) => `,${shop.domain},,f,,,${await shop.issueLegacyToken()}`;
    const file = [SESSIONS, await row(fresh), await row(idle), await session(expired, inHours(-1))];
    const table = () => stack.sql('SELECT * FROM "Shop" ORDER BY domain');
    const before = await table();

    const { output } = await run([...file, `,${stack.shop().domain},,f,,,shpat_wrong`], "--dry-run");
    expect(output).toContain("Dry run, nothing changed: 2 not tried, 1 would import, 1 failed.");
    expect(await table()).toEqual(before);
    expect([(await counts(expired)).refreshes, (await counts(idle)).refreshes]).toEqual([0, 0]);
  });

  test("is not turned into a real one by a typo, or by npm keeping the flag", async () => {
    const shop = stack.shop();
    const file = await fileFor(shop);
    for (const typo of ["--dryrun", "dry-run"]) {
      expect(await run(file, typo)).toEqual({ status: 1, output: expect.stringContaining("Usage:") });
    }
    expect((await importLines({ ...stack.settings, npm_config_dry_run: "true" }, file)).output).toContain("Dry run");
    expect(await stack.row(shop)).toBeUndefined();
  });
});
