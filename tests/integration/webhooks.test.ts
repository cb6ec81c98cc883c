import { createHmac, randomUUID } from "node:crypto";
import { describe, expect, test } from "vitest";
import { useStack } from "../support/use-stack.ts";

const stack = await useStack();
const statuses = (deliveries) => deliveries.map(({ status }) => status);
const receipts = (shop) => stack.sql('SELECT topic FROM "WebhookReceipt" WHERE "shopDomain" = $1', shop.domain);
const access = async ({ shop, visitor }) => (await visitor.fetch(`/api/shops/${shop.domain}`)).status;

async function deliver(shop, topic, body, { secret = stack.settings.SHOPIFY_API_SECRET, prefix = "x-", ...init } = {}) {
  const headers = {
    [`${prefix}shopify-topic`]: topic,
    [`${prefix}shopify-shop-domain`]: shop.domain,
    [`${prefix}shopify-webhook-id`]: randomUUID(),
    [`${prefix}shopify-hmac-sha256`]: createHmac("sha256", secret).update(body).digest("base64"),
  };
  return (await fetch(`${stack.app.url}/api/webhooks`, { method: "POST", headers, body, ...init })).status;
}

describe("verification", () => {
  test("is over the raw bytes, under either style of header", async () => {
    const { shop } = await stack.installed();
    const body = Buffer.concat([
      Buffer.from(`{ "shop_domain" :"${shop.domain}", "x":"é\\u00e9`),
      Buffer.from([0xff]),
      Buffer.from('"}\n'),
    ]);
    expect(await deliver(shop, "customers/redact", body)).toBe(200);
    expect(await deliver(shop, "customers/redact", body, { prefix: "" })).toBe(200);
    expect(await deliver(shop, "customers/redact", body, { body: body.subarray(0, -1) })).toBe(401);
    expect(await deliver(shop, "customers/redact", body, { secret: "wrong" })).toBe(401);
    expect(await deliver(shop, "customers/redact", body, { headers: {} })).toBe(401);
    expect(await receipts(shop)).toHaveLength(2);
  });

  test("a body over 4 MB gets 413, with or without a declared length", async () => {
    const [shop, limit] = [stack.shop(), 4 * 1024 * 1024];
    const body = (size) => `{"shop_domain":"${shop.domain}"}`.padEnd(size);
    expect(await deliver(shop, "customers/redact", body(limit))).toBe(200);
    expect(await deliver(shop, "customers/redact", body(limit + 1))).toBe(413);
    expect(
      await deliver(shop, "customers/redact", "", { body: new Blob([body(limit + 1)]).stream(), duplex: "half" }),
    ).toBe(413);
  });

  test("the signed text of a URL is no webhook, even when it is JSON", async () => {
    const { shop } = await stack.installed();
    const text = ` {"myshopify_domain":"${shop.domain}","x":"=&shop=mine.myshopify.com&timestamp=1&z="}`;
    expect(await deliver(shop, "app/uninstalled", text)).toBe(401);
    expect(await deliver(shop, "app/uninstalled", text.trim())).toBe(200);
  });

  test("a malformed body is refused, and an unknown topic is acknowledged", async () => {
    const { shop } = await stack.installed();
    expect(await deliver(shop, "app/uninstalled", "not JSON")).toBe(400);
    expect(await deliver(shop, "constructor", "{}")).toBe(200);
    expect(await receipts(shop)).toEqual([]);
  });

  test.each(["app/uninstalled", "app/scopes_update", "shop/redact"])(
    "A's signed %s under B's name leaves B untouched",
    async (topic) => {
      const [a, b] = [await stack.installed(), await stack.installed()];
      await a.shop.configure({ holdWebhooks: true });
      await a.shop.setScopes(["read_products"]);
      if (topic === "shop/redact") await b.shop.uninstall();
      const before = await stack.row(b.shop);
      await a.shop.sendWebhook(topic, { headers: { "x-shopify-shop-domain": b.shop.domain } });
      expect((await a.shop.releaseWebhooks()).at(-1).status).toBe(topic === "app/scopes_update" ? 200 : 400);
      expect(await stack.row(b.shop)).toEqual(before);
    },
  );
});

describe("exactly once", () => {
  test("one delivery five times in parallel has one effect", async () => {
    const { shop } = await stack.installed();
    const { tokenVersion } = await stack.row(shop);
    const headers = { "x-shopify-webhook-id": randomUUID() };
    const deliveries = await Promise.all([1, 2, 3, 4, 5].map(() => shop.sendWebhook("app/uninstalled", { headers })));
    expect(statuses(deliveries.flat())).toEqual([200, 200, 200, 200, 200]);
    expect((await stack.row(shop)).tokenVersion).toBe(tokenVersion + 1);
    expect(await receipts(shop)).toHaveLength(1);
  });

  test("a handler that fails halfway leaves nothing behind, and its retry is processed", async () => {
    const installed = await stack.installed();
    const { shop } = installed;
    await stack.sql(`ALTER TABLE "Shop" ADD CONSTRAINT fail CHECK (domain <> '${shop.domain}' OR status = 'active')`);
    expect(statuses(await shop.uninstall())).toEqual([500]);
    expect([await receipts(shop), await access(installed)]).toEqual([[], 200]);
    await stack.sql('ALTER TABLE "Shop" DROP CONSTRAINT fail');
    expect(statuses(await shop.repeatWebhook())).toEqual([200]);
    expect((await stack.row(shop)).status).toBe("uninstalled");
  });
});

