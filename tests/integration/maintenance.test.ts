import { expect, onTestFinished, test, vi } from "vitest";
import { runMaintenance } from "@/lib/shops/maintenance.ts";
import { revokeOldClientSecret, rotateClientSecret } from "../mock-shop/client.ts";
import { startStack } from "../support/stack.ts";

async function start(shopCount) {
  const stack = await startStack();
  onTestFinished(stack.close);
  const installs = await Promise.all(Array.from({ length: shopCount }, () => stack.installed()));
  const headers = { authorization: `Bearer ${stack.settings.CRON_SECRET}` };
  const run = async () => (await stack.visitor().json("/api/cron/maintenance", { headers })).body;
  const pass = (days) => stack.sql(`UPDATE "Shop" SET "renewAt" = "renewAt" - make_interval(days => $1)`, days);
  return { stack, installs, run, pass };
}

test("it is closed without the secret, and while none is set", async () => {
  const { stack } = await start(0);
  const status = async (authorization) =>
    (await stack.visitor().fetch("/api/cron/maintenance", { headers: { authorization } })).status;
  expect(await status("Bearer wrong")).toBe(401);
  await stack.restart({ CRON_SECRET: "" });
  expect([await status("Bearer "), await status("Bearer undefined")]).toEqual([401, 401]);
});

test("it renews after 15 days, once per shop though runs overlap, and goes on past shops that fail", async () => {
  const { stack, installs, run, pass } = await start(24);
  const [failing, revoked, ...healthy] = installs.map(({ shop }) => shop);
  await pass(14);
  expect(await run()).toMatchObject({ renewed: 0, done: true });

  await pass(2);
  await failing.configure({ state: "outage" });
  await revoked.revokeTokens();
  const [a, b] = await Promise.all([run(), run()]);
  expect(["renewed", "failed", "reconnect"].map((count) => a[count] + b[count])).toEqual([22, 1, 1]);
  for (const shop of healthy) expect((await shop.inspect()).counts.refreshes).toBe(1);
  expect((await stack.row(failing)).status).toBe("active");

  await failing.configure({ state: "open" });
  await pass(1);
  expect(await run()).toMatchObject({ renewed: 1, failed: 0, reconnect: 0 });
});

test("a run that is out of time stops after a batch, and the next one carries on", async () => {
  const { stack, run, pass } = await start(12);
  await pass(16);
  Object.assign(process.env, stack.settings);
  vi.spyOn(console, "log").mockImplementation(() => {});
  expect(await runMaintenance(0)).toMatchObject({ renewed: 10, done: false });
  expect(await run()).toMatchObject({ renewed: 2, done: true });
});

test("it prunes old receipts only", async () => {
  const { stack, installs, run } = await start(1);
  await stack.sql(
    `INSERT INTO "WebhookReceipt" SELECT $1, n, 'a/b', now() - make_interval(days => n) + interval '1 hour' FROM generate_series(1, 1207) n`,
    installs[0].shop.domain,
  );
  expect((await run()).prunedReceipts).toBe(1200);
  expect(await stack.sql('SELECT 1 FROM "WebhookReceipt"')).toHaveLength(7);
});

test("rotating APP_SECRET signs nobody out and loses no shop, even after a wrong turn", async () => {
  const { stack, installs, run } = await start(2);
  const [{ shop, visitor }, other] = installs;
  const APP_SECRET = "a new secret of at least 32 characters";

  // The wrong turn: the old secret was not kept as the previous one.
  const before = await stack.row(shop);
  await stack.restart({ APP_SECRET });
  expect(await run()).toMatchObject({ undecryptable: 2, reencrypted: 0, onOldAppSecret: 2, sessionsOnOldAppSecret: 2 });
  expect(await stack.row(shop)).toEqual(before);

  await stack.restart({ APP_SECRET, APP_SECRET_PREVIOUS: stack.settings.APP_SECRET });
  expect(await visitor.callShopify(shop)).toBe("ok");
  expect(await run()).toMatchObject({ undecryptable: 0, reencrypted: 2, onOldAppSecret: 0, sessionsOnOldAppSecret: 0 });

  // Every cookie sealed with the old secret runs out within 14 days, and its browser signs in again as it would anyway.
  await visitor.install(shop);
  await stack.restart({ APP_SECRET });
  expect(await visitor.callShopify(shop)).toBe("ok");
  await stack.sql(`UPDATE "Shop" SET "renewAt" = now() - interval '1 day' WHERE domain = $1`, other.shop.domain);
  expect(await run()).toMatchObject({ renewed: 1, failed: 0 });
});

test("rotating the client secret signs nobody out and loses no shop", async () => {
  const { stack, installs, run } = await start(2);
  const SHOPIFY_API_SECRET = "the-new-client-secret";
  await rotateClientSecret(stack.mockUrl, SHOPIFY_API_SECRET);
  await stack.restart({ SHOPIFY_API_SECRET, SHOPIFY_API_SECRET_PREVIOUS: stack.settings.SHOPIFY_API_SECRET });

  const meanwhile = await stack.installed();
  expect(await meanwhile.shop.sendWebhook("customers/redact")).toMatchObject([{ status: 200 }]);
  expect(await run()).toMatchObject({ renewed: 2, onOldClientSecret: 0 });

  await revokeOldClientSecret(stack.mockUrl);
  await stack.restart({ SHOPIFY_API_SECRET });
  for (const { shop, visitor } of [...installs, meanwhile]) {
    await shop.expireTokens();
    expect(await visitor.callShopify(shop)).toBe("ok");
  }
});
