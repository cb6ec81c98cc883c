import * as fc from "fast-check";
import { expect, test } from "vitest";
import { useStack } from "../support/use-stack.ts";

const stack = await useStack();

// The model is `connected`, whether the app holds tokens that Shopify honours, and the browsers that an uninstall has
// locked out. Everything else is read from the mock.
const STEPS = {
  async install(world) {
    world.browsers.push((await stack.installed(world.shop)).visitor);
    world.connected = true;
  },
  async uninstall(world) {
    if (!(await world.shop.inspect()).installed) return;
    await world.shop.uninstall();
    world.connected = false;
    world.lockedOut.push(...world.browsers.splice(0));
  },
  async revoke(world) {
    await world.shop.revokeTokens();
    world.connected = false;
  },
  async expire({ shop }) {
    await shop.expireTokens();
    await stack.age(shop);
  },
  async loseRefreshReplies(world) {
    await world.shop.expireTokens();
    await world.shop.failNext("token", { afterEffect: true, body: "<html>", times: Infinity });
    await STEPS.use(world);
    await world.shop.clearFaults();
  },
  async changeScopes({ shop }) {
    const { installed, scopes } = await shop.inspect();
    if (installed)
      await shop.setScopes([
        "read_products",
        "read_orders",
        scopes.includes("read_themes") ? "read_content" : "read_themes",
      ]);
  },
  use: ({ shop, browsers, lockedOut }) => (browsers.at(-1) ?? lockedOut.at(-1)).callShopify(shop),
  holdWebhooks: ({ shop }) => shop.configure({ holdWebhooks: true }),
  releaseWebhooks: ({ shop }) => shop.releaseWebhooks(),
  repeatWebhook: ({ shop }) => shop.repeatWebhook(2),
};

test("after any history, the app agrees with Shopify", async () => {
  const history = fc.array(fc.constantFrom("install", "uninstall", ...Object.keys(STEPS)), {
    maxLength: 14,
    size: "max",
  });
  await fc.assert(
    fc.asyncProperty(history, async (steps) => {
      const world = { shop: stack.shop(), connected: false, browsers: [], lockedOut: [] };
      const { shop } = world;
      await STEPS.install(world);
      await shop.sendWebhook("customers/redact"); // So that there is always a webhook to repeat.
      for (const step of [...steps, "releaseWebhooks"]) await STEPS[step](world);

      const { installed, scopes } = await shop.inspect();
      const row = await stack.row(shop);
      expect([row.status !== "uninstalled", row.tokens !== null]).toEqual([installed, installed]);
      if (installed) expect(row.scopes.toSorted()).toEqual(scopes.toSorted());

      // Forcing a refresh shows that the stored refresh token is alive too.
      await shop.expireTokens();
      for (const browser of world.browsers)
        expect(await browser.callShopify(shop)).toBe(world.connected ? "ok" : "reconnect_required");
      for (const browser of world.lockedOut) expect(await browser.callShopify(shop)).toBe("HTTP 403");
    }),
    { seed: 2026, numRuns: 40 },
  );

  const [counted] = await stack.sql(`SELECT count(*) FILTER (WHERE status = 'active')::int AS active,
    count(*) FILTER (WHERE status = 'reconnect')::int AS reconnect,
    count(*) FILTER (WHERE status = 'uninstalled')::int AS uninstalled FROM "Shop"`);
  expect(await stack.sql('SELECT * FROM "ShopTotals"')).toMatchObject([counted]);
});