describe("app/uninstalled", () => {
  test("erases the tokens and ends every browser's access, also after a reinstall", async () => {
    const first = await stack.installed();
    const { shop } = first;
    const second = await stack.installed(shop);
    expect(await access(first)).toBe(200);
    await shop.uninstall();
    expect(await stack.row(shop)).toMatchObject({ status: "uninstalled", tokens: null });
    expect([await access(first), await access(second)]).toEqual([403, 403]);
    expect((await first.visitor.json("/api/shops")).body.shops).toMatchObject([{ status: "uninstalled" }]);

    await second.visitor.install(shop);
    expect([await access(first), await access(second)]).toEqual([403, 200]);
    expect((await first.visitor.json("/api/shops")).body.shops).toEqual([]);
  });

  test.each([0, 5, -5])(
    "arriving after a reinstall, with the clock %i s off, it ends only the older sessions",
    async (clockSkewSeconds) => {
      const shop = stack.shop();
      await shop.configure({ holdWebhooks: true, clockSkewSeconds });
      const old = await stack.installed(shop);
      // A clock's error can be measured to a second only, so the events must be further apart than that.
      const pause = () => new Promise((resolve) => setTimeout(resolve, clockSkewSeconds && 1100));
      await pause();
      await shop.uninstall();
      await pause();
      const { visitor } = await stack.installed(shop);
      expect(statuses(await shop.releaseWebhooks())).toEqual([200]);
      expect([await visitor.callShopify(shop), await access(old)]).toEqual(["ok", 403]);
    },
  );
});

test("app/scopes_update applies in event order, not arrival order", async () => {
  const { shop } = await stack.installed();
  const shop_id = `gid://shopify/Shop/${(await shop.inspect()).id}`;
  const update = (current, seconds) =>
    shop.sendWebhook("app/scopes_update", {
      payload: { shop_id, current },
      headers: { "x-shopify-triggered-at": new Date(Date.now() + seconds * 1000).toISOString() },
    });
  await update(["read_themes"], 60);
  await update(["read_content"], 30);
  expect((await stack.row(shop)).scopes).toEqual(["read_themes"]);
});

describe("privacy topics", () => {
  test.each(["app/uninstalled", "customers/data_request", "customers/redact", "shop/redact"])(
    "%s answers 200 for an unknown shop and for one whose tokens are dead",
    async (topic) => {
      const [unknown, { shop: dead }] = [stack.shop(), await stack.installed()];
      await dead.revokeTokens();
      expect(statuses([...(await unknown.sendWebhook(topic)), ...(await dead.sendWebhook(topic))])).toEqual([200, 200]);
      expect(await stack.row(unknown)).toBeUndefined();
    },
  );

  test.each([
    ["after its uninstall", (shop) => shop.uninstall()],
    ["whose uninstall never arrived", (shop) => shop.revokeTokens()],
  ])("shop/redact deletes a shop %s, and a later install admits no old browser", async (_, remove) => {
    const old = await stack.installed();
    const { shop } = old;
    await remove(shop);
    const deliveries = await Promise.all([1, 2, 3].map(() => shop.sendWebhook("shop/redact")));
    expect(statuses(deliveries.flat())).toEqual([200, 200, 200]);
    expect([await stack.row(shop), await receipts(shop)]).toEqual([undefined, []]);
    await stack.installed(shop);
    expect(await access(old)).toBe(403);
  });

  test("shop/redact is retried while Shopify will not say whether the shop has reinstalled", async () => {
    const { shop } = await stack.installed();
    await shop.configure({ state: "locked" });
    expect(statuses(await shop.sendWebhook("shop/redact"))).toEqual([500]);
    expect(await receipts(shop)).toEqual([]);
  });

  test("shop/redact spares a shop that has reinstalled", async () => {
    const { shop, visitor } = await stack.installed();
    await shop.uninstall();
    await visitor.install(shop);
    expect(statuses(await shop.sendWebhook("shop/redact"))).toEqual([200]);
    expect(await visitor.callShopify(shop)).toBe("ok");
  });

  test("a customer's details reach neither the database nor the log", async () => {
    const { shop } = await stack.installed();
    const payload = {
      shop_domain: shop.domain,
      customer: { id: 1, email: "private@example.invalid" },
      data_request: { id: 9 },
    };
    await shop.sendWebhook("customers/data_request", { payload });
    await expect
      .poll(stack.app.events)
      .toContainEqual(expect.objectContaining({ event: "privacy.data_request", requestId: "9" }));
    expect(stack.app.output() + JSON.stringify(await stack.sql('SELECT * FROM "WebhookReceipt"'))).not.toContain(
      "private@",
    );
  });
});
