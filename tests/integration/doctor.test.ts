import fs from "node:fs";
import path from "node:path";
import { beforeEach, expect, onTestFinished, test } from "vitest";
import type { MockShop } from "../mock-shop/client.ts";
import type { Settings } from "../support/app.ts";
import { legacyShop, startCommand } from "../support/command.ts";
import { createDatabase } from "../support/database.ts";
import { useStack } from "../support/use-stack.ts";
import { temporaryFolder } from "../tooling/support.ts";

const stack = await useStack();
const TOML = fs
  .readFileSync("shopify.app.toml", "utf8")
  .replace(/^client_id = .*/m, `client_id = "${stack.settings.SHOPIFY_API_KEY}"`);

async function doctor(changes: Settings = {}, args: string[] = [], toml = TOML, staging = "") {
  const folder = temporaryFolder();
  fs.writeFileSync(path.join(folder, "shopify.app.toml"), toml);
  if (staging) fs.writeFileSync(path.join(folder, "shopify.app.staging.toml"), staging);
  const { status, output } = await startCommand("doctor.ts", args, { ...stack.settings, ...changes }, folder);
  expect(status).toBe(/^FAIL/m.test(output) ? 1 : 0);
  // The API version's finding depends on today's date.
  return output.replace(/^\w+ +API version:.*(\n +Fix:.*)?/m, "");
}

beforeEach(() => stack.sql('DELETE FROM "Shop"'));

test("passes a working setup on the mock, placeholder URLs and all", async () => {
  const { shop } = await stack.installed();
  const output = await doctor({}, ["--shop", shop.domain.replace(".myshopify.com", "")]);
  expect(output).not.toMatch(/^(FAIL|warn)/m);
  expect(output).toContain("1 shop with tokens, all readable.");
  expect(output).toContain(`${shop.domain}: Shopify answers`);
});

test("lists every bad setting with a fix, and still checks the rest", async () => {
  const output = await doctor({ SHOPIFY_API_KEY: "", APP_SECRET: "too-short", CRON_SECRET: "" }, [], "embedded = = 1");
  expect(output).toContain("FAIL  shopify.app.toml: Line 1 is not valid TOML.");
  expect(output).toMatch(/FAIL +Settings: SHOPIFY_API_KEY is missing\.\n +Fix: /);
  expect(output).toMatch(/FAIL +Settings: APP_SECRET must have 32/);
  expect(output).toMatch(/warn +Settings: CRON_SECRET/);
  expect(output).toMatch(/ok +Database/);
  expect(output).toMatch(/skip +Tokens/);
});

test("reports a database that refuses, without its password", async () => {
  const url = new URL(stack.database.directUrl);
  url.username = url.password = "hunter2";
  const output = await doctor({ DATABASE_URL: url.href });
  expect(output).toMatch(/FAIL +Database: DATABASE_URL: Cannot connect/);
  expect(output).not.toContain("hunter2");
  expect(output).toMatch(/ok +Scopes/);
});

test("reports pending migrations", async () => {
  const database = await createDatabase();
  onTestFinished(database.close);
  await database.sql("DELETE FROM _prisma_migrations");
  expect(await doctor({ DATABASE_URL: database.url })).toMatch(/FAIL +Database:.*\n +Fix: Run `npm run db:migrate`/);
});

test("without the mock, holds the app's URL and scopes against the toml", async () => {
  const real = { SHOPIFY_MOCK_URL: "", SHOPIFY_APP_URL: "https://example.com" };
  expect(await doctor(real)).not.toMatch(/^(FAIL|warn)/m);

  const output = await doctor({ ...real, SHOPIFY_APP_URL: "https://app.example.org", SCOPES: "read_prodcuts,orders" });
  expect(output).toContain('Fix: Set application_url = "https://app.example.org"');
  expect(output).toContain('Fix: Add "https://app.example.org/auth/callback"');
  expect(output).toMatch(/FAIL +Scopes: SCOPES is "read_prodcuts,orders"/);
  expect(output).toMatch(/warn +Scopes: .* does not mention read_prodcuts/);
  expect(output).toMatch(/FAIL +Scopes: "orders" is not a scope/);
});

test("fails the toml of the app in use, and warns of the other's", async () => {
  const staging = TOML.replace(/^client_id = .*/m, 'client_id = "staging"').replace(/\[\[webhooks.*/s, "");
  const asLive = await doctor({}, [], TOML, staging);
  expect(asLive).toMatch(/^warn +shopify\.app\.staging\.toml: Compliance topics are missing/m);
  expect(asLive).not.toContain("FAIL");
  const asStaging = await doctor({ SHOPIFY_API_KEY: "staging" }, [], TOML, staging);
  expect(asStaging).toMatch(/^FAIL +Webhooks: Compliance.*\n.*`shopify app deploy --config staging`/m);
});

test("tries every stored token, beyond the first batch", async () => {
  const shop = await legacyShop(stack);
  // A ciphertext opens only on its own shop's row.
  await stack.sql(`
    INSERT INTO "Shop" (domain, status, tokens, "keyId", "scopesAt", "installedAt", "grantedAt", "sessionsRevokedAt")
    SELECT 'copy-' || n || '.myshopify.com', status, tokens, "keyId", now(), now(), now(), now()
    FROM "Shop", generate_series(1, 1200) n`);
  const output = await doctor();
  expect(output).toMatch(/FAIL +Tokens: Cannot decrypt the tokens of 1200 shops.*\n.*APP_SECRET_PREVIOUS/);
  expect(output).toContain(`warn  Tokens: Non-expiring tokens on 1 shop (${shop.domain})`);
});

test.for<[string, (shop: MockShop) => Promise<unknown>, string]>([
  ["an uninstall", (shop) => shop.uninstall(), "/install?shop="],
  ["a revoked token", (shop) => shop.revokeTokens(), "/install?shop="],
  ["a missing scope", (shop) => shop.setScopes(["read_products"]), "/install?shop="],
  ["a non-expiring token", (shop) => shop.configure({ rejectNonExpiring: true }), "shops:upgrade-tokens"],
  ["an address that is not allowed", (shop) => shop.failNext("graphql", { status: 403 }), "IP allowlist"],
  ["a frozen shop", (shop) => shop.configure({ state: "frozen" }), "bill"],
])("--shop explains %s", async ([, cause, fix]) => {
  const shop = await legacyShop(stack);
  await stack.jobsDone(shop);
  await cause(shop);
  const output = await doctor({}, ["--shop", shop.domain]);
  expect(new RegExp(`FAIL +${shop.domain}: .*\\n +Fix: (.*)`).exec(output)?.[1]).toContain(fix);
});
