import { afterAll, describe, expect, test } from "vitest";
import { mockShop } from "./client.ts";
import { startHarness } from "./harness.ts";

const mock = await startHarness();
afterAll(mock.close);

describe("faults", () => {
  test("come in order, as often as asked, and are counted", async () => {
    const { shop, query } = await mock.installed();
    await shop.failNext("graphql", { status: 429, times: 2 });
    await shop.failNext("graphql", { drop: true });
    expect([(await query()).status, (await query()).status]).toEqual([429, 429]);
    await expect(query()).rejects.toThrow("fetch failed");
    expect((await query()).status).toBe(200);
    expect((await shop.inspect()).counts.graphql).toBe(4);
  });

  test.each([
    [false, 200],
    [true, 400],
  ])("with afterEffect %s, the retried exchange gets %i", async (afterEffect, status) => {
    const shop = mockShop(mock.url);
    const code = await mock.code(shop);
    await shop.failNext("token", { status: 520, afterEffect });
    expect((await mock.token(shop, { code })).status).toBe(520);
    expect((await mock.token(shop, { code })).status).toBe(status);
  });

  test.each([
    ["frozen", 402],
    ["locked", 423],
    ["outage", 503],
  ] as const)("the state %s answers %i", async (state, status) => {
    const shop = mockShop(mock.url);
    await shop.configure({ state });
    expect((await mock.post(`/${shop.domain}/admin/api/2026-10/graphql.json`, {})).status).toBe(status);
  });

  test("one setting leaves the others alone, and a misspelt one is refused", async () => {
    const shop = mockShop(mock.url);
    await shop.configure({ name: "Kept" });
    await shop.configure({ apiDelayMs: 0 });
    expect((await shop.inspect()).name).toBe("Kept");
    await expect(shop.configure({ nmae: "x" } as never)).rejects.toThrow("nmae");
  });
});

describe("webhooks", () => {
  test("held ones arrive on release, and a repeat keeps its id", async () => {
    const { shop } = await mock.installed();
    await shop.configure({ holdWebhooks: true });
    await shop.sendWebhook("products/update", { payload: { id: 1, title: "Renamed" } });
    await shop.uninstall();
    expect(mock.webhooksFrom(shop)).toEqual([]);

    const released = await shop.releaseWebhooks();
    expect(released).toMatchObject([
      { topic: "products/update", status: 200 },
      { topic: "app/uninstalled", status: 200 },
    ]);
    expect(JSON.parse(mock.webhooksFrom(shop)[0]?.body ?? "").title).toBe("Renamed");
    expect(await shop.repeatWebhook(2)).toEqual([released[1], released[1]]);
    expect(mock.webhooksFrom(shop)).toHaveLength(4);
  });

  test("ids keep all 64 bits", async () => {
    const shop = mockShop(mock.url);
    await shop.sendWebhook("customers/redact");
    expect(mock.webhooksFrom(shop)[0]?.body).toContain("[820982911946154508,820982911946154509]");
  });
});

describe("pages", () => {
  test("escape what they show", async () => {
    const shop = mockShop(mock.url);
    await shop.configure({ name: "<b>Bold</b>" });
    for (const url of [mock.url, mock.authorizeUrl(shop)]) {
      const page = await (await fetch(url)).text();
      expect(page).toContain("Bold");
      expect(page).not.toContain("<b>");
    }
  });

  test.each([{ origin: "http://localhost:3000" }, { "sec-fetch-site": "cross-site" }])(
    "a request with %j operates nothing",
    async (headers) => {
      const { shop } = await mock.installed();
      expect((await mock.post(`/controls/shops/${shop.domain}/uninstall`, {}, headers)).status).toBe(403);
      expect((await mock.post("/", { shop: shop.domain, action: "Uninstall" }, headers)).status).toBe(403);
      expect((await shop.inspect()).installed).toBe(true);
    },
  );
});
