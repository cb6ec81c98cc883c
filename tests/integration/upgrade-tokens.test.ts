import { beforeEach, expect, test, vi } from "vitest";
import type { MockShop } from "../mock-shop/client.ts";
import type { Settings } from "../support/app.ts";
import { isConnected, legacyShop, startCommand } from "../support/command.ts";
import { useStack } from "../support/use-stack.ts";

// With no worker, an imported shop's jobs cannot use its token in the middle of a test.
const stack = await useStack({ JOB_WORKER: "off" });
const upgrade = (args: string[] = [], changes: Settings = {}) =>
  startCommand("upgrade-tokens.ts", args, { ...stack.settings, ...changes });
const exchanges = async (shop: MockShop) => (await shop.inspect()).counts.migrations;

// The command works on every stored shop.
beforeEach(() => stack.sql('DELETE FROM "Shop"'));

test("exchanges non-expiring tokens once, and leaves other shops alone", async () => {
  const [shop, { shop: modern }] = [await legacyShop(stack), await stack.installed()];
  const before = await stack.row(modern);
  expect(await upgrade()).toEqual({ status: 0, output: expect.stringContaining("Done: 1 upgraded, 0 failed.") });
  expect(await stack.row(shop)).toMatchObject({ accessExpiresAt: expect.any(Date), renewAt: expect.any(Date) });
  expect(await stack.row(modern)).toEqual(before);

  expect((await upgrade()).output).toContain("No shop has a non-expiring token.");
  await shop.expireTokens();
  expect(await isConnected(stack, shop)).toBe(true);
});

test("fills in the details of a shop that Shopify would not answer for", async () => {
  const shop = stack.shop();
  await shop.configure({ rejectNonExpiring: true, name: "Rescued" });
  await legacyShop(stack, shop);
  await upgrade();
  expect(await stack.row(shop)).toMatchObject({ name: "Rescued", scopes: expect.arrayContaining(["read_products"]) });
});

test("exchanges nothing in a dry run, however that is typed", async () => {
  const shop = await legacyShop(stack);
  const before = await stack.row(shop);
  expect((await upgrade(["--dry-run"])).output).toContain("1 would upgrade");
  expect((await upgrade([], { npm_config_dryrun: "true" })).output).toContain("1 would upgrade");
  expect(await upgrade(["--dry"])).toEqual({ status: 1, output: expect.stringContaining("Usage:") });
  expect(await exchanges(shop)).toBe(0);
  expect(await stack.row(shop)).toEqual(before);
});

test("a rerun after kill -9 recovers the pair, though the app has found the old token dead", async () => {
  const shop = await legacyShop(stack);
  await shop.failNext("token", { hang: true, afterEffect: true });
  const crashing = upgrade();
  await vi.waitUntil(async () => (await shop.inspect()).tokens.length === 3, 60_000);
  crashing.kill();
  await crashing;

  expect(await isConnected(stack, shop)).toBe(false);
  expect(await stack.row(shop)).toMatchObject({ status: "reconnect", accessExpiresAt: null });
  expect((await upgrade()).output).toContain("1 upgraded");
  expect(await isConnected(stack, shop)).toBe(true);
});

test("two runs at once exchange a token once", async () => {
  const shop = await legacyShop(stack);
  await shop.configure({ tokenDelayMs: 1500 });
  const runs = await Promise.all([upgrade(), upgrade()]);
  expect(runs.map(({ status }) => status)).toEqual([0, 0]);
  expect(await exchanges(shop)).toBe(1);
});

test("reports the shops it cannot upgrade, keeps their rows and goes on", async () => {
  const [revoked, down, garbled] = [await legacyShop(stack), await legacyShop(stack), await legacyShop(stack)];
  await legacyShop(stack);
  await revoked.revokeTokens();
  await down.configure({ state: "outage" });
  await stack.sql(`UPDATE "Shop" SET tokens = 'garbled' WHERE domain = $1`, garbled.domain);
  const rows = () => Promise.all([revoked, down, garbled].map(stack.row));
  const before = await rows();

  const { status, output } = await upgrade();
  expect(output).toContain(`${revoked.domain}: failed. Shopify no longer knows its token.`);
  expect(output).toContain(`${down.domain}: failed. Shopify answered HTTP 503. Run this again`);
  expect(output).toContain(`${garbled.domain}: failed. Its token cannot be decrypted`);
  expect(output).toContain("Done: 1 upgraded, 3 failed.");
  expect(status).toBe(1);
  expect(await rows()).toEqual(before);
});
